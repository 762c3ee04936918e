import * as v from "valibot";
import { refuseBadRows } from "../../base/lines";
import { counted } from "../../base/words";
import { refuseWarnings } from "../../engine/book/completeness";
import { EXTRA_LISTS, runBook } from "../../engine/book/run";
import { type Day, isoDate } from "../../engine/calendar/days";
import { NEAR_STRIKE_TICKS } from "../../engine/exercise/automatic";
import { originFields, RowErrorSchema } from "../../http/problems";
import { readBookUpload } from "../../input/book/upload";
import { choices } from "../../input/values/choices";
import { readDate } from "../../input/values/dates";
import * as field from "../declare/fields";
import { bookOptions, closed, date, flag, integer, list } from "../declare/parameters";
import { generalRoute, type Output } from "../declare/route";
import { aboutRun, RUN_NUMBERS } from "./run-record";
import { BookRow, CarriedRow, FuturesRow, HoldingRow, NextRow, PriceRow, SettledRow, TradeRow } from "./run-schemas";

const MOST_PIN_TICKS = 1000;
const extraLists = choices(EXTRA_LISTS);
const ORIGIN = Object.keys(originFields);
const LATER_ROW_COLUMNS = ["lastTradingDay", "contraryDeadline", "assigned"];

function inDollars(amounts: readonly object[]): object[] {
  return amounts.map((entry) => ({ ...entry, currency: "USD" }));
}

const fields = {
  on: v.nullable(field.date),
  layouts: field.layouts,
  complete: field.complete,
  expiryDays: v.array(v.object({ date: field.date, rows: v.number() })),
  futures: v.array(v.object({ account: v.string(), future: v.string(), month: field.month, net: field.exact })),
  cash: v.array(v.object({ account: v.string(), amount: field.exact })),
  holdings: v.array(HoldingRow),
  variation: v.array(v.object({ account: v.string(), amount: v.nullable(field.exact) })),
  errors: v.array(RowErrorSchema),
  rows: v.array(v.object({ ...SettledRow.entries, ...originFields })),
  futuresRows: v.array(v.object({ ...FuturesRow.entries, ...originFields })),
  carried: v.array(v.object({ ...CarriedRow.entries, ...originFields })),
  skipped: field.skipped,
  doubts: field.doubts,
  totals: v.array(v.object({ account: v.string(), long: field.exact, short: field.exact })),
  prices: v.array(PriceRow),
  trades: v.optional(v.array(TradeRow)),
  book: v.optional(v.array(BookRow)),
  next: v.nullish(v.array(NextRow)),
};

