import { type Doubt, type Line, linesInWords } from "../../../base/lines";
import { quoted } from "../../../base/words";
import { MONTH_LETTERS } from "../../../engine/calendar/days";
import type { TableKind } from "../../layouts/layout";
import { filledCells } from "../../sheets/sheet";
import { type Block, linesOf, type Row, type SheetSurvey, type SpareColumn, type StrayLine, textOf } from "../block";
import { textColumn } from "../columns";
import type { File } from "../open";
import { beginsAsTotal, plainTitle, topicOf } from "../titles";
import type { Verdicts } from "../verdicts";
import { explainsNumbers, isOfGoods } from "./headings";
import { isRowNumbers, SMALL_COUNT, some } from "./likeness";
import { hasCountInWords } from "./remark-words";
import { MONTH_NAME } from "./stray-lines";

// A table that is not read may be in any shape or language. It is harmless if nothing in it could be a count or, on a
// sheet of its own, a contract.

const OF_A_CONTRACT = new RegExp(
  `^(?:(?:${MONTH_NAME}[-' ]{0,2}|[a-z]{3}-)(?:20)?[2-4]\\d|20\\d\\d-\\d\\d(?:-01)?|[${MONTH_LETTERS}][2-4]\\d|strikes?)$|\\b(?:cbot|cme|contracts|lots|futures|calls|puts|hedged)\\b`,
  "i",
);
/** Headers that explain a number beside a count, and may be the count where there is no other. */
const VAGUE = /^(?:size|amount|amt|number|num|no|lot|volume|order|#)\W?$/i;
const OF_A_HEDGE = /hedge month|contracts (long|short)|(long|short|net) (futures|contracts)/i;
const KIND_OF_TRADES = /^(?:futures|options?|new)(?: and options)? trades$/;

export function speaksOfContracts(text: string, { isSubject }: TableKind<string>): boolean {
  return OF_A_CONTRACT.test(text.slice(0, 200)) || isSubject?.(text) === true;
}

function mayBeCounts(column: SpareColumn, { header: { places } }: Block): boolean {
  const { header, place, values } = column;
  const isExplained =
    (explainsNumbers(header) && !(VAGUE.test(header) && place > 0)) ||
    isOfGoods(header) ||
    places.get("account")?.includes(place);
  const hasNumbers =
    !isExplained && !isRowNumbers(column) && some(column, SMALL_COUNT) && !places.get("strike")?.includes(place);
  return hasNumbers || SMALL_COUNT.test(header) || [header, ...values].some(hasCountInWords);
}

/** A line under no header has only its first cell to explain its numbers. */
function hasLooseCount({ cells }: StrayLine): boolean {
  const [label = "", ...others] = filledCells(cells);
  return !explainsNumbers(label) && others.some((cell) => SMALL_COUNT.test(cell));
}

function mayHoldCounts(block: Block): boolean {
  return block.spare.some((column) => mayBeCounts(column, block)) || block.titles.some(hasLooseCount);
}

function mayBePositions(block: Block): boolean {
  const { kind, origin, titles, header, spare } = block;
  const labels = [origin.sheet ?? "", ...titles.flatMap(({ cells }) => cells), ...header.cells];
  const speaks = (text: string): boolean => speaksOfContracts(text ?? "", kind);
  return (
    mayHoldCounts(block) &&
    (block.subject !== undefined || labels.some(speaks) || spare.some(({ values }) => [...values].some(speaks)))
  );
}

/** Some people call their open positions their option trades, and a row that says Future is no cash. */
function beliesTitle(block: Block): boolean {
  const { fits, origin, titles, header, rows, spare } = block;
  const words = [[origin.sheet ?? ""], ...titles.map(({ cells }) => cells)].map(plainTitle);
  if (fits && words.some((title) => KIND_OF_TRADES.test(title))) return true;
  if (!words.some((title) => /\b(cash|physicals?|inventory)\b/.test(title))) return false;
  const isListed = (cell: string): boolean => /\b(fut|futures?|fop|calls?|puts?)\b/i.test(cell.slice(0, 200));
  if (header.cells.some((cell) => OF_A_HEDGE.test(cell))) return true;
  return fits ? rows.some(({ cells }) => cells.some(isListed)) : spare.some(({ values }) => [...values].some(isListed));
}

/** Beside the book, a count that nothing explains is doubt enough. */
export function unreadTableDoubts({ unexplained, passed }: Verdicts): Doubt[] {
  return [...unexplained.filter(mayHoldCounts), ...[...passed.keys()].filter(beliesTitle)].map((block) => {
    const lines = linesOf(block).map((line) => ({ origin: block.origin, line }));
    const detail = `The table on ${linesInWords(lines)} is not read, but may hold positions. If it does, head its columns as the others are, under the title "Positions".`;
    return { origin: block.origin, line: lines[0]?.line ?? 0, code: "ignored-input", detail };
  });
}

function sheetDoubt(origin: Doubt["origin"], why: string): Doubt {
  const column = origin.sheet ?? "";
  const detail = `The sheet ${quoted(column)} is not read${why} list it in sheet=.`;
  return { origin, line: 1, code: "ignored-input", detail, column, isOfColumn: true };
}

export function sideSheetDoubt(
  { origin, blocks, footer, kind }: SheetSurvey,
  { unexplained, passed }: Verdicts,
): Doubt[] {
  const prose = [
    ...unexplained.flatMap(({ titles }) => titles),
    ...(unexplained.length === blocks.length ? footer : []),
  ];
  const isInDoubt =
    unexplained.some(mayBePositions) ||
    [...passed.keys()].some(beliesTitle) ||
    KIND_OF_TRADES.test(plainTitle([origin.sheet ?? ""])) ||
    prose.some(
      (line) => !beginsAsTotal(line.cells) && hasCountInWords(textOf(line)) && speaksOfContracts(textOf(line), kind),
    );
  return isInDoubt
    ? [sheetDoubt(origin, ", but may hold positions. If it does, give each a row under the book's headers, and")]
    : [];
}

/** A hidden sheet is never opened, so only its name can speak for it. */
export function hiddenSheetDoubts({ kind, fileName, hidden = [] }: File): Doubt[] {
  return hidden
    .filter((name) => topicOf(plainTitle([name])) === "positions")
    .map((sheet) =>
      sheetDoubt({ file: kind.file, fileName, sheet }, ", as it is hidden. If it holds open positions, show it and"),
    );
}

/** The products that a table of totals counts, or else its futures, each with its line. The book must hold them. */
export function summarised({ origin }: SheetSurvey, { passed }: Verdicts): (Line & { text: string })[] {
  return [...passed.keys()].flatMap((block) => {
    const { titles, rows, unread, subject, fits, kind } = block;
    const labels = [[origin.sheet ?? ""], ...titles.map(({ cells }) => cells)];
    if (!labels.some((cells) => topicOf(plainTitle(cells)) === "totals")) return [];
    const futures = block.spare.find((column) => /^(net )?futures$/i.test(column.header) && mayBeCounts(column, block));
    const hasFuturesLine = [
      ...titles.map(textOf),
      ...rows.flatMap(({ cells }) => cells),
      ...block.spare.flatMap(({ values }) => [...values]),
    ].some((text) => /\w futures\b/i.test(text) && kind.isSubject?.(text));
    if (futures || hasFuturesLine) return { origin, line: linesOf(block)[0] ?? 0, text: "futures" };
    if (!fits) return subject && mayHoldCounts(block) ? { origin, line: unread[0] ?? 0, text: subject } : [];
    const hasCount = (row: Row): boolean => kind.figures.some((name) => /[1-9]/.test(textColumn(block, name)(row)));
    return rows.filter(hasCount).map((row) => ({ origin, line: row.line, text: textColumn(block, "product")(row) }));
  });
}
