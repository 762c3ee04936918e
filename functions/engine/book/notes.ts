import { type Line, linesInWords } from "../../base/lines";
import { entryIn, remembered } from "../../base/remembered";
import { isWarning, type Note, Trace } from "../../base/trace";
import { counted, firstFew, inWords, quoted } from "../../base/words";
import { findFuture } from "../../catalogue/aliases";
import type { Product } from "../../catalogue/products";
import { calendarNamed } from "../calendar/calendar";
import { type Day, isoDate } from "../calendar/days";
import { isDecidedByFinalPrice } from "../exercise/automatic";
import { judgePrices } from "../prices/judge";
import type { Prices } from "../underlying";
import type { BookContract } from "./contracts";
import type { HoldingTotal } from "./ledger";

/** A long holder has this many business days' warning of delivery. */
const NOTICE_WARNING_DAYS = 5;
/** A book in the wrong unit has a doubt on every row. The first few make the point. */
const MOST_DOUBTS = 12;

function labelOf({ account, future, month }: HoldingTotal): string {
  return `${future} ${month}${account && ` in ${quoted(account)}`}`;
}

/** Warns of holdings that will not simply stay as they are. */
export function noteHoldings(
  holdings: readonly HoldingTotal[],
  on: Day,
  closed: readonly Day[] | undefined,
  trace: Trace,
): void {
  const horizonOf = remembered((code: string) =>
    isoDate(
      calendarNamed(findFuture(code)?.calendar ?? "")
        .amended(closed)
        .shift(on, NOTICE_WARNING_DAYS),
    ),
  );
  const nearNotice = holdings.filter(
    ({ future, firstNoticeDay, most }) =>
      firstNoticeDay && firstNoticeDay <= horizonOf(future) && most !== "0" && !most.startsWith("-"),
  );
  if (nearNotice.length > 0) {
    const named = firstFew(nearNotice.map((holding) => `${labelOf(holding)} (${holding.firstNoticeDay})`));
    trace.note(
      "first-notice",
      `These holdings are or may be long, and are within ${NOTICE_WARNING_DAYS} business days of first notice, or past it: ${named}. A long can then be made to take delivery.`,
    );
  }
  const nearEnd = holdings.filter(
    ({ future, lastTradingDay, settlesIn, least }) =>
      settlesIn === "delivery" && lastTradingDay && lastTradingDay <= horizonOf(future) && least.startsWith("-"),
  );
  if (nearEnd.length > 0) {
    const named = firstFew(nearEnd.map((holding) => `${labelOf(holding)} (${holding.lastTradingDay})`));
    trace.note(
      "first-notice",
      `These holdings are or may be short, and are within ${NOTICE_WARNING_DAYS} business days of their last trading day: ${named}. A short that is still open then must deliver.`,
    );
  }
  const inCash = holdings.filter(
    ({ settlesIn, least, most }) => settlesIn === "cash" && (least !== "0" || most !== "0"),
  );
  if (inCash.length > 0)
    trace.note(
      "cash-settled",
      `These holdings are paid out in cash at their future's final settlement price, after its last trading day: ${firstFew(inCash.map(labelOf))}.`,
    );
}

function otherDays(days: readonly Day[], on: Day): string {
  const coming = days.filter((day) => day > on);
  if (coming.length > 0) return `Its options end on ${firstFew(coming.map(isoDate))}.`;
  return days.length > 0 ? `Its last options ended on ${isoDate(Math.max(...days))}.` : "It holds no options.";
}

/** Says so where a run mixes the days of its options, or finds none on its own. */
export function noteExpiryDays(days: readonly Day[], on: Day | undefined, trace: Trace): void {
  if (on === undefined) {
    if (days.length > 1)
      trace.note(
        "mixed-expiries",
        `These options end on different days: ${firstFew(days.map(isoDate))}. All are settled as if they ended together. Give on=DATE to settle one day's.`,
      );
  } else if (!days.includes(on)) {
    trace.note("nothing-expires", `Nothing in the book ends on ${isoDate(on)}. ${otherDays(days, on)}`);
  }
}

/** Gathers the doubts about a book's prices, each with the lines that raise it. */
export class PriceDoubts {
  private readonly linesByText = new Map<string, Line[]>();
  private further = 0;
  private readonly rowTrace = new Trace();

  judge(line: Line, product: Product, prices: Prices): void {
    judgePrices(product, prices, this.rowTrace);
    if (this.rowTrace.notes.length === 0) return;
    for (const { text } of this.rowTrace.notes.splice(0)) {
      if (this.linesByText.has(text) || this.linesByText.size < MOST_DOUBTS)
        entryIn(this.linesByText, text, () => []).push(line);
      else this.further++;
    }
  }

  addNotes(trace: Trace): void {
    for (const [text, lines] of this.linesByText) trace.note("unusual-price", `On ${linesInWords(lines)}: ${text}`);
    if (this.further > 0) trace.note("unusual-price", `Later rows have ${counted(this.further, "more such price")}.`);
  }
}

const MOST_CONTRACT_NOTES = 20;

/** What is in doubt about a contract decides which rows end and what they deliver, so the run as a whole says it too. */
export function noteContracts(
  settled: ReadonlySet<BookContract>,
  carried: ReadonlySet<BookContract>,
  on: Day | undefined,
  trace: Trace,
): void {
  const isDoubt = ({ code }: Note): boolean =>
    code === "assumed" || code === "not-in-catalogue" || (on !== undefined && code !== "delisted");
  const doubts = new Map<string, Note>();
  for (const held of [...settled, ...carried]) {
    const notes = [...held.trace.notes, ...(on !== undefined && settled.has(held) ? held.dateNotes : [])];
    for (const note of notes.filter(isDoubt)) doubts.set(note.text, note);
  }
  const worstFirst = [...doubts.values()].sort((one, other) => Number(isWarning(other)) - Number(isWarning(one)));
  for (const { code, text, level } of worstFirst.slice(0, MOST_CONTRACT_NOTES)) trace.note(code, text, level);
  if (doubts.size > MOST_CONTRACT_NOTES)
    trace.note(
      "capped",
      `${counted(doubts.size - MOST_CONTRACT_NOTES, "more such note")} on the book's contracts are left out.`,
    );
  const inCash = [...settled].map(({ product }) => product).filter(isDecidedByFinalPrice);
  if (on !== undefined && inCash.length > 0) {
    const futures = [
      ...new Set(inCash.map(({ legs: [{ future }], terms }) => `${future.code} (${terms.exercise.rule})`)),
    ];
    trace.note(
      "cash-settled",
      `These futures end with their options, and settle in cash: ${inWords(futures)}. The final settlement price decides each exercise, not the last close.`,
    );
  }
}
