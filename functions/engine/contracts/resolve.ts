import { attempt, missingInput, Refusal, refusal } from "../../base/refusal";
import type { Trace } from "../../base/trace";
import { inWords } from "../../base/words";
import { has, type Product } from "../../catalogue/products";
import type { Future } from "../../catalogue/schema/future";
import { isMonthly, isWeekly, SERIES } from "../../catalogue/series";
import { type Day, dayFromIso, isoDate, isoMonth, letterOf, type Month, monthNamesIn, monthOf } from "../calendar/days";
import { type Clues, inDecadeOf, isSameInDecade } from "./clues";
import type { Contract, Selection } from "./contract";
import { lastTradingDay } from "./contract-end";
import { datesOfFuture } from "./futures-dates";
import { identifyContract } from "./identify";
import { monthsEndingBetween, selectionsIn } from "./schedule";
import { checkCovered } from "./uncovered";
import { weeklyTerm } from "./weeklies";

/** How far to look on each side of a day for the expiries to name. The sparsest cycle has gaps of five months. */
const SEARCH_DAYS = 200;

interface Ending {
  contract: Contract;
  day: Day;
}

function describe({ month, series, week }: Contract): string {
  return `the ${isoMonth(month)} ${series}${week ? ` of week ${week}` : ""}`;
}

function delivers({ legMonths }: Contract, month: Month | undefined): boolean {
  return month === undefined || legMonths.some((legMonth) => isSameInDecade(legMonth, month));
}

/** The contracts that fit the clues' series, week and pair, and end from `from` to `to`. They come in the order of SERIES. */
function endingsBetween(product: Product, clues: Clues, from: Day, to: Day): Ending[] {
  const { series: wanted, week, secondMonth, monthsApart, pair } = clues;
  const endings: Ending[] = [];
  for (const series of SERIES) {
    if (wanted && series !== wanted && !(wanted === "standard" && series === "serial")) continue;
    for (const month of monthsEndingBetween(from, to, series)) {
      for (const selection of selectionsIn(product, month, series)) {
        if ((week ?? selection.week) !== selection.week) continue;
        const contract = attempt(() =>
          identifyContract(product, month, { ...selection, secondMonth, monthsApart, pair }),
        );
        if (contract instanceof Refusal) continue;
        const day = lastTradingDay(contract);
        if (day >= from && day <= to) endings.push({ contract, day });
      }
    }
  }
  return endings;
}

export function contractsEndingOn(product: Product, clues: Clues, day: Day): Contract[] {
  return endingsBetween(product, clues, day, day).map(({ contract }) => contract);
}

function nothingEnds(product: Product, clues: Clues, day: Day): Refusal {
  const { series, week } = clues;
  const others = week === undefined ? [] : contractsEndingOn(product, { ...clues, week: undefined }, day);
  if (others.length > 0)
    return refusal(
      "disagreement",
      "week",
      `Week ${week} does not end on ${isoDate(day)}, which is the last day of ${inWords(others.map(describe))}. Correct the one that is wrong.`,
    );
  const daysWithin = (reach: number): Day[] =>
    endingsBetween(product, clues, day - reach, day + reach).map((ending) => ending.day);
  const nearby = daysWithin(10);
  const days =
    nearby.some((other) => other < day) && nearby.some((other) => other > day) ? nearby : daysWithin(SEARCH_DAYS);
  const nearest = [
    Math.max(...days.filter((other) => other < day)),
    Math.min(...days.filter((other) => other > day)),
  ].filter(Number.isFinite);
  const since = isWeekly(series) && weeklyTerm(product, series)?.since;
  const hints = [
    since && day < dayFromIso(since) && `The series began on ${since}.`,
    nearest.length > 0
      ? `The nearest end on ${inWords(nearest.map(isoDate))}. Check the day against your statement.`
      : "Check the product, the series and the second month.",
  ];
  return refusal(
    "no-such-contract",
    "expires",
    `No ${series ? `${series} ` : ""}contract of ${product.id} ends on ${isoDate(day)}. ${hints.filter(Boolean).join(" ")}`,
  );
}

