import { BOUNDS } from "../../base/bounds";
import { attempt, missingInput, Refusal, refusal } from "../../base/refusal";
import type { Trace } from "../../base/trace";
import { firstFew, quoted } from "../../base/words";
import type { TableKind } from "../layouts/layout";
import type { Sheet } from "../sheets/sheet";
import { tooManyBytes, type Upload } from "../sheets/upload";
import type { DateOrder } from "../values/date-notation";
import type { DecimalMark } from "../values/number-notation";
import { malformed } from "../values/numbers";
import { meets, type NamedHeaders, placeOfNamed, readNamedHeaders } from "./headers";
import { type File, filesIn, type Kinds } from "./parts";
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
  const tried = files.map((file) => ({ ...file, asNamed: attempt(() => fitting(file.sheets, kind, named)) }));
  const fitsAny = tried.some(({ asNamed }) => !(asNamed instanceof Refusal));
  const namedIn = ({ particulars: { table } }: Refusal): NamedHeaders =>
    new Map([...named].filter(([, header]) => placeOfNamed(table?.headers ?? [], header) !== -1));
  return tried.flatMap(({ sheets, size, asNamed }) => {
    const found =
      asNamed instanceof Refusal && fitsAny ? attempt(() => fitting(sheets, kind, namedIn(asNamed))) : asNamed;
    if (found instanceof Refusal) throw asNamed;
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
    if (Array.isArray(beside)) {
      if (options.sheet === undefined) refuseQuantities(beside, main.sheet);
      seconds = beside;
    }
  }
  const spare = file.sheets.filter((sheet) => ![main, ...seconds].some((used) => used.sheet === sheet));
  const names = [
    ...spare.map(({ name = "" }) => quoted(name)),
    ...(file.hidden ?? []).map((name) => `${quoted(name)} (hidden)`),
  ];
  if (names.length > 0) trace.note("ignored-input", `Passed over these sheets of the workbook: ${firstFew(names)}.`);
  return { main, seconds };
}
