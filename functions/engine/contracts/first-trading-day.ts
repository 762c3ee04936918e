import type { Trace } from "../../base/trace";
import { counted } from "../../base/words";
import type { Terms } from "../../catalogue/schema/terms";
import { evaluateDay } from "../calendar/day-rules";
import { cycleMonthBefore, type Day, dayFromIso, isoDate, isoMonth, letterOf, type Month } from "../calendar/days";
import type { Contract } from "./contract";
import { lastTradingDay } from "./contract-end";
import { identifyContract } from "./identify";
import { calendarOf, dayContext } from "./last-trading-day";
import { type PairListing, seriesOfPair, whyNeverListed } from "./pairs";
import { weeksIn } from "./weeklies";

type ListingOf<Kind> = Extract<Terms["listing"], { kind: Kind }>;

/** The business day after an earlier contract ends. `lead` says why that contract matters. */
function dayAfter(earlier: Contract, rule: string, lead: string, trace: Trace): Day {
  const ends = lastTradingDay(earlier);
  const day = calendarOf(earlier.product).shift(ends, 1);
  trace
    .cite(rule)
    ?.explain(`${lead} That one ends on ${isoDate(ends)}, so this one opens on ${isoDate(day)}.`, isoDate(day));
  return day;
}

function monthly({ product }: Contract, month: Month): Contract {
  return identifyContract(product, month, {});
}

function inCycle(
  contract: Contract,
  { cycles, futureOpens, futureOpensRule, openingRule }: ListingOf<"cycles">,
  trace: Trace,
): Day {
  const {
    product,
    month,
    legMonths: [future = month],
  } = contract;
  const cycle = cycles.find(({ months }) => months.includes(letterOf(month)));
  if (cycle?.nearestOnly) {
    const previous = cycleMonthBefore(month, cycle.months);
    return dayAfter(
      monthly(contract, previous),
      openingRule,
      `It follows ${isoMonth(previous)} in the ${cycle.name} cycle.`,
      trace,
    );
  }
  trace.cite(openingRule)?.explain(`The option opens with its future, ${isoMonth(future)}.`, isoMonth(future));
  return evaluateDay(futureOpens, dayContext(product, future, futureOpensRule, trace));
}

function inRunOfWeeklies(
  { product, month, week }: Contract,
  { count, rule }: ListingOf<"weeklies">,
  trace: Trace,
): Day {
  const earlier = weeksIn(product, month, "weekly")
    .filter((other) => other < (week ?? 0))
    .map((other) => ({ month, week: other }));
  for (let before = month - 1; earlier.length < count; before--)
    earlier.unshift(...weeksIn(product, before, "weekly").map((other) => ({ month: before, week: other })));
  const [replaced] = earlier.slice(-count) as [{ month: Month; week: number }];
  const lead = `With ${count} weeklies listed at a time, it replaces week ${replaced.week} of ${isoMonth(replaced.month)}.`;
  return dayAfter(identifyContract(product, replaced.month, { week: replaced.week }), rule, lead, trace);
}

function inNewCropCycle(
  contract: Contract,
  { shortDated: { opensAfter, atLeast, rule } }: ListingOf<"weeklies">,
  trace: Trace,
): Day | undefined {
  if (!atLeast.includes(letterOf(contract.month))) return undefined;
  const previous = cycleMonthBefore(contract.month, opensAfter);
  return dayAfter(monthly(contract, previous), rule, `Its cycle begins after the ${isoMonth(previous)} option.`, trace);
}

function inSeriesOfPairs(contract: Contract, listing: PairListing, trace: Trace): Day | undefined {
  const series = seriesOfPair(contract, listing);
  if (!series || series.opensWithFuture || whyNeverListed(contract)) return undefined;
  const { openingRule, since, assumed } = listing;
  const replaced = monthly(
    contract,
    cycleMonthBefore(contract.month, contract.product.terms.months.standard, series.count),
  );
  if (lastTradingDay(replaced) < dayFromIso(since)) {
    if (!series.atLaunch) return undefined;
    trace.cite(listing.rule)?.explain(`It was among the first pairs, which the filing lists from ${since}.`, since);
    return dayFromIso(since);
  }
  if (!series.atLaunch) trace.note("assumed", assumed);
  const lead = `Its series has ${counted(series.count, "pair")} at a time. Provided that its futures trade, it replaces the pair from ${isoMonth(replaced.month)}.`;
  return dayAfter(replaced, openingRule, lead, trace);
}

/** When an option opens. Undefined where the exchange decides that, or it follows a future whose listing we do not hold. */
export function firstTradingDay(contract: Contract, trace: Trace): Day | undefined {
  const { listing } = contract.product.terms;
  if (listing?.kind === "cycles") return inCycle(contract, listing, trace);
  if (listing?.kind === "pairs") return inSeriesOfPairs(contract, listing, trace);
  if (listing?.kind !== "weeklies") return undefined;
  if (contract.series === "weekly") return inRunOfWeeklies(contract, listing, trace);
  return contract.series === "short-dated" ? inNewCropCycle(contract, listing, trace) : undefined;
}
