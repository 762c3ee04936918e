import { type Signal, useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import { counted } from "../amounts";
import type { Query } from "../api";
import { dayText, monthText } from "../days";
import { groupBy } from "../group";
import { useReport } from "../hooks";
import { LocalForm } from "../parts/basics";
import { Field } from "../parts/fields";
import type { Run } from "./answer";
import type { Desk } from "./state";
import { TYPED_NAME, type TypedPrice } from "./typed-prices";

const keyOf = ({ future, month }: Pick<TypedPrice, "future" | "month">): string => `${future}-${month}`;

/** Asks for the settlements that the run lacks, and keeps those already typed open to change. */
export function PricesForm({ desk, run, isEdited }: { desk: Desk; run: Run; isEdited: Signal<boolean> }): VNode | null {
  const { on, errors } = run;
  const typed = desk.typed.value[on] ?? [];
  const needs = useMemo(
    () =>
      groupBy(
        errors.flatMap((error) => error.needs ?? []),
        keyOf,
      ),
    [errors],
  );
  const lacking = [...needs.values()].flatMap(([need]) => (need ? { ...need, text: "" } : []));
  const asked = [...new Map([...lacking, ...typed].map((price) => [keyOf(price), price]))].sort(([one], [other]) =>
    one.localeCompare(other),
  );

  const edits = useSignal<Query>({});
  const prices = asked.map(([key, price]) => ({ ...price, text: (edits.value[key] ?? price.text).trim() }));
  useReport(
    isEdited,
    prices.some(({ text }, index) => text !== asked[index]?.[1].text),
  );

  const fields = useRef<HTMLDivElement>(null);
  const inputs = (): HTMLInputElement[] => [...(fields.current?.querySelectorAll("input") ?? [])];
  useLayoutEffect(() => {
    // A price that was refused is next, unless the reader has gone on to another.
    const active = inputs().find((input) => input === document.activeElement);
    if (active?.value && !isEdited.value)
      inputs()
        .find((input) => input.ariaInvalid || !input.value)
        ?.focus();
  }, [run]);
  if (asked.length === 0) return null;

  function usePrices(): void {
    // Enter moves on at once. Waiting for the answer would let the next price be typed onto the end of this one.
    inputs()
      .find(({ value }) => value.trim() === "")
      ?.focus();
    desk.typed.value = { ...desk.typed.value, [on]: prices.filter(({ text }) => text) };
    edits.value = {};
  }

  return (
    <LocalForm class={needs.size > 0 ? "card prices asking" : "card prices"} onUse={usePrices}>
      <h2>{needs.size > 0 ? `${counted(needs.size, "settlement")} needed for ${dayText(on)}` : "Typed settlements"}</h2>
      {needs.size > 0 && <p class="lead">Type each future's settlement price, or drop a settlement file.</p>}
      <div class="fields" ref={fields}>
        {asked.map(([key, price]) => {
          const waiting = needs.get(key)?.length;
          const fault = errors.find(
            ({ fileName, line }) => fileName === TYPED_NAME && line === typed.indexOf(price) + 2 && price.text,
          );
          return (
            <Field
              key={key}
              id={`price-${key}`}
              title={`${price.future} ${monthText(price.month)}`}
              unit={price.unit}
              error={fault?.detail}
              hint={waiting ? `Needed for ${counted(waiting, "row")}` : "As typed"}
            >
              {(ties) => (
                <input
                  {...ties}
                  autocomplete="off"
                  value={edits.value[key] ?? price.text}
                  onInput={({ currentTarget }) => (edits.value = { ...edits.value, [key]: currentTarget.value })}
                />
              )}
            </Field>
          );
        })}
      </div>
      <button type="submit" class="primary">
        Use these prices
      </button>
    </LocalForm>
  );
}
