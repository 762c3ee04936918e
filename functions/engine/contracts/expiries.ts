import { type Note, Trace } from "../../base/trace";
import type { Implied } from "../../catalogue/aliases";
import type { Product } from "../../catalogue/products";
import type { Series } from "../../catalogue/series";
import { type Day, isoDate, letterOf, type Month } from "../calendar/days";
import { isDelisted, noteChanges } from "./changes";
import { codeOf } from "./codes";
import { type Contract, type ContractFields, contractFields, type Selection, underlyingFutures } from "./contract";
import { lastTradingDay } from "./contract-end";
import { identifyContract } from "./identify";
import { hasSeries, monthsEndingBetween, selectionsIn } from "./schedule";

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

function isSame(one: Expiry, other: Expiry): boolean {
  return (["product", "month", "secondMonth", "series", "week"] as const).every((name) => one[name] === other[name]);
}

interface Ending {
  contract: Contract;
  day: Day;
  trace: Trace;
}

/** One series' contracts that end from `from` to `to`. Only a code asks for a delisted one. */
function endingsOf(product: Product, series: Series, from: Day, to: Day, codes?: readonly Implied[]): Ending[] {
  const endings: Ending[] = [];
  for (const month of monthsEndingBetween(from, to, series)) {
    const all = selectionsIn(product, month, series);
    for (const selection of codes ? all.flatMap((one) => pickedBy(codes, month, one)) : all) {
      const trace = new Trace();
      const contract = identifyContract(product, month, selection, trace);
      if (!codes && isDelisted(contract)) continue;
      const day = lastTradingDay(contract, trace);
      // A series ends in the order of its months and weeks.
      if (day > to) return endings;
      if (day >= from) endings.push({ contract, day, trace });
    }
  }
  return endings;
}

function expiryOf({ contract, day, trace }: Ending): Expiry {
  const { product } = contract;
  const { month, secondMonth, series, week } = contractFields(contract);
  noteChanges(product, "expiries", contract, trace);
  return {
    lastTradingDay: isoDate(day),
    product: product.id,
    edition: product.edition,
    month,
    secondMonth,
    series,
    week,
    underlying: underlyingFutures(contract),
    code: codeOf(contract, trace),
    rules: trace.rules,
    notes: trace.notes,
  };
}

/** Every expiry from `from` to `to`, by date and then in the order of `products`. */
export function expiriesBetween(
  products: readonly Product[],
  series: readonly Series[],
  from: Day,
  to: Day,
  codesOf?: (product: Product) => readonly Implied[],
): Expiry[] {
  const byDay: Expiry[][] = Array.from({ length: to - from + 1 }, () => []);
  for (const product of products) {
    const codes = codesOf?.(product);
    const endings = series.flatMap((one) => (hasSeries(product, one) ? endingsOf(product, one, from, to, codes) : []));
    for (const ending of endings.sort((one, other) => one.contract.month - other.contract.month)) {
      const onDay = byDay[ending.day - from] ?? [];
      const expiry = expiryOf(ending);
      // Two codes may name one contract.
      if (!codes || !onDay.some((other) => isSame(other, expiry))) onDay.push(expiry);
    }
  }
  return byDay.flat();
}
