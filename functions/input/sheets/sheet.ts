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

/** `fault` says why the row could not be cut into cells. */
export type Visit = (cells: readonly string[], line: number, fault?: string) => void;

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
        scan: (visit) => scanAll((below, at, fault) => at > line && visit(below, at, fault)),
      })),
    whole: () => ({ scan: scanAll }),
  };
}

const PLACEHOLDER = /^(?:[-–—]+|#?n\/?a|null|none|nan|<empty>)$/i;

/** What exports write in place of an empty cell. */
export function isPlaceholder(text: string): boolean {
  return text.length < 8 && PLACEHOLDER.test(text);
}
