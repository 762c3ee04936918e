import { sum } from "../../base/arithmetic";
import { type Decimal, ZERO } from "../../base/decimal";
import { refusal } from "../../base/refusal";
import { entryIn, remembered } from "../../base/remembered";
import type { Trace } from "../../base/trace";
import { firstFew } from "../../base/words";
import { type Day, isoDate } from "../../engine/calendar/days";
import { futuresEnds } from "../../engine/contracts/futures-dates";
import type { OptionType } from "../../engine/exercise/option";
import type { Skip } from "../layouts/layout";
import { readWhole } from "../values/numbers";
import type { Row } from "./collect";
import { type BookContext, type BookContract, type Instrument, instrumentReader } from "./instruments";
import { signedQuantityColumn } from "./quantities";
import type { Table } from "./table";

/** A row that is known to hold something of ours. Its quantity is negative when short. */
export interface HeldRow extends Row {
  account: string;
  quantity: Decimal;
  instrument: Instrument;
}

export interface OptionRow extends Omit<HeldRow, "instrument"> {
  type: OptionType;
  held: BookContract;
  strike: Decimal;
}

const SUMMED_LOT: Skip = { reason: "not-a-position", detail: "This lot is part of a summary row." };

/** Makes the test of whether a position's contract ended before a day, which gives the reason to skip it. */
export function endedBefore(
  day: Day,
  closed: readonly Day[] | undefined,
): (instrument: Instrument) => Skip | undefined {
  const [date, endOf] = [isoDate(day), futuresEnds(closed)];
  return (instrument) => {
    const end =
      instrument.type === "future" ? endOf(instrument.future)(instrument.month) : instrument.held.lastTradingDay;
    return end && end < date ? { reason: "expired", detail: `It ended on ${end}.` } : undefined;
  };
}

/** Lots are skipped where their summary is there too. Lots alone each count. */
function lotTest(table: Table): (row: Row) => boolean {
  if (!table.has("levelOfDetail")) return () => false;
  const [level, symbol] = [table.text("levelOfDetail"), table.text("symbol")];
  const parts = ["account", "symbol", "product", "month", "type", "strike"].map((name) => table.text(name));
  // A lot may leave out what its symbol already says.
  const keyOf = (row: Row): string =>
    parts
      .slice(0, symbol(row) ? 2 : undefined)
      .map((part) => part(row))
      .join("\0");
  const isLot = (row: Row): boolean => /^(open ?|tax ?)?lots?$/i.test(level(row));
  const isNameless = (row: Row): boolean => parts.slice(1).every((part) => part(row) === "");
  const others = new Map<string, Row[]>();
  for (const row of table.rows) if (!isLot(row)) entryIn(others, keyOf(row), () => []).push(row);

  const quantityOf = table.hints("quantity", readWhole);
  const looksSummed = remembered(
    ([first, ...rest]: Row[]) =>
      rest.length > 0 &&
      first !== undefined &&
      quantityOf(first)?.eq(sum(rest.map((row) => quantityOf(row) ?? ZERO))) === true,
  );
  return (row) => {
    const alike = others.get(keyOf(row));
    if (isLot(row)) return alike !== undefined || (others.size > 0 && isNameless(row));
    if (level(row) !== "unstated" || alike?.[0] !== row || !looksSummed(alike)) return false;
    throw refusal(
      "ambiguous-value",
      "quantity",
      "The rows of this symbol that follow add up to this one, so they may be its lots. Export the file with its level of detail.",
    );
  };
}

/**
 * The positions of a table, for the expiry run and for position limits alike. Every other row is skipped or reported.
 * `checkRest` sees a row whose account or quantity is bad, so that all its faults can be mended at once.
 */
export function readPositions(
  table: Table,
  context: BookContext,
  checkRest?: (row: Row, instrument: Instrument) => void,
): HeldRow[] {
  const instrumentOf = instrumentReader(table, context);
  const quantityOf = signedQuantityColumn(table);
  const isSummedLot = lotTest(table);
  const [accountOf, hasAccounts] = [table.text("account"), table.has("account")];

  return table.each(table.rows, (row): HeldRow | undefined => {
    if (isSummedLot(row)) return table.skip(row, SUMMED_LOT);
    const instrument = instrumentOf(row);
    if (instrument && "reason" in instrument) return table.skip(row, instrument);
    // Without an account column every row is in one nameless account. With one, a blank is an error.
    const account = hasAccounts ? table.require(row, "account", accountOf(row) || undefined) : "";
    const quantity = quantityOf(row);
    if (instrument && quantity && account !== undefined)
      return { line: row.line, cells: row.cells, account, quantity, instrument };
    if (instrument) checkRest?.(row, instrument);
    return undefined;
  });
}

/** A position in a contract that we cannot settle is easy to overlook among the skipped lines. */
export function noteSkipped({ skipped }: Table, trace: Trace): void {
  const linesOf = (reason: Skip["reason"]): number[] =>
    skipped.filter((one) => one.reason === reason).map(({ line }) => line);
  const [uncovered, other] = [linesOf("not-covered"), linesOf("other-market")];
  if (uncovered.length > 0)
    trace.note(
      "not-covered",
      `We do not hold the terms of the positions on line ${firstFew(uncovered)}. They are listed in skipped, and count nowhere else.`,
    );
  if (other.length > 0)
    trace.note(
      "ignored-input",
      `The positions on line ${firstFew(other)} are in other markets. They are listed in skipped, and count nowhere else.`,
    );
}
