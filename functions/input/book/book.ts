import { type Decimal, HUNDREDTH } from "../../base/decimal";
import { hinted, type Reading, sound } from "../../base/lines";
import { Refusal, refusal } from "../../base/refusal";
import { remembered } from "../../base/remembered";
import { quoted } from "../../base/words";
import type { Product } from "../../catalogue/products";
import type { Book, PriceList } from "../../engine/book/book";
import type { BookContract } from "../../engine/book/contracts";
import type { Block, Row } from "../survey/block";
import { blankCell, column, hasColumn, lacks, textColumn } from "../survey/columns";
import { instructions } from "../values/choices";
import { malformed, readNumber, readWhole } from "../values/numbers";
import { figuresOf } from "./figures";
import { type BookContext, instrumentReader } from "./instruments";
import { lotTest } from "./lots";
import { signedQuantityColumn } from "./quantities";

const FUTURE_WITH_STRIKE = refusal(
  "disagreement",
  "strike",
  "The row is a future, but has a strike. Correct the one that is wrong.",
);

function readDelta(text: string, name: string): Decimal {
  const delta = text.endsWith("%")
    ? readNumber(text.slice(0, -1).trim(), name).times(HUNDREDTH)
    : readNumber(text, name);
  if (delta.abs().gt(1)) throw malformed(name, text, "is outside -1 to 1. Write it for one option, like 0.45 or 45%.");
  return delta;
}

function assignedColumn(block: Block): (row: Row, isShort: boolean) => Reading<Decimal> {
  const [countOf, textOf] = [
    column(block, "assigned", (text, name) => readWhole(text, name).abs()),
    textColumn(block, "assigned"),
  ];
  return (row, isShort) => {
    const text = textOf(row);
    if (text === "") return undefined;
    // A failed look-up, or an accountant's zero, would otherwise count as assigned in full.
    if (isShort && /^(#n\/a|-)$/i.test(text))
      return refusal(
        "ambiguous-value",
        "assigned",
        `assigned is ${quoted(text)}. Write 0 if none was assigned, or leave the cell empty if that is not yet known.`,
      );
    // Sheets fill the column with zeros, which on a long row say nothing.
    return !isShort && hinted(countOf(row))?.isZero() ? undefined : countOf(row);
  };
}

function addBlock(
  book: Book,
  block: Block,
  context: BookContext,
  levelOf: (held: BookContract) => Decimal | undefined,
): void {
  const { origin } = block;
  const [instrumentOf, quantityOf, asLot] = [
    instrumentReader(block, context),
    signedQuantityColumn(block),
    lotTest(block),
  ];
  const figures = remembered((product: Product) => figuresOf(block, product, context.trace));
  const [accountOf, strikeText] = [textColumn(block, "account"), textColumn(block, "strike")];
  const [instructionOf, assignedOf, deltaOf] = [
    column(block, "instruction", instructions.read),
    assignedColumn(block),
    column(block, "delta", readDelta),
  ];
  const [hasAccounts, needsStrikes] = [hasColumn(block, "account"), !context.implicit];

  for (const row of block.rows) {
    const { line } = row;
    const lot = asLot(row);
    const meaning = lot instanceof Refusal ? [lot] : (lot ?? instrumentOf(row));
    if ("reason" in meaning) {
      book.skipped.push({ origin, line, ...meaning });
      continue;
    }
    // A row's faults are all gathered, so that they can be mended at once.
    const faults = Array.isArray(meaning) ? [...meaning] : [];
    const account = accountOf(row);
    // Without an account column every row is in one nameless account. With one, a blank is an error.
    if (hasAccounts && !account) faults.push(blankCell(block, row, "account"));
    const quantity = quantityOf(row, faults);

    if (!Array.isArray(meaning) && meaning.type === "future") {
      if (needsStrikes && /[1-9]/.test(strikeText(row))) faults.push(FUTURE_WITH_STRIKE);
      if (quantity && faults.length === 0) book.positions.push({ origin, line, account, quantity, ...meaning });
    } else if (!Array.isArray(meaning)) {
      const { type, held, coded } = meaning;
      if (needsStrikes && !hasColumn(block, "strike") && !hasColumn(block, "symbol")) throw lacks(block, "strike");
      const { strikeOf, pricesOf } = figures(held.product);
      const strike = needsStrikes ? strikeOf(row, coded, () => levelOf(held)) : undefined;
      if (!quantity || faults.length > 0) sound(strike, faults);
      else
        book.positions.push({
          origin,
          line,
          account,
          quantity,
          type,
          held,
          strike,
          prices: pricesOf(row),
          instruction: instructionOf(row),
          assigned: assignedOf(row, quantity.isNegative()),
          delta: deltaOf(row),
        });
    }
    for (const fault of faults) book.faults.push({ origin, line, account, refusal: fault });
  }
}

/** Turns each row into a position, a skipped line or its faults. `list` helps only to tell the scale of a symbol's strike. */
export function readBook(blocks: readonly Block[], list: PriceList | undefined, context: BookContext): Book {
  const book: Book = {
    positions: [],
    skipped: blocks.flatMap(({ skipped }) => skipped),
    faults: blocks.flatMap(({ faults }) => faults),
  };
  const levelOf = remembered(({ product: { legs }, contract }: BookContract) => {
    const listed = list?.prices.filter(
      ({ future, month }) => future === legs[0].future && month === contract.legMonths[0],
    );
    return listed?.map(({ price }) => hinted(price)).findLast(Boolean) ?? null;
  });
  for (const block of blocks) addBlock(book, block, context, (held) => levelOf(held) ?? undefined);
  return book;
}
