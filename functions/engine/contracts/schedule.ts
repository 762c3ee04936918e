import type { Trace } from "../../base/trace";
import { has, type Product } from "../../catalogue/products";
import { isWeekly, type Series, type WeeklySeries } from "../../catalogue/series";
import { type Day, FIRST_MONTH, LAST_MONTH, letterOf, type Month, monthOf } from "../calendar/days";
import type { Contract, Selection } from "./contract";
import { lastTradingDay } from "./contract-end";
import { identifyContract, isInLifetime } from "./identify";
import { nearestMonth } from "./last-trading-day";
import { checkCovered } from "./uncovered";
import { weeklyTerm, weeksIn } from "./weeklies";

/** Every contract of one series that is named for `month`: none, one, or the month's weeklies. */
export function selectionsIn(product: Product, month: Month, series: Series): Selection[] {
  if (!isInLifetime(product, month)) return [];
  if (isWeekly(series)) return weeksIn(product, month, series).map((week) => ({ series, week }));
  const exists =
    series === "short-dated" ? has(product, "shortDated") : product.terms.months[series]?.includes(letterOf(month));
  return exists ? [{ series }] : [];
}

/** The next `count` options of a weekly series that still trade on `date`. Only for a product that has the series. */
export function nextWeeklies(
  product: Product,
  series: WeeklySeries,
  date: Day,
  count: number,
  week?: number,
): Contract[] {
  const found: Contract[] = [];
  for (let month = monthOf(date) - 1; found.length < count; month++) {
    for (const selection of selectionsIn(product, month, series)) {
      const contract = identifyContract(product, month, selection);
      if ((week ?? contract.week) === contract.week && lastTradingDay(contract) >= date) found.push(contract);
    }
  }
  return found.slice(0, count);
}

/** The nearest contract of the selected series that still trades on `date`. */
export function nearestContract(product: Product, date: Day, selection: Selection, trace: Trace): Contract {
  const { week: wanted, series = wanted === undefined ? undefined : "weekly", pair } = selection;
  if (isWeekly(series) && weeklyTerm(product, series)) {
    const [{ month, week }] = nextWeeklies(product, series, date, 1, wanted) as [Contract];
    return identifyContract(product, month, { ...selection, week: week ?? undefined }, trace);
  }
  if (isWeekly(series)) checkCovered(product, monthOf(date), series);
  const letters = pair?.charAt(0) ?? (series === "serial" ? product.terms.months.serial : undefined);
  return identifyContract(product, nearestMonth(product, date, letters), selection, trace);
}

/** The months whose contracts can end from `from` to `to`: one ends between two months before its name and one after. */
export function monthsEndingBetween(from: Day, to: Day): Month[] {
  const [first, last] = [Math.max(monthOf(from) - 1, FIRST_MONTH), Math.min(monthOf(to) + 2, LAST_MONTH)];
  return Array.from({ length: last - first + 1 }, (_, index) => first + index);
}
