import { BOUNDS } from "../../base/bounds";
import { attempt, missingInput, Refusal, refusal } from "../../base/refusal";
import type { Trace } from "../../base/trace";
import { firstFew, inWords, quoted } from "../../base/words";
import type { TableKind } from "../layouts/layout";
import { csvSheet } from "../sheets/csv";
import { decodeText, startsWith, ZIP } from "../sheets/decode";
import { reportSheet } from "../sheets/fixed-width";
import { isRecord, jsonSheet, parseJson } from "../sheets/json";
import { OPENING_LENGTH, type Sheet } from "../sheets/sheet";
import { tooManyBytes, type Upload } from "../sheets/upload";
import { workbookSheets } from "../sheets/workbook";
import type { DateOrder } from "../values/date-notation";
import type { DecimalMark } from "../values/number-notation";
import { malformed } from "../values/numbers";
import { meets, type NamedHeaders, placeOfNamed, readNamedHeaders } from "./headers";
import { type Recognised, recognise } from "./recognise";

/** What the caller says about a file that would be ambiguous without it. */
export interface TableOptions {
  decimal?: DecimalMark | undefined;
  dateOrder?: DateOrder | undefined;
  encoding?: string | undefined;
  columns?: string | undefined;
  priceColumns?: string | undefined;
  sheet?: string | undefined;
  headers?: boolean | undefined;
}

/** One file of an upload. Only a workbook has several sheets. */
interface File {
  sheets: Sheet[];
  /** The names of hidden sheets, which are never read. */
  hidden?: string[];
  size: number;
}

