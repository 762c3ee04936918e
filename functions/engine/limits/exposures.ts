import { plain } from "../../base/decimal";
import { linesInWords, refuseBadRows, rowErrors } from "../../base/lines";
import { Refusal, refusal } from "../../base/refusal";
import type { Trace } from "../../base/trace";
import { editionsOf, type Product } from "../../catalogue/products";
import type { Book, OptionPosition, Position } from "../book/book";
import { endedBefore, type SkippedRow, skippedRows } from "../book/ended";
import { noteSkipped } from "../book/notes";
import type { Day } from "../calendar/days";
import type { Exposure } from "./position";

function weighed({ account, quantity, type, held, delta }: OptionPosition): Exposure | Refusal {
  if (!delta) return refusal("missing-input", "delta", "delta is empty. Fill it in.");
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
): { exposures: Exposure[]; skipped: SkippedRow[] } {
  const asEnded = endedBefore(date ?? today(), product.closed);
  const [skipped, faults] = [[...book.skipped], [...book.faults]];
  const [exposures, ended]: [Exposure[], Position[]] = [[], []];
  for (const position of book.positions) {
    const expired = asEnded(position);
    if (expired && date !== undefined) {
      skipped.push(expired);
      continue;
    }
    if (expired) ended.push(position);
    const exposure = position.type === "future" ? position : weighed(position);
    if (exposure instanceof Refusal) faults.push({ ...position, refusal: exposure });
    else exposures.push(exposure);
    for (const { code, text } of position.type === "future" ? [] : position.held.trace.notes)
      if (code === "assumed") trace.note(code, text);
  }
  refuseBadRows(rowErrors(faults, "positions"));
  const rows = skippedRows(skipped);
  noteSkipped(skipped, trace);
  // Whoever asks for an older edition is asking about the past.
  if (ended.length > 0 && editionsOf(product).at(-1)?.edition === product.edition)
    trace.note(
      "expired",
      `The contracts on ${linesInWords(ended)} ended before today, but are counted. Give date to leave out those that had ended by then.`,
    );
  return { exposures, skipped: rows };
}
