import { negated } from "../../base/arithmetic";
import { rowErrors, sound } from "../../base/lines";
import { attempt, type Refusal, type RowError } from "../../base/refusal";
import type { Trace } from "../../base/trace";
import { calendarNamed } from "../calendar/calendar";
import { type Day, isoDate } from "../calendar/days";
import type { Holding } from "../exercise/automatic";
import { noteLookalikes } from "./accounts";
import type { Book, PriceList } from "./book";
import { accountFor, type SkippedRow } from "./completeness";
import type { BookContract } from "./contracts";
import { bookOn, type StruckOption, sidesOf } from "./day";
import { Ledger, type Totals } from "./ledger";
import { noteContracts, noteExpiryDays, noteHoldings, PriceDoubts } from "./notes";
import { Pricing } from "./pricing";
import {
  type CarriedRow,
  carriedRow,
  type FuturesRow,
  futuresRow,
  type SettledRow,
  SharedLists,
  settledRow,
} from "./rows";
import { noteUnused } from "./staleness";

/** Steps take several times the memory of a row, so a longer book is settled without them. */
const EXPLAINED_ROWS = 2000;

export interface RunOptions {
  /** Only the options that end on this day are settled. Without it, all are. */
  on: Day | undefined;
  closed: readonly Day[] | undefined;
}

export interface Run extends Totals {
  complete: boolean;
  expiryDays: { date: string; rows: number }[];
  errors: RowError[];
  rows: SettledRow[];
  futuresRows: FuturesRow[];
  carried: CarriedRow[];
  skipped: SkippedRow[];
}

function holdingOf({ type, strike, held, quantity, instruction, assigned }: StruckOption, faults: Refusal[]): Holding {
  const isShort = quantity.isNegative();
  return {
    type,
    strike,
    contract: held.contract,
    side: isShort ? "short" : "long",
    quantity: isShort ? negated(quantity) : quantity,
    assigned: sound(assigned, faults),
    instruction: sound(instruction, faults),
  };
}

/** Settles the options of a book that end on a day, and adds up what each account then holds and is paid. */
export function runBook(book: Book, list: PriceList | undefined, { on, closed }: RunOptions, trace: Trace): Run {
  const day = bookOn(book, on, closed);
  const [pricing, ledger, doubts, shared] = [new Pricing(list, on), new Ledger(), new PriceDoubts(), new SharedLists()];
  noteUnused(book, day, on, closed, trace);
  if (day.ending.length > 0) pricing.guardAgainstPremiums([...day.ending, ...day.carried], trace);

  const rows: SettledRow[] = [];
  const contracts = new Set<BookContract>();
  for (const option of day.ending) {
    const { origin, line, account, held } = option;
    const faults: Refusal[] = [];
    const prices = pricing.of(option, option.strike, faults);
    const holdings = sidesOf(option).map((side) => holdingOf(side, faults));
    const explain = trace.steps !== undefined && rows.length < EXPLAINED_ROWS;
    const settle = (): SettledRow[] => holdings.map((holding) => settledRow(option, holding, prices, shared, explain));
    const settled = faults.length > 0 ? undefined : sound(attempt(settle), faults);
    for (const refusal of faults) day.faults.push({ origin, line, account, refusal });
    if (!settled) continue;
    settled.forEach((row, index) => {
      rows.push(row);
      ledger.record(account, held.contract, holdings[index] as Holding, row, prices);
    });
    doubts.judge(option, held.product, prices);
    contracts.add(held);
  }
  const futures = day.futures.flatMap(sidesOf);
  for (const { account, future, month, quantity } of futures) ledger.hold(account, future, month, quantity);

  pricing.addNotes(trace);
  const errors = [...rowErrors(pricing.faults(), "positions"), ...rowErrors(day.faults, "positions")];
  const { complete, skipped } = accountFor(day.skipped, errors, trace);
  if (trace.steps && rows.length > EXPLAINED_ROWS)
    trace.note("capped", `Only the first ${EXPLAINED_ROWS} rows have steps. /exercise explains any other.`);
  doubts.addNotes(trace);
  noteLookalikes(ledger.accountNames(), trace);
  const totals = ledger.close(closed);
  const days = [...day.rowsByLastDay.keys()].sort((one, other) => one - other);
  const carried = new Set(day.carried.map(({ held }) => held));
  noteExpiryDays(days, on, trace);
  noteContracts(contracts, carried, on, trace);
  if (totals.variation.some(({ amount }) => amount === null))
    trace.note(
      "missing-leg-price",
      "A crush's variation rests on the price of each leg, so it is null in an account whose rows give only the spread.",
    );
  if (on !== undefined) {
    calendarNamed("cme").amended(closed).noteIfClosed(on, "on", trace);
    noteHoldings(totals.holdings, on, closed, trace);
  }
  for (const rule of shared.rules.flat()) trace.cite(rule);
  for (const { product } of on === undefined ? [] : [...contracts, ...carried])
    trace.cite(product.terms.lastTradingDay.rule);
  for (const future of new Set(day.futures.map((row) => row.future))) trace.cite(future.source);
  if (trace.rules.length === 0) trace.cite(calendarNamed("cme").file.source);
  return {
    complete,
    expiryDays: days.map((lastDay) => ({ date: isoDate(lastDay), rows: day.rowsByLastDay.get(lastDay) ?? 0 })),
    ...totals,
    errors,
    rows,
    futuresRows: futures.map(futuresRow),
    carried: day.carried.flatMap(sidesOf).map((option) => carriedRow(option, option.strike)),
    skipped,
  };
}