function byLastDay(product: Product, clues: Clues, day: Day, trace: Trace): Contract {
  const { month, underlying } = clues;
  // A statement made before a closure names each contract by the day on which it was due to end.
  const ending = contractsEndingOn(
    product.closed?.includes(day) ? { ...product, closed: undefined } : product,
    clues,
    day,
  );
  const [found, ...others] = ending.filter((one) => (month ?? one.month) === one.month && delivers(one, underlying));
  if (!found) {
    const named = month === undefined ? undefined : attempt(() => identifyContract(product, month, clues));
    const [contract] = named && !(named instanceof Refusal) ? [named] : ending;
    if (!contract) {
      if (month !== undefined || isWeekly(clues.series))
        checkCovered(product, month ?? monthOf(day), clues.series ?? "standard");
      throw nothingEnds(product, clues, day);
    }
    const itsDay = lastTradingDay(contract);
    if (itsDay === day && (month ?? contract.month) === contract.month) throw wrongUnderlying(contract, underlying);
    throw refusal(
      "disagreement",
      "expires",
      `The day ${isoDate(day)} and the month ${isoMonth(month ?? contract.month)} name different contracts: ${describe(contract)} ends on ${isoDate(itsDay)}. Correct the one that is wrong.`,
    );
  }
  // With its month named too, the monthly option is as certain as it is without the day.
  if (others.length > 0 && !(month !== undefined && isMonthly(found.series))) {
    trace.note(
      "assumed",
      `${isoDate(day)} is taken to mean ${describe(found)}. Also ending then: ${inWords(others.map(describe))}. Give series to pick.`,
    );
  }
  return identifyContract(
    product,
    found.month,
    { ...clues, series: found.series, week: found.week ?? undefined },
    trace,
  );
}

function wrongUnderlying(contract: Contract, underlying: Month | undefined): Refusal {
  const [own = contract.month] = contract.legMonths;
  return refusal(
    "disagreement",
    "month",
    `The underlying future is given as ${isoMonth(inDecadeOf(underlying ?? own, own))}, but ${describe(contract)} delivers ${isoMonth(own)}. Check the month and the series.`,
  );
}

/** The one place where clues become a contract. It says which two disagree, or why the product has no such contract. */
export function resolveContract(product: Product, clues: Clues, trace: Trace): Contract {
  const { month, lastDay, underlying } = clues;
  if (lastDay !== undefined) return byLastDay(product, clues, lastDay, trace);
  if (month === undefined)
    throw missingInput("month", "month is missing. Give it like 2027-03, or give the last trading day as expires.");
  if (underlying === undefined) return identifyContract(product, month, clues, trace);

  const usual = identifyContract(product, month, clues);
  if (delivers(usual, underlying)) return identifyContract(product, month, clues, trace);
  // Only the future tells a short-dated option from the ordinary one of its month.
  const shortDated: Selection = { series: "short-dated" };
  const mayBeShortDated = (clues.series ?? clues.week) === undefined && has(product, "shortDated");
  if (mayBeShortDated && delivers(identifyContract(product, month, shortDated), underlying))
    return identifyContract(product, month, shortDated, trace);
  throw wrongUnderlying(usual, underlying);
}

/** The month of the future that the clues name. A day names the one that ends on it. */
export function resolveFutureMonth(future: Future, { month, lastDay }: Clues, closed?: readonly Day[]): Month {
  const ending = (day: Day): Month | undefined =>
    monthsEndingBetween(day, day).find(
      (one) =>
        future.months.includes(letterOf(one)) &&
        datesOfFuture(future, one, closed?.includes(day) ? undefined : closed).lastTradingDay === isoDate(day),
    );
  const found = month ?? (lastDay && (future.lastTradingDay ? ending(lastDay) : monthOf(lastDay)));
  if (found === undefined) {
    throw lastDay === undefined
      ? missingInput("month", "month is missing. Give it like 2027-03.")
      : refusal(
          "no-such-contract",
          "expires",
          `No ${future.code} future ends on ${isoDate(lastDay)}. Give the future's own month.`,
        );
  }
  if (future.months.includes(letterOf(found))) return found;
  throw noSuchFuture(future, found, "month");
}

export function noSuchFuture({ code, months }: Future, month: Month, parameter: string): Refusal {
  return refusal(
    "no-such-contract",
    parameter,
    `${code} has no ${isoMonth(month)} future. It has ${inWords(monthNamesIn(months))}.`,
  );
}
