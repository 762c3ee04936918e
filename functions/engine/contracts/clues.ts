import { type Refusal, refusal } from "../../base/refusal";
import type { Alias, Implied } from "../../catalogue/aliases";
import type { Future } from "../../catalogue/schema/future";
import { isMonthly, type Series } from "../../catalogue/series";
import { type Day, isoDate, isoMonth, type Month, monthOf } from "../calendar/days";
import type { OptionType } from "../exercise/option";
import type { Selection } from "./contract";

export type PositionType = OptionType | "future";

/** What a query, a symbol or a row says about a contract. Any part may be absent. */
export interface Clues extends Selection {
  alias?: Alias | undefined;
  /** Set where the name is a future's own, and so may also mean any option on it. */
  future?: Future | undefined;
  month?: Month | undefined;
  /** The month had a one-digit year, so any other clue may move it by decades. */
  anyDecade?: boolean | undefined;
  lastDay?: Day | undefined;
  /** The month of the future that it delivers. Its decade is not compared. */
  underlying?: Month | undefined;
  type?: PositionType | undefined;
}

/** What a code or a name stands for: a product, a future, or both. */
export type Named = Pick<Clues, "alias" | "future">;

/** The futures that a name is on: its product's legs, or else the future itself. */
export function futuresUnder({ alias, future }: Named): Future[] | undefined {
  return alias?.product.legs.map((leg) => leg.future) ?? (future && [future]);
}

const DECADE = 120;

export function isSameInDecade(one: Month, other: Month): boolean {
  return (one - other) % DECADE === 0;
}

/** The month with the same letter and year digit that lies nearest to `near`. */
export function inDecadeOf(month: Month, near: Month): Month {
  return month + Math.round((near - month) / DECADE) * DECADE;
}

function disagreement(name: string, stated: string | number, source: string, coded: string | number): Refusal {
  return refusal(
    "disagreement",
    name,
    `${name} is ${stated}, but ${source} means ${coded}. Correct the one that is wrong.`,
  );
}

function agreed<Value extends string | number>(
  name: string,
  stated: Value | undefined,
  coded: Value | undefined,
  source: string,
  shown: (value: Value) => string = String,
): Value | undefined {
  if (stated === undefined || coded === undefined || stated === coded) return stated ?? coded;
  throw disagreement(name, shown(stated), source, shown(coded));
}

function agreedSeries(stated: Series | undefined, coded: Series | undefined, source: string): Series | undefined {
  return isMonthly(stated) && isMonthly(coded) ? stated : agreed("series", stated, coded, source);
}

/** Adds what a product code implies, such as week 1 for ZC1, to what was said outright. */
export function withImplied(clues: Clues, { series, week, monthsApart, pair }: Implied): Clues {
  if ((series ?? monthsApart ?? pair) === undefined) return clues;
  const source = "the product code";
  return {
    ...clues,
    series: agreedSeries(clues.series, series, source),
    week: agreed("week", clues.week, week, source),
    monthsApart,
    pair,
  };
}

/** The one of two names for a product that says more. */
function moreExact(stated: Clues, coded: Clues, source: string): Named {
  const nameOf = ({ alias, future }: Clues): string | undefined => alias?.name ?? future?.code;
  const statedName = nameOf(stated);
  const codedName = nameOf(coded);
  if (!statedName || !codedName) return statedName ? stated : coded;
  // A future's code is also the root of the spreads and smaller options on that future.
  const isRootOf = (root: Clues, other: Clues): boolean =>
    root.future !== undefined &&
    (root.future === other.future || Boolean(other.alias?.product.legs.some(({ future }) => future === root.future)));
  if (isRootOf(coded, stated)) return stated;
  if (isRootOf(stated, coded)) return coded;
  if (stated.alias && stated.alias.product === coded.alias?.product) {
    if (stated.alias === coded.alias || Object.keys(coded.alias.implied).length === 0) return stated;
    if (Object.keys(stated.alias.implied).length === 0) return coded;
  }
  throw disagreement("product", statedName, source, codedName);
}

/** Joins a row's columns with its symbol, or says which two disagree. `source` names the symbol. */
export function joinClues(stated: Clues, coded: Clues, source: string): Clues {
  const { alias, future } = moreExact(stated, coded, source);
  const near = stated.month ?? (stated.lastDay && monthOf(stated.lastDay));
  const codedMonth = coded.month && coded.anyDecade && near ? inDecadeOf(coded.month, near) : coded.month;
  return {
    alias,
    future,
    month: agreed("month", stated.month, codedMonth, source, isoMonth),
    secondMonth: stated.secondMonth,
    series: agreedSeries(stated.series, coded.series, source),
    week: stated.week,
    lastDay: agreed("expires", stated.lastDay, coded.lastDay, source, isoDate),
    underlying: stated.underlying ?? coded.underlying,
    type: agreed("type", stated.type, coded.type, source),
  };
}
