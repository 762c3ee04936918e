import type { Trace } from "../../base/trace";
import { findAlias } from "../../catalogue/aliases";
import type { Product } from "../../catalogue/products";
import type { Future } from "../../catalogue/schema/future";
import type { Change } from "../../catalogue/schema/product";
import { isWeekly } from "../../catalogue/series";
import { type Day, dayFromIso, type Month, monthFromIso } from "../calendar/days";
import type { Contract } from "./contract";
import { lastTradingDay } from "./contract-end";

function isInForce({ fromDate, beforeDate }: Change, contract: Contract | undefined, date: Day | undefined): boolean {
  if (!fromDate && !beforeDate) return true;
  const day = date ?? (contract && lastTradingDay(contract));
  return (
    day !== undefined && !(fromDate && day < dayFromIso(fromDate)) && !(beforeDate && day >= dayFromIso(beforeDate))
  );
}

function touches({ code, series, fromMonth, withinDays }: Change, contract: Contract, date?: Day): boolean {
  if (series && (series === "weekly" ? !isWeekly(contract.series) : series !== contract.series)) return false;
  // A weekly goes when the future that it delivers does.
  const month = code === "delisted" && isWeekly(contract.series) ? Math.max(...contract.legMonths) : contract.month;
  if (fromMonth && Math.max(month, contract.secondMonth ?? 0) < monthFromIso(fromMonth)) return false;
  return withinDays === undefined || (date !== undefined && lastTradingDay(contract) - date <= withinDays);
}

/** Whether the contract comes after its product's delisting. */
export function isDelisted(contract: Contract): boolean {
  return contract.product.changes.some((change) => change.code === "delisted" && touches(change, contract));
}

/** Adds the catalogue's `delisted` and `rule-changed` notes that touch this topic and contract. */
export function noteChanges(
  product: Product,
  topic: string,
  contract: Contract | undefined,
  trace: Trace,
  date?: Day,
): void {
  for (const change of product.changes) {
    if ((change.topics && !change.topics.includes(topic)) || !isInForce(change, contract, date)) continue;
    if (contract ? touches(change, contract, date) : change.withoutMonth) trace.note(change.code, change.text);
  }
}

/** A future shares the fate of the option on it. */
export function noteFutureChanges(future: Future, month: Month, trace: Trace): void {
  const product = findAlias(future.code)?.product;
  if (product)
    noteChanges(
      product,
      "futures",
      { product, month, secondMonth: null, series: "standard", week: null, legMonths: [month] },
      trace,
    );
}
