import type { VNode } from "preact";
import { counted } from "../amounts";
import type { Note } from "../api";
import { Folded } from "../parts/basics";
import { type Column, Listing } from "../parts/listing";
import { isWarning, NoteList } from "../parts/notes";
import { label, plainly } from "../words";
import { accountsInError } from "./accounts";
import type { RowError, Run } from "./answer";

const NAMED_ACCOUNTS = 8;

/** Warnings stand out, and the other notes are folded. */
export function Cautions({ notes }: { notes: readonly Note[] }): VNode {
  const others = notes.filter((note) => !isWarning(note));
  return (
    <>
      <NoteList notes={notes.filter(isWarning)} />
      {others.length > 0 && (
        <Folded title={`Notes: ${[...new Set(others.map(({ code }) => label(code).toLowerCase()))].join(", ")}`}>
          <NoteList notes={others} />
        </Folded>
      )}
    </>
  );
}

function whatIsInDoubt(run: Run): string {
  const names = accountsInError(run);
  if (!names) return "Any figure below may be wrong, and an account may be missing. ";
  const which = names.size > NAMED_ACCOUNTS ? counted(names.size, "account") : [...names].join(", ");
  return `The totals lack these rows, and so do the figures of ${which}. `;
}

const ERROR_COLUMNS: Column<RowError>[] = [
  ["File", ({ file }) => (file === "prices" ? "Prices" : "Book")],
  ["Line", ({ line }) => line, "number"],
  ["Account", ({ account }) => account],
  ["Column", ({ column }) => column],
  ["What is wrong", ({ detail }) => plainly(detail), "sentence"],
];

export function IncompleteCard({ run }: { run: Run }): VNode {
  const { errors } = run;
  const lines = new Set(errors.filter(({ file }) => file !== "prices").map(({ line }) => line));
  const toMend = errors.filter(({ needs }) => !needs);
  const cause = lines.size > 0 ? `${counted(lines.size, "row")} of the book left out` : "some prices could not be read";
  return (
    <div class="card shortfall">
      <h2 aria-live="polite">Incomplete: {cause}</h2>
      <p>
        {whatIsInDoubt(run)}
        {toMend.length < errors.length && "Give the settlements above. "}
        {toMend.length > 0 && "Mend what is listed here, and drop any changed file again."}
      </p>
      {toMend.length > 0 && <Listing rows={toMend} columns={ERROR_COLUMNS} />}
    </div>
  );
}

const SKIPPED_COLUMNS: Column<Run["skipped"][number]>[] = [
  ["Line", ({ line }) => line, "number"],
  ["Reason", ({ reason }) => label(reason)],
  ["Why", ({ detail }) => plainly(detail), "sentence"],
];

export function SkippedCard({ run: { skipped } }: { run: Run }): VNode {
  return (
    <div class="card skipped">
      <h2>{counted(skipped.length, "line")} skipped</h2>
      <Listing rows={skipped} columns={SKIPPED_COLUMNS} />
    </div>
  );
}
