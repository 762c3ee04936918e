import { attempt, refusal } from "../../base/refusal";
import { inWords } from "../../base/words";
import type { Alias } from "../../catalogue/aliases";
import { has, isFullOutright, type Product } from "../../catalogue/products";
import type { Future } from "../../catalogue/schema/future";
import type { Day, Month } from "../calendar/days";
import type { Clues } from "../contracts/clues";
import { resolveFutureMonth } from "../contracts/resolve";
import { doubtfulFirst } from "./first-of-month";

// Names the future that a row of a book holds.

/** Whether it is, or is on, a future other than the one that an option delivers. */
function isOtherContract({ legs, terms }: Product): boolean {
  return (
    legs[0].label !== undefined || terms.months.last !== undefined || terms.futuresDates?.outrightFrom !== undefined
  );
}

/** An id such as corn may stand for its future, but an option's code may not. */
function isOptionCode({ name, product }: Alias): boolean {
  return name !== product.id && name !== product.chapter && has(product, "exercise");
}

export function futureOf({ alias, future }: Clues, implicit: Product | undefined): Future {
  if (future) return future;
  const product = alias?.product ?? implicit;
  const candidates = [...new Set(product?.legs.map((leg) => leg.future))];
  const [only, another] = candidates;
  const isOther = product !== undefined && isOtherContract(product);
  const isOneForOne = product === implicit || (product && isFullOutright(product));
  if (only && !another && !isOther && isOneForOne && !(alias && isOptionCode(alias))) return only;
  const codes = candidates.map(({ code }) => code);
  throw refusal(
    "disagreement",
    "product",
    `The row is a future, but ${alias?.name ?? product?.id} names ${isOther ? "none that an option delivers" : "an option"}. Give the future's own code, ${inWords(codes, "or")}, or the option's type and strike.`,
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
