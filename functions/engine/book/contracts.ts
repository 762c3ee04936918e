import { attempt, Refusal, refusal } from "../../base/refusal";
import { entryIn, remembered } from "../../base/remembered";
import { type Note, Trace } from "../../base/trace";
import { inWords, quoted } from "../../base/words";
import type { Alias } from "../../catalogue/aliases";
import { has, isSpread, type Product, type ProductWith } from "../../catalogue/products";
import type { Future } from "../../catalogue/schema/future";
import { isWeekly, type Series } from "../../catalogue/series";
import { type Day, isoDate, isoMonth, type Month, monthOf } from "../calendar/days";
import { noteChanges } from "../contracts/changes";
import { type Clues, inDecadeOf, withImplied } from "../contracts/clues";
import { type Contract, type ContractFields, contractFields } from "../contracts/contract";
import { lastTradingDay } from "../contracts/contract-end";
import { deadlinesOf } from "../contracts/deadlines";
import { datesOfFuture } from "../contracts/futures-dates";
import { identifyContract } from "../contracts/identify";
import { withClosures } from "../contracts/last-trading-day";
import { contractsEndingOn, resolveContract, resolveFutureMonth } from "../contracts/resolve";
import { chainOfClues, type Listed } from "./exchange";

/** `other` is a series that we do not know, settled on someone's word. */
export type BookFields = Omit<ContractFields, "series"> & { series: Series | "other" };

/** One expiry in a book, with the citations and notes that all its rows share. */
export interface BookContract {
  product: ProductWith<"exercise">;
  contract: Contract;
  fields: BookFields;
  lastDay: Day;
  lastTradingDay: string;
  contraryDeadline: string | null;
  trace: Trace;
  /** Whatever is in doubt about its last day. */
  dateNotes: Note[];
}

function doubtfulFirst(day: Day, ending: Month): Refusal {
  return refusal(
    "ambiguous-contract",
    "month",
    `${isoDate(day)} may mean the month ${isoMonth(monthOf(day))}, or the ${isoMonth(ending)} contract, which ends on that day. Head the column month if it holds months, or expires if it holds last trading days.`,
  );
}

/** Under a header like Expiry, the 1st stays the month, unless the series says that it is a day. */
function withFirstOfMonth(product: Product, clues: Clues, day: Day): Clues {
  if (isWeekly(clues.series)) return clues.week === undefined ? { ...clues, month: undefined, lastDay: day } : clues;
  const other = contractsEndingOn(product, { ...clues, series: clues.series ?? "standard" }, day).find(
    ({ month }) => month !== clues.month,
  );
  if (!other) return clues;
  throw doubtfulFirst(day, other.month);
}

/** What a row says of its contract, beyond its clues. */
export interface Circumstances {
  firstOfMonth: Day | undefined;
  /** Who vouches for the last day and the future that the row states. */
  word: keyof typeof WORDS | undefined;
  /** Whether its root is of no series that we hold, and that root where we have never heard of it. */
  isStranger: boolean;
  unknownRoot: string | undefined;
  monthHeader: string;
}

export type ContractFinder = (alias: Alias, clues: Clues, circumstances: Circumstances) => BookContract;

const WORDS = { broker: "the broker's export", caller: "your own columns", exchange: "the exchange's file" };

function described(
  contract: Contract & { product: BookContract["product"] },
  fields: BookFields,
  lastDay: Day,
  trace: Trace,
  dateNotes: Note[],
): BookContract {
  const { product } = contract;
  const { contraryDeadline } = deadlinesOf(product, lastDay, new Trace());
  return { product, contract, fields, lastDay, lastTradingDay: isoDate(lastDay), contraryDeadline, trace, dateNotes };
}

/** An option that the catalogue lacks, with its product's terms. It is never a spread or a small contract. */
function otherContract(
  product: BookContract["product"],
  { month, lastDay, underlying }: Pick<Clues, "month" | "lastDay" | "underlying">,
  word: keyof typeof WORDS,
  unknownRoot: string | undefined,
  trace: Trace,
): BookContract {
  const [{ future, contracts }] = product.legs;
  if (isSpread(product) || contracts !== "1")
    throw refusal(
      "not-covered",
      "series",
      `Only an outright option of full size can be settled as another series, and ${product.id} is none.`,
    );
  if (lastDay === undefined || underlying === undefined) {
    const name = lastDay === undefined ? "expires" : "underlyingMonth";
    throw refusal(
      "missing-input",
      name,
      `${name} is empty. An option of another series needs its last day and its future's month.`,
    );
  }
  // A future's month comes with a year of one digit as often as not.
  const delivered = resolveFutureMonth(future, { month: inDecadeOf(underlying, monthOf(lastDay) + 48) });
  const futuresEnd = datesOfFuture(future, delivered, product.closed).lastTradingDay ?? isoMonth(delivered + 1);
  if (futuresEnd < isoDate(lastDay))
    throw refusal(
      "disagreement",
      "underlyingMonth",
      `The ${isoMonth(delivered)} future ends before the option's last day, ${isoDate(lastDay)}. Correct the one that is wrong.`,
    );
  trace.note(
    "not-in-catalogue",
    `Our catalogue has no ${product.id} option${unknownRoot ? ` ${quoted(unknownRoot)}` : ""} that ends on ${isoDate(lastDay)} and delivers ${future.code} ${isoMonth(delivered)}. It is taken from ${WORDS[word]}, and settled as ${product.id} is.`,
    unknownRoot ? "warning" : "info",
  );
  const contract = {
    product,
    month: month ?? monthOf(lastDay),
    secondMonth: null,
    series: "serial" as const,
    week: null,
    legMonths: [delivered],
  };
  return described(contract, { ...contractFields(contract), series: "other" }, lastDay, trace, []);
}

