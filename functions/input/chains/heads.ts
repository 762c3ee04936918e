import { hinted, linesInWords, sound } from "../../base/lines";
import { attempt, Refusal, refusal } from "../../base/refusal";
import { entryIn } from "../../base/remembered";
import { Trace } from "../../base/trace";
import { inWords, quoted } from "../../base/words";
import type { Product } from "../../catalogue/products";
import { isWeekly } from "../../catalogue/series";
import { type Day, isoDate, isoMonth, letterOf, type Month, monthNamesIn, monthOf } from "../../engine/calendar/days";
import type { ChainHead } from "../../engine/chains/chain";
import type { Contract } from "../../engine/contracts/contract";
import { resolveContract } from "../../engine/contracts/resolve";
import { atLine, type Listing } from "./gathered";

/** A chain, with each listing that has some of its rows. */
export interface Headed {
  head: ChainHead;
  listings: Listing[];
}

/** CME writes a weekly's period as 202702W4, or as its day. */
function periodOf({ period, notation }: Listing): { month?: Month; day?: Day; week?: number } {
  const [, month = period, week] = /^(\d{6})W(\d)$/i.exec(period) ?? [];
  return { ...notation.dates.readMonthOrDay(month, "month"), ...(week && { week: Number(week) }) };
}

/** `amend` gives a product that heeds the request's closures. */
function headOf(listing: Listing, amend: (product: Product) => Product): ChainHead {
  const { origin, line, root, name, notation } = listing;
  const { future, isKnownRoot, implied } = name;
  const faults = name.doubt ? [name.doubt] : [];
  const read = <Value>(cell: string, reader: () => Value): Value | undefined =>
    cell ? sound(attempt(reader), faults) : undefined;
  const { dates } = notation;
  const period = sound(
    attempt(() => periodOf(listing)),
    faults,
  );
  const day = read(listing.date, () => dates.readDate(listing.date, "date"));
  const namedDay = period?.month === undefined ? period?.day : undefined;
  const lastDay = read(listing.lastDay, () => dates.readDate(listing.lastDay, "lastTradingDay")) ?? namedDay;
  const underlying = read(listing.underlying, () => dates.readMonth(listing.underlying, "underlying"));
  const month = period?.month ?? (namedDay && monthOf(namedDay));
  const { series, week = period?.week } = implied;
  if ((period?.week ?? week) !== week)
    faults.push(refusal("disagreement", "prices", `Its code means week ${week}, and its month another.`));
  if (implied.pair && month !== undefined && !implied.pair.startsWith(letterOf(month)))
    faults.push(
      refusal(
        "disagreement",
        "prices",
        `Its month is ${isoMonth(month)}, but its name is of a spread from ${monthNamesIn(implied.pair.charAt(0))}.`,
      ),
    );

  const product = name.product && amend(name.product);
  // The file's last day and future are what we check, so the day names the contract only where nothing else can.
  const needsDay = week === undefined && (isWeekly(series) || namedDay !== undefined) && lastDay !== undefined;
  const clues = needsDay ? { ...implied, lastDay } : { ...implied, month, week };
  const contract =
    faults[0] ??
    (product
      ? attempt(() => resolveContract(product, clues, new Trace()))
      : refusal("not-covered", "prices", "We do not hold its terms."));
  return { origin, line, root, isKnownRoot, future, product, month, series, week, contract, day, lastDay, underlying };
}

/** A row whose month or day cannot be read may belong to a chain, which would then seem to lack its strike. */
function spreadFaults(all: readonly Headed[]): void {
  const faults = new Map<string, Refusal>();
  const keysOf = ({ origin, root, period, lastDay }: Listing): string[] =>
    [period, lastDay].filter(Boolean).map((cell) => [origin.rank, root, cell].join());
  for (const { head, listings } of all) {
    const { contract } = head;
    if (contract instanceof Refusal && ["malformed-value", "out-of-range"].includes(contract.code))
      for (const key of listings.flatMap(keysOf)) faults.set(key, atLine(head.line, contract));
  }
  for (const listing of faults.size > 0 ? all.flatMap(({ listings }) => listings) : [])
    for (const key of keysOf(listing)) listing.fault ??= faults.get(key);
}

function keyOf({ product, month, secondMonth, series, week }: Contract): string {
  return [product.id, month, secondMonth, series, week].join();
}

/** Where two codes of one file seem to name a contract, one that we know only by its words is something else. */
function withoutImpostors(group: readonly Headed[]): Headed[] {
  const roots = new Map<object, Map<string, ChainHead>>();
  for (const { head } of group) entryIn(roots, head.origin, () => new Map()).set(head.root, head);
  return group.filter(({ head }) => {
    if (head.isKnownRoot) return true;
    const rival = [...(roots.get(head.origin)?.values() ?? [])].find(({ root }) => root !== head.root);
    if (!rival) return true;
    head.contract = refusal(
      "ambiguous-contract",
      "prices",
      `We do not know the code ${quoted(head.root)}, and its words name the same contract as ${linesInWords([rival])}.`,
    );
    return false;
  });
}

/** One contract's listings as one chain. If they give it two last days or futures, they may be two contracts. */
function joined(first: Headed, group: readonly Headed[]): Headed {
  const head = { ...first.head, day: group.find((one) => one.head.day !== undefined)?.head.day };
  for (const [name, noun, shown] of [
    ["lastDay", "last trading days", isoDate],
    ["underlying", "futures", isoMonth],
  ] as const) {
    const stated = [...new Set(group.flatMap((one) => one.head[name] ?? []))];
    head[name] = stated.length === 1 ? stated[0] : undefined;
    if (stated.length > 1)
      head.contract = refusal(
        "disagreement",
        "prices",
        `Its rows give it several ${noun}: ${inWords(stated.slice(0, 5).map(shown))}.`,
      );
  }
  return { head, listings: group.flatMap(({ listings }) => listings) };
}

/** Names each listing, and joins those of one contract and day. They come in the order of the files. */
export function headsOf(listings: readonly Listing[], amend: (product: Product) => Product): Headed[] {
  const all = listings.map((listing) => ({ head: headOf(listing, amend), listings: [listing] }));
  spreadFaults(all);
  const days = new Set(all.flatMap(({ head }) => head.day ?? []));
  const groups = new Map<string, Headed[]>();
  for (const one of all) {
    const contract = hinted(one.head.contract);
    if (contract) entryIn(groups, `${days.size > 1 && one.head.day} ${keyOf(contract)}`, () => []).push(one);
  }
  const wholes = new Map<Headed, Headed>();
  for (const group of [...groups.values()].map(withoutImpostors))
    if (group[0]) wholes.set(group[0], joined(group[0], group));
  return all.flatMap((one) => (one.head.contract instanceof Refusal ? one : (wholes.get(one) ?? [])));
}
