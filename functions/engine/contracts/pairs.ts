import type { Trace } from "../../base/trace";
import type { Terms } from "../../catalogue/schema/terms";
import { cycleMonthAfter, dayFromIso } from "../calendar/days";
import type { Contract } from "./contract";
import { scheduledEnd } from "./last-trading-day";

export type PairListing = Extract<Terms["listing"], { kind: "pairs" }>;

/** The series of a listing cycle that has pairs as wide as the contract's. */
export function seriesOfPair(
  { product, month, secondMonth }: Contract,
  { series }: PairListing,
): PairListing["series"][number] | undefined {
  return series.find(
    ({ monthsApart }) => cycleMonthAfter(month, product.terms.months.standard, monthsApart) === secondMonth,
  );
}

/** Why the chapter's cycle lists the pair on no day at all, where that is so. */
export function whyNeverListed(contract: Contract): string | undefined {
  const { product, month } = contract;
  const { listing } = product.terms;
  if (listing?.kind !== "pairs") return undefined;
  if (scheduledEnd(product, month) < dayFromIso(listing.since))
    return `These options were first listed on ${listing.since}, after this pair would have ended.`;
  if (seriesOfPair(contract, listing)) return undefined;
  return `${listing.rule} has no series whose legs lie more than ${Math.max(...listing.series.map(({ monthsApart }) => monthsApart))} futures months apart.`;
}

export function noteUnprovidedPair(contract: Contract, trace: Trace): void {
  const why = whyNeverListed(contract);
  if (why) trace.note("not-listed", `${why} It is answered all the same; /listings shows what trades.`);
}
