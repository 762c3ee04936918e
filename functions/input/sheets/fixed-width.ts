import { OPENING_LENGTH, type Sheet, sheetOfRecords, type Visit } from "./sheet";

const [LINE_FEED, SPACE] = [0x0a, 0x20];

/** A report of headed blocks, whose fields go by position because a missing value is left blank. */
export interface Report {
  /** Matches the header line up to and including the title of the wanted column, which it captures. */
  column: RegExp;
  /** Whether the rows under a heading are wanted. */
  wants(heading: string): boolean;
}

export const REPORT_HEADERS = ["Block", "Key", "Value"];

function tokenOver(line: string, from: number, to: number): string {
  for (const { 0: token, index } of line.matchAll(/\S+/g)) if (index < to && index + token.length > from) return token;
  return "";
}

/** Rows of the block's first word, the row's first word, and the wanted column. Only the wanted lines are ever decoded. */
export function reportSheet(bytes: Uint8Array, { column, wants }: Report): Sheet {
  const decoder = new TextDecoder();
  const opening = decoder.decode(bytes.subarray(0, OPENING_LENGTH));
  const [header = "", title = ""] = column.exec(opening) ?? [];
  const scan = (visit: Visit): void => {
    let block: string | undefined;
    for (let start = 0, line = 1; start < bytes.length; line++) {
      const end = bytes.indexOf(LINE_FEED, start) + 1 || bytes.length;
      let gap = start;
      while (gap < end && bytes[gap] !== SPACE) gap++;
      // A heading is prose, so a single space follows its first word.
      const isHeading = gap > start && gap + 1 < end && (bytes[gap + 1] ?? 0) > SPACE;
      if (isHeading || block !== undefined) {
        const text = decoder.decode(bytes.subarray(start, Math.min(end, start + OPENING_LENGTH)));
        const first = text.slice(0, gap - start).trim();
        if (isHeading) block = wants(text) ? first : undefined;
        else if (block && first)
          visit([block, first, tokenOver(text, header.length - title.length, header.length)], line);
      }
      start = end;
    }
  };
  return sheetOfRecords(REPORT_HEADERS, scan, { opening });
}
