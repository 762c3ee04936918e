import { BOUNDS } from "../../base/bounds";
import { Refusal } from "../../base/refusal";

/** One way to cut a sheet's lines into cells. */
export interface Cut {
  delimiter?: string | undefined;
  /** Visits every row. Records come after their header, which is on line 0. */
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
  /** The places of the cells, not empty, that are struck through. */
  struck?: readonly number[];
  /** The places of the numbers that are red, by their font or by their format for a positive value. */
  red?: readonly number[];
  /** What a number's format prints beside a positive value: letters such as "bu", "-" for a minus or parentheses, or "thousands". */
  shown?: readonly { place: number; text: string }[];
  merges?: readonly Merge[];
}

/** Text that is in no cell: a comment on one, or a paragraph of a text box, which has a line but no place. */
export interface Aside {
  line: number;
  place: number | undefined;
  text: string;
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
  /** The first rows, each as every cut gives it. The right cut is the one that makes a header of some row. */
  starts(): Iterable<Cut & { cells: readonly string[] }>;
  /** The likeliest cut, where no header shows it. */
  whole(): Cut;
  /** Whether any cell that is no number passes `test`. A workbook can tell that without building its rows. */
  mentions?(test: (text: string) => boolean): boolean;
  /** A workbook's comments, text boxes and page footers. They are read, and may be refused, only when asked for. */
  asides?(): Aside[];
  /** Whether the spaces around this cell of the row being visited are part of it. */
  keepsSpaces?: ((cell: string) => boolean) | undefined;
  /** For records, which may spell one column in several ways: how many keys the first has. */
  firstKeys?: number | undefined;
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

export function filledCells(cells: readonly string[]): string[] {
  return cells.filter((cell) => cell?.trim());
}

export function hasText(cells: readonly string[], from = 0): boolean {
  for (let place = from; place < cells.length; place++) if (cells[place]?.trim()) return true;
  return false;
}

/** A sheet whose rows come ready cut. Its first ones are read only when they are asked for. */
export function sheetOfRows(scan: Cut["scan"], known: Partial<Sheet>): Sheet {
  let head: (readonly string[])[] | undefined;
  const firstRows = (): (readonly string[])[] => {
    const rows: (readonly string[])[] = [];
    if (!head) scan((cells, line) => rows.push([...cells]) < HEADER_LINES && line > 0);
    head ??= rows;
    return head;
  };
  return {
    ...known,
    get opening() {
      let text = known.opening ?? "";
      for (const cells of text ? [] : firstRows()) if (text.length < OPENING_LENGTH) text += `${cells.join(",")}\n`;
      return text.slice(0, OPENING_LENGTH);
    },
    starts: () => firstRows().map((cells) => ({ cells, scan })),
    whole: () => ({ scan }),
  };
}

/** A sheet of records, whose header is no line of the file. */
export function sheetOfRecords(header: readonly string[], scan: Cut["scan"], known: Partial<Sheet>): Sheet {
  return sheetOfRows((visit) => visit(header, 0) === false || scan(visit), { firstKeys: header.length, ...known });
}

const PLACEHOLDER = /^(?:[-–—]+|#?n\/?a|null|none|nan|<empty>)$/i;

/** What exports write in place of an empty cell. */
export function isPlaceholder(text: string): boolean {
  return text.length < 8 && PLACEHOLDER.test(text);
}