/** Adds the cure that fits the row, where its clues name no contract. */
function withCure(failure: Refusal, product: Product, clues: Clues, { monthHeader }: Circumstances): Refusal {
  const { month, lastDay, underlying } = clues;
  const asFuture =
    month !== undefined &&
    lastDay !== undefined &&
    underlying === undefined &&
    monthHeader &&
    attempt(() => resolveContract(product, { ...clues, month: undefined, underlying: month }, new Trace()));
  const cure =
    asFuture && !(asFuture instanceof Refusal)
      ? ` If that month is the future's on every row, say so with columns=underlyingMonth:${monthHeader}`
      : isUnlisted(failure) &&
        !isSpread(product) &&
        " If the exchange does list it, write other under series, with its last day under expires and its future under underlyingMonth.";
  return cure ? new Refusal(failure.code, failure.detail + cure, failure.particulars) : failure;
}

function isUnlisted({ code }: Refusal): boolean {
  return code === "no-such-contract" || code === "not-covered";
}

function bookContract(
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
    return otherContract(
      product,
      { ...clues, lastDay: clues.lastDay ?? firstOfMonth },
      word,
      unknownRoot,
      new Trace(explain),
    );
  const trace = new Trace(explain);
  const contract = attempt(() =>
    resolveContract(
      product,
      firstOfMonth === undefined ? clues : withFirstOfMonth(product, clues, firstOfMonth),
      trace,
    ),
  );
  if (contract instanceof Refusal) {
    const { month, lastDay, underlying } = clues;
    // Where we know the contract and only its day differs, the export may as well be wrong as we.
    const isKnown =
      month === undefined
        ? !isUnlisted(contract)
        : !(attempt(() => identifyContract(product, month, clues)) instanceof Refusal);
    const isStated = word && lastDay !== undefined && underlying !== undefined && !isSpread(product);
    if (isStated && (!isKnown || circumstances.isStranger))
      return otherContract(product, clues, word, unknownRoot, new Trace(explain));
    const chain = isKnown || isSpread(product) ? undefined : chainOfClues(listed, product, clues);
    if (chain) return otherContract(product, chain, "exchange", undefined, new Trace(explain));
    throw withCure(contract, product, clues, circumstances);
  }
  noteChanges(product, "exercise", contract, trace);
  const dates = new Trace();
  return described(
    { ...contract, product: product },
    contractFields(contract),
    lastTradingDay(contract, dates),
    trace,
    dates.notes,
  );
}

/** Makes the function that names a book's contracts, each of them once. */
export function contractFinder(closed: readonly Day[] | undefined, explain: boolean, listed: Listed): ContractFinder {
  const amended = remembered((product: Product) => withClosures(product, closed));
  const known = new Map<string, BookContract | Refusal>();
  return ({ name, product, implied }, clues, circumstances) => {
    const { month, lastDay, secondMonth, series, week, underlying } = clues;
    const key = [name, month, lastDay, secondMonth, series, week, underlying, ...Object.values(circumstances)].join();
    const held = entryIn(known, key, () =>
      attempt(() => bookContract(amended(product), withImplied(clues, implied), circumstances, explain, listed)),
    );
    if (held instanceof Refusal) throw held;
    return held;
  };
}

export function futureOf({ alias, future }: Clues, implicit: Product | undefined): Future {
  if (future) return future;
  const product = alias?.product ?? implicit;
  const candidates = [...new Set(product?.legs.map((leg) => leg.future))];
  const [only] = candidates;
  // An id such as corn may stand for its future, but an option's code may not.
  const isOptionCode =
    alias && alias.name !== alias.product.id && alias.name !== alias.product.chapter && has(alias.product, "exercise");
  const isOtherContract =
    product?.legs[0].label !== undefined ||
    product?.terms.months.last !== undefined ||
    product?.terms.futuresDates?.outrightFrom !== undefined;
  if (
    only &&
    candidates.length === 1 &&
    !isOptionCode &&
    !isOtherContract &&
    (product === implicit || (product && !isSpread(product) && product.legs[0].contracts === "1"))
  )
    return only;
  throw refusal(
    "disagreement",
    "product",
    `The row is a future, but ${alias?.name ?? product?.id} names ${isOtherContract ? "none that an option delivers" : "an option"}. Give the future's own code, ${inWords(
      candidates.map(({ code }) => code),
      "or",
    )}, or the option's type and strike.`,
  );
}

/** A dairy future can end on the 1st of the next month, so that day under Expiry is as doubtful as for its option. */
export function futureMonth(
  future: Future,
  clues: Clues,
  firstOfMonth: Day | undefined,
  closed: readonly Day[] | undefined,
): Month {
  const month = resolveFutureMonth(future, clues, closed);
  const ending = firstOfMonth && attempt(() => resolveFutureMonth(future, { lastDay: firstOfMonth }, closed));
  if (!firstOfMonth || typeof ending !== "number" || ending === month) return month;
  throw doubtfulFirst(firstOfMonth, ending);
}
