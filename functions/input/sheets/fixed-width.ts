import { OPENING_LENGTH, type Sheet, sheetOfRecords, type Visit } from "./sheet";

const [LINE_FEED, SPACE, CAPITAL_A] = [0x0a, 0x20, 0x41];
const WIDEST_PROSE_GAP = 3;

/** A report of headed blocks, whose fields go by position because a missing value is left blank. */
export interface Report {
  /** Matches the header line up to and including the title of the wanted column, which it captures. */
  column: RegExp;
  /** Whether the rows under a heading are wanted. */
  wants(heading: string): boolean;
}

export const REPORT_HEADERS = ["Block", "Key", "Value"];

/** Takes one row of a block. */
export type BlockVisit = (text: string, line: number) => void;

/** Takes a line of prose, and gives what takes the rows under it, if they are wanted. */
export type HeadingVisit = (text: string, line: number) => BlockVisit | undefined;

/** As a table, a report has one column of some blocks. `blocks` gives all that it holds. */
export interface ReportSheet extends Sheet {
  blocks(visit: HeadingVisit): void;
}

export function isReport(sheet: Sheet): sheet is ReportSheet {
  return "blocks" in sheet;
}

/** The word that overlaps a column's title. Values are aligned on the right, and may be wider than it. */
export function tokenOver(line: string, from: number, to: number): string {
  let start = from;
  while (start < to && !(line.charCodeAt(start) > SPACE)) start++;
  if (start === to) return "";
  let end = start;
  while (line.charCodeAt(start - 1) > SPACE) start--;
  while (line.charCodeAt(end) > SPACE) end++;
  return line.slice(start, end);
}

/** A heading is prose: a single space follows its first word, or else a few spaces and a letter. */
function isHeading(bytes: Uint8Array, start: number, end: number): boolean {
  let at = start;
  while (at < end && bytes[at] === SPACE) at++;
  while (at < end && (bytes[at] ?? 0) > SPACE) at++;
  const gap = at;
  while (at < end && at - gap < WIDEST_PROSE_GAP && bytes[at] === SPACE) at++;
  return at > gap && at < end && (bytes[at] ?? 0) >= (at - gap === 1 ? SPACE + 1 : CAPITAL_A);
}

/** Rows of the block's first word, the row's first word, and the wanted column. Only the wanted lines are ever decoded. */
export function reportSheet(bytes: Uint8Array, { column, wants }: Report): ReportSheet {
  const decoder = new TextDecoder();
  const opening = decoder.decode(bytes.subarray(0, OPENING_LENGTH));
  const [header = "", title = ""] = column.exec(opening) ?? [];

  function blocks(visitHeading: HeadingVisit): void {
    let visitRow: BlockVisit | undefined;
    for (let start = 0, line = 1; start < bytes.length; line++) {
      const end = bytes.indexOf(LINE_FEED, start) + 1 || bytes.length;
      const opensBlock = isHeading(bytes, start, end);
      if (opensBlock || visitRow) {
        const text = decoder.decode(bytes.subarray(start, Math.min(end, start + OPENING_LENGTH)));
        if (opensBlock) visitRow = visitHeading(text.trim(), line);
        else visitRow?.(text, line);
      }
      start = end;
    }
  }

  const scan = (visit: Visit): void =>
    blocks((heading) => {
      if (!wants(heading)) return undefined;
      const block = firstWord(heading);
      return (text, line) => {
        const key = firstWord(text);
        if (key) visit([block, key, tokenOver(text, header.length - title.length, header.length)], line);
      };
    });
  return { ...sheetOfRecords(REPORT_HEADERS, scan, { opening }), blocks };
}

export function firstWord(text: string): string {
  return /\S+/.exec(text)?.[0] ?? "";
}
