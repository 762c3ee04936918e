import { BOUNDS } from "../../base/bounds";
import { Refusal } from "../../base/refusal";

/** A row that may be the header, cut in one of the ways that the file allows. */
export interface Start {
  line: number;
  cells: string[];
  delimiter?: string | undefined;
  /** The text of the lines above it. */
  above(): string[];
  /** Visits the rows below it. */
  scan(visit: Visit): void;
}

/** A merged range, as one of its rows sees it. Its text stands at `from` in each row, and the places up to `to` are blank. */
export interface Merge {
  from: number;
  to: number;
  /** Whether the range began on a line above. */
  isContinued: boolean;
}

/** What a workbook knows of a row, beyond the text of its cells. */
export interface Marks {
  /** By a filter, or by hand. */
  isHidden?: true;
  /** The places of the numbers that are formatted as dollars. */
  dollars?: readonly number[];
  merges?: readonly Merge[];
}

/** `fault` says why the row could not be cut into cells. To give `false` is to ask for no more rows. */
export type Visit = (cells: readonly string[], line: number, fault?: string, marks?: Marks) => unknown;

/** Stands for the value of a formula that was never calculated. */
export const UNCALCULATED = "#formula with no stored value";

/** Rows of cells, whatever the bytes were. Nothing here knows what a cell means. */
export interface Sheet {
  /** A workbook's name for it. */
  name?: string;
  /** The text of its first and last lines, where a layout finds its mark and its date. */
  opening: string;
  closing?: string;
  starts(): Iterable<Start>;
  /** The whole sheet from its first line, for a statement of many sections. */
  whole(): Pick<Start, "delimiter" | "scan">;
  /** Whether any cell that is no number passes `test`. A workbook can tell that without building its rows. */
  mentions?(test: (text: string) => boolean): boolean;
  /** Whether the spaces around this cell of the row being visited are part of it. */
  keepsSpaces?(cell: string): boolean;
  /** For JSON, whose objects may spell one column in several ways: how many keys the first object has. */
  firstKeys?: number;
  /** The day from which its serial numbers count, where that is not the usual one. */
  serialZero?: string | undefined;
}

/** How far down a header is looked for, where no mark tells the layout. */
export const HEADER_LINES = 500;
export const OPENING_LENGTH = 8192;

export function tooMany(file: string, what: "rows" | "columns"): Refusal {
  const cure =
    what === "rows"
      ? `${BOUNDS.rows} rows. Add up the rows that hold the same contract`
      : `${BOUNDS.columns} columns. Remove those that are not needed`;
  return new Refusal("too-large", `${file} has more than ${cure}.`, { parameter: file });
}

export function hasText(cells: readonly string[], from = 0): boolean {
  for (let place = from; place < cells.length; place++) if (cells[place]?.trim()) return true;
  return false;
}

/** A sheet of rows that a reader can visit from the top, again and again. `head` holds the first few. */
export function sheetOfRows(
  head: readonly { line: number; cells: string[] }[],
  scanAll: (visit: Visit) => void,
): Sheet {
  const textOf = (rows: typeof head): string[] => rows.map(({ cells }) => cells.join(","));
  return {
    opening: textOf(head).join("\n").slice(0, OPENING_LENGTH),
    starts: () =>
      head.map(({ line, cells }, index) => ({
        line,
        cells,
        above: () => textOf(head.slice(0, index)),
        scan: (visit) => scanAll((below, at, fault, marks) => at > line && visit(below, at, fault, marks)),
      })),
    whole: () => ({ scan: scanAll }),
  };
}

const PLACEHOLDER = /^(?:[-–—]+|#?n\/?a|null|none|nan|<empty>)$/i;

/** What exports write in place of an empty cell. */
export function isPlaceholder(text: string): boolean {
  return text.length < 8 && PLACEHOLDER.test(text);
}
