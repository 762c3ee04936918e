import type { VNode } from "preact";
import { counted, grouped, sum } from "../amounts";
import { groupBy } from "../group";
import { Button, type Parent } from "../parts/basics";
import { Listing } from "../parts/listing";
import { accountsInError, isComplete, uncounted } from "./accounts";
import type { Doubt, Run, Skipped } from "./answer";
import { ERROR_COLUMNS, lineOf, SKIPPED_COLUMNS } from "./rows";
import type { Desk } from "./state";
import { TYPED_NAME } from "./typed-prices";

const NAMED_ACCOUNTS = 8;

function whatIsInDoubt(run: Run): string {
  const names = accountsInError(run);
  if (!names) return "Any figure below may be wrong, and an account may be missing.";
  const which = names.size > NAMED_ACCOUNTS ? counted(names.size, "account") : [...names].join(", ");
  return `The totals lack these rows, and so do the figures of ${which}.`;
}

function headline(run: Run): string {
  if (isComplete(run)) return "Complete: every line is accounted for";
  const left = [...run.errors.filter(({ file }) => file !== "prices"), ...uncounted(run)];
  const lines = new Set(left.map(({ fileName, sheet, line }) => JSON.stringify([fileName, sheet, line])));
  if (lines.size === 0 && run.doubts.length > 0)
    return `Incomplete: ${counted(run.doubts.length, "doubt")} about the book`;
  return `Incomplete: ${lines.size > 0 ? `${counted(lines.size, "row")} of the book left out` : "some prices could not be read"}`;
}

/** Whether the run is complete, with the control totals to tick against a statement. */
export function Verdict({ run, children }: Parent & { run: Run }): VNode {
  const contracts = (side: "long" | "short"): string => grouped(sum(run.totals.map((total) => total[side])) ?? "");
  return (
    <div class={isComplete(run) ? "card verdict" : "card verdict shortfall"}>
      <div class="bar">
        <h2 aria-live="polite">{headline(run)}</h2>
        <p class="contracts">
          Contracts {isComplete(run) ? "read" : "counted so far"}: <b>{contracts("long")} long</b> and{" "}
          <b>{contracts("short")} short</b>, in {counted(run.totals.length, "account")}
        </p>
      </div>
      {!isComplete(run) && <p>{whatIsInDoubt(run)}</p>}
      {children}
    </div>
  );
}

function DoubtfulRoots({ desk, lines }: { desk: Desk; lines: readonly Skipped[] }): VNode {
  const setAside = (roots: string[]): void => desk.addToOption("otherMarkets", roots);
  const roots = [...groupBy(lines, ({ root }) => root ?? "")];
  return (
    <div class="roots">
      <p>
        We do not know {roots.length > 1 ? "these codes" : "this code"}. Mend the file if it is a farm product, or say
        that it is not.
      </p>
      <Listing
        rows={roots}
        columns={[
          ["Code", ([root]) => root, "name"],
          ["Rows", ([, held]) => grouped(held.length), "number"],
          ["First on line", ([, [first]]) => first && lineOf(first), "number"],
          [
            "Settle it",
            ([root]) => <Button onClick={() => setAside([root])}>{root} is another market</Button>,
            "sentence",
          ],
        ]}
      />
      {roots.length > 1 && (
        <p class="actions">
          <Button onClick={() => setAside(roots.map(([root]) => root))}>
            {roots.length > 2 ? "All" : "Both"} are other markets
          </Button>
        </p>
      )}
    </div>
  );
}

function Doubts({ desk, doubts }: { desk: Desk; doubts: readonly Doubt[] }): VNode {
  const vouchFor = (item: string): void => desk.addToOption("harmless", [item]);
  return (
    <>
      <p>Each of these may change a position. Mend the file, or say that it changes nothing.</p>
      <Listing
        rows={doubts}
        columns={[
          ["Line", lineOf, "line"],
          ["Doubt", ({ detail }) => detail, "sentence"],
          [
            "Settle it",
            ({ harmless }) => <Button onClick={() => vouchFor(harmless)}>It changes nothing</Button>,
            "sentence",
          ],
        ]}
      />
    </>
  );
}

/** What keeps the run from being complete, and how to put each right. */
export function Shortfalls({ desk, run }: { desk: Desk; run: Run }): VNode {
  // A typed price has its message beside its field.
  const toMend = run.errors.filter(({ needs, fileName }) => !needs && fileName !== TYPED_NAME);
  const doubtful = uncounted(run).filter(({ doubtful, root }) => doubtful && root);
  const others = uncounted(run).filter(({ doubtful, root }) => !(doubtful && root));
  return (
    <>
      {toMend.length < run.errors.length && <p>Give the settlements above.</p>}
      {toMend.length > 0 && (
        <>
          <p>Mend what is listed here, and drop any changed file again.</p>
          <Listing rows={toMend} columns={ERROR_COLUMNS} />
        </>
      )}
      {doubtful.length > 0 && <DoubtfulRoots desk={desk} lines={doubtful} />}
      {run.doubts.length > 0 && <Doubts desk={desk} doubts={run.doubts} />}
      {others.length > 0 && (
        <>
          <p>These lines may be farm positions, and count nowhere.</p>
          <Listing rows={others} columns={SKIPPED_COLUMNS} />
        </>
      )}
    </>
  );
}
