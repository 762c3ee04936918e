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

/** Puts quotes around long numbers, so that they keep their digits, and counts the keys. It also refuses more values than any table has. */
function guarded(text: string, name: string): { safe: string; keys: number } {
  const token = /["{[,:]|-?\d[\d.eE+-]{15,}/g;
  const pieces: string[] = [];
  let [copied, containers, commas, keys] = [0, 0, 0, 0];
  for (let match = token.exec(text); match; match = token.exec(text)) {
    const [found] = match;
    if (found === '"') token.lastIndex = stringEnd(text, match.index);
    else if (found === ",") commas++;
    else if (found === ":") keys++;
    else if (found.length === 1) containers++;
    else if (LONG_NUMBER.test(found)) {
      pieces.push(text.slice(copied, match.index), `"${found}"`);
      copied = token.lastIndex;
    }
    if (containers > 4 * BOUNDS.rows || commas > 30 * BOUNDS.rows) throw tooMany(name, "rows");
  }
  return { safe: pieces.join("") + text.slice(copied), keys };
}

function keysIn(json: unknown): number {
  let count = 0;
  for (const open = [json]; open.length > 0; ) {
    const value = open.pop();
    const inside = typeof value === "object" && value !== null ? Object.values(value) : [];
    if (!Array.isArray(value)) count += inside.length;
    for (const item of inside) if (typeof item === "object") open.push(item);
  }
  return count;
}

export function parseJson(text: string, name: string): unknown {
  const { safe, keys } = guarded(text, name);
  const json = parsed(safe, name);
  // JSON.parse keeps the last of two values, and the first may be a list of positions.
  if (keysIn(json) === keys) return json;
  throw refusal("malformed-body", name, `${name} has an object with one key twice. Give each key once.`);
}

function parsed(safe: string, name: string): unknown {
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
