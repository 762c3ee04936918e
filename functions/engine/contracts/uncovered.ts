import { refusal } from "../../base/refusal";
import type { Product } from "../../catalogue/products";
import { isMonthly, type Series } from "../../catalogue/series";
import { isoMonth, letterOf, type Month, monthFromIso } from "../calendar/days";

/** Refuses a contract that our text lacks but the exchange may list, which is not the same as one that cannot exist. */
export function checkCovered({ id, terms: { uncovered } }: Product, month: Month, series: Series): void {
  if (!uncovered || month < monthFromIso(uncovered.fromMonth)) return;
  const isByMonth = isMonthly(series);
  if (!(isByMonth ? uncovered.months?.includes(letterOf(month)) : uncovered.series?.includes(series))) return;
  throw refusal(
    "not-covered",
    isByMonth ? "month" : "series",
    `We cannot answer for the ${isoMonth(month)} ${isByMonth ? "option" : series} of ${id}. ${uncovered.text} Take its last day and its future from the exchange or your broker.`,
  );
}
