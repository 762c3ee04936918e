import type { Skip } from "../../base/lines";
import type { Report } from "../sheets/fixed-width";
import type { Dialect } from "../symbols/roots";
import type { DateOrder } from "../values/date-notation";

export interface ColumnSpec {
  /** A `fraction` is always below a thousand, so any mark in it is the decimal mark. */
  kind?: "number" | "fraction" | "date";
  /** A name, whose surrounding spaces are kept where the file quotes them. */
  isVerbatim?: boolean;
  /** Other headers for it, in lower case with no spaces or punctuation. */
  synonyms?: string[];
  /** Headers that win even over the column's own name: Put/Call beside Type. */
  strictSynonyms?: string[];
  /** Headers that count only where the file has no better one: Close beside Settle. */
  looseSynonyms?: string[];
  /** The last resort, for a column that it would be dangerous to pass over. */
  pattern?: RegExp;
  /** Of two headers for it, the earlier synonym wins. Otherwise two equals are refused. */
  isRanked?: boolean;
}

/** One kind of table that a route takes: our own columns, and the layouts in which it may come. */
export interface TableKind<Name extends string> {
  /** The name of the file in a multipart upload, and of its list in JSON. */
  file: string;
  /** The parameter in which a caller names its headers. */
  parameter: string;
  columns: Record<Name, ColumnSpec>;
  /** At least one column of each group must be present. */
  required: NoInfer<Name>[][];
  /** Columns that hold a number in a row, and so tell it from a title or a header. */
  figures: NoInfer<Name>[];
  /** Columns that count only as a pair, and only where none of `unless` is present. */
  pair?: { of: [NoInfer<Name>, NoInfer<Name>]; unless: NoInfer<Name>[] };
  /** Headers that another route reads, and so need no remark. */
  quiet?: string[];
  /** Whether a text names what its rows are about. A kind that says so has all its leftovers audited. */
  isSubject?: (text: string) => boolean;
  /** Whether a line names a contract of the kind past mistaking, as a share's ticker does not. */
  namesContract?: (cells: readonly string[]) => boolean;
  /** The columns to ask for. */
  usual: NoInfer<Name>[];
  layouts: readonly Layout<NoInfer<Name>>[];
}

/** A row as its layout sees it, before any cell is read. */
export interface Draft<Name extends string> {
  cells: readonly string[];
  line: number;
  /** The cell under one of the vendor's own headers. */
  under(header: string): string;
  get(name: Name): string;
  set(name: Name, text: string): void;
  skip(reason: Skip["reason"], detail: string): void;
  /** Makes the row an error. */
  refuse(detail: string): void;
  /** Lasts from row to row of a section, for a file that groups its rows under headings. */
  group?: string | undefined;
}

/** Which rows of a statement are headers, and which of those begin positions. */
export interface Sections {
  isHeader(cells: readonly string[]): boolean;
  needs: string[][];
  unless?: string[];
  /** The first cell of a statement, where no line names its account. */
  begins?: string;
  /** Headers that only positions have. A section with one is refused, not passed over, if it lacks what it needs. */
  marks?: string[];
}

/** How to know one vendor's export, and which cell says what. Headers match in any case, spacing and punctuation. */
export interface Layout<Name extends string = never> extends Dialect {
  id: string;
  name: string;
  /** A header of each group must be present. */
  needs: string[][];
  /** Headers that rule the layout out. */
  unless?: string[];
  /** Text in the first or last lines that names the vendor, and so overrules `unless`. */
  signature?: RegExp;
  /** Text that the first lines must hold as well. */
  shows?: RegExp;
  /** Text in the first lines that is enough by itself. The file is then read in this layout, or refused. */
  mark?: RegExp;
  /** The vendor's headers for each of our columns, best first. Our own names still work for the other columns. */
  columns: Partial<Record<Name, string[]>>;
  /** Headers that we would mistake for one of our own. */
  ignores?: string[];
  /** For a statement of several tables. */
  sections?: Sections;
  /** For a fixed-width report. */
  report?: Report;
  /** The keys that lead to the rows in JSON. */
  envelope?: string[];
  /** The element that holds a row in XML, after the one whose attributes each such row shares. */
  element?: [parent: string, row: string];
  /** Each captures its value from a line outside the table. */
  account?: RegExp;
  date?: RegExp;
  dateOrder?: DateOrder;
  /** Prices and strikes come in dollars or in cents, whichever is believable. With `grain-dollars`, grain spreads are in dollars. */
  units?: "either" | "grain-dollars";
  /** Whether only the prices that end in s are settlements: always, or where any price of the file does. */
  marksSettlements?: "always" | "sometimes";
  /** An exchange's whole file, which may be larger than a table. */
  isWholeExchange?: true;
  /** Says what no column does. */
  amend?(row: Draft<Name>): void;
}

/** It needs nothing beyond its table's required columns, and so is the last of every list. */
export const OWN_LAYOUT: Layout = { id: "strikebook", name: "Strikebook's own columns", needs: [], columns: {} };
