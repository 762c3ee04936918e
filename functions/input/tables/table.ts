import type { ErrorCode } from "../../base/error-codes";
import { attempt, type HeaderReport, Refusal, type RowError, refusal } from "../../base/refusal";
import type { Trace } from "../../base/trace";
import { counted, quoted } from "../../base/words";
import { type Layout, OWN_LAYOUT, type Skip, type TableKind } from "../layouts/layout";
import { isPlaceholder } from "../sheets/sheet";
import { DateNotation } from "../values/date-notation";
import { NumberNotation } from "../values/number-notation";
import { Collected, type Row, type RowFilter, type Skipped } from "./collect";
import type { TableOptions } from "./files";
import { headerReport, unmatchedColumns } from "./headers";
import type { Recognised } from "./recognise";
import type { Likeness } from "./spare-columns";

/** Gives a row's value in one column. A blank or bad cell gives undefined, and a bad one is also reported. */
export type Column<Value> = (row: Row) => Value | undefined;

/** Which layout a file was read in. */
export interface LayoutUsed {
  file: string;
  id: string;
  name: string;
  sheet: string | null;
  /** What each header was read as, where that was asked of a table in our own columns. */
  table?: HeaderReport;
}

/** The one reader for every table that a caller sends. It drops no row: each is read, skipped or listed in `errors`. */
export class Table {
  readonly rows: readonly Row[];
  readonly errors: RowError[];
  readonly skipped: Skipped[];
  readonly layout: Layout<string>;
  readonly used: LayoutUsed;
  readonly dates: DateNotation;
  readonly collected: Collected;
  private readonly numbers: NumberNotation;

  constructor(
    source: Recognised,
    readonly kind: TableKind<string>,
    options: TableOptions,
    trace: Trace,
    keep?: RowFilter,
  ) {
    const { layout, sheet, named } = source;
    this.collected = new Collected(source, kind, named, keep);
    const { rows, errors, skipped, dropped, remarks, delimiter, header } = this.collected;
    if (rows.length + errors.length + skipped.length + dropped === 0) {
      throw refusal(
        "malformed-body",
        kind.file,
        `${kind.file} has a header but no rows. With curl, use --data-binary, since -d drops the line breaks.`,
      );
    }
    this.rows = rows;
    this.errors = errors;
    this.skipped = skipped;
    this.layout = layout;
    this.used = { file: kind.file, id: layout.id, name: layout.name, sheet: sheet.name ?? null };
    if (options.headers && layout === OWN_LAYOUT && header) this.used.table = headerReport(kind, header);
    this.numbers = new NumberNotation(options.decimal, delimiter, layout !== OWN_LAYOUT);
    this.dates = new DateNotation(options.dateOrder, layout.dateOrder, sheet.serialZero);
    for (const remark of remarks) trace.note("ignored-input", remark);
    this.learnNotation();
  }

  private learnNotation(): void {
    this.collected.names.forEach((name, place) => {
      const kind = this.kind.columns[name]?.kind;
      if (!kind) return;
      for (const { cells } of this.rows) {
        const cell = cells[place];
        if (!cell) continue;
        if (kind === "date") this.dates.observe(cell);
        else this.numbers.observe(cell, kind === "fraction");
      }
    });
  }

  has(name: string): boolean {
    return this.collected.names.includes(name);
  }

  /** The header of a passed-over column that seems to hold `name`, unless the file or the caller has settled that column. */
  spareColumn(name: string, likeness: Likeness): string | undefined {
    const { named, spare } = this.collected;
    return this.has(name) || named.has(name) ? undefined : spare?.find(likeness);
  }

  /** What the file calls a column. */
  header(name: string): string {
    const { header } = this.collected;
    return header?.cells[header.places.get(name)?.[0] ?? -1] ?? "";
  }

  /** The refusal for a column that turns out to be needed. */
  lacks(name: string, cause = `${this.kind.file} has no ${name} column.`): Refusal {
    return unmatchedColumns(
      this.kind,
      this.collected.header ?? { cells: [], places: new Map(), passedOver: [] },
      [name],
      cause,
    );
  }

