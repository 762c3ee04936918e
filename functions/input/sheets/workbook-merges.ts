import { BOUNDS } from "../../base/bounds";
import type { Allowance } from "./allowance";
import type { Merge } from "./sheet";
import { columnOf } from "./workbook-cells";
import type { Look } from "./workbook-looks";
import { readXml, wholeTags, type XmlSource } from "./xml";

const ROWS_START = /<(?:[\w.-]+:)?sheetData\s*>/;
const ROWS_END = /<\/(?:[\w.-]+:)?sheetData\s*>/;
/** A font, a colour, a size, or a field such as the page's number. */
const PRINT_CODE = /&(?:"[^"]{0,80}"|K\w{6}|\d{1,3}|[A-Z])/g;
const COVERED =
  "A merged cell of this row covers another value, which does not show. Unmerge it, and keep the value that is meant.";

export interface Range {
  top: number;
  bottom: number;
  from: number;
  to: number;
}

/** A row on its way to a visitor. */
export interface Row {
  line: number;
  cells: string[];
  fault?: string | undefined;
  isHidden: boolean;
  dollars: number[];
  merges: Merge[];
  /** By place. Most rows have none. */
  looks?: Map<number, Look>;
}

/** A worksheet with its rows left out. A search finds their end in a fraction of the time that parsing them takes. */
function* withoutRows(source: XmlSource): Generator<string> {
  let place: "before" | "within" | "after" = "before";
  for (const piece of wholeTags(source)) {
    const start: RegExpExecArray | null = place === "before" ? ROWS_START.exec(piece) : null;
    if (start) {
      yield piece.slice(0, start.index + start[0].length);
      place = "within";
    }
    const end: number = place === "within" && piece.includes("sheetData") ? piece.search(ROWS_END) : -1;
    if (end !== -1) place = "after";
    if (place !== "within") yield piece.slice(Math.max(end, 0));
  }
}

/** Whole columns are written A:C, and whole rows 1:2. */
function rangeOf(reference: string): Range | undefined {
  const [, first = "", top, last = "", bottom] =
    /^([A-Z]{0,3})(\d{0,7}):([A-Z]{0,3})(\d{0,7})$/i.exec(reference.replaceAll("$", "")) ?? [];
  if (top === undefined) return undefined;
  const from = Math.max(columnOf(first), 0);
  const to = Math.min(last ? columnOf(last) : Infinity, BOUNDS.columns - 1);
  return from <= to ? { top: Number(top || 1), bottom: Number(bottom || Infinity), from, to } : undefined;
}

/** What follows a sheet's rows in the XML, and so takes a reading of its own. */
export interface Outline {
  /** Merged, from the top down. */
  ranges: Range[];
  /** What is printed at the head and foot of its pages. */
  margins: string;
}

export function readOutline(source: XmlSource, allowance: Allowance): Outline {
  const ranges: Range[] = [];
  let [margins, isInMargins] = ["", false];
  readXml(
    { ...source, pieces: () => withoutRows(source) },
    {
      wantsText: () => isInMargins && margins.length < BOUNDS.asideLength,
      text(text) {
        margins += text;
      },
      close(name) {
        if (isInMargins) margins += " ";
        isInMargins &&= name !== "headerFooter";
      },
      open(name, attributes) {
        isInMargins ||= name === "headerFooter";
        if (name !== "mergeCell") return;
        allowance.spend("merges", 1, source.file);
        const range = rangeOf(attributes().ref ?? "");
        if (range) ranges.push(range);
      },
    },
  );
  return { ranges: ranges.sort((one, other) => one.top - other.top), margins: margins.replace(PRINT_CODE, " ").trim() };
}

/** Fills the merged ranges of rows that come in order. Each costs as much as it is wide, whatever the ranges' area. */
export function mergeFiller(ranges: readonly Range[]): (row: Row) => void {
  /** By their first column. */
  const open: ({ range: Range; text: string; isDollars: boolean; look: Look | undefined } | undefined)[] = [];
  let next = 0;
  return (row) => {
    const { cells, line } = row;
    for (let range = ranges[next]; range && range.top <= line; range = ranges[++next]) {
      const text = range.top === line && cells[range.from];
      if (text)
        open[range.from] = {
          range,
          text,
          isDollars: row.dollars.includes(range.from),
          look: row.looks?.get(range.from),
        };
    }
    while (open.length > 0 && (open.at(-1)?.range.bottom ?? 0) < line) open.pop();
    for (let place = 0; place < open.length; place++) {
      const merged = open[place];
      if (!merged || merged.range.bottom < line) continue;
      const { from, to, top } = merged.range;
      for (; place <= to && place < cells.length; place++) {
        if (cells[place] && cells[place] !== merged.text) row.fault ??= COVERED;
        cells[place] = "";
      }
      while (cells.length < from) cells.push("");
      cells[from] = merged.text;
      place = to;
      row.merges.push({ from, to, isContinued: top < line });
      if (merged.isDollars && top < line) row.dollars.push(from);
      if (merged.look) row.looks = (row.looks ?? new Map()).set(from, merged.look);
    }
  };
}
