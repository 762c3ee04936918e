import { hinted, type Skip } from "../../base/lines";
import { Refusal } from "../../base/refusal";
import { remembered } from "../../base/remembered";
import type { Book, Position, PriceList } from "../../engine/book/book";
import { type ContractFinder, contractFinder } from "../../engine/book/contract-finder";
import type { BookContract } from "../../engine/book/contracts";
import type { Block, Row } from "../survey/block";
import type { BookSurvey } from "../survey/books";
import { hasColumn, textColumn } from "../survey/columns";
import { auditBook } from "./audit/audit";
import type { BlockRead, BookContext } from "./context";
import { instrumentReader } from "./instruments";
import { type LevelOf, positionReader } from "./positions";
import { sumTest } from "./sums";
import { A_TOTAL } from "./totals";

function addBlock(
  book: Book,
  block: Block,
  context: BookContext,
  contractOf: ContractFinder,
  levelOf: LevelOf,
): BlockRead {
  const { origin } = block;
  const read: BlockRead = { block, rows: [], positions: [], totals: [] };
  const asSum = sumTest(block);
  const instrumentOf = instrumentReader(block, context, contractOf);
  const positionOf = positionReader(block, context, book.days, levelOf);
  const accountOf = textColumn(block, "account");

  function readRow(row: Row, index: number, faults: Refusal[]): Position | Skip | undefined {
    const sum = asSum(row, index);
    const meaning = sum instanceof Refusal ? [sum] : (sum ?? instrumentOf(row));
    if ("reason" in meaning) return meaning;
    if (row.flaw) {
      faults.push(row.flaw);
      return undefined;
    }
    if (!Array.isArray(meaning)) return positionOf(row, meaning, faults);
    faults.push(...meaning);
    return positionOf(row, undefined, faults);
  }

  block.rows.forEach((row, index) => {
    const { line } = row;
    const faults: Refusal[] = [];
    const found = readRow(row, index, faults);
    if (found && "reason" in found) {
      const { reason, detail, doubtful, root } = found;
      book.skipped.push({ origin, line, reason, detail, doubtful, root });
      if (found === A_TOTAL) read.totals.push(row);
    } else if (found && faults.length === 0) {
      book.positions.push(found);
      read.positions.push(found);
      read.rows.push(row);
    } else for (const refusal of faults) book.faults.push({ origin, line, account: accountOf(row), refusal });
  });
  return read;
}

function levelsIn(list: PriceList | undefined): LevelOf {
  const levels = remembered(({ product: { legs }, contract }: BookContract) => {
    const listed = list?.prices.filter(
      ({ future, month }) => future === legs[0].future && month === contract.legMonths[0],
    );
    return listed?.map(({ price }) => hinted(price)).findLast(Boolean) ?? null;
  });
  return (held) => levels(held) ?? undefined;
}

/** Turns each row into a position, a skipped line or its faults. The prices files only help to name a contract and to scale its strike. */
export function readBook(survey: BookSurvey, list: PriceList | undefined, context: BookContext): Book {
  const { blocks, skipped } = survey;
  const book: Book = {
    positions: [],
    skipped: [...skipped, ...blocks.flatMap((block) => block.skipped)],
    faults: blocks.flatMap(({ faults }) => faults),
    doubts: [],
    days: new Set(),
    hasAccounts: blocks.some((block) => hasColumn(block, "account")),
  };
  const contractOf = contractFinder(context.closed, context.trace.steps !== undefined, context.listed ?? (() => []));
  const levelOf = levelsIn(list);
  const reads = blocks.map((block) => addBlock(book, block, context, contractOf, levelOf));
  return { ...book, doubts: auditBook(survey, reads, context) };
}
