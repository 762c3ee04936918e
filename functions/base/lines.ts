import { Refusal, type RowError } from "./refusal";
import type { NoteCode } from "./trace";
import { counted, firstFew, quoted } from "./words";

/** One file of an upload, or one sheet of a workbook. */
export interface Origin {
  /** The name of its part, such as positions. */
  file: string;
  fileName: string | null;
  sheet: string | null;
  /** Its place among the origins of its kind. Absent where it is the only one, and so needs no naming. */
  rank?: number | undefined;
}

/** Where something stands in what the caller sent. */
export interface Line {
  origin: Origin;
  line: number;
}

/** What a cell gave: a value, the reason why it cannot be read, or nothing where it is blank. */
export type Reading<Value> = Value | Refusal | undefined;

export const SKIP_REASONS = ["expired", "other-market", "not-covered", "not-a-position"] as const;

export interface Skip {
  reason: (typeof SKIP_REASONS)[number];
  detail: string;
  /** Whether all that we know is that its root is not ours. */
  doubtful?: boolean;
  /** The root or name that is not ours. */
  root?: string | undefined;
}

export type Skipped = Line & Skip;

export interface Fault extends Line {
  refusal: Refusal;
  account?: string | undefined;
}

/** Something in a book that may change a position, and that we could not take into account. */
export interface Doubt extends Line {
  code: NoteCode;
  detail: string;
  /** What `harmless=` calls its column, where it has one. */
  column?: string | undefined;
  /** Whether it is of the column as a whole, and so not of its line. */
  isOfColumn?: true;
}

export function inFileOrder(one: Line, other: Line): number {
  return (one.origin.rank ?? 0) - (other.origin.rank ?? 0) || one.line - other.line;
}

/** The value of a reading. Its refusal, if that is what it holds, goes to `faults`. */
export function sound<Value>(reading: Reading<Value>, faults: Refusal[]): Value | undefined {
  if (!(reading instanceof Refusal)) return reading;
  faults.push(reading);
  return undefined;
}

export function hinted<Value>(reading: Reading<Value>): Value | undefined {
  return reading instanceof Refusal ? undefined : reading;
}

const NO_LABEL = {};

/** What tells a line's origin from the others. */
export function labelOf({ rank, fileName, sheet }: Origin): Pick<RowError, "fileName" | "sheet"> {
  return rank === undefined ? NO_LABEL : { fileName, sheet };
}

/** A file's name without its ending. */
export function stemOf({ fileName }: Origin): string {
  return fileName?.replace(/\.\w+$/, "") ?? "";
}

function originInWords({ file, rank, fileName, sheet }: Origin): string {
  if (rank === undefined) return "";
  const name = fileName ? quoted(fileName) : `${file} ${rank + 1}`;
  return ` of ${sheet === null ? name : `the sheet ${quoted(sheet)}${fileName ? ` in ${name}` : ""}`}`;
}

/** "line 2 and 3", with the file of each where there are several. */
export function linesInWords(lines: readonly Line[]): string {
  return `line ${firstFew(lines.map(({ line, origin }) => `${line}${originInWords(origin)}`))}`;
}

/** `main` is the part whose errors need not name it. */
export function rowErrors(faults: readonly Fault[], main: string): RowError[] {
  return faults.toSorted(inFileOrder).map(({ origin, line, account, refusal: { code, detail, particulars } }) => ({
    file: origin.file === main && origin.rank === undefined ? undefined : origin.file,
    line,
    column: particulars.parameter ?? null,
    detail,
    code,
    account: account || undefined,
    needs: particulars.needs,
    ...labelOf(origin),
  }));
}

/** Refuses a file that has any bad row, listing them all. */
export function refuseBadRows(errors: RowError[], cure = "Mend them, and send it again."): void {
  const [first] = errors;
  if (!first) return;
  const name = [first.fileName ?? first.file, first.sheet].filter(Boolean).join(", ");
  throw new Refusal(
    "bad-rows",
    `The table has ${counted(errors.length, "error")}, listed in errors. ${cure} The first is on line ${first.line}${name && ` of ${name}`}: ${first.detail}`,
    { errors },
  );
}
