import { type Refusal, refusal } from "../../base/refusal";
import type { Product } from "../../catalogue/products";
import { isWeekly } from "../../catalogue/series";
import { type Day, isoDate, isoMonth, type Month, monthOf } from "../calendar/days";
import type { Clues } from "../contracts/clues";
import { contractsEndingOn } from "../contracts/resolve";

// A spreadsheet writes a month as its 1st, which may also be the last day of another month's contract.

export function doubtfulFirst(day: Day, ending: Month): Refusal {
  return refusal(
    "ambiguous-contract",
    "month",
    `${isoDate(day)} may mean the month ${isoMonth(monthOf(day))}, or the ${isoMonth(ending)} contract, which ends on that day. Head the column month if it holds months, or expires if it holds last trading days.`,
  );
}

/** Under a header like Expiry, the 1st stays the month, unless the series says that it is a day. */
export function withFirstOfMonth(product: Product, clues: Clues, day: Day): Clues {
  if (isWeekly(clues.series)) return clues.week === undefined ? { ...clues, month: undefined, lastDay: day } : clues;
  const other = contractsEndingOn(product, { ...clues, series: clues.series ?? "standard" }, day).find(
    ({ month }) => month !== clues.month,
  );
  if (!other) return clues;
  throw doubtfulFirst(day, other.month);
}
