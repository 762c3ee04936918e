import { type Doubt, linesInWords } from "../../../base/lines";
import { once, remembered } from "../../../base/remembered";
import type { TableKind } from "../../layouts/layout";
import { filledCells, hasText } from "../../sheets/sheet";
import type { Block, Row, SheetSurvey, Suspect } from "../block";
import { textColumn } from "../columns";
import { type Spend, STEPS } from "../effort";
import { explainsNumbers } from "./headings";
import { SMALL_COUNT } from "./likeness";
import { hasCountInWords } from "./remark-words";

// An export's layout passes over most of its lines. People paste and type among them, so each is looked at all the same.

const OF_A_TRADE =
  /^(?:(?:trade|exec|order|settle) ?)?(?:date|time)\W?(?:time|placed)?$|^(?:trade|transaction) ?id$|^buy\/sell$/i;

const MOST_TYPED_CELLS = 4;
const MOST_COUNTS = 20;

export function isOfTrades(header: readonly string[]): boolean {
  return header.some((cell) => OF_A_TRADE.test(cell.slice(0, 40).trim()));
}

/** A trade has its day, unless it is a further leg or a total. */
export function mayBeTrade(cells: readonly string[]): boolean {
  return (
    !cells[0] || cells.some((cell) => /^\d{1,4}[-/]\w{1,3}[-/]\d|^20\d{6}|^\d{5}(?:\.\d+)?$|^(?:sub)?total/i.test(cell))
  );
}

/** Whether a line has the shape of its section's: the same first cell, or most of a row. A typed one has a few cells. */
export function isOfSection(cells: readonly string[], header: readonly string[]): boolean {
  if (hasText(cells, header.length)) return false;
  const filled = filledCells(cells).length;
  return (Boolean(cells[0]) && cells[0] === header[0]) || filled > Math.min(header.length / 2, MOST_TYPED_CELLS);
}

/**
 * Makes the test of whether a line has a number that its header does not explain, and names a contract. For a line that
 * is not the section's own, any number and any product will do.
 */
export function positionTest(
  header: readonly string[],
  { isSubject, namesContract }: TableKind<string>,
  spend?: Spend,
): (cells: readonly string[]) => boolean {
  const mayCount = remembered((name: string) => !explainsNumbers(name) && !/total|strike/i.test(name));
  const notes = header.findLastIndex((name) => /^(?:note|comment|remark)s?$/i.test(name));
  return (cells) => {
    const note = cells[notes];
    if (note) spend?.(STEPS.line);
    if (note && isSubject?.(note) && hasCountInWords(note)) return true;
    if (!isSubject || !namesContract || !cells.some((cell) => SMALL_COUNT.test(cell))) return false;
    const isOwn = isOfSection(cells, header);
    if (isOwn && !cells.some((cell, place) => SMALL_COUNT.test(cell) && mayCount(header[place] ?? ""))) return false;
    spend?.(STEPS.line + cells.length * STEPS.cell);
    return isOwn ? namesContract(cells) : cells.some(isSubject);
  };
}

/** A statement's summaries list its positions again, under the same symbols and with the same counts. */
function restatedTest(read: readonly Block[]): (suspect: Suspect) => boolean {
  const held = once(() => {
    const keys = read.flatMap((block) => {
      const [accountOf, symbolOf] = [textColumn(block, "account"), textColumn(block, "symbol")];
      const countOf = textColumn(block, "quantity");
      const keysOf = (row: Row): string[] =>
        [accountOf(row), ""].map((account) => [account, symbolOf(row), countOf(row)].join());
      return block.rows.filter(symbolOf).flatMap(keysOf);
    });
    return new Set(keys);
  });
  return ({ restates: { account, cells } = { account: "", cells: [] } }) => {
    const counts = cells.filter((cell) => SMALL_COUNT.test(cell)).slice(0, MOST_COUNTS);
    return cells.some((cell) => counts.some((count) => held().has([account, cell.trim(), count].join())));
  };
}

export function statementDoubts({ origin, suspects, restatedAt }: SheetSurvey, read: readonly Block[]): Doubt[] {
  const isRestated = restatedTest(read);
  const lines = [
    ...suspects.filter((one) => !isRestated(one)).map(({ line }) => line),
    ...read.flatMap((block) => block.suspects),
  ];
  const doubtOn = (line: number, what: string): Doubt => ({
    origin,
    line,
    code: "ignored-input",
    detail: `The text on ${linesInWords([{ origin, line }])} ${what}`,
  });
  return [
    ...lines.map((line) =>
      doubtOn(line, "counts nowhere, but seems to give a farm position. If it does, send it in a file of its own."),
    ),
    ...(restatedAt === undefined
      ? []
      : [
          doubtOn(
            restatedAt,
            "is in a second statement of one account, and both count. Send each account's latest alone.",
          ),
        ]),
  ];
}
