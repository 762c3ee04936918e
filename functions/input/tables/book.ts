import { negated } from "../../base/arithmetic";
import type { Decimal } from "../../base/decimal";
import type { RowError } from "../../base/refusal";
import type { Trace } from "../../base/trace";
import { firstFew, quoted } from "../../base/words";
import type { Future } from "../../catalogue/schema/future";
import type { Day, Month } from "../../engine/calendar/days";
import type { Holding } from "../../engine/exercise/automatic";
import type { Prices } from "../../engine/underlying";
import { POSITION_LAYOUTS } from "../layouts";
import type { TableKind } from "../layouts/layout";
import { BOOK_COLUMNS } from "../layouts/position-columns";
import type { Upload } from "../sheets/upload";
import { instructions } from "../values/choices";
import { readWhole } from "../values/numbers";
import { BookPrices } from "./book-prices";
import type { Skipped } from "./collect";
import { type TableOptions, tablesIn } from "./files";
import { endedBefore, noteSkipped, type OptionRow, readPositions } from "./positions";
import { PRICES, PriceList } from "./price-list";
import { type LayoutUsed, Table } from "./table";

const BOOK: TableKind<string> = {
  file: "positions",
  parameter: "columns",
  columns: BOOK_COLUMNS,
  required: [
    ["product", "symbol"],
    ["month", "expires", "expiry", "symbol"],
    ["type", "assetClass", "symbol"],
    ["quantity", "long"],
  ],
  usual: ["account", "product", "month", "type", "strike", "quantity"],
  added: ["assigned", "instruction"],
  layouts: POSITION_LAYOUTS,
};

export interface FutureRow {
  line: number;
  account: string;
  future: Future;
  month: Month;
  quantity: Decimal;
}

export interface Book<Settled> {
  settled: Settled[];
  carried: OptionRow[];
  futures: FutureRow[];
  skipped: Skipped[];
  errors: RowError[];
  layouts: LayoutUsed[];
  /** How many option rows end on each day, whether or not they could be settled. */
  rowsByLastDay: Map<Day, number>;
}

export interface BookOptions extends TableOptions {
  /** Only the options that end on this day are settled. Without it, all are. */
  on: Day | undefined;
  closed: readonly Day[] | undefined;
}

function holdingReader(table: Table): (row: OptionRow) => Holding {
  const instructionOf = table.column("instruction", instructions.read);
  const assignedOf = table.column("assigned", (text, name) => readWhole(text, name).abs());
  const assignedText = table.text("assigned");
  return (row) => {
    const { type, strike, held, quantity } = row;
    const isShort = quantity.isNegative();
    const assigned = assignedOf(row);
    // A failed look-up, or an accountant's zero, would otherwise count as assigned in full.
    if (isShort && !assigned && /^(#n\/a|-)$/i.test(assignedText(row)))
      table.report(
        row,
        "assigned",
        "ambiguous-value",
        `assigned is ${quoted(assignedText(row))}. Write 0 if none was assigned, or leave the cell empty if that is not yet known.`,
      );
    // Sheets fill the column with zeros, which on a long row say nothing.
    const counts = isShort || !assigned?.isZero();
    return {
      type,
      strike,
      contract: held.contract,
      side: isShort ? "short" : "long",
      quantity: isShort ? negated(quantity) : quantity,
      instruction: instructionOf(row),
      assigned: counts ? assigned : undefined,
    };
  };
}

/** Reads a book, and hands each sound row that ends to `settle`. A refusal from `settle` becomes that row's error. */
export function readBook<Settled>(
  upload: Upload,
  options: BookOptions,
  today: () => Day,
  trace: Trace,
  settle: (row: OptionRow, holding: Holding, prices: Prices) => Settled,
): Book<Settled> {
  const { on, closed } = options;
  const { main, seconds } = tablesIn(upload, [BOOK, PRICES], options, trace);
  const table = new Table(main, BOOK, options, trace);
  const list = seconds.length > 0 ? new PriceList(seconds, options, on, today, trace) : undefined;
  if (!table.has("account"))
    trace.note("assumed", "There is no account column, so all rows are netted as one nameless account.");
  const prices = new BookPrices(table, list, trace);
  const [hasStrike, assignedText] = [table.filled("strike"), table.text("assigned")];
  const asEnded = on === undefined ? undefined : endedBefore(on, closed);

  const [futures, ending, carried]: [FutureRow[], OptionRow[], OptionRow[]] = [[], [], []];
  const rowsByLastDay = new Map<Day, number>();

  const positions = readPositions(table, { today, closed, trace }, (row, instrument) => {
    if (instrument.type !== "future") prices.strikeOf(row, instrument.held, instrument.coded);
  });
  table.each(positions, (row, isSound) => {
    const { line, cells, account, quantity, instrument } = row;
    const expired = asEnded?.(instrument);
    if (instrument.type === "future") {
      const { future, month } = instrument;
      if (hasStrike(row) && /[1-9]/.test(table.text("strike")(row)))
        return table.report(
          row,
          "strike",
          "disagreement",
          "The row is a future, but has a strike. Correct the one that is wrong.",
        );
      return expired ? table.skip(row, expired) : futures.push({ line, account, future, month, quantity });
    }
    const { type, held, coded } = instrument;
    rowsByLastDay.set(held.lastDay, (rowsByLastDay.get(held.lastDay) ?? 0) + 1);
    if (expired) return table.skip(row, expired);
    const isDue = (on ?? held.lastDay) === held.lastDay;
    const strike = prices.strikeOf(row, held, coded);
    if (!strike || !isSound()) return isDue ? prices.reportBadCells(row, held) : undefined;
    return (isDue ? ending : carried).push({ line, cells, account, quantity, type, held, strike });
  });

  const early = table.has("assigned") ? carried.filter((row) => /[1-9]/.test(assignedText(row))) : [];
  if (early.length > 0) {
    trace.note(
      "ignored-input",
      `assigned plays no part on line ${firstFew(early.map(({ line }) => line))}, where the option ends later. For an early assignment, reduce the quantity and add the futures as a row.`,
    );
  }
  if (ending.length > 0) prices.guardAgainstPremiums(carried.length > 0 ? [...ending, ...carried] : ending);
  const holdingOf = holdingReader(table);
  const settled = table.each(ending, (row, isSound) => {
    const [holding, own] = [holdingOf(row), prices.of(row)];
    return isSound() ? settle(row, holding, own) : undefined;
  });
  prices.addNotes();
  noteSkipped(table, trace);
  const priceErrors = list?.errors.sort((one, other) => one.line - other.line) ?? [];
  return {
    settled,
    carried,
    futures,
    skipped: table.skipped,
    errors: [...priceErrors, ...table.errors],
    layouts: [table.used, ...(list?.layouts ?? [])],
    rowsByLastDay,
  };
}
