import Papa from "papaparse";
import { BOUNDS } from "../../base/bounds";
import { refusal } from "../../base/refusal";
import { type Cut, HEADER_LINES, OPENING_LENGTH, type Sheet, tooMany, type Visit } from "./sheet";

const DELIMITERS = [",", ";", "\t", "|"];
/** Leaves room for empty rows, and for the options in an exchange's whole file. */
const MAX_LINES = 12 * BOUNDS.rows;
const MAX_LINE_LENGTH = 65_536;
const MOST_HEADER_LINES = 40;
const UNCLOSED_QUOTE =
  'A quotation mark is not closed where its cell ends, so this row and perhaps those below it cannot be read. Close it, and double any " inside a quoted cell.';

/** One kind of line ending, and none of the empty rows that spreadsheets leave at the foot. */
function tidied(text: string): string {
  let end = text.length;
  while (end > 0 && ",;|\t\r\n \x1a".includes(text.charAt(end - 1))) end--;
  const body = text.slice(0, end);
  return body.includes("\r") ? body.replace(/\r\r\n|\r\n?/g, "\n") : body;
}

function lineEnd(text: string, from: number): number {
  const end = text.indexOf("\n", from);
  return end === -1 ? text.length : end;
}

/** Refuses an oversized file before the parser spends memory on it. */
function checkShape(text: string, file: string): void {
  for (let start = 0, lines = 1; start < text.length; lines++) {
    const end = lineEnd(text, start);
    if (lines > MAX_LINES) throw tooMany(file, "rows");
    if (end - start > MAX_LINE_LENGTH) {
      throw refusal(
        "malformed-body",
        file,
        `Line ${lines} of ${file} is over ${MAX_LINE_LENGTH} characters long. Send a CSV with one row a line. With curl, use --data-binary, since -d drops the line breaks.`,
      );
    }
    start = end + 1;
  }
}

function countOf(character: string, text: string, from = 0, to: number = text.length): number {
  let count = 0;
  for (let at = text.indexOf(character, from); at !== -1 && at < to; at = text.indexOf(character, at + 1)) count++;
  return count;
}

/** The end of the line at `start`, or of a later one while one of its quotes is open. */
function recordEnd(text: string, start: number): number {
  for (let end = start - 1, quotes = 0, lines = 0; lines < MOST_HEADER_LINES && end < text.length; lines++) {
    const from = end + 1;
    end = lineEnd(text, from);
    quotes += countOf('"', text.slice(from, end));
    if (quotes % 2 === 0) return end;
  }
  return lineEnd(text, start);
}

function cellsOf(record: string, delimiter: string): string[] {
  return Papa.parse<string[]>(record, { delimiter, newline: "\n" }).data[0] ?? [];
}

/** Delimited text. Its delimiter is whichever makes a header of some line. */
export function csvSheet(original: string, file: string): Sheet {
  const text = tidied(original);
  checkShape(text, file);
  const opening = text.slice(0, OPENING_LENGTH);
  let [rowStart, rowEnd] = [0, 0];

  function scan(offset: number, firstLine: number, delimiter: string, visit: Visit): void {
    // The parser would drop a byte-order mark without counting it.
    const start = offset + (text[offset] === "\ufeff" ? 1 : 0);
    let line = firstLine;
    rowEnd = start;
    if (!text.includes('"', start)) {
      // With no quotes there is nothing to parse, and the library's bookkeeping would cost more than the splitting.
      for (rowStart = start; rowStart < text.length; rowStart = rowEnd + 1) {
        rowEnd = lineEnd(text, rowStart);
        visit(text.slice(rowStart, rowEnd).split(delimiter), line++);
      }
      return;
    }
    Papa.parse<string[]>(text.slice(start), {
      delimiter,
      newline: "\n",
      step({ data, errors, meta }) {
        rowStart = rowEnd;
        rowEnd = start + meta.cursor;
        visit(data, line, errors.length > 0 ? UNCLOSED_QUOTE : undefined);
        line += countOf("\n", text, rowStart, rowEnd);
      },
    });
  }

  /** The lines above a header are cut one by one, so that a stray quote in a title cannot swallow the table. */
  function scanFrom(offset: number, firstLine: number, delimiter: string, visit: Visit): void {
    const linesAbove = text.slice(0, offset).split("\n", firstLine - 1);
    for (const [index, above] of linesAbove.entries())
      if (!/^"?sep=/i.test(above)) visit(cellsOf(above, delimiter), index + 1);
    scan(offset, firstLine, delimiter, visit);
  }

  function* starts(): Generator<Cut & { cells: string[] }> {
    for (let start = 0, line = 1; start < Math.min(text.length, 4 * MAX_LINE_LENGTH) && line <= HEADER_LINES; line++) {
      const from = start;
      const at = line;
      const end = recordEnd(text, start);
      const record = text.slice(from, end);
      for (const delimiter of DELIMITERS.filter((candidate) => record.includes(candidate))) {
        yield { cells: cellsOf(record, delimiter), delimiter, scan: (visit) => scanFrom(from, at, delimiter, visit) };
      }
      start = lineEnd(text, start) + 1;
    }
  }

  return {
    opening,
    closing: text.slice(-200),
    starts,
    whole() {
      const bare = opening.replace(/"[^"\n]*"/g, "");
      const [delimiter = ","] = DELIMITERS.toSorted((one, other) => countOf(other, bare) - countOf(one, bare));
      return { delimiter, scan: (visit) => scan(0, 1, delimiter, visit) };
    },
    // Spaces around a bare cell are layout. Inside quotes they belong to it, as RFC 4180 says of every cell.
    keepsSpaces: (cell) => text.slice(rowStart, rowEnd).includes(`"${cell.replaceAll('"', '""')}"`),
  };
}
