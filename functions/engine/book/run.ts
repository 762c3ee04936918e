import { negated } from "../../base/arithmetic";
import { hinted, linesInWords, rowErrors, sound } from "../../base/lines";
import { attempt, type Refusal, type RowError } from "../../base/refusal";
import type { Trace } from "../../base/trace";
import { calendarNamed } from "../calendar/calendar";
import { type Day, isoDate } from "../calendar/days";
import type { Holding } from "../exercise/automatic";
import { noteLookalikes } from "./accounts";
import type { Book, PriceList } from "./book";
import type { BookContract } from "./contracts";
import { bookOn, type StruckOption } from "./day";
import { type SkippedRow, skippedRows } from "./ended";
import { Ledger, type Totals } from "./ledger";
import { noteContracts, noteExpiryDays, noteHoldings, noteSkipped, PriceDoubts } from "./notes";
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

/** Steps take several times the memory of a row, so a longer book is settled without them. */
const EXPLAINED_ROWS = 2000;

export interface RunOptions {
  /** Only the options that end on this day are settled. Without it, all are. */
  on: Day | undefined;
  closed: readonly Day[] | undefined;
}

export interface Run extends Totals {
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
  const early = day.carried.filter(({ assigned }) => hinted(assigned)?.isZero() === false);
  if (early.length > 0)
    trace.note(
      "ignored-input",
      `assigned plays no part on ${linesInWords(early)}, where the option ends later. For an early assignment, reduce the quantity and add the futures as a row.`,
    );
  if (day.ending.length > 0) pricing.guardAgainstPremiums([...day.ending, ...day.carried], trace);

  const rows: SettledRow[] = [];
  const contracts = new Set<BookContract>();
  for (const option of day.ending) {
    const { origin, line, account, held } = option;
    const faults: Refusal[] = [];
    const [holding, prices] = [holdingOf(option, faults), pricing.of(option, option.strike, faults)];
    const explain = trace.steps !== undefined && rows.length < EXPLAINED_ROWS;
    const row =
      faults.length > 0
        ? undefined
        : sound(
            attempt(() => settledRow(option, holding, prices, shared, explain)),
            faults,
          );
    for (const refusal of faults) day.faults.push({ origin, line, account, refusal });
    if (!row) continue;
    rows.push(row);
    doubts.judge(option, held.product, prices);
    ledger.record(account, held.contract, holding, row, prices);
    contracts.add(held);
  }
  for (const { account, future, month, quantity } of day.futures) ledger.hold(account, future, month, quantity);

  pricing.addNotes(trace);
  const skipped = skippedRows(day.skipped);
  noteSkipped(day.skipped, trace);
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
    expiryDays: days.map((lastDay) => ({ date: isoDate(lastDay), rows: day.rowsByLastDay.get(lastDay) ?? 0 })),
    ...totals,
    errors: [...rowErrors(pricing.faults(), "positions"), ...rowErrors(day.faults, "positions")],
    rows,
    futuresRows: day.futures.map(futuresRow),
    carried: day.carried.map((option) => carriedRow(option, option.strike)),
    skipped,
  };
}
