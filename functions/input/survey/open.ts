import { BOUNDS } from "../../base/bounds";
import { missingInput, refusal } from "../../base/refusal";
import type { Trace } from "../../base/trace";
import { inWords, quoted } from "../../base/words";
import type { TableKind } from "../layouts/layout";
import { Allowance } from "../sheets/allowance";
import { csvSheet } from "../sheets/csv";
import { decodeText, startsWith, unknownMarkup, ZIP } from "../sheets/decode";
import { reportSheet } from "../sheets/fixed-width";
import { isRecord, jsonSheet, parseJson } from "../sheets/json";
import { OPENING_LENGTH, type Sheet } from "../sheets/sheet";
import { type Part, tooManyBytes, type Upload } from "../sheets/upload";
import { workbookSheets } from "../sheets/workbook";
import { xmlSheet } from "../sheets/xml-sheet";

/** One file of an upload. Only a workbook has several sheets. */
export interface File {
  kind: TableKind<string>;
  fileName: string | null;
  sheets: Sheet[];
  /** The names of hidden sheets, which are never read. */
  hidden?: string[];
  size: number;
}

/** A title such as "[Desk 4] positions" also begins with a bracket, so look at what follows it. */
const LOOKS_LIKE_JSON = /^\s*(\{|\[\s*[{[\]"])/;

const LOOKS_LIKE_XML = /^\s*<(\?xml|!--|[\w:]+(\s[^<>]{0,500})?>\s*<)/i;

export type Kinds = readonly [main: TableKind<string>, second?: TableKind<string>];

function reportIn(bytes: Uint8Array, { layouts }: TableKind<string>): Sheet | undefined {
  const reports = layouts.filter(({ report }) => report);
  const opening = reports.length > 0 ? new TextDecoder().decode(bytes.subarray(0, OPENING_LENGTH)) : "";
  const report = reports.find(({ mark }) => mark?.test(opening))?.report;
  return report && reportSheet(bytes, report);
}

function textSheet(text: string, kind: TableKind<string>): Sheet {
  const opening = text.slice(0, OPENING_LENGTH);
  if (LOOKS_LIKE_XML.test(opening)) {
    const element = kind.layouts.find(({ element, mark }) => element && mark?.test(opening))?.element;
    if (!element) throw unknownMarkup(kind.file);
    return xmlSheet(text, element, kind.file);
  }
  const isReport = kind.layouts.some(({ report, mark }) => report && mark?.test(opening));
  return (
    (isReport && reportIn(new TextEncoder().encode(text.replace(/\r\n?/g, "\n")), kind)) || csvSheet(text, kind.file)
  );
}

function rowsInEnvelope(json: unknown, { layouts, file }: TableKind<string>): unknown {
  const inside = layouts.map(({ envelope }) =>
    envelope?.reduce<unknown>((value, key) => (isRecord(value) ? value[key] : undefined), json),
  );
  const rows = inside.find(Array.isArray);
  const beside =
    rows && isRecord(json)
      ? [json, ...Object.values(json).filter(isRecord)].flatMap((level) => Object.entries(level))
      : [];
  const [other] = beside.find(([, value]) => value !== rows && Array.isArray(value) && value.some(isRecord)) ?? [];
  if (other === undefined) return rows;
  throw refusal(
    "malformed-body",
    file,
    `${file} has a second list, ${quoted(other)}. Send it as a file of its own, or remove it.`,
  );
}

function sheetOfJson(content: unknown, kind: TableKind<string>): Sheet {
  const rows = rowsInEnvelope(content, kind) ?? content;
  if (typeof rows === "string") return textSheet(rows, kind);
  if (Array.isArray(rows) && rows.length > 0) return jsonSheet(rows, kind.file);
  throw refusal(
    "malformed-body",
    kind.file,
    `${kind.file} must be CSV, a workbook, or a JSON list with an object for each row.`,
  );
}

/** The tables in a JSON file, each with its name. A form's part holds only the one that `part` names. */
function listsIn(json: unknown, kind: TableKind<string>, part: string | undefined): [string, unknown][] {
  if (!isRecord(json) || rowsInEnvelope(json, kind) !== undefined) return [[kind.file, json]];
  return part === undefined ? Object.entries(json) : [[kind.file, json[part]]];
}

/** A lone table may have any name. */
function kindNamed(name: string, isAlone: boolean, [main, second]: Kinds): TableKind<string> {
  const text = name.toLowerCase().replace(/\[\]$/, "");
  if (second && text === second.file) return second;
  if (isAlone || text === main.file) return main;
  throw refusal(
    "malformed-body",
    main.file,
    `The body has a part named ${quoted(name)}. Name each part ${inWords(second ? [main.file, second.file] : [main.file], "or")}.`,
  );
}

/** Opens each part of an upload, and says which kind of table it is meant to hold. */
export function openUpload(upload: Upload, kinds: Kinds, encoding: string | undefined, trace: Trace): File[] {
  const allowance = new Allowance();
  const isForm = !(upload instanceof Uint8Array);
  const parts: readonly Part[] = isForm ? upload : [{ name: kinds[0].file, bytes: upload, charset: upload.charset }];
  const files = parts.flatMap(({ name, bytes, charset, fileName = null }): File | File[] => {
    const kind = kindNamed(name, parts.length === 1, kinds);
    const size = bytes.length;
    const limit = kind.layouts.some(({ isWholeExchange }) => isWholeExchange)
      ? BOUNDS.settlementFileBytes
      : BOUNDS.bodyBytes;
    if (size > limit) throw tooManyBytes(kind.file, limit);
    if (size === 0) return [];
    if (startsWith(bytes, ZIP)) return { kind, fileName, size, ...workbookSheets(bytes, kind.file, allowance) };
    const report = bytes.includes(0x0a) && reportIn(bytes, kind);
    if (report) return { kind, fileName, size, sheets: [report] };
    const text = decodeText(bytes, kind.file, encoding, trace, charset);
    if (!LOOKS_LIKE_JSON.test(text)) return { kind, fileName, size, sheets: [textSheet(text, kind)] };

    const lists = listsIn(parseJson(text, kind.file), kind, isForm ? name : undefined);
    return lists.map(([key, content]) => {
      const own = kindNamed(key, lists.length === 1, kinds);
      return { kind: own, fileName, size, sheets: [sheetOfJson(content, own)] };
    });
  });
  const [{ file }] = kinds;
  if (files.some(({ kind }) => kind === kinds[0])) return files;
  throw missingInput(file, `The body holds no ${file}. Send a file, for example with curl --data-binary @${file}.csv.`);
}