export const expiryRun = generalRoute({
  name: "expiry-run",
  path: "/v1/expiry-run",
  title: "Expiry run",
  description:
    "Settles the options of a book that end on a day, and gives each account's futures before and after, its pin risk and its money.",
  parameters: {
    on: {
      description:
        "The expiry day, as YYYY-MM-DD or today. Options that end later are carried. Without it, every option is settled.",
      read: (text: string, name: string) =>
        text.toLowerCase() === "today" ? ("today" as const) : readDate(text, name),
    },
    partial: flag("Settles the good rows, and lists the bad ones in errors instead of refusing the book."),
    include: list(
      "Further lists to give: trades, book or next, with commas between. A workbook has them all.",
      extraLists.read,
    ),
    pinTicks: integer(
      `How many futures ticks from its strike a row is near it, ends included. The default is ${NEAR_STRIKE_TICKS}.`,
      0,
      MOST_PIN_TICKS,
    ),
    closed,
    ...bookOptions,
    headers: flag("Adds to layouts what each header was read as, for a file in our own columns."),
    date: date("The day from which a symbol's one-digit year is read. The default is on, or else today in Chicago."),
  },
  body: {
    description:
      "A book: a broker's export, or a table with account; product, month, type and strike, or symbol; and quantity. The futures' settlements come in a settlement column or leg columns, or in one or more prices files. Each may be CSV, JSON or .xlsx.",
    files: ["positions", "prices"],
    json: v.union([field.records, v.object({ positions: field.records, prices: v.optional(field.records) })]),
  },
  fields,
  tables: {
    rows: {
      columns: Object.keys(SettledRow.entries).filter((name) => name !== "steps" && !LATER_ROW_COLUMNS.includes(name)),
      added: LATER_ROW_COLUMNS,
      latest: ORIGIN,
      rows: ({ rows }) => rows,
    },
    futures: { columns: ["account", "future", "month", "net"], rows: ({ futures }) => futures },
    cash: { columns: ["account", "amount", "currency"], rows: ({ cash }) => inDollars(cash) },
    holdings: { columns: Object.keys(HoldingRow.entries), rows: ({ holdings }) => holdings },
    variation: { columns: ["account", "amount", "currency"], rows: ({ variation }) => inDollars(variation) },
    carried: { columns: Object.keys(CarriedRow.entries), latest: ORIGIN, rows: ({ carried }) => carried },
    skipped: field.skippedTable,
    futuresRows: { columns: Object.keys(FuturesRow.entries), latest: ORIGIN, rows: ({ futuresRows }) => futuresRows },
    totals: { columns: ["account", "long", "short"], rows: ({ totals }) => totals },
    prices: { columns: Object.keys(PriceRow.entries), rows: ({ prices }) => prices },
    trades: { columns: Object.keys(TradeRow.entries), rows: ({ trades = [] }) => trades },
    book: { columns: Object.keys(BookRow.entries), optional: ["account"], rows: ({ book = [] }) => book },
    next: { columns: Object.keys(NextRow.entries), optional: ["account"], rows: ({ next }) => next ?? [] },
  },
  workbook: {
    first: "holdings",
    late: ["totals", "prices", ...EXTRA_LISTS],
    numbers: RUN_NUMBERS,
    dates: ["lastTradingDay", "firstNoticeDay", "expires", "date"],
    about: aboutRun,
  },
  example: () => ({
    query: { on: "2027-02-19" },
    body: [
      "account,product,month,type,strike,quantity,settlement",
      "Desk A,ZC,2027-03,future,,15,",
      "Desk A,corn,2027-03,call,450,-20,450'2",
      "Desk A,corn,2027-03,put,460,5,450'2",
      "Desk A,live-cattle,2027-04,call,230,8,",
      "Desk B,soybeans,2027-03,put,1080,12,1052.5\n",
    ].join("\n"),
  }),
  summarise: ({ rows, futures, cash, errors, carried }) =>
    `Of ${counted(rows.length, "position")}, ${rows.filter((row) => row.exercised).length} exercised and ${rows.filter((row) => row.nearStrike).length} near the strike, ` +
    `leaving ${counted(futures.length, "net futures position")} and ${counted(cash.length, "cash payment")}.` +
    (carried.length > 0 ? ` Carried to a later day: ${carried.length}.` : "") +
    (errors.length > 0 ? ` ${counted(errors.length, "error")} kept other rows out.` : ""),
  run({ query, upload, clock, trace, tables = [] }) {
    const { closed } = query;
    const on = query.on === "today" ? clock.todayInChicago() : query.on;
    const today = (): Day => query.date ?? on ?? clock.todayInChicago();
    const { book, prices, layouts } = readBookUpload(upload, query, { ...query, today, trace });
    const include = EXTRA_LISTS.filter((name) => query.include?.includes(name) || tables.includes(name));
    const run = runBook(book, prices, { on, closed, pinTicks: query.pinTicks, include }, trace);
    if (!query.partial)
      refuseBadRows(run.errors, "Mend them. partial=true settles the other rows, but its totals then leave these out.");
    if (query.strict) refuseWarnings(trace, run.errors);
    // An empty table would pass for an empty book.
    if (run.next === null && tables.join() === "next") refuseWarnings(trace, run.errors, "next");
    return { on: on === undefined ? null : isoDate(on), layouts, ...run } as Output<typeof fields>;
  },
});