  /** The cell as it was written. */
  text(name: string): (row: Row) => string {
    const place = this.collected.names.indexOf(name);
    return place === -1 ? () => "" : (row) => row.cells[place] ?? "";
  }

  /** Whether the cell holds anything but a blank or its stand-in. */
  filled(name: string): (row: Row) => boolean {
    const textOf = this.text(name);
    return (row) => textOf(row) !== "" && !isPlaceholder(textOf(row));
  }

  /** Reads each distinct cell once, since a book repeats its products, months and prices. Nothing is reported. */
  attempts<Value>(
    name: string,
    read: (text: string, name: string) => Value,
  ): (row: Row) => Value | Refusal | undefined {
    if (!this.has(name)) return () => undefined;
    const kind = this.kind.columns[name]?.kind;
    const isNumeric = kind === "number" || kind === "fraction";
    const textOf = this.text(name);
    const known = new Map<string, Value | Refusal | null>();
    const interpret = (cell: string): Value | Refusal | null =>
      isPlaceholder(cell)
        ? null
        : (attempt(() => read(isNumeric ? this.numbers.standardise(cell, name, kind === "fraction") : cell, name)) ??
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

  column<Value>(name: string, read: (text: string, name: string) => Value): Column<Value> {
    const attempted = this.attempts(name, read);
    return (row) => {
      const value = attempted(row);
      return value instanceof Refusal ? this.report(row, name, value.code, value.detail) : value;
    };
  }

  /** For a column that only adds to the others, where a cell that cannot be read is passed over. */
  hints<Value>(name: string, read: (text: string, name: string) => Value): Column<Value> {
    const attempted = this.attempts(name, read);
    return (row) => {
      const value = attempted(row);
      return value instanceof Refusal ? undefined : value;
    };
  }

  report(row: Row, column: string | null, code: ErrorCode, detail: string, needs?: RowError["needs"]): undefined {
    const account = this.text("account")(row) || undefined;
    this.errors.push({ line: row.line, column, detail, code, account, needs });
  }

  skip({ line }: Row, { reason, detail }: Skip): undefined {
    this.skipped.push({ line, reason, detail });
  }

  /** Passes `value` on, and reports a blank cell where there is none. */
  require<Value>(row: Row, name: string, value: Value | undefined): Value | undefined {
    if (value !== undefined) return value;
    const cell = this.text(name)(row);
    if (cell !== "" && !isPlaceholder(cell)) return undefined;
    return this.report(
      row,
      name,
      "missing-input",
      `${name} is ${cell ? `${quoted(cell)}, which is no value` : "empty"}. Fill it in.`,
    );
  }

  /** Turns each item's row into a value. A row that is skipped, has a reported cell, or whose reading is refused gives none. */
  each<Item extends Row, Value>(
    items: readonly Item[],
    read: (item: Item, isSound: () => boolean) => Value | undefined,
  ): Value[] {
    const { errors, skipped } = this;
    const values: Value[] = [];
    let errorsBefore = 0;
    const isSound = (): boolean => errors.length === errorsBefore;
    for (const item of items) {
      errorsBefore = errors.length;
      const skippedBefore = skipped.length;
      try {
        const value = read(item, isSound);
        if (value !== undefined && isSound()) values.push(value);
        else if (isSound() && skipped.length === skippedBefore) throw new Error("A row was neither read nor reported");
      } catch (thrown) {
        // A fault of the whole file is no row's error.
        if (!(thrown instanceof Refusal) || thrown.particulars.table) throw thrown;
        this.report(item, thrown.particulars.parameter ?? null, thrown.code, thrown.detail);
      }
    }
    for (const list of [errors, skipped]) list.sort((one, other) => one.line - other.line);
    return values;
  }
}

/** Refuses a file that has any bad row, listing them all. */
export function refuseBadRows(errors: RowError[], cure = "Mend them, and send it again."): void {
  const [first] = errors;
  if (!first) return;
  const where = `line ${first.line}${first.file ? ` of ${first.file}` : ""}`;
  throw new Refusal(
    "bad-rows",
    `The table has ${counted(errors.length, "error")}, listed in errors. ${cure} The first is on ${where}: ${first.detail}`,
    { errors },
  );
}
