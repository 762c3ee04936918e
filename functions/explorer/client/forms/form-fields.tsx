import type { VNode } from "preact";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import type { Form, Problem, Query } from "../api";
import { Button } from "../parts/basics";
import { Field, FilePicker, type Parameter, ParameterField } from "../parts/fields";

/** These are optional and empty in the example, but are what many come to the form for. */
const IN_VIEW = ["premium", "earlier"];

interface Props {
  parameters: readonly Parameter[];
  values: Query;
  problem: Problem | undefined;
  onValue: (name: string, value: string) => void;
}

/** The optional fields that start empty are folded away, so that the answer is near. */
export function FormFields({ parameters, values, problem, onValue }: Props): VNode {
  const folded = useMemo(() => {
    const spare = parameters.filter(
      ({ name, required, example }) => !required && !example && !values[name] && !IN_VIEW.includes(name),
    );
    return spare.length < parameters.length ? spare : spare.slice(1);
  }, [parameters]);
  const more = useRef<HTMLDetailsElement>(null);
  useLayoutEffect(() => {
    if (more.current && folded.some(({ name }) => name === problem?.parameter)) more.current.open = true;
  }, [problem]);

  const field = (parameter: Parameter): VNode => (
    <ParameterField
      parameter={parameter}
      value={values[parameter.name] ?? ""}
      error={problem?.parameter === parameter.name ? problem.detail : undefined}
      onValue={(value) => onValue(parameter.name, value)}
    />
  );
  const set = folded.filter(({ name }) => values[name]).length;
  return (
    <>
      <div class="chief">{parameters.filter((parameter) => !folded.includes(parameter)).map(field)}</div>
      {folded.length > 0 && (
        <details ref={more}>
          <summary>{`More options (${folded.length}${set > 0 ? `, with ${set} set` : ""})`}</summary>
          {folded.map(field)}
        </details>
      )}
    </>
  );
}

interface TableProps {
  body: NonNullable<Form["body"]>;
  table: File | string;
  onType: (text: string) => void;
  onFile: (file: File | undefined) => void;
}

/** A file picker, and a box in which to type the table instead. */
export function TableField({ body, table, onType, onFile }: TableProps): VNode {
  return (
    <>
      <div class="actions">
        <FilePicker id={`field-${body.files[0]}`} multiple={false} onFiles={([file]) => onFile(file)}>
          Choose a file
        </FilePicker>
        {table instanceof File && <Button onClick={() => onFile(undefined)}>Remove {table.name}</Button>}
        <p class="hint">A file can be dropped anywhere on the page. It is not stored.</p>
      </div>
      {typeof table === "string" && (
        <Field id="field-typed" title="Or type the table" hint={body.description}>
          {(ties) => (
            <textarea
              {...ties}
              rows={5}
              spellcheck={false}
              wrap="off"
              value={table}
              onInput={({ currentTarget }) => onType(currentTarget.value)}
            />
          )}
        </Field>
      )}
    </>
  );
}
