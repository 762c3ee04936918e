import { inFileOrder, rowErrors } from "../../base/lines";
import type { RowError } from "../../base/refusal";
import type { Trace } from "../../base/trace";
import { calendarNamed } from "../calendar/calendar";
import { type Day, isoDate } from "../calendar/days";
import { noteLookalikes } from "./accounts";
import type { Book, Position, PriceList } from "./book";
import { type Accounted, accountFor } from "./completeness";
import { type BookOnDay, bookOn, splitGross } from "./day";
import { Ledger, type Totals } from "./ledger";
import { noteContracts, noteExpiryDays, noteHoldings } from "./notes";
import { type PriceUsed, Pricing } from "./pricing";
import { bookRow, nextBook, type OwnRow } from "./restated";
import { type CarriedRow, carriedRow, type FuturesRow, futuresRow, type SettledRow } from "./rows";
import { type Settled, settleAll } from "./settle";
import { noteUnused } from "./staleness";
import type { Trade } from "./trades";

/** The lists that a run gives only when it is asked. */
export const EXTRA_LISTS = ["trades", "book", "next"] as const;

export interface RunOptions {
  /** Only the options that end on this day are settled. Without it, all are. */
  on: Day | undefined;
  closed: readonly Day[] | undefined;
  pinTicks: number | undefined;
  include: readonly (typeof EXTRA_LISTS)[number][];
}

export interface Run extends Totals, Accounted {
  expiryDays: { date: string; rows: number }[];
  errors: RowError[];
  prices: PriceUsed[];
  rows: SettledRow[];
  futuresRows: FuturesRow[];
  carried: CarriedRow[];
  trades: Trade[] | undefined;
  book: OwnRow[] | undefined;
  /** Null where the run is not complete. */
  next: OwnRow[] | null | undefined;
}

/** What the caller should know of the day, its contracts and what it leaves, with the rules that they rest on. */
function describeDay(day: BookOnDay, settled: Settled, totals: Totals, { on, closed }: RunOptions, trace: Trace): void {
  const ending = new Set(settled.options.map(({ held }) => held));
  const carried = new Set(day.carried.map(({ held }) => held));
  noteExpiryDays(
    [...day.rowsByLastDay.keys()].sort((one, other) => one - other),
    on,
    trace,
  );
  noteContracts(ending, carried, on, trace);
  if (totals.variation.some(({ amount }) => amount === null))
    trace.note(
      "missing-leg-price",
      "A crush's variation rests on the price of each leg, so it is null in an account whose rows give only the spread.",
    );
  if (on !== undefined) {
    calendarNamed("cme").amended(closed).noteIfClosed(on, "on", trace);
    noteHoldings(totals.holdings, on, closed, trace);
    for (const { product } of [...ending, ...carried]) trace.cite(product.terms.lastTradingDay.rule);
  }
  for (const future of new Set(day.futures.map((row) => row.future))) trace.cite(future.source);
  if (trace.rules.length === 0) trace.cite(calendarNamed("cme").file.source);
}

/** Settles the options of a book that end on a day, and adds up what each account then holds and is paid. */
export function runBook(book: Book, list: PriceList | undefined, options: RunOptions, trace: Trace): Run {
  const { on, closed, pinTicks, include } = options;
  const day = bookOn(book, on, closed);
  const pricing = new Pricing(list, on);
  const ledger = new Ledger();
  noteUnused(book, day, on, closed, trace);
  if (day.ending.length > 0) pricing.guardAgainstPremiums([...day.ending, ...day.carried], trace);
  const settled = settleAll(day.ending, pricing, ledger, { pinTicks, withTrades: include.includes("trades") }, trace);

  const futures = splitGross(day.futures);
  const carried = splitGross(day.carried);
  const counted: Position[] = [...splitGross(settled.options), ...carried, ...futures];
  for (const { account, future, month, quantity } of futures) ledger.hold(account, future, month, quantity);
  for (const { account, quantity } of counted) ledger.count(account, quantity);
  noteLookalikes(ledger.accountNames(), trace);
  const totals = ledger.close(closed);

  const errors = [
    ...rowErrors(pricing.faults(), "positions"),
    ...rowErrors([...day.faults, ...settled.faults], "positions"),
  ];
  const { complete, skipped, doubts } = accountFor(day.skipped, book.doubts, errors, trace);
  describeDay(day, settled, totals, options, trace);
  if (!complete && include.includes("next"))
    trace.note("incomplete", "There is no next book, since it would lack what this run leaves out.");
  const asRead = (): Position[] => [...counted, ...splitGross(day.ended)].sort(inFileOrder);
  const next = (): OwnRow[] | null => (complete ? nextBook(carried, totals.holdings, on, book.hasAccounts) : null);

  return {
    complete,
    expiryDays: [...day.rowsByLastDay]
      .sort(([one], [other]) => one - other)
      .map(([lastDay, rows]) => ({ date: isoDate(lastDay), rows })),
    ...totals,
    errors,
    prices: pricing.used(),
    rows: settled.rows,
    futuresRows: futures.map(futuresRow),
    carried: carried.map((option) => carriedRow(option, option.strike)),
    skipped,
    doubts,
    trades: settled.trades,
    book: include.includes("book")
      ? asRead().map((one) => bookRow(one, book.hasAccounts, (option) => pricing.ownPrices(option)))
      : undefined,
    next: include.includes("next") ? next() : undefined,
  };
}
