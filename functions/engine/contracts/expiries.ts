import { type Note, Trace } from "../../base/trace";
import type { Implied } from "../../catalogue/aliases";
import type { Product } from "../../catalogue/products";
import type { Series } from "../../catalogue/series";
import { type Day, isoDate, letterOf, type Month } from "../calendar/days";
import { isDelisted, noteChanges } from "./changes";
import { codeOf } from "./codes";
import { type ContractFields, contractFields, type Selection, underlyingFutures } from "./contract";
import { lastTradingDay } from "./contract-end";
import { identifyContract } from "./identify";
import { monthsEndingBetween, selectionsIn } from "./schedule";

export interface Expiry extends ContractFields {
  product: string;
  edition: string;
  lastTradingDay: string;
  underlying: { future: string; month: string }[];
  code: string | null;
  rules: string[];
  notes: Note[];
}

/** A product's id picks all its series. A weekly's, a short-dated option's or a wider spread's code picks its own alone. */
function pickedBy(codes: readonly Implied[], month: Month, selection: Selection): Selection[] {
  const { series, week } = selection;
  return codes
    .filter((code) => (code.series ?? series) === series && (code.week ?? week) === week)
    .filter(({ pair }) => !pair || pair.charAt(0) === letterOf(month))
    .map(({ monthsApart, pair }) => ({ ...selection, monthsApart, pair }));
}

/** Every expiry from `from` to `to`, by date and then in the order of `products`. Only a code asks for a delisted one. */
export function expiriesBetween(
  products: readonly Product[],
  series: readonly Series[],
  from: Day,
  to: Day,
  codesOf?: (product: Product) => readonly Implied[],
): Expiry[] {
  const months = monthsEndingBetween(from, to);
  const byDay: Expiry[][] = Array.from({ length: to - from + 1 }, () => []);

  for (const product of products) {
    const codes = codesOf?.(product);
    for (const month of months) {
      const seen = new Set<string>();
      const all = series.flatMap((one) => selectionsIn(product, month, one));
      for (const selection of codes ? all.flatMap((one) => pickedBy(codes, month, one)) : all) {
        const trace = new Trace();
        const contract = identifyContract(product, month, selection, trace);
        if (!codes && isDelisted(contract)) continue;
        const day = lastTradingDay(contract, trace);
        const key = `${contract.series} ${contract.week} ${contract.secondMonth}`;
        if (day < from || day > to || seen.has(key)) continue;
        seen.add(key);
        noteChanges(product, "expiries", contract, trace);
        byDay[day - from]?.push({
          lastTradingDay: isoDate(day),
          product: product.id,
          edition: product.edition,
          ...contractFields(contract),
          underlying: underlyingFutures(contract),
          code: codeOf(contract, trace),
          rules: trace.rules,
          notes: trace.notes,
        });
      }
    }
  }
  return byDay.flat();
}
