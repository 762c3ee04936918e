import { hinted, linesInWords } from "../../base/lines";
import { Refusal } from "../../base/refusal";
import type { Trace } from "../../base/trace";
import { firstFew } from "../../base/words";
import { calendarNamed } from "../calendar/calendar";
import { type Day, isoDate, nearestReading } from "../calendar/days";
import type { Book, Position } from "./book";
import type { BookOnDay } from "./day";

/** A book that still holds what ended within this many business days has missed an expiry. Older rows are history. */
const RECENT_DAYS = 5;

function noteBookDays({ days }: Book, on: Day, closed: readonly Day[] | undefined, trace: Trace): void {
  const oldest = calendarNamed("cme").amended(closed).shift(on, -1);
  const stale = [...new Set([...days].flatMap((readings) => nearestReading(readings, on) ?? []))].filter(
    (day) => day < oldest,
  );
  if (stale.length > 0)
    trace.note(
      "stale-book",
      `The book is dated ${firstFew(stale.map(isoDate).sort())}, and the day asked about is ${isoDate(on)}. Export it again.`,
    );
}

/** Warns of what a book says and the run does not use. */
export function noteUnused(
  book: Book,
  { carried, futures, ended }: BookOnDay,
  on: Day | undefined,
  closed: readonly Day[] | undefined,
  trace: Trace,
): void {
  const idle = [...carried, ...futures, ...ended].filter((one) => (one.assigned ?? one.instruction) !== undefined);
  const assigned = idle.filter(
    (one) =>
      one.assigned !== undefined &&
      hinted(one.assigned)?.isZero() !== true &&
      !(one.assigned instanceof Refusal && one.assigned.code === "ambiguous-value"),
  );
  const instructed = idle.filter(({ instruction }) => instruction !== undefined);
  if (assigned.length > 0)
    trace.warn(
      "ignored-input",
      `assigned plays no part on ${linesInWords(assigned)}, where no option ends on this day. For an early assignment, reduce the quantity and add the futures as a row.`,
    );
  if (instructed.length > 0)
    trace.warn(
      "ignored-input",
      `instruction plays no part on ${linesInWords(instructed)}, where no option ends on this day. For an early exercise, reduce the quantity and add the futures as a row.`,
    );
  if (on !== undefined) noteStaleBook(book, ended, on, closed, trace);
}

/** Warns of a book that is older than the day asked about, by its own date or by the options that it still holds. */
export function noteStaleBook(
  book: Book,
  ended: readonly Position[],
  on: Day,
  closed: readonly Day[] | undefined,
  trace: Trace,
): void {
  noteBookDays(book, on, closed, trace);
  const since = calendarNamed("cme").amended(closed).shift(on, -RECENT_DAYS);
  const recent = ended.flatMap((one) =>
    one.type !== "future" && one.held.lastDay >= since && !one.quantity.isZero() ? one : [],
  );
  if (recent.length > 0) {
    const days = firstFew([...new Set(recent.map(({ held }) => held.lastTradingDay))].sort());
    trace.note(
      "stale-book",
      `The options on ${linesInWords(recent)} ended on ${days}, and any futures that they gave may be missing. Run that day first, or remove them.`,
    );
  }
}
