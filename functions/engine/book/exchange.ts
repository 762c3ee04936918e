import type { Decimal } from "../../base/decimal";
import { hinted, linesInWords } from "../../base/lines";
import { Refusal } from "../../base/refusal";
import { remembered } from "../../base/remembered";
import type { Trace } from "../../base/trace";
import { firstFew } from "../../base/words";
import { isSpread, type Product } from "../../catalogue/products";
import { isMonthly } from "../../catalogue/series";
import { type Day, isoDate, isoMonth, type Month } from "../calendar/days";
import { type Chain, deltasOf } from "../chains/chain";
import type { Clues } from "../contracts/clues";
import type { Contract } from "../contracts/contract";
import type { Book } from "./book";
import type { BookContract } from "./contracts";

// What the exchange's own file, sent among the prices, says of the options in a book.

/** Reads the file's chains the first time that it is called. */
export type Listed = () => readonly Chain[];

export type StatedChain = Chain & { lastDay: Day; underlying: Month };

/** The one chain that passes a test, of those that state their last day and their future. */
function onlyStated(chains: readonly Chain[], test: (chain: Chain) => boolean): StatedChain | undefined {
  const [first, ...rest] = chains.filter(
    (chain): chain is StatedChain => chain.lastDay !== undefined && chain.underlying !== undefined && test(chain),
  );
  return rest.every(({ lastDay, underlying }) => lastDay === first?.lastDay && underlying === first?.underlying)
    ? first
    : undefined;
}

/** The chain of an option that our catalogue lacks, under one of the product's own codes. */
export function chainOfClues(
  listed: Listed,
  { id }: Product,
  { month, lastDay, series, week, underlying }: Clues,
): StatedChain | undefined {
  return onlyStated(
    listed(),
    (chain) =>
      chain.product?.id === id &&
      chain.isKnownRoot &&
      chain.contract instanceof Refusal &&
      (month ?? chain.month) === chain.month &&
      (underlying ?? chain.underlying) === chain.underlying &&
      (lastDay === undefined
        ? (isMonthly(series) ? undefined : series) === chain.series && week === chain.week
        : lastDay === chain.lastDay),
  );
}

/** The chain of an outright option whose root we do not hold. */
export function chainOfRoot(listed: Listed, root: string, month: Month): StatedChain | undefined {
  return onlyStated(
    listed(),
    (chain) => chain.root === root && chain.month === month && !(chain.product && isSpread(chain.product)),
  );
}

function isSame(one: Contract, other: Contract): boolean {
  return (
    one.product.id === other.product.id &&
    (["month", "secondMonth", "series", "week"] as const).every((part) => one[part] === other[part])
  );
}

function chainsOf(chains: readonly Chain[], { contract, fields, lastDay }: BookContract): Chain[] {
  return chains.filter((chain) =>
    chain.contract instanceof Refusal
      ? fields.series === "other" &&
        chain.future === contract.product.legs[0].future &&
        chain.lastDay === lastDay &&
        chain.underlying === contract.legMonths[0]
      : fields.series !== "other" && isSame(chain.contract, contract),
  );
}

/** Warns where the exchange gives a held option another last day or future than ours. */
export function noteDifferences({ positions }: Book, listed: Listed, trace: Trace): void {
  const contracts = new Set(positions.flatMap((position) => (position.type === "future" ? [] : position.held)));
  for (const held of contracts) {
    const { product, fields, contract, lastDay } = held;
    const [own = contract.month] = contract.legMonths;
    for (const chain of chainsOf(listed(), held)) {
      const differences = [
        ...(chain.lastDay !== undefined && chain.lastDay !== lastDay
          ? [`ends on ${isoDate(chain.lastDay)}, where we have ${isoDate(lastDay)}`]
          : []),
        ...(chain.underlying !== undefined && !contract.legMonths.includes(chain.underlying)
          ? [`delivers ${isoMonth(chain.underlying)}, where we have ${isoMonth(own)}`]
          : []),
      ];
      if (differences.length > 0)
        trace.note(
          "exchange-differs",
          `By ${linesInWords([chain])} of the exchange's file, the ${fields.month} ${fields.series} ${product.id} option ${differences.join(", and ")}. We follow our own. To follow the file, write other under series, with expires and underlyingMonth.`,
        );
    }
  }
}

/** Gives each option that has no delta the exchange's, where its file has one. */
export function withDeltas(book: Book, listed: Listed, oldest: Day, trace: Trace): Book {
  const days = new Set<Day | undefined>();
  const sourcesOf = remembered((held: BookContract) =>
    chainsOf(listed(), held)
      .sort((one, other) => (other.day ?? 0) - (one.day ?? 0))
      .map((chain) => ({ day: chain.day, deltaOf: deltasOf(chain) })),
  );
  const positions = book.positions.map((position) => {
    if (position.type === "future" || position.delta !== undefined) return position;
    const strike = hinted(position.strike);
    const [source] = sourcesOf(position.held);
    const delta: Decimal | undefined = strike && source?.deltaOf(position.type, strike);
    if (delta) days.add(source?.day);
    return { ...position, delta };
  });
  const stale = [...days].flatMap((day) => (day !== undefined && day < oldest ? isoDate(day) : []));
  if (days.size > 0) trace.note("assumed", "The deltas that the book lacks are taken from the exchange's file.");
  if (stale.length > 0)
    trace.note("stale-prices", `The exchange's deltas are of ${firstFew(stale.sort())}. Send the latest file.`);
  return { ...book, positions };
}
