import type { Doubt, Line, Skipped } from "../../base/lines";
import { Refusal } from "../../base/refusal";
import type { Trace } from "../../base/trace";
import { quoted } from "../../base/words";
import type { TableKind } from "../layouts/layout";
import type { Sheet } from "../sheets/sheet";
import { auditSheet } from "./audit/audit";
import { nameAccountsByTitle, strangeTitles } from "./audit/block-titles";
import { remarksOn, type SheetRemark } from "./audit/sheet-remarks";
import { hiddenSheetDoubts, sideSheetDoubt, summarised, unreadTableDoubts } from "./audit/unread-tables";
import { type Block, type SheetSurvey, type TableOptions, textOf } from "./block";
import { readNamedHeaders } from "./headers";
import type { File } from "./open";
import { listedSheets, nameOf, sheetNames } from "./sheet-names";
import { nearestMiss, refuseRivals, shortfallOf } from "./shortfall";
import { rankOrigins, surveyor } from "./survey";
import { likelySheets } from "./tables";
import { NOT_TODAY, plainTitle, topicOf } from "./titles";
import { judgeAsUntitled, judgeBlocks, tablesOf, type Verdicts } from "./verdicts";

export interface BookSurvey {
  blocks: Block[];
  /** The lines outside those blocks. */
  skipped: Skipped[];
  doubts: Doubt[];
  /** The titles, footers and comments of the sheets that are read. */
  remarks: SheetRemark[];
  /** The products that its tables of totals count. */
  summarised: (Line & { text: string })[];
  used: Sheet[];
}

interface Judged {
  sheet: Sheet;
  survey: SheetSurvey;
  verdicts: Verdicts;
  doubt?: Doubt | undefined;
}

function hasTable({ survey }: Judged): boolean {
  return survey.blocks.some(({ fits, hasRows, faults }) => fits && (hasRows || faults.length > 0));
}

function holdsPositions({ verdicts: { read, refusal } }: Judged): boolean {
  return refusal !== undefined || read.some(({ hasRows }) => hasRows);
}

/** Beside a sheet that is called Positions, one that is called Trades is none. Alone or beside Futures, it may be. */
function withoutTrades(holding: Judged[]): Judged[] {
  const hasBook = holding.some(({ sheet }) => /^(open )?positions$|^book$/.test(nameOf(sheet)));
  return holding.filter(({ sheet }) => !hasBook || topicOf(plainTitle([nameOf(sheet)])) !== "trades");
}

/** Where nothing else is a book, a lone table is one, whatever its title says. */
function asSoleTable(judged: Judged): Judged {
  const [only, another] = tablesOf(judged.survey);
  if (!only || another || judged.verdicts.read.includes(only)) return judged;
  const title = only.titles.at(-1);
  const words = plainTitle(title?.cells ?? []);
  const doubt: Doubt | undefined =
    title && (NOT_TODAY.test(words) || topicOf(words) === "trades")
      ? {
          origin: only.origin,
          line: title.line,
          code: "assumed",
          detail: `The only table is titled ${quoted(textOf(title))}, but is read as today's open positions.`,
        }
      : undefined;
  return { ...judged, doubt, verdicts: judgeAsUntitled(judged.survey, only) };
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

function refuseUnfit(unfit: readonly Judged[]): void {
  if (unfit.length > 0) throw nearestMiss(unfit.flatMap(({ survey }) => shortfallOf(survey) ?? []));
}

/** Every sheet that the caller lists must have a table. */
function everySheet(listed: Judged[]): Judged[] {
  refuseUnfit(listed.filter((one) => !hasTable(one)));
  return listed;
}

/** Where the caller lists none, just one of a file's sheets may hold positions. */
function onlySheet(judged: Judged[]): Judged[] {
  const fitting = judged.filter(hasTable);
  if (fitting.length === 0) refuseUnfit(judged);
  const holding = withoutTrades(judged.filter(holdsPositions));
  const wanted = holding.some(hasTable) ? holding : [...holding, ...fitting];
  if (wanted.length > 1) throw severalSheets(wanted);
  return wanted;
}

/** Finds the blocks of positions in every file and visible sheet, and audits all that is left over. */
export function surveyBooks(
  files: readonly File[],
  kind: TableKind<string>,
  options: TableOptions,
  trace: Trace,
): BookSurvey {
  const named = readNamedHeaders(options.columns, kind);
  const surveyOf = surveyor(kind, options);
  const listed = listedSheets(options.sheet, files);

  const sideSheets: Judged[] = [];

  function booksIn({ sheets, fileName }: File): Judged[] {
    const judge = (sheet: Sheet): Judged => {
      const survey = surveyOf(sheet, fileName, named);
      return { sheet, survey, verdicts: judgeBlocks(survey) };
    };
    const own = sheets.filter((sheet) => listed.includes(sheet));
    if (own.length > 0) return everySheet(own.map(judge));
    const likely = likelySheets(sheets, kind, named);
    const judged = (likely.length > 0 ? likely : sheets.slice(0, 1)).map(judge);
    const books = onlySheet(judged);
    sideSheets.push(...judged.filter((one) => !books.includes(one)));
    return books;
  }

  const chosen = files.flatMap((file) => booksIn(file).map(asSoleTable));
  const surveys = chosen.map((one) => one.survey);
  rankOrigins(surveys);
  const blocks = chosen.flatMap(({ verdicts }) => verdicts.read);
  const [first] = surveys;
  // A named header may belong to one file alone.
  const shortfall = first && shortfallOf({ ...first, blocks: blocks.length > 0 ? blocks : first.blocks });
  if (shortfall) throw shortfall;
  blocks.forEach(refuseRivals);
  nameAccountsByTitle(blocks);
  const audits = chosen.map((one) => auditSheet(one.survey, one.verdicts, trace));
  if (blocks.length === 0)
    throw new Refusal(
      "malformed-body",
      `Every table of ${kind.file} is titled as totals, trades or cash. Send the open positions, under the title "Positions".`,
      { parameter: kind.file },
    );
  return {
    blocks,
    skipped: audits.flatMap(({ skipped }) => skipped),
    doubts: [
      ...chosen.flatMap(({ doubt }) => doubt ?? []),
      ...audits.flatMap(({ doubts }) => doubts),
      ...strangeTitles(blocks),
      ...chosen.flatMap(({ verdicts }) => unreadTableDoubts(verdicts)),
      ...sideSheets.flatMap(({ survey, verdicts }) => sideSheetDoubt(survey, verdicts)),
      ...(listed.length > 0 ? [] : files.flatMap(hiddenSheetDoubts)),
    ],
    remarks: chosen.flatMap(({ sheet, survey, verdicts }) => remarksOn(sheet, survey, verdicts.read)),
    summarised: [...chosen, ...sideSheets].flatMap(({ survey, verdicts }) => summarised(survey, verdicts)),
    used: chosen.map(({ sheet }) => sheet),
  };
}
