import { type Refusal, refusal } from "../../base/refusal";
import { Trace } from "../../base/trace";
import { inWords } from "../../base/words";
import { has, type Product, type ProductWith } from "../../catalogue/products";
import { isWeekly, type WeeklySeries } from "../../catalogue/series";
import {
  cycleMonthAfter,
  cycleMonthFrom,
  type Day,
  isoMonth,
  letterOf,
  type Month,
  monthFromIso,
  monthNamesIn,
} from "../calendar/days";
import type { Contract, Selection } from "./contract";
import { restOn } from "./facts";
import { allMonthLetters, nearestMonth, standardLegMonths } from "./last-trading-day";
import { noteUnprovidedPair } from "./pairs";
import { checkCovered } from "./uncovered";
import { checkWeek, designatedDay, noSuchSeries } from "./weeklies";

function notInCycle(product: Product, parameter: string, month: Month, letters: string): Refusal {
  return refusal(
    "no-such-contract",
    parameter,
    `${parameter} ${isoMonth(month)} is not a month of ${product.id}, which has ${inWords(monthNamesIn(letters))} ` +
      `(${[...letters].join(" ")}; ${product.terms.months.rule}). The next one is ${isoMonth(cycleMonthFrom(month, letters))}.`,
  );
}

export function isInLifetime({ terms: { months } }: Product, month: Month): boolean {
  return !(months.first && month < monthFromIso(months.first)) && !(months.last && month > monthFromIso(months.last));
}

function checkMonth(product: Product, month: Month): void {
  const letters = allMonthLetters(product);
  if (!letters.includes(letterOf(month))) throw notInCycle(product, "month", month, letters);
  if (isInLifetime(product, month)) return;
  const { first, last } = product.terms.months;
  const lifetime = first && month < monthFromIso(first) ? `began with ${first}` : `ended with ${last}`;
  throw refusal("no-such-contract", "month", `month ${isoMonth(month)} was never listed: ${product.id} ${lifetime}.`);
}

function secondMonthOf(product: Product, month: Month, { secondMonth, monthsApart, pair }: Selection): Month | null {
  const { secondMonth: kind, standard } = product.terms.months;
  if (!kind) {
    if (secondMonth === undefined) return null;
    throw refusal("no-such-contract", "secondMonth", `${product.id} has no second month. Check the product.`);
  }
  if (pair && letterOf(month) !== pair.charAt(0)) {
    throw refusal(
      "disagreement",
      "month",
      `month is ${isoMonth(month)}, but the product code is for spreads from ${monthNamesIn(pair.charAt(0))}. Correct the one that is wrong.`,
    );
  }
  const usual = kind === "later" ? cycleMonthAfter(month, pair?.charAt(1) ?? standard, monthsApart) : month;
  if (secondMonth === undefined || secondMonth === usual) return usual;
  if (!standard.includes(letterOf(secondMonth))) throw notInCycle(product, "secondMonth", secondMonth, standard);
  if (monthsApart ?? pair) {
    throw refusal(
      "disagreement",
      "secondMonth",
      `The product code puts the second month at ${isoMonth(usual)}. For another pair, use ${product.id}.`,
    );
  }
  if (kind === "any" || secondMonth > month) return secondMonth;
  throw refusal(
    "no-such-contract",
    "secondMonth",
    `secondMonth ${isoMonth(secondMonth)} must be later than month ${isoMonth(month)}.`,
  );
}

function weeklyFuture(product: Product, series: WeeklySeries, day: Day, trace: Trace): Month {
  const { weekly, months, newCropWeeklies } = product.terms;
  if (series === "new-crop-weekly" && newCropWeeklies && has(product, "shortDated")) {
    const future = newCropFuture(product, nearestMonth(product, day), new Trace());
    trace
      .cite(newCropWeeklies.rule)
      ?.explain(`It delivers the future of the next short-dated option to end: ${isoMonth(future)}.`, isoMonth(future));
    return future;
  }
  const future = nearestMonth(product, day, months.deliveredByOthers ?? months.standard);
  restOn({ rule: weekly?.underlyingRule ?? months.rule, reading: weekly?.underlyingReading }, trace)?.explain(
    `A weekly delivers the nearest future whose standard option still trades: ${isoMonth(future)}.`,
    isoMonth(future),
  );
  return future;
}

function newCropFuture(product: ProductWith<"shortDated">, month: Month, trace: Trace): Month {
  const {
    shortDated: { newCrop, underlyingRule, record, confirmed },
    months,
  } = product.terms;
  const ordinary = cycleMonthFrom(month, months.standard);
  const future = cycleMonthAfter(ordinary, newCrop);
  if (letterOf(ordinary) !== newCrop) {
    trace.cite(underlyingRule)?.explain(`The nearest new-crop future is ${isoMonth(future)}.`, isoMonth(future));
    return future;
  }
  const departure = `By its letter, ${underlyingRule} points to the ${isoMonth(ordinary)} future. We follow the exchange's recorded practice for corn and soybeans, which gives ${isoMonth(future)}.`;
  if (!confirmed) trace.note("assumed", departure);
  trace.cite(record)?.explain(departure, isoMonth(future));
  return future;
}

function monthlyContract(product: Product, month: Month, secondMonth: Month | null, trace: Trace): Contract {
  const { months } = product.terms;
  const series = months.standard.includes(letterOf(month)) ? "standard" : "serial";
  const future = series === "standard" ? month : cycleMonthFrom(month, months.deliveredByOthers ?? months.standard);
  const legMonths = secondMonth === null ? standardLegMonths(product, future) : [month, secondMonth];
  restOn(series === "serial" && months.serialRule ? { rule: months.serialRule } : months, trace)?.explain(
    `${isoMonth(month)} is a ${series} month, on ${inWords(product.legs.map((leg, index) => `${leg.label ?? leg.future.code} ${isoMonth(legMonths[index] ?? month)}`))}.`,
    isoMonth(future),
  );
  return { product, month, secondMonth, series, week: null, legMonths };
}

/** The contract of a month and a selection, or why the product has none such. A week alone means a Friday weekly. */
export function identifyContract(
  product: Product,
  month: Month,
  selection: Selection,
  trace: Trace = new Trace(),
): Contract {
  const { series = selection.week === undefined ? "standard" : "weekly" } = selection;
  checkCovered(product, month, series);
  const secondMonth = secondMonthOf(product, month, selection);
  if (isWeekly(series)) {
    const week = checkWeek(product, series, month, selection.week, trace);
    const future = weeklyFuture(product, series, designatedDay(series, month, week), trace);
    return { product, month, secondMonth, series, week, legMonths: [future] };
  }
  if (selection.week !== undefined) {
    throw refusal(
      "conflicting-parameters",
      "week",
      `week belongs to weekly options, but series is ${series}. Correct the one that is wrong.`,
    );
  }
  if (series === "short-dated") {
    if (!has(product, "shortDated")) throw noSuchSeries(product, series);
    return { product, month, secondMonth, series, week: null, legMonths: [newCropFuture(product, month, trace)] };
  }

  checkMonth(product, month);
  const contract = monthlyContract(product, month, secondMonth, trace);
  if (series === "serial" && contract.series !== "serial") {
    throw refusal(
      "no-such-contract",
      "series",
      `${isoMonth(month)} is a standard month of ${product.id}, not a serial one. Check the month, or write standard, which takes in both.`,
    );
  }
  noteUnprovidedPair(contract, trace);
  return contract;
}