/** A title such as "[Desk 4] positions" also begins with a bracket, so look at what follows it. */
const LOOKS_LIKE_JSON = /^\s*(\{|\[\s*[{[\]"])/;

type Kinds = readonly [main: TableKind<string>, second?: TableKind<string>];

function reportIn(bytes: Uint8Array, { layouts }: TableKind<string>): Sheet | undefined {
  const reports = layouts.filter(({ report }) => report);
  const opening = reports.length > 0 ? new TextDecoder().decode(bytes.subarray(0, OPENING_LENGTH)) : "";
  const report = reports.find(({ mark }) => mark?.test(opening))?.report;
  return report && reportSheet(bytes, report);
}

function textSheet(text: string, kind: TableKind<string>): Sheet {
  const isReport = kind.layouts.some(({ report, mark }) => report && mark?.test(text.slice(0, OPENING_LENGTH)));
  return (
    (isReport && reportIn(new TextEncoder().encode(text.replace(/\r\n?/g, "\n")), kind)) || csvSheet(text, kind.file)
  );
}

function rowsInEnvelope(json: unknown, { layouts }: TableKind<string>): unknown {
  const inside = layouts.map(({ envelope }) =>
    envelope?.reduce<unknown>((value, key) => (isRecord(value) ? value[key] : undefined), json),
  );
  return inside.find(Array.isArray);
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

function filesIn(
  upload: Upload,
  kinds: Kinds,
  encoding: string | undefined,
  trace: Trace,
): [TableKind<string>, File][] {
  const isForm = !(upload instanceof Uint8Array);
  const parts = isForm ? upload : [{ name: kinds[0].file, bytes: upload }];
  return parts.flatMap(({ name, bytes }): [TableKind<string>, File][] => {
    const kind = kindNamed(name, parts.length === 1, kinds);
    const size = bytes.length;
    const limit = kind.layouts.some(({ isWholeExchange }) => isWholeExchange)
      ? BOUNDS.settlementFileBytes
      : BOUNDS.bodyBytes;
    if (size > limit) throw tooManyBytes(kind.file, limit);
    if (size === 0) return [];
    if (startsWith(bytes, ZIP)) return [[kind, { ...workbookSheets(bytes, kind.file), size }]];
    const report = bytes.includes(0x0a) && reportIn(bytes, kind);
    if (report) return [[kind, { sheets: [report], size }]];
    const text = decodeText(bytes, kind.file, encoding, trace);
    if (!LOOKS_LIKE_JSON.test(text)) return [[kind, { sheets: [textSheet(text, kind)], size }]];

    const json = parseJson(text, kind.file);
    const isBare = !isRecord(json) || rowsInEnvelope(json, kind) !== undefined;
    const lists: [string, unknown][] = isBare
      ? [[kind.file, json]]
      : isForm
        ? [[kind.file, json[name]]]
        : Object.entries(json);
    return lists.map(([key, content]) => {
      const own = kindNamed(key, lists.length === 1, kinds);
      return [own, { sheets: [sheetOfJson(content, own)], size }];
    });
  });
}

/** Every sheet that fits the kind. Where none does, it refuses with the nearest miss. */
function fitting(sheets: readonly Sheet[], kind: TableKind<string>, named: NamedHeaders): Recognised[] {
  const results = sheets.map((sheet) => recognise(sheet, kind, named));
  const found = results.filter((result): result is Recognised => !(result instanceof Refusal));
  const matchedIn = ({ particulars: { table } }: Refusal): number => (table ? Object.keys(table.matched).length : -1);
  if (found.length === 0) throw (results as Refusal[]).sort((one, other) => matchedIn(other) - matchedIn(one))[0];
  return found;
}

function mainSheet({ sheets }: File, kind: TableKind<string>, options: TableOptions): Recognised {
  const nameOf = ({ name = "" }: Sheet): string => name.trim().toLowerCase();
  const names = (some: readonly Sheet[]): string => firstFew(some.map(({ name = "" }) => quoted(name)));
  const offered =
    options.sheet === undefined ? sheets : sheets.filter((sheet) => nameOf(sheet) === options.sheet?.toLowerCase());
  if (offered.length === 0)
    throw malformed(
      "sheet",
      options.sheet ?? "",
      sheets[0]?.name
        ? `is not in the workbook, which shows ${names(sheets)}.`
        : "belongs to a workbook, and this file is none.",
    );
  const found = fitting(offered, kind, readNamedHeaders(options.columns, kind));
  const [only] = found;
  if (only && found.length === 1) return only;
  throw refusal(
    "ambiguous-columns",
    "sheet",
    `The sheets ${names(found.map(({ sheet }) => sheet))} each hold ${kind.file}. Pick one with sheet=, or join them if they are one book.`,
  );
}

/** Where the caller's headers fit one of the files, each other file takes those of them that it has. */
function secondTables(files: readonly File[], kind: TableKind<string>, named: NamedHeaders): Recognised[] {
  const asNamed = files.map(({ sheets }) => attempt(() => fitting(sheets, kind, named)));
  const fitsAny = asNamed.some((result) => !(result instanceof Refusal));
  const namedIn = ({ particulars: { table } }: Refusal): NamedHeaders =>
    new Map([...named].filter(([, header]) => placeOfNamed(table?.headers ?? [], header) !== -1));
  return files.flatMap(({ sheets, size }, index) => {
    const first = asNamed[index] ?? [];
    const found = first instanceof Refusal && fitsAny ? attempt(() => fitting(sheets, kind, namedIn(first))) : first;
    if (found instanceof Refusal) throw first;
    if (size > BOUNDS.bodyBytes && !found.every(({ layout }) => layout.isWholeExchange))
      throw tooManyBytes(kind.file, BOUNDS.bodyBytes);
    return found;
  });
}

/** A sheet of futures positions with their settlements would pass for prices, and its positions would be lost. */
function refuseQuantities(beside: readonly Recognised[], main: Sheet): void {
  const needs = [["Quantity", "Qty", "Lots", "Position", "Net Position", "Net Qty"]];
  const held = beside.find(({ found }) => found && meets(found.header.cells, { needs }));
  if (held)
    throw refusal(
      "ambiguous-columns",
      "sheet",
      `The sheet ${quoted(held.sheet.name ?? "")} has quantities, so it may hold positions as well as prices. Join it to the book, or say with sheet= that ${quoted(main.name ?? "")} is the whole book.`,
    );
}

/** The main table of an upload and, where the route takes them, its second tables: in parts of their own, or in the same workbook. */
export function tablesIn(
  upload: Upload,
  kinds: Kinds,
  options: TableOptions,
  trace: Trace,
): { main: Recognised; seconds: Recognised[] } {
  const [kind, second] = kinds;
  const files = filesIn(upload, kinds, options.encoding, trace);
  const [file, another] = files.filter(([own]) => own === kind).map(([, one]) => one);
  if (!file)
    throw missingInput(
      kind.file,
      `The body holds no ${kind.file}. Send a file, for example with curl --data-binary @${kind.file}.csv.`,
    );
  if (another)
    throw refusal("malformed-body", kind.file, `The body has two parts named ${kind.file}. Join them into one file.`);
  const main = mainSheet(file, kind, options);
  const notMain = (sheet: Sheet): boolean =>
    sheet.name === undefined ||
    (sheet !== main.sheet && attempt(() => recognise(sheet, kind, new Map())) instanceof Refusal);

  let seconds: Recognised[] = [];
  if (second) {
    const named = readNamedHeaders(options.priceColumns, second);
    const offered = files.flatMap(([own, { sheets, size }]) =>
      own === second ? { sheets: sheets.some(notMain) ? sheets.filter(notMain) : sheets, size } : [],
    );
    seconds = secondTables(offered, second, named);
    const others = seconds.length === 0 && file.sheets.length > 1 ? file.sheets.filter(notMain) : [];
    const beside = others.length > 0 && attempt(() => fitting(others, second, named));
    if (Array.isArray(beside)) seconds = beside;
    if (Array.isArray(beside) && options.sheet === undefined) refuseQuantities(beside, main.sheet);
  }
  const spare = file.sheets.filter((sheet) => ![main, ...seconds].some((used) => used.sheet === sheet));
  const names = [
    ...spare.map(({ name = "" }) => quoted(name)),
    ...(file.hidden ?? []).map((name) => `${quoted(name)} (hidden)`),
  ];
  if (names.length > 0) trace.note("ignored-input", `Passed over these sheets of the workbook: ${firstFew(names)}.`);
  return { main, seconds };
}
