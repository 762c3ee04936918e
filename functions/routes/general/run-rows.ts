import * as v from "valibot";
import { plain } from "../../base/decimal";
import { entryIn } from "../../base/remembered";
import { type Note, Trace } from "../../base/trace";
import type { Product } from "../../catalogue/products";
import { isoMonth } from "../../engine/calendar/days";
import { type Holding, settleAtExpiry } from "../../engine/exercise/automatic";
import type { Prices } from "../../engine/underlying";
import type { FutureRow } from "../../input/tables/book";
import type { OptionRow } from "../../input/tables/positions";
import * as field from "../declare/fields";

const named = { line: v.number(), account: v.string() };

export const SettledRow = v.object({
  ...named,
  ...field.productIdentity,
  ...field.contract,
  ...field.holding,
  ...field.outcome,
  ...field.citations,
  lastTradingDay: field.date,
  contraryDeadline: v.nullable(field.instant),
  assigned: v.optional(field.exact),
  steps: field.steps,
});

export const CarriedRow = v.object({
  ...named,
  product: v.string(),
  unit: v.string(),
  ...field.contract,
  ...field.holding,
  lastTradingDay: field.date,
  contraryDeadline: v.nullable(field.instant),
});

export const FuturesRow = v.object({ ...named, future: v.string(), month: field.month, quantity: field.exact });

export const HoldingRow = v.object({
  account: v.string(),
  future: v.string(),
  month: field.month,
  before: field.exact,
  change: field.exact,
  after: field.exact,
  least: field.exact,
  most: field.exact,
  ...field.futureDates,
});

type Settled = Omit<v.InferOutput<typeof SettledRow>, "notes"> & { notes: Note[] };

const NO_NOTES: Note[] = [];

/** A book repeats a few lists of rules and of notes thousands of times, so rows with the same list share it. */
export class SharedLists {
  readonly rules: string[][] = [];
  private readonly notes = new Map<string, Note[]>();
  private readonly rulesByProduct = new Map<Product, string[][]>();

  rulesLike(rules: string[], product: Product): string[] {
    const lists = entryIn(this.rulesByProduct, product, () => []);
    const known = lists.find(
      (list) => list.length === rules.length && list.every((rule, index) => rule === rules[index]),
    );
    if (known) return known;
    lists.push(rules);
    this.rules.push(rules);
    return rules;
  }

  notesLike(notes: Note[]): Note[] {
    return notes.length === 0 ? NO_NOTES : entryIn(this.notes, notes.map(({ text }) => text).join(), () => notes);
  }
}

// The fields are spelled out, because spreading objects is several times slower over a whole book.

/** One row of a book, with the fields that /exercise gives. */
export function settledRow(
  { line, account, held }: OptionRow,
  holding: Holding,
  prices: Prices,
  shared: SharedLists,
  explain: boolean,
): Settled {
  const { product, fields } = held;
  const trace = new Trace(explain, held.trace);
  const outcome = settleAtExpiry(product, holding, prices, trace);
  return {
    line,
    account,
    product: product.id,
    edition: product.edition,
    unit: product.unit,
    month: fields.month,
    secondMonth: fields.secondMonth,
    series: fields.series,
    week: fields.week,
    type: holding.type,
    strike: plain(holding.strike),
    side: holding.side,
    quantity: plain(holding.quantity),
    underlying: outcome.underlying,
    moneyness: outcome.moneyness,
    intrinsic: outcome.intrinsic,
    exercised: outcome.exercised,
    nearStrike: outcome.nearStrike,
    positions: outcome.positions,
    cash: outcome.cash,
    rules: shared.rulesLike(trace.rules, product),
    notes: shared.notesLike(trace.notes),
    lastTradingDay: held.lastTradingDay,
    contraryDeadline: held.contraryDeadline,
    assigned: holding.assigned && plain(holding.assigned),
    steps: trace.steps,
  };
}

export function carriedRow({
  line,
  account,
  held,
  type,
  strike,
  quantity,
}: OptionRow): v.InferOutput<typeof CarriedRow> {
  const { product, fields, lastTradingDay, contraryDeadline } = held;
  return {
    line,
    account,
    product: product.id,
    unit: product.unit,
    month: fields.month,
    secondMonth: fields.secondMonth,
    series: fields.series,
    week: fields.week,
    type,
    strike: plain(strike),
    side: quantity.isNegative() ? "short" : "long",
    quantity: plain(quantity.abs()),
    lastTradingDay,
    contraryDeadline,
  };
}

export function futuresRow({ line, account, future, month, quantity }: FutureRow): v.InferOutput<typeof FuturesRow> {
  return { line, account, future: future.code, month: isoMonth(month), quantity: plain(quantity) };
}
