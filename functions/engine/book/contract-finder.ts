import { attempt, Refusal, refusal, succeeds } from "../../base/refusal";
import { entryIn, remembered } from "../../base/remembered";
import { Trace } from "../../base/trace";
import type { Alias } from "../../catalogue/aliases";
import { has, isSpread, type Product } from "../../catalogue/products";
import type { Day } from "../calendar/days";
import { noteChanges } from "../contracts/changes";
import { type Clues, withImplied } from "../contracts/clues";
import { contractFields } from "../contracts/contract";
import { lastTradingDay } from "../contracts/contract-end";
import { identifyContract } from "../contracts/identify";
import { withClosures } from "../contracts/last-trading-day";
import { resolveContract } from "../contracts/resolve";
import { type BookContract, bookContract } from "./contracts";
import { chainOfClues, type Listed } from "./exchange";
import { withFirstOfMonth } from "./first-of-month";
import { otherContract, type Word } from "./other-series";

/** What a row says of its contract, beyond its clues. */
interface Circumstances {
  firstOfMonth: Day | undefined;
  /** Who vouches for the last day and the future that the row states. */
  word: Word | undefined;
  /** Whether its root is of no series that we hold, and that root where we have never heard of it. */
  isStranger: boolean;
  unknownRoot: string | undefined;
  monthHeader: string;
}

export type ContractFinder = (alias: Alias, clues: Clues, circumstances: Circumstances) => BookContract;

function isUnlisted({ code }: Refusal): boolean {
  return code === "no-such-contract" || code === "not-covered";
}

/** Whether the row names a contract once its month is taken for its future's. */
function fitsAsFuturesMonth(product: Product, clues: Clues): boolean {
  const { month, lastDay, underlying } = clues;
  if (month === undefined || lastDay === undefined || underlying !== undefined) return false;
  const moved = { ...clues, month: undefined, underlying: month };
  return succeeds(() => resolveContract(product, moved, new Trace()));
}

/** Adds the cure that fits the row, where its clues name no contract. */
function withCure(failure: Refusal, product: Product, clues: Clues, monthHeader: string): Refusal {
  const adding = (cure: string): Refusal => new Refusal(failure.code, `${failure.detail} ${cure}`, failure.particulars);
  if (monthHeader && fitsAsFuturesMonth(product, clues))
    return adding(`If that month is the future's on every row, say so with columns=underlyingMonth:${monthHeader}`);
  if (!isUnlisted(failure) || isSpread(product)) return failure;
  return adding(
    "If the exchange does list it, write other under series, with its last day under expires and its future under underlyingMonth.",
  );
}

/** Where we know the contract and only its day differs, the export may as well be wrong as we. */
function isKnownContract(failure: Refusal, product: Product, clues: Clues): boolean {
  const { month } = clues;
  if (month === undefined) return !isUnlisted(failure);
  return succeeds(() => identifyContract(product, month, clues));
}

/** The contract that the clues name in our catalogue or, failing that, on the word of the row or of the exchange's file. */
function findContract(
  product: Product,
  clues: Clues,
  circumstances: Circumstances,
  explain: boolean,
  listed: Listed,
): BookContract {
  if (!has(product, "exercise"))
    throw refusal(
      "not-applicable",
      "product",
      `${product.id} is a future, but the row is a ${clues.type}. Correct the one that is wrong.`,
    );
  const { firstOfMonth, word, unknownRoot } = circumstances;
  if (word === "caller")
    return otherContract(product, { ...clues, lastDay: clues.lastDay ?? firstOfMonth }, word, unknownRoot, explain);

  const trace = new Trace(explain);
  const found = attempt(() =>
    resolveContract(
      product,
      firstOfMonth === undefined ? clues : withFirstOfMonth(product, clues, firstOfMonth),
      trace,
    ),
  );
  if (!(found instanceof Refusal)) {
    noteChanges(product, "exercise", found, trace);
    const dates = new Trace();
    const lastDay = lastTradingDay(found, dates);
    return bookContract({ ...found, product }, contractFields(found), lastDay, trace, dates.notes);
  }

  if (!isSpread(product)) {
    const isKnown = isKnownContract(found, product, clues);
    const isStated = word && clues.lastDay !== undefined && clues.underlying !== undefined;
    if (isStated && (!isKnown || circumstances.isStranger))
      return otherContract(product, clues, word, unknownRoot, explain);
    const chain = isKnown ? undefined : chainOfClues(listed, product, clues);
    if (chain) return otherContract(product, chain, "exchange", undefined, explain);
  }
  throw withCure(found, product, clues, circumstances.monthHeader);
}

/** Makes the function that names a book's contracts, each of them once. */
export function contractFinder(closed: readonly Day[] | undefined, explain: boolean, listed: Listed): ContractFinder {
  const amended = remembered((product: Product) => withClosures(product, closed));
  const known = new Map<string, BookContract | Refusal>();
  return ({ name, product, implied }, clues, circumstances) => {
    const { month, lastDay, secondMonth, series, week, underlying } = clues;
    const key = [name, month, lastDay, secondMonth, series, week, underlying, ...Object.values(circumstances)].join();
    const held = entryIn(known, key, () =>
      attempt(() => findContract(amended(product), withImplied(clues, implied), circumstances, explain, listed)),
    );
    if (held instanceof Refusal) throw held;
    return held;
  };
}
