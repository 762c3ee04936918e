import { BOUNDS } from "../../base/bounds";
import { refusal } from "../../base/refusal";
import { hasText, type Sheet, sheetOfRecords, tooMany, type Visit } from "./sheet";

/** Stands for a list or an object, where a cell's text is wanted. */
export const NOT_TEXT = "\0";

/** Up to 15 digits survive a double. */
const LONG_NUMBER = /^-?(?=[\d.]{16})(?:0|[1-9]\d*)(?:\.\d+)?(?:e[+-]?\d+)?$/i;

function stringEnd(text: string, opening: number): number {
  for (let at = text.indexOf('"', opening + 1); at !== -1; at = text.indexOf('"', at + 1)) {
    let slashes = 0;
    while (text[at - 1 - slashes] === "\\") slashes++;
    if (slashes % 2 === 0) return at + 1;
  }
  return text.length;
}

/** Puts quotes around long numbers, so that they keep their digits. It also refuses more values than any table has. */
function guarded(text: string, name: string): string {
  const token = /["{[,]|-?\d[\d.eE+-]{15,}/g;
  const pieces: string[] = [];
  let [copied, containers, commas] = [0, 0, 0];
  for (let match = token.exec(text); match; match = token.exec(text)) {
    const [found] = match;
    if (found === '"') token.lastIndex = stringEnd(text, match.index);
    else if (found === ",") commas++;
    else if (found.length === 1) containers++;
    else if (LONG_NUMBER.test(found)) {
      pieces.push(text.slice(copied, match.index), `"${found}"`);
      copied = token.lastIndex;
    }
    if (containers > 4 * BOUNDS.rows || commas > 30 * BOUNDS.rows) throw tooMany(name, "rows");
  }
  return pieces.join("") + text.slice(copied);
}

export function parseJson(text: string, name: string): unknown {
  const safe = guarded(text, name);
  try {
    return JSON.parse(safe);
  } catch (error) {
    throw refusal(
      "malformed-body",
      name,
      `${name} is not valid JSON: ${error instanceof SyntaxError ? error.message : "it is nested too deeply"}.`,
    );
  }
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** A list of objects as a sheet. Its header holds every key, and an object's `line` is its place in the list, from 1. */
export function jsonSheet(records: readonly unknown[], file: string): Sheet {
  if (records.length > BOUNDS.rows) throw tooMany(file, "rows");
  const places = new Map<string, number>();
  for (const record of records) {
    for (const key of isRecord(record) ? Object.keys(record) : []) if (!places.has(key)) places.set(key, places.size);
    if (places.size > BOUNDS.columns) throw tooMany(file, "columns");
  }
  const scan = (visit: Visit): void => {
    for (const [index, record] of records.entries()) {
      const cells: string[] = [];
      for (const [key, value] of isRecord(record) ? Object.entries(record) : []) {
        cells[places.get(key) ?? 0] = value === null ? "" : typeof value === "object" ? NOT_TEXT : String(value);
      }
      visit(
        cells,
        index + 1,
        isRecord(record) && hasText(cells)
          ? undefined
          : "This item holds no cells. Give each row as an object of its columns.",
      );
    }
  };
  const firstKeys = isRecord(records[0]) ? Object.keys(records[0]).length : 0;
  return sheetOfRecords([...places.keys()], scan, { firstKeys, keepsSpaces: () => true });
}
