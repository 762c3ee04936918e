import { attempt, type Refusal, refusal } from "../../base/refusal";
import { type Note, Trace } from "../../base/trace";
import { inWords } from "../../base/words";
import { has, isSpread, type Product, type ProductWith } from "../../catalogue/products";
import type { Future } from "../../catalogue/schema/future";
import { isWeekly } from "../../catalogue/series";
import { type Day, isoDate, isoMonth, type Month, monthOf } from "../calendar/days";
import { noteChanges } from "../contracts/changes";
import type { Clues } from "../contracts/clues";
import { type Contract, type ContractFields, contractFields } from "../contracts/contract";
import { lastTradingDay } from "../contracts/contract-end";
import { deadlinesOf } from "../contracts/deadlines";
import { contractsEndingOn, resolveContract, resolveFutureMonth } from "../contracts/resolve";

/** One expiry in a book, with the citations and notes that all its rows share. */
export interface BookContract {
  product: ProductWith<"exercise">;
  contract: Contract;
  fields: ContractFields;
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

export function bookContract(
  product: Product,
  clues: Clues,
  firstOfMonth: Day | undefined,
  explain: boolean,
): BookContract {
  if (!has(product, "exercise"))
    throw refusal(
      "not-applicable",
      "product",
      `${product.id} is a future, but the row is a ${clues.type}. Correct the one that is wrong.`,
    );
  const trace = new Trace(explain);
  const contract = resolveContract(
    product,
    firstOfMonth === undefined ? clues : withFirstOfMonth(product, clues, firstOfMonth),
    trace,
  );
  noteChanges(product, "exercise", contract, trace);
  const dates = new Trace();
  const lastDay = lastTradingDay(contract, dates);
  return {
    product,
    contract,
    fields: contractFields(contract),
    lastDay,
    lastTradingDay: isoDate(lastDay),
    contraryDeadline: deadlinesOf(product, lastDay, new Trace()).contraryDeadline,
    trace,
    dateNotes: dates.notes,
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
