import { hinted, type Reading } from "../../base/lines";
import { attempt, type Refusal, refusal } from "../../base/refusal";
import { quoted } from "../../base/words";
import { isPlaceholder } from "../sheets/sheet";
import type { Block, Row } from "./block";
import { unmatchedColumns } from "./headers";

// The ways to read one column of a block. Each is made once, and then called for every row.

export type Column<Value> = (row: Row) => Reading<Value>;
type CellReader<Value> = (text: string, name: string) => Value;

export function hasColumn({ names }: Block, name: string): boolean {
  return names.includes(name);
}

/** What the file calls a column. */
export function headerOf({ header }: Block, name: string): string {
  return header.cells[header.places.get(name)?.[0] ?? -1] ?? "";
}

/** The refusal for a column that turns out to be needed. */
export function lacks({ kind, header }: Block, name: string, cause = `${kind.file} has no ${name} column.`): Refusal {
  return unmatchedColumns(kind, header, [name], cause);
}

/** The cell as it was written. */
export function textColumn({ names }: Block, name: string): (row: Row) => string {
  const place = names.indexOf(name);
  return place === -1 ? () => "" : (row) => row.cells[place] ?? "";
}

/** Whether the cell holds anything but a blank or its stand-in. */
export function filledColumn(block: Block, name: string): (row: Row) => boolean {
  const textOf = textColumn(block, name);
  return (row) => textOf(row) !== "" && !isPlaceholder(textOf(row));
}

/** Reads each distinct cell once, since a book repeats its products, months and prices. */
export function column<Value>(block: Block, name: string, read: CellReader<Value>): Column<Value> {
  if (!hasColumn(block, name)) return () => undefined;
  const holds = block.kind.columns[name]?.kind;
  const isNumeric = holds === "number" || holds === "fraction";
  const textOf = textColumn(block, name);
  const known = new Map<string, Value | Refusal | null>();
  const interpret = (cell: string): Value | Refusal | null =>
    isPlaceholder(cell)
      ? null
      : (attempt(() => read(isNumeric ? block.numbers.standardise(cell, name, holds === "fraction") : cell, name)) ??
        null);

  return (row) => {
    const cell = textOf(row);
    if (cell === "") return undefined;
    let value = known.get(cell);
    if (value === undefined) {
      value = interpret(cell);
      known.set(cell, value);
    }
    return value ?? undefined;
  };
}

/** For a column that only adds to the others, where a cell that cannot be read is passed over. */
export function hintColumn<Value>(
  block: Block,
  name: string,
  read: CellReader<Value>,
): (row: Row) => Value | undefined {
  const readingOf = column(block, name, read);
  return (row) => hinted(readingOf(row));
}

/** The refusal of a row's blank cell, where one is needed. */
export function blankCell(block: Block, row: Row, name: string): Refusal {
  const cell = textColumn(block, name)(row);
  return refusal(
    "missing-input",
    name,
    `${name} is ${cell ? `${quoted(cell)}, which is no value` : "empty"}. Fill it in.`,
  );
}

/** A price, which `inDollars` reads instead where its cell is formatted as dollars. */
export function priceColumn<Value>(
  block: Block,
  name: string,
  read: CellReader<Value>,
  inDollars: CellReader<Value | undefined>,
): Column<Value> {
  const plainOf = column(block, name, read);
  const dollarsOf = hintColumn(block, name, inDollars);
  return (row) => (row.dollars?.includes(name) ? dollarsOf(row) : undefined) ?? plainOf(row);
}
