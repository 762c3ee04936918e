import type { VNode } from "preact";
import type { Form, Problem } from "../api";
import { Button, Folded, Refused } from "../parts/basics";
import { OptionsForm } from "../parts/options-form";
import { PART_NAMES, PARTS, type Part } from "./files";
import { Matcher } from "./matcher";
import { type Attempt, partAtFault } from "./run";
import type { Desk } from "./state";

/** The desk has controls of its own for these, or no use for them. */
const OWN_PARAMETERS = ["on", "partial", "headers", "include", "strict", "pinTicks"];

interface Props {
  desk: Desk;
  form: Form | undefined;
  attempt: Attempt;
}

function Matchers({ desk, attempt, part }: Omit<Props, "form"> & { part: Part }): VNode | null {
  const [table] = attempt.headers[part] ?? [];
  const parameter = PARTS[part].columns;
  if (!table) return null;
  return (
    <Matcher
      key={part}
      part={part}
      table={table}
      named={attempt.draft.query[parameter]}
      onMatch={(columns) => desk.setOptions({ [parameter]: columns })}
    />
  );
}

function Options({ desk, form }: Omit<Props, "attempt">): VNode {
  const parameters = form?.parameters.filter(({ name }) => !OWN_PARAMETERS.includes(name)) ?? [];
  return (
    <OptionsForm
      parameters={parameters}
      values={desk.options.value}
      onUse={(values) => (desk.options.value = values)}
    />
  );
}

function SheetChoice({ desk, sheets }: { desk: Desk; sheets: string[] }): VNode {
  // Another workbook's sheet may have been chosen already.
  const chosen = desk.options.value.sheet?.split(",").filter((name) => name && !sheets.includes(name)) ?? [];
  const read = (names: string[]): void => desk.setOptions({ sheet: [...chosen, ...names].join() });
  return (
    <div class="card asking">
      <h2>Which sheet holds the book?</h2>
      <p>Several sheets hold positions, and one may be an earlier day's.</p>
      <p class="actions">
        {sheets.map((name) => (
          <Button onClick={() => read([name])}>Read {name}</Button>
        ))}
        <Button onClick={() => read(sheets)}>Add {sheets.length > 2 ? "them all" : "both"} together</Button>
      </p>
    </div>
  );
}

/** Why the run gave no answer, with the controls that put it right. */
export function ProblemCard({ desk, form, attempt, problem }: Props & { problem: Problem }): VNode {
  const { code, parameter, suggestions } = problem;
  if (code === "ambiguous-columns" && parameter === "sheet" && suggestions)
    return <SheetChoice desk={desk} sheets={suggestions} />;
  const part = partAtFault(attempt);
  if (!part || !attempt.headers[part]?.length)
    return (
      <div class="card asking">
        <h2>The book could not be run</h2>
        <Refused detail={problem.detail} kind="error" />
        <Options desk={desk} form={form} />
      </div>
    );
  // The rest of the API's sentence is about writing the parameter, which the drop-downs do.
  const [cause = ""] = problem.detail.split(/ Its headers are | Say which holds /);
  return (
    <div class="card asking">
      <h2>Which column of the {PARTS[part].name} holds what?</h2>
      <Refused detail={cause.replace(/^(?:positions|prices) /, "The file ")} kind="error" />
      <Matchers desk={desk} attempt={attempt} part={part} />
    </div>
  );
}

/** The same controls for a run that worked, folded away. */
export function Settings({ desk, form, attempt }: Props): VNode {
  return (
    <div class="card folds">
      {PART_NAMES.filter((part) => attempt.headers[part]?.length).map((part) => (
        <Folded key={part} title={`Columns of the ${PARTS[part].name}`}>
          <Matchers desk={desk} attempt={attempt} part={part} />
        </Folded>
      ))}
      <Folded title="Closures, and how the files are read">
        <Options desk={desk} form={form} />
      </Folded>
    </div>
  );
}
