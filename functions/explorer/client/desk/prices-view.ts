import { counted } from "../amounts";
import { dayText, monthText } from "../days";
import { type Child, h, onEvent, onSubmit } from "../dom";
import { groupBy } from "../group";
import type { RowError, Run } from "./answer";
import type { TypedPrice } from "./state";

const keyOf = ({ future, month }: Pick<TypedPrice, "future" | "month">): string => `${future} ${month}`;

/** An error gives its line but not which prices part, so beside a file it must also name the price. */
function faultOf(price: TypedPrice, line: number, errors: readonly RowError[], isAlone: boolean): string | undefined {
  const namesIt = (detail: string): boolean => detail.includes(price.text) || detail.includes(keyOf(price));
  return errors.find((error) => error.file === "prices" && error.line === line && (isAlone || namesIt(error.detail)))
    ?.detail;
}

/** Asks for the settlements that the run lacks, and keeps those already typed open to change. */
export function pricesForm(
  { on, errors, layouts }: Run,
  typed: readonly TypedPrice[],
  onEdit: () => void,
  onPrices: (prices: TypedPrice[]) => void,
): Child {
  const needs = groupBy(
    errors.flatMap((error) => error.needs ?? []),
    keyOf,
  );
  const asked = new Map<string, TypedPrice>();
  for (const [key, [need]] of needs) if (need) asked.set(key, { ...need, text: "" });
  for (const price of typed) asked.set(keyOf(price), price);
  if (asked.size === 0) return undefined;

  const isAlone = layouts.filter(({ file }) => file === "prices").length === 1;
  const fields = [...asked]
    .sort(([one], [other]) => one.localeCompare(other))
    .map(([key, price]) => {
      const id = `price-${price.future}-${price.month}`;
      const waiting = needs.get(key)?.length;
      const fault = price.text && faultOf(price, typed.indexOf(price) + 2, errors, isAlone);
      const input = h("input", {
        id,
        value: price.text,
        autocomplete: "off",
        "aria-invalid": Boolean(fault) && "true",
        "aria-describedby": `${id}-says`,
      });
      const element = h(
        "div",
        { class: "field" },
        h("label", { for: id }, `${price.future} ${monthText(price.month)} `, h("small", {}, price.unit)),
        input,
        h(
          "p",
          { id: `${id}-says`, class: fault ? "error" : "hint" },
          fault || (waiting ? `Needed for ${counted(waiting, "row")}` : "As typed"),
        ),
      );
      return { price, input, element };
    });
  const form = h(
    "form",
    { class: needs.size > 0 ? "card prices asking" : "card prices" },
    h(
      "h2",
      {},
      needs.size > 0 ? `${counted(needs.size, "settlement")} needed for ${dayText(on)}` : "Typed settlements",
    ),
    needs.size > 0 && h("p", { class: "lead" }, "Type each future's settlement price, or drop a settlement file."),
    h(
      "div",
      { class: "fields" },
      fields.map(({ element }) => element),
    ),
    h("button", { class: "primary", id: "use-prices" }, "Use these prices"),
  );
  return onSubmit(onEvent(form, "input", onEdit), () => {
    // Enter moves on at once. Waiting for the answer would let the next price be typed onto the end of this one.
    fields.find(({ input }) => input.value.trim() === "")?.input.focus();
    onPrices(fields.map(({ price, input }) => ({ ...price, text: input.value.trim() })).filter(({ text }) => text));
  });
}
