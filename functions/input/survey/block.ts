import type { Fault, Origin, Skipped } from "../../base/lines";
import type { Refusal } from "../../base/refusal";
import type { Layout, TableKind } from "../layouts/layout";
import { filledCells } from "../sheets/sheet";
import type { DateNotation, DateOrder } from "../values/date-notation";
import type { DecimalMark, NumberNotation } from "../values/number-notation";
import type { Header, NamedHeaders } from "./headers";

/** What the caller says about a file that would be ambiguous without it. */
export interface TableOptions {
  decimal?: DecimalMark | undefined;
  dateOrder?: DateOrder | undefined;
  encoding?: string | undefined;
  columns?: string | undefined;
  priceColumns?: string | undefined;
  sheet?: string | undefined;
  headers?: boolean | undefined;
}

/** A remark on a row: in a column that is not read, or in a workbook's comment or format, which have no `column`. */
export interface Remark {
  column?: string | undefined;
  text: string;
  /** What it means, where its header or its format gives that. */
  says?: string;
}

/** Holds the cells of the known columns only, in the order of its block's `names`. */
export interface Row {
  line: number;
  cells: string[];
  /** The columns whose number is formatted as dollars. */
  dollars?: string[] | undefined;
  /** What a column that is not read calls it. */
  calledA?: "total" | "option" | undefined;
  /** What it says beside the cells that are read, where that may touch a position. */
  remarks?: Remark[] | undefined;
  /** How a workbook sets it apart: with a struck cell, or a red count. */
  look?: "struck" | "red" | undefined;
  /** Its cells that are not read and tell one lot from another, such as a trade's price. */
  stamp?: string | undefined;
  /** Whether its product is a cell merged from above. */
  isContinued?: boolean | undefined;
  /** Why it cannot be read, should it turn out to be a row of ours. */
  flaw?: Refusal | undefined;
}

/** A column that is not read, with its first distinct values: enough to tell what it holds. */
export interface SpareColumn {
  place: number;
  header: string;
  values: Set<string>;
  /** Whether it holds a number on a row whose own counts are all zero or blank. */
  fillsGaps: boolean;
  hasBlanks: boolean;
  /** Whether some of its remarks came after the bound on those. */
  isUnweighed?: true;
  /** Whether its cells so far only repeat each row's own count. */
  restates: boolean;
}

/** A line that is no row of any table: a title, a remark, a footer. */
export interface StrayLine {
  line: number;
  cells: readonly string[];
}

/** What the blocks of one sheet share. */
export interface Source {
  origin: Origin;
  kind: TableKind<string>;
  /** The caller's word on its headers. */
  named: NamedHeaders;
  /** Its first and last lines, where a layout finds its date. */
  margins: string;
  numbers: NumberNotation;
  dates: DateNotation;
}

/** The rows under one header or title. */
export interface Block extends Source {
  layout: Layout<string>;
  titles: StrayLine[];
  header: Header;
  /** `own` has a header row. The others go on under the one above, after a title that has an empty line above it or none. */
  start: "own" | "apart" | "joined";
  /** Whether it has the columns that its kind needs. If not, no row is kept, and every column is spare. */
  fits: boolean;
  /** Whether any line stands under its header, kept or not. */
  hasRows?: true;
  names: string[];
  rows: Row[];
  skipped: Skipped[];
  faults: Fault[];
  spare: SpareColumn[];
  /** The lines that its layout skips, though they name a contract and a count. */
  suspects: number[];
  /** The lines of its rows, where those are not kept. */
  unread: number[];
  /** Where it does not fit: the first cell that names what its kind is about. */
  subject?: string | undefined;
  /** The first line after an empty one, where its rows began without. */
  resumesAt?: number | undefined;
}

export interface Suspect {
  line: number;
  /** For a line of a regular section, which may only restate a row: its account and its cells. */
  restates?: { account: string; cells: string[] } | undefined;
}

/** Everything that one sheet holds. */
export interface SheetSurvey extends Source {
  layout: Layout<string>;
  blocks: Block[];
  /** The lines below the last block. */
  footer: StrayLine[];
  /** The first line of a text that could not be cut into cells, and so may have swallowed those below. */
  brokenAt?: number;
  /** The lines of its rows that a filter hides. */
  hidden: number[];
  /** For a statement: how many lines lie outside its open positions, and why a section was not taken for those. */
  outside: number;
  ruledOut: string;
  /** Those of them that name a contract and a count. */
  suspects: Suspect[];
  /** Its lines of a single cell, which are its headings or what someone has typed. */
  notes: StrayLine[];
  /** The first row of an account that had rows in a statement above. */
  restatedAt?: number;
}

export function textOf({ cells }: StrayLine): string {
  return filledCells(cells).join(", ");
}

export function linesOf({ rows, unread, faults, skipped }: Block): number[] {
  return [...unread, ...[...rows, ...faults, ...skipped].map(({ line }) => line)].sort((one, other) => one - other);
}
