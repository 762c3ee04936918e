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

export function hasSeries(product: Product, series: Series): boolean {
  if (isWeekly(series)) return weeklyTerm(product, series) !== undefined;
  return series === "short-dated" ? has(product, "shortDated") : product.terms.months[series] !== undefined;
}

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

/** The months whose contracts can end from `from` to `to`. */
export function monthsEndingBetween(from: Day, to: Day, series?: Series): Month[] {
  // A weekly ends within days of the month that it is named for. Any other, from two months before it to one after.
  const [earliest, latest] = isWeekly(series)
    ? [monthOf(from - 7), monthOf(to + 7)]
    : [monthOf(from) - 1, monthOf(to) + 2];
  const months: Month[] = [];
  for (let month = Math.max(earliest, FIRST_MONTH); month <= Math.min(latest, LAST_MONTH); month++) months.push(month);
  return months;
}
