import { Trace } from "../../base/trace";
import { counted } from "../../base/words";
import { has, type Product, type ProductWith } from "../../catalogue/products";
import { isWeekly, SERIES } from "../../catalogue/series";
import { cycleMonthAfter, cycleMonthFrom, type Day, dayFromIso, isoDate, type Month } from "../calendar/days";
import { codeOf } from "./codes";
import { type Contract, type ContractFields, contractFields, type Selection, underlyingFutures } from "./contract";
import { lastTradingDay } from "./contract-end";
import { restOn } from "./facts";
import { identifyContract, isInLifetime } from "./identify";
import { nearestMonth, quietDay } from "./last-trading-day";
import { listedMonths, listedWeeklies } from "./listed-months";
import { whyNeverListed } from "./pairs";
import { nextWeeklies } from "./schedule";

export interface Listed extends ContractFields {
  /** The chapter's own name for the run of months that lists it. */
  cycle: string;
  lastTradingDay: string;
  code: string | null;
  underlying: { future: string; month: string }[];
}

type Listing = ProductWith<"listing">["terms"]["listing"];
type ListingOf<Kind extends Listing["kind"]> = Extract<Listing, { kind: Kind }>;
type Found = { contract: Contract; cycle: string };

/** No cycle in the catalogue opens a month further ahead than this. */
const HORIZON_MONTHS = 36;

function found(product: Product, month: Month, cycle: string, selection: Selection = {}): Found {
  return { contract: identifyContract(product, month, selection), cycle };
}

/** The months of a cycle that have not ended by `date`, up to the horizon. */
function unexpiredMonths(product: Product, date: Day, letters: string): Month[] {
  const first = nearestMonth(product, date, letters);
  const months: Month[] = [];
  for (let month = first; month < first + HORIZON_MONTHS; month = cycleMonthAfter(month, letters)) months.push(month);
  return months;
}

function pairs(product: Product, { series, since }: ListingOf<"pairs">, date: Day): Found[] {
  if (date < dayFromIso(since)) return [];
  const months = unexpiredMonths(product, date, product.terms.months.standard);
  return series.flatMap(({ monthsApart, count }) =>
    months.slice(0, count).map((month) => found(product, month, `${monthsApart}-month`, { monthsApart })),
  );
}

function cycles(product: Product, listing: ListingOf<"cycles">, date: Day): Found[] {
  const futureTrades = (month: Month): boolean =>
    quietDay(product, listing.futureOpens, cycleMonthFrom(month, product.terms.months.standard)) <= date;
  return listing.cycles
    .flatMap(({ name, months, nearestOnly }) => {
      const unexpired = unexpiredMonths(product, date, months);
      return (nearestOnly ? unexpired.slice(0, 1) : unexpired.filter(futureTrades)).map((month) =>
        found(product, month, name),
      );
    })
    .sort((one, other) => one.contract.month - other.contract.month);
}

function futures(product: Product, date: Day): Found[] {
  const opens = product.terms.futuresDates?.firstTradingDay.day;
  return unexpiredMonths(product, date, product.terms.months.standard)
    .filter((month) => opens && isInLifetime(product, month) && quietDay(product, opens, month) <= date)
    .map((month) => found(product, month, "regular"));
}

/** The short-dated months that the current cycle must at least list, less those that have ended. */
function shortDatedMinimum(product: Product, { shortDated }: ListingOf<"weeklies">, date: Day): Found[] {
  const cycleEnds = nearestMonth(product, date, shortDated.opensAfter);
  return unexpiredMonths(product, date, shortDated.atLeast)
    .filter((month) => month <= cycleEnds)
    .map((month) => found(product, month, "new-crop", { series: "short-dated" }));
}

function byChapter(product: Product, listing: Listing, date: Day): Found[] {
  switch (listing.kind) {
    case "pairs":
      return pairs(product, listing, date);
    case "cycles":
      return cycles(product, listing, date);
    case "futures":
      return futures(product, date);
    case "weeklies":
      return nextWeeklies(product, "weekly", date, listing.count).map((contract) => ({ contract, cycle: "weekly" }));
  }
}

/** The weeklies come first, and then the months. */
function byExchange(product: ProductWith<"listedMonths">, date: Day): Found[] {
  return [
    ...SERIES.filter(isWeekly).flatMap((series) =>
      listedWeeklies(product, series, date).map((contract) => ({ contract, cycle: series })),
    ),
    ...listedMonths(product, date).map((month) => found(product, month, "monthly")),
  ];
}

function described({ contract, cycle }: Found, trace: Trace): Listed {
  return {
    ...contractFields(contract),
    cycle,
    lastTradingDay: isoDate(lastTradingDay(contract)),
    code: codeOf(contract, trace),
    underlying: underlyingFutures(contract),
  };
}

export function hasListings({ terms }: Product): boolean {
  return (terms.listing ?? terms.listedMonths) !== undefined;
}

/** The contracts that the listing cycle has trading on `date`. */
export function listingsOn(
  product: Product,
  date: Day,
  trace: Trace,
): { listings: Listed[]; shortDatedAtLeast?: Listed[]; furthest: Contract | undefined } {
  const { listing, listedMonths: fact } = product.terms;
  const contracts = has(product, "listedMonths")
    ? byExchange(product, date)
    : listing
      ? byChapter(product, listing, date)
      : [];
  if (listing?.kind === "pairs") trace.note("assumed", listing.assumed);
  if (fact) trace.note("not-covered", fact.gaps);
  // A doubt about one of the contracts is a doubt about the list.
  const each = new Trace();
  for (const {
    contract: { month, series, week },
  } of contracts)
    if (week) identifyContract(product, month, { series, week }, each);
  for (const { code, text } of each.notes) trace.note(code, text);
  const source = fact ?? listing;
  if (listing) trace.cite(listing.rule);
  if (listing?.kind === "weeklies") trace.cite(listing.shortDated.rule);
  if (source)
    restOn(source, trace)?.explain(
      `On ${isoDate(date)} the listing cycle gives ${counted(contracts.length, "contract")}.`,
      String(contracts.length),
    );
  return {
    listings: contracts.map((one) => described(one, trace)),
    ...(listing?.kind === "weeklies" && {
      shortDatedAtLeast: shortDatedMinimum(product, listing, date).map((one) => described(one, trace)),
    }),
    furthest: contracts.at(-1)?.contract,
  };
}

function isListed(contract: Contract, date: Day): boolean {
  const { product, month, series, week, secondMonth } = contract;
  const isSame = (other: Contract): boolean =>
    other.month === month && other.week === week && other.secondMonth === secondMonth;
  if (series === "short-dated") return true;
  if (!has(product, "listedMonths"))
    return (
      !product.terms.listing || byChapter(product, product.terms.listing, date).some((one) => isSame(one.contract))
    );
  if (isWeekly(series)) return listedWeeklies(product, series, date).some(isSame);
  return (
    month < nearestMonth(product, date) + product.terms.listedMonths.consecutive ||
    listedMonths(product, date).includes(month)
  );
}

/** For a contract that has not ended by `date`. Where we hold no cycle, nothing is said. */
export function noteIfNotListed(contract: Contract, date: Day, trace: Trace): void {
  const { listing, listedMonths } = contract.product.terms;
  const source = listedMonths ?? listing;
  if (!source || whyNeverListed(contract) || isListed(contract, date)) return;
  restOn(source, trace);
  trace.note(
    "not-listed",
    `By the listing cycle, this contract has not opened on ${isoDate(date)}. It is answered all the same; /listings shows what trades.`,
  );
}
