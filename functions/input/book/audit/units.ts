import { figure } from "../../../base/decimal";
import { type Doubt, linesInWords } from "../../../base/lines";
import { isMultiple } from "../../../base/multiples";
import { quoted } from "../../../base/words";
import type { Position } from "../../../engine/book/book";
import { saysUnit } from "../../survey/audit/refused-columns";
import { headerOf } from "../../survey/columns";
import type { BlockRead } from "../context";
import { UNIT } from "../quantities";

// Counts that are read as contracts, and may be of something else.

/** A count that is a multiple of a size this large is no coincidence. */
const LEAST_TELLING_DIGITS = 4;

function looksLikeUnits(position: Position): boolean {
  const size = position.type === "future" ? position.future.size : position.held.product.terms.size.quantity;
  const { quantity } = position;
  return (
    quantity.e + 1 >= LEAST_TELLING_DIGITS && size.length >= LEAST_TELLING_DIGITS && isMultiple(quantity, figure(size))
  );
}

/** Under a header that names no unit, 25,000 is more often bushels than contracts. */
export function countsInUnits({ block, positions }: BlockRead): Doubt[] {
  const large = saysUnit(block) ? [] : positions.filter(looksLikeUnits);
  const [first] = large;
  if (!first) return [];
  const detail = `The count on ${linesInWords(large)} is a multiple of its contract's size, and is read as contracts all the same. Head the counts Bushels, or whichever unit they are in, or else Contracts.`;
  const column = block.kind.figures.map((name) => headerOf(block, name)).find(Boolean);
  return [{ origin: first.origin, line: first.line, code: "assumed", detail, column, isOfColumn: true }];
}

const KNOWN_IN_BRACKETS =
  /^(?:net|open|gross|long|short|buy|sell|signed|negative|neg|is|for|of|no|in|l|s|qty|contracts?|cts|lots?|today|current|as|quoted|held|total)?$/;

/** A header is matched without what it has in brackets, which may be a unit that we do not know. */
export function strangeUnits({ block, positions: [first] }: BlockRead): Doubt[] {
  return block.kind.figures.flatMap((name): Doubt | [] => {
    const column = headerOf(block, name);
    const words = /[([](.{1,40})[)\]]/.exec(column)?.[1]?.toLowerCase();
    if (!first || !words || UNIT.test(words) || words.split(/[^a-z]+/).every((word) => KNOWN_IN_BRACKETS.test(word)))
      return [];
    const detail = `The counts under ${quoted(column)} are read as contracts, as we do not know ${quoted(words)}. Head them Contracts, or Bushels.`;
    return { origin: first.origin, line: first.line, code: "assumed", detail, column, isOfColumn: true };
  });
}
