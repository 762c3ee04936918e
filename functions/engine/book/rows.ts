import { negated } from "../../base/arithmetic";
import { type Decimal, plain } from "../../base/decimal";
import { labelOf } from "../../base/lines";
import type { RowError } from "../../base/refusal";
import { entryIn } from "../../base/remembered";
import { type Note, type Step, Trace } from "../../base/trace";
import type { Product } from "../../catalogue/products";
import { isoMonth } from "../calendar/days";
import { type Holding, type Outcome, settleAtExpiry } from "../exercise/automatic";
import type { OptionType, Side } from "../exercise/option";
import type { Prices } from "../underlying";
import type { FuturePosition, OptionPosition } from "./book";
import type { BookFields } from "./contracts";

interface Row extends Pick<RowError, "fileName" | "sheet"> {
  line: number;
  account: string;
  quantity: string;
}

export interface FuturesRow extends Row {
  future: string;
  month: string;
}

export interface CarriedRow extends Row, BookFields {
  product: string;
  unit: string;
  type: OptionType;
  strike: string;
  side: Side;
  lastTradingDay: string;
  contraryDeadline: string | null;
}

export interface SettledRow extends CarriedRow, Outcome {
  edition: string;
  rules: string[];
  notes: Note[];
  assigned: string | undefined;
  steps: Step[] | undefined;
}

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
  { origin, line, account, held }: OptionPosition,
  holding: Holding,
  prices: Prices,
  shared: SharedLists,
  explain: boolean,
): SettledRow {
  const { product, fields } = held;
  const { fileName, sheet } = labelOf(origin);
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
    fileName,
    sheet,
  };
}

export function carriedRow(
  { origin, line, account, held, type, quantity }: OptionPosition,
  strike: Decimal,
): CarriedRow {
  const { product, fields, lastTradingDay, contraryDeadline } = held;
  const { fileName, sheet } = labelOf(origin);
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
    quantity: plain(quantity.isNegative() ? negated(quantity) : quantity),
    lastTradingDay,
    contraryDeadline,
    fileName,
    sheet,
  };
}

export function futuresRow({ origin, line, account, future, month, quantity }: FuturePosition): FuturesRow {
  const { fileName, sheet } = labelOf(origin);
  return { line, account, future: future.code, month: isoMonth(month), quantity: plain(quantity), fileName, sheet };
}
