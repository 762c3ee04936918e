import Papa from "papaparse";
import type { RowError } from "../../base/refusal";
import { isRecord } from "../../input/sheets/json";
import type { Answer, RowView, TableView } from "../route";
import { joinedWithinBound } from "./size";
import { inSlices } from "./slices";

/** Text that a spreadsheet would run as a formula. A negative number is not among it. */
const FORMULA = /^(?!-\d+(?:\.\d+)?$)(?:\s*[=+\-@＝＋－＠]|[\t\r\n])/;

/** The same, further into a cell. An Excel that splits on semicolons or tabs heeds no quotes around a comma's cell. */
const INNER_FORMULA = /(?<=[;\t\r\n])(?<!^\s)(?! ?-\d+(?:\.\d+)?(?:;|$))(?=[ "]*[=+\-@＝＋－＠])/g;

function inertWithin(text: string): string {
  return /[;\t\r\n]/.test(text) ? text.replace(INNER_FORMULA, "'") : text;
}

export function inert(text: string): string {
  return FORMULA.test(text) ? `'${text}` : text;
}

/** A list fits one cell with semicolons between its items. A note shows as its code. */
export function cellText(value: unknown): string {
  if (value === null || value === undefined) return "";
  if (Array.isArray(value)) return value.map(cellText).join("; ");
  if (!isRecord(value)) return String(value);
  return typeof value.code === "string" ? value.code : Object.values(value).map(cellText).filter(Boolean).join(" ");
}

/** An answer that has no table of its own is one row. */
export function singleRow(answer: Answer, { added, released }: RowView = { added: [] }): TableView {
  return {
    columns: Object.keys(answer).filter((name) => !added.includes(name)),
    added,
    rows: () => [{ ...answer, ...released?.(answer as never) }],
  };
}

function lines(rows: string[][]): string {
  // Joining flattens the library's string of many small pieces, which would otherwise take many times its size.
  return [Papa.unparse(rows, { escapeFormulae: FORMULA, newline: "\r\n" }), "\r\n"].join("");
}

function errorRow({ file, fileName, sheet, line, detail, code }: RowError, columns: readonly string[]): Answer {
  return {
    ...Object.fromEntries(columns.map((column) => [column, null])),
    line,
    fileName,
    sheet,
    error: `${file ? `In ${[fileName ?? file, sheet].filter(Boolean).join(", ")}: ` : ""}${detail}`,
    errorCode: code,
  };
}

export function columnsIn({ columns, optional = [] }: TableView, rows: readonly object[]): string[] {
  return columns.filter(
    (column) => !optional.includes(column) || rows.length === 0 || (rows[0] as Answer)[column] !== undefined,
  );
}

/** A column that a row lacks, such as `unit`, comes from the answer. Rows that could not be read follow the others. */
export function csvOf(answer: Answer, view: TableView): string {
  const errors: RowError[] = Array.isArray(answer.errors) ? answer.errors : [];
  const { added = [], latest = [] } = view;
  const rows = view.rows(answer as never) as Answer[];
  const first = columnsIn(view, rows);
  const columns = [
    ...new Set([...first, ...(errors.length > 0 ? ["line", "error", ...added, "errorCode"] : added), ...latest]),
  ];
  const cellsOf = (row: Answer): string[] =>
    columns.map((column) => inertWithin(cellText(column in row ? row[column] : answer[column])));
  // Slices keep a whole book's cells from being in memory at once.
  const text = joinedWithinBound(
    [lines([columns])],
    inSlices(rows, (slice) => lines(slice.map(cellsOf))),
    inSlices(errors, (slice) => lines(slice.map((error) => cellsOf(errorRow(error, columns))))),
  );
  // Excel reads UTF-8 as such only after a byte-order mark.
  return /[\u0080-\uffff]/.test(text) ? `\ufeff${text}` : text;
}
