import type { Skipped } from "../../base/lines";
import { Refusal } from "../../base/refusal";
import type { Trace } from "../../base/trace";
import { firstFew, quoted } from "../../base/words";
import type { TableKind } from "../layouts/layout";
import type { Sheet } from "../sheets/sheet";
import { malformed } from "../values/numbers";
import { auditSheet, judgeBlocks, soleTable, type Verdicts } from "./audit";
import type { Block, SheetSurvey, TableOptions } from "./block";
import { readNamedHeaders } from "./headers";
import type { File } from "./open";
import { nearestMiss, rankOrigins, refuseRivals, shortfallOf, surveyor } from "./survey";
import { likelySheets } from "./tables";
import { NOT_TODAY, plainTitle, topicOf } from "./titles";

export interface BookSurvey {
  blocks: Block[];
  /** The lines outside those blocks. */
  skipped: Skipped[];
  used: Sheet[];
}

interface Judged {
  sheet: Sheet;
  survey: SheetSurvey;
  verdicts: Verdicts;
}

function nameOf({ name = "" }: Sheet): string {
  return name.trim().toLowerCase();
}

export function sheetNames(sheets: readonly Sheet[]): string {
  return firstFew(sheets.map(({ name = "" }) => quoted(name)));
}

/** The sheets that the caller lists. A sheet's own name may hold commas. */
export function listedSheets(text: string | undefined, files: readonly File[]): Sheet[] {
  const sheets = files.flatMap((file) => file.sheets).filter(({ name }) => name !== undefined);
  const pieces =
    text
      ?.toLowerCase()
      .split(",")
      .slice(0, 2 * sheets.length + 1) ?? [];
  const listed: Sheet[] = [];
  for (let from = 0, to = pieces.length; from < pieces.length; to--) {
    if (to === from)
      throw malformed(
        "sheet",
        pieces[from] ?? "",
        sheets.length > 0
          ? `is not in the workbook, which shows ${sheetNames(sheets)}.`
          : "belongs to a workbook, and this file is none.",
      );
    const name = pieces.slice(from, to).join().trim();
    const found = sheets.filter((sheet) => nameOf(sheet) === name);
    listed.push(...found);
    if (found.length > 0) [from, to] = [to, pieces.length + 1];
  }
  return listed;
}

function holdsPositions({ verdicts: { read, doubt } }: Judged): boolean {
  return doubt !== undefined || read.some(({ hasRows }) => hasRows);
}

/** Beside a sheet that is called Positions, one that is called Trades is none. Alone or beside Futures, it may be. */
function withoutTrades(holding: Judged[]): Judged[] {
  const hasBook = holding.some(({ sheet }) => /^(open )?positions$|^book$/.test(nameOf(sheet)));
  return holding.filter(({ sheet }) => !hasBook || topicOf(plainTitle([nameOf(sheet)])) !== "trades");
}

/** Where nothing else is a book, a lone table is one, whatever its title says. */
function asSoleTable(judged: Judged, trace: Trace): Judged {
  const { survey } = judged;
  const only = soleTable(survey);
  if (!only || judged.verdicts.read.includes(only)) return judged;
  const titles = only.titles;
  only.titles = [];
  const verdicts = judgeBlocks({ ...survey, origin: { ...survey.origin, sheet: null } });
  only.titles = titles;
  const title = titles.at(-1)?.cells.filter(Boolean).join(", ");
  if (title && (NOT_TODAY.test(plainTitle([title])) || topicOf(plainTitle([title])) === "trades"))
    trace.warn("assumed", `The only table is titled ${quoted(title)}, but is read as today's open positions.`);
  return { ...judged, verdicts };
}

/** One of several sheets of positions may be yesterday's, so the caller must say which to read. */
function severalSheets(holding: readonly Judged[]): Refusal {
  const sheets = holding.map(({ sheet }) => sheet);
  return new Refusal(
    "ambiguous-columns",
    `The sheets ${sheetNames(sheets)} each hold positions, or name products and counts. List those that make up today's book in sheet=, with commas between.`,
    { parameter: "sheet", suggestions: sheets.map(({ name = "" }) => name) },
  );
}

/** Finds the blocks of positions in every file and visible sheet, and audits all that is left over. */
export function surveyBooks(
  files: readonly File[],
  kind: TableKind<string>,
  options: TableOptions,
  trace: Trace,
): BookSurvey {
  const named = readNamedHeaders(options.columns, kind);
  const [survey, listed] = [surveyor(kind, options), listedSheets(options.sheet, files)];
  const chosen = files.flatMap(({ sheets, fileName }) => {
    const own = sheets.filter((sheet) => listed.includes(sheet));
    const likely = own.length > 0 ? own : likelySheets(sheets, kind, named);
    const judged = (likely.length > 0 ? likely : sheets.slice(0, 1)).map((sheet): Judged => {
      const found = survey(sheet, fileName, named);
      return { sheet, survey: found, verdicts: judgeBlocks(found) };
    });
    const fitting = judged.filter((one) =>
      one.survey.blocks.some(({ fits, hasRows, faults }) => fits && (hasRows || faults.length > 0)),
    );
    const unfit = own.length > 0 || fitting.length === 0 ? judged.filter((one) => !fitting.includes(one)) : [];
    if (unfit.length > 0) throw nearestMiss(unfit.flatMap((one) => shortfallOf(one.survey) ?? []));
    const holding = own.length > 0 ? judged : withoutTrades(judged.filter(holdsPositions));
    const wanted = holding.some((one) => fitting.includes(one)) ? holding : [...holding, ...fitting];
    if (own.length === 0 && wanted.length > 1) throw severalSheets(wanted);
    return wanted.map((one) => asSoleTable(one, trace));
  });

  const surveys = chosen.map((one) => one.survey);
  rankOrigins(surveys);
  const blocks = chosen.flatMap(({ verdicts }) => verdicts.read);
  const [first] = surveys;
  // A named header may belong to one file alone.
  const shortfall = first && shortfallOf({ ...first, blocks: blocks.length > 0 ? blocks : first.blocks });
  if (shortfall) throw shortfall;
  blocks.forEach(refuseRivals);
  const skipped = chosen.flatMap((one) => auditSheet(one.survey, one.verdicts, trace));
  if (blocks.length === 0)
    throw new Refusal(
      "malformed-body",
      `Every table of ${kind.file} is titled as totals, trades or cash. Send the open positions, under the title "Positions".`,
      { parameter: kind.file },
    );
  return { blocks, skipped, used: chosen.map(({ sheet }) => sheet) };
}
