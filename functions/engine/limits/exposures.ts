import { plus } from "../../base/arithmetic";
import { plain } from "../../base/decimal";
import { linesInWords, refuseBadRows, rowErrors } from "../../base/lines";
import { Refusal, refusal } from "../../base/refusal";
import type { Trace } from "../../base/trace";
import { isNewest, type Product } from "../../catalogue/products";
import type { Book, OptionPosition, Position } from "../book/book";
import { type Accounted, accountFor } from "../book/completeness";
import { endedBefore } from "../book/ended";
import { noteStaleBook } from "../book/staleness";
import type { Day } from "../calendar/days";
import type { Exposure } from "./position";

function weighed({ account, quantity, type, held, delta }: OptionPosition): Exposure | Refusal {
  if (!delta)
    return refusal(
      "missing-input",
      "delta",
      "delta is empty. Fill it in, or send as prices an exchange's file that has this option's.",
    );
  if (delta instanceof Refusal) return delta;
  if (type === "put" || !delta.lt(0)) return { account, quantity, type, delta, contract: held.contract };
  return refusal(
    "disagreement",
    "delta",
    `delta is ${plain(delta)}, but a call's is never negative. Give the option's own delta, and make sure that quantity or side says it is short.`,
  );
}

/** A book's positions with the options' deltas. Given `date`, contracts that have ended by then are skipped. */
export function exposuresOf(
  book: Book,
  product: Product,
  date: Day | undefined,
  today: () => Day,
  trace: Trace,
): { exposures: Exposure[] } & Accounted {
  const asEnded = endedBefore(date ?? today(), product.closed);
  const skipped = [...book.skipped];
  const faults = [...book.faults];
  const exposures: Exposure[] = [];
  const ended: Position[] = [];
  for (const gross of book.positions) {
    const position = gross.alsoShort ? { ...gross, quantity: plus(gross.quantity, gross.alsoShort) } : gross;
    const expired = asEnded(position);
    if (expired) ended.push(position);
    if (expired && date !== undefined) {
      skipped.push(expired);
      continue;
    }
    const exposure = position.type === "future" ? position : weighed(position);
    if (exposure instanceof Refusal) faults.push({ ...position, refusal: exposure });
    else exposures.push(exposure);
    for (const { code, text, level } of position.type === "future" ? [] : position.held.trace.notes)
      if (code === "assumed" || code === "not-in-catalogue") trace.note(code, text, level);
  }
  refuseBadRows(rowErrors(faults, "positions"));
  const accounted = accountFor(skipped, book.doubts, [], trace);
  if (date !== undefined) noteStaleBook(book, ended, date, product.closed, trace);
  // Whoever asks for an older edition is asking about the past.
  if (date === undefined && ended.length > 0 && isNewest(product))
    trace.note(
      "expired",
      `The contracts on ${linesInWords(ended)} ended before today, but are counted. Give date to leave out those that had ended by then.`,
    );
  return { exposures, ...accounted };
}
