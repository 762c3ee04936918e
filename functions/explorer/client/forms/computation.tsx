import { batch, useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import type { Form, Problem, Query } from "../api";
import { useAnswer, useDrop, useEditable } from "../hooks";
import { LocalForm, Section } from "../parts/basics";
import type { Parameter } from "../parts/fields";
import { Table } from "../parts/tables";
import { TakeAway } from "../parts/take-away";
import { go, linkTo, type Place, withoutBlanks } from "../place";
import { label, plainly } from "../words";
import { FormFields, TableField } from "./form-fields";
import { parametersOf, workOut } from "./question";
import { Result } from "./result";
import { carried, invented, trimmed, valuesIn, withValue } from "./values";

function Refusal({ problem, parameters }: { problem: Problem; parameters: readonly Parameter[] }): VNode {
  const field = parameters.find(({ name }) => name === problem.parameter);
  return (
    <>
      <p class="summary refused">
        {field ? `No answer yet: see the message at ${field.title ?? label(field.name)}.` : plainly(problem.detail)}
      </p>
      {problem.errors && (
        <Section title="Rows to mend">
          <Table rows={problem.errors} hidden={["code", "needs"]} />
        </Section>
      )}
    </>
  );
}

function isSame(one: Query, other: Query): boolean {
  return Object.keys({ ...one, ...other }).every((name) => one[name] === other[name]);
}

/** A route's form beside its answer. The answer follows the link, and is marked while the fields say something else. */
export function Computation({ form, at }: { form: Form; at: Place }): VNode {
  const parameters = useMemo(() => parametersOf(form), [form]);
  const edition = withoutBlanks({ edition: at.query.edition ?? "" });
  const asked = valuesIn(at.query, parameters);
  const values = useEditable(asked);
  // A table stays out of the URL, as positions are private.
  const exampleTable = form.body?.example ?? "";
  const table = useSignal<File | string>(exampleTable);
  const sent = useSignal({ table: table.value, isByReader: false });

  const { answer: shown, isCurrent } = useAnswer(
    async (signal) => {
      const { table } = sent.value;
      const madeUp = at.area === "tools" ? [] : invented(asked, parameters).map(({ name }) => label(name));
      if (form.body && table === exampleTable) madeUp.unshift("the table");
      return { madeUp, ...(await workOut(form, { ...edition, ...asked }, table, signal)) };
    },
    [form, JSON.stringify(asked), sent.value],
  );

  function submit(): void {
    const elsewhere = Object.entries(carried(at.query)).filter(
      ([name]) => !parameters.some((one) => one.name === name),
    );
    const given = trimmed(values.value);
    // Without a field of its own, the link would stand for the example.
    const own = Object.keys(given).length > 0 ? given : { [parameters[0]?.name ?? ""]: "" };
    batch(() => {
      go(linkTo(at.area, form.name, { ...edition, ...own, ...Object.fromEntries(elsewhere) }));
      sent.value = { table: table.value, isByReader: true };
    });
  }

  function takeFile(file: File | undefined): void {
    table.value = file ?? exampleTable;
    submit();
  }
  useDrop(form.body ? ([file]) => takeFile(file) : undefined);

  const bench = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    if (!sent.value.isByReader) return;
    const invalid = bench.current?.querySelector<HTMLElement>("[aria-invalid]");
    if (invalid) invalid.focus();
    else bench.current?.querySelector(".summary")?.scrollIntoView({ block: "nearest" });
  }, [shown]);

  const isEdited = !isSame(trimmed(values.value), asked) || table.value !== sent.value.table;
  return (
    <div class="workbench" ref={bench}>
      <LocalForm class="card" onUse={submit}>
        <p class="lead">{plainly(form.description)}</p>
        {form.body && (
          <TableField body={form.body} table={table.value} onType={(text) => (table.value = text)} onFile={takeFile} />
        )}
        <FormFields
          parameters={parameters}
          values={values.value}
          problem={shown?.problem}
          onValue={(name, value) => (values.value = withValue(values.value, name, value, parameters))}
        />
        <button class="primary" type="submit">
          Work it out
        </button>
      </LocalForm>
      <div class="card output" aria-live="polite" aria-busy={!isCurrent}>
        {isEdited && <p class="banner changed">The form has changed. Press Enter to work it out again.</p>}
        <div inert={isEdited || !isCurrent}>
          {shown?.value && shown.madeUp.length > 0 && (
            <p class="banner invented">
              <b>An example, not market data.</b> We made up: {shown.madeUp.join(", ")}.
            </p>
          )}
          {shown?.value && <Result answer={shown.value.answer} />}
          {shown?.value && <TakeAway draft={shown.value.draft} form={form} />}
          {shown?.problem && <Refusal problem={shown.problem} parameters={parameters} />}
        </div>
      </div>
    </div>
  );
}
