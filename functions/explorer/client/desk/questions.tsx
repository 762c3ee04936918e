import type { VNode } from "preact";
import type { Form, Problem } from "../api";
import { trimmed } from "../forms/values";
import { useEditable } from "../hooks";
import { Folded, LocalForm, Refused } from "../parts/basics";
import { ParameterField } from "../parts/fields";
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

function OptionsForm({ desk, form }: Omit<Props, "attempt">): VNode {
  const values = useEditable(desk.options.value);
  return (
    <LocalForm onUse={() => (desk.options.value = trimmed(values.value))}>
      <div class="fields">
        {form?.parameters
          .filter(({ name }) => !OWN_PARAMETERS.includes(name))
          .map((parameter) => (
            <ParameterField
              parameter={parameter}
              value={values.value[parameter.name] ?? ""}
              onValue={(value) => (values.value = { ...values.value, [parameter.name]: value })}
            />
          ))}
      </div>
      <button type="submit" class="primary">
        Run again
      </button>
    </LocalForm>
  );
}

/** Why the run gave no answer, with the controls that put it right. */
export function ProblemCard({ desk, form, attempt, problem }: Props & { problem: Problem }): VNode {
  const part = partAtFault(attempt);
  if (!part || !attempt.headers[part]?.length)
    return (
      <div class="card asking">
        <h2>The book could not be run</h2>
        <Refused detail={problem.detail} kind="error" />
        <OptionsForm desk={desk} form={form} />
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
        <OptionsForm desk={desk} form={form} />
      </Folded>
    </div>
  );
}
