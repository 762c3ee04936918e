import { BOUNDS } from "../../base/bounds";
import type { Refusal } from "../../base/refusal";
import type { Trace } from "../../base/trace";
import { counted, firstFew, quoted } from "../../base/words";
import { OWN_LAYOUT, type TableKind } from "../layouts/layout";
import type { Sheet } from "../sheets/sheet";
import { tooManyBytes } from "../sheets/upload";
import { speaksOfContracts } from "./audit/unread-tables";
import type { Block, SheetSurvey, TableOptions } from "./block";
import { claimsFigure, type NamedHeaders, readNamedHeaders } from "./headers";
import type { File } from "./open";
import type { RowFilter } from "./rows";
import { nearestMiss, refuseRivals, shortfallOf } from "./shortfall";
import { rankOrigins, surveyor } from "./survey";

/** The sheets of a file that are worth a survey. A workbook can rule one out without building its rows. */
export function likelySheets(
  sheets: readonly Sheet[],
  kind: TableKind<string>,
  named: NamedHeaders,
  isOptional = false,
): Sheet[] {
  const isSign = (text: string): boolean =>
    claimsFigure(kind, named, text) || (kind.isSubject !== undefined && speaksOfContracts(text, kind));
  const isSoleHope = sheets.length === 1 && !isOptional;
  return sheets.filter(
    (sheet) => isSoleHope || kind.isSubject?.(sheet.name ?? "") || (sheet.mentions?.(isSign) ?? true),
  );
}

function noteLeftovers({ blocks, kind: { file }, layout }: SheetSurvey, trace: Trace): void {
  if (layout !== OWN_LAYOUT) return;
  const titles = blocks.flatMap(({ titles }) => titles.map(({ cells }) => quoted(cells.filter(Boolean).join(", "))));
  const spare = blocks.flatMap(({ fits, spare }) =>
    spare.flatMap(({ header }) => (fits && header ? quoted(header) : [])),
  );
  if (titles.length > 0)
    trace.note(
      "ignored-input",
      `Passed over ${counted(titles.length, "line")} above the header of ${file}: ${firstFew(titles)}.`,
    );
  if (spare.length > 0) trace.note("ignored-input", `Passed over these columns of ${file}: ${firstFew(spare)}.`);
}

/**
 * The tables of a kind whose leftovers need no audit, such as prices: a missing row shows when it is looked for.
 * Each file must hold one, unless `isOptional`. Where the caller's headers fit one file, each other takes those that it has.
 */
export function surveyTables(
  files: readonly File[],
  kind: TableKind<string>,
  options: TableOptions,
  trace: Trace,
  { keep, isOptional }: { keep?: RowFilter; isOptional?: boolean } = {},
): Block[] {
  const named = readNamedHeaders(kind.parameter === "columns" ? options.columns : options.priceColumns, kind);
  const survey = surveyor(kind, options, keep);
  const tried = files.map((file) => {
    const likely = likelySheets(file.sheets, kind, named, isOptional);
    const sheets = likely.length > 0 || isOptional ? likely : file.sheets.slice(0, 1);
    return { file, surveys: sheets.map((sheet) => survey(sheet, file.fileName, named)) };
  });
  const fitsAny = tried.some(({ surveys }) => surveys.some((one) => !shortfallOf(one)));

  const found = tried.flatMap(({ file, surveys }) => {
    const fitting = surveys.filter((one) => !shortfallOf(fitsAny ? { ...one, named: new Map() } : one));
    if (fitting.length === 0 && !isOptional) throw nearestMiss(surveys.map(shortfallOf) as Refusal[]);
    if (file.size > BOUNDS.bodyBytes && !fitting.every(({ layout }) => layout.isWholeExchange))
      throw tooManyBytes(kind.file, BOUNDS.bodyBytes);
    return fitting;
  });
  rankOrigins(found);
  for (const one of found) noteLeftovers(one, trace);
  const blocks = found.flatMap((one) => one.blocks.filter(({ fits }) => fits));
  blocks.forEach(refuseRivals);
  return blocks;
}
