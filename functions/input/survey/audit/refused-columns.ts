import { OWN_LAYOUT } from "../../layouts/layout";
import { UNIT_WORDS } from "../../layouts/position-columns";
import { withPlainMinus } from "../../values/numbers";
import type { Block, SpareColumn } from "../block";
import { hasColumn, headerOf, textColumn } from "../columns";
import { holdsCounts, holdsSides, holdsUnits, isRowNumbers, some } from "./likeness";

// The columns that are not read and surely change a position, so that the book is refused.

const SHORTS = /short|sold|sell|writ/i;
const LONGS = /long|bought|buy/i;
const COUNTS = /qty|quantity|lots|contracts|pos|futures|options|calls|puts/i;
export const A_COUNT = /^\W{0,2}[1-9][\d,]{0,12}\W?$/;
const COUNT_OF_A_KIND = /^(fut|opt|call|put)\w*\W{0,2}(long|short)|^(long|short)\W{0,2}(fut|opt|call|put)/i;
const SECOND_STRIKE = /^(long|short|upper|lower|second|2nd|call|put).?strike|^strike.?2/i;
const OF_ANOTHER_TIME = /prior|prev|begin|open|start|end|clos/i;
const HOW_OFTEN = /freq|report|review/i;
const NEGATIVE_COUNT = /^\W{0,2}[-(]\D{0,2}0{0,9}[1-9]|\d-$/;
const SAYS_UNIT = new RegExp(`\\b(${UNIT_WORDS}|lots|contracts)\\b`, "i");
export const SAYS_SHORT =
  /^(?!.*\blong)(?:\w+ ){0,2}(?:shorts?(?! dated| term)|sold|sell|sales|written|covered calls)(?: \w+){0,2}$/i;

/** What the columns that a block does read leave open. */
export interface Facts {
  block: Block;
  /** No row is short, by a sign, a side or a column of its own. */
  isOneSided: boolean;
  hasNet: boolean;
  saysUnit: boolean;
  namesSeries: boolean;
  /** The spare columns of whole numbers that nothing explains. */
  counts: SpareColumn[];
}

/** One way in which a spare column may change a position. With `name`, the caller can say that it is that column, or is not. */
interface Objection {
  seems(column: SpareColumn, facts: Facts): boolean;
  what: string;
  name?: string;
  cure?: string;
}

export function anyCell(block: Block, name: string, pattern: RegExp): boolean {
  const textOf = textColumn(block, name);
  return hasColumn(block, name) && block.rows.some((row) => pattern.test(withPlainMinus(textOf(row).slice(0, 50))));
}

/** A second table may stand beside the first, under the same headers or after an empty column. */
function isOfAnotherTable(column: SpareColumn, { block: { kind, header, spare } }: Facts): boolean {
  const hasProduct = (other: SpareColumn): boolean =>
    [...other.values].some((value) => value.length < 30 && kind.isSubject?.(value));
  const isRepeated = kind.figures.some(
    (name) => header.cells[header.places.get(name)?.[0] ?? -1] === column.header.replace(/\W?\d$/, ""),
  );
  if (isRepeated || COUNT_OF_A_KIND.test(column.header)) return true;
  if (!COUNTS.test(column.header) || SHORTS.test(column.header)) return false;
  return (
    column.fillsGaps ||
    spare.some(
      (other) => other.place < column.place && header.cells.slice(0, other.place).includes("") && hasProduct(other),
    )
  );
}

export const REFUSED: Objection[] = [
  {
    seems: (column, facts) => facts.counts.includes(column) && (!column.header || isOfAnotherTable(column, facts)),
    what: "hold counts that are not read",
    cure: "If they are positions, give them a header such as Short, or move them into the table. If not, head them with what they are.",
  },
  {
    seems: (column, { block }) =>
      hasColumn(block, "bought") &&
      OF_ANOTHER_TIME.test(column.header) &&
      !/price|date/i.test(column.header) &&
      some(column, A_COUNT),
    what: "hold a position besides what was bought and sold",
    cure: "Give the position after those trades in a column headed Quantity.",
  },
  {
    seems: (column, { block }) =>
      hasColumn(block, "strike") &&
      block.layout === OWN_LAYOUT &&
      SECOND_STRIKE.test(column.header) &&
      some(column, /[1-9]/),
    what: "hold a second strike",
    cure: "Give each leg its own row.",
  },
  {
    seems: (column, { counts, hasNet }) =>
      hasNet && counts.includes(column) && /lifted|remaining|offset/i.test(column.header),
    what: "say that part of a position is closed",
    cure: "Give what is still open under Quantity, and remove the other counts.",
  },
  {
    seems: (column, { block, saysUnit }) =>
      !saysUnit && holdsUnits(column) && block.kind.figures.some((name) => anyCell(block, name, /\d{4}|\d,\d{3}/)),
    what: "say that the counts are not of contracts",
    cure: "Head them Bushels, or whichever unit they are in, or else Contracts.",
  },
  {
    name: "side",
    seems: (column, { isOneSided }) => isOneSided && holdsSides(column),
    what: "say which positions are short, and no quantity does",
  },
  {
    seems: (column, { isOneSided, counts, hasNet }) =>
      isOneSided && hasNet && counts.includes(column) && SAYS_UNIT.test(column.header) && some(column, /^[-(−]/),
    what: "hold shorts, and no quantity does",
    cure: "Give the quantities their signs.",
  },
  {
    name: "instruction",
    seems: (column) => some(column, /^(exercise|abandon|dne|do not exercise)$/i),
    what: "hold instructions",
  },
  {
    name: "series",
    seems: (column, { namesSeries }) =>
      !namesSeries && some(column, /^(\w+[- ])?(weekly|short[- ]dated)$/i) && !HOW_OFTEN.test(column.header),
    what: "say which series each option is of",
  },
  {
    name: "short",
    seems: (column, { block, isOneSided, counts, hasNet }) =>
      isOneSided &&
      counts.includes(column) &&
      !hasColumn(block, "sold") &&
      (!hasNet ||
        column.fillsGaps ||
        (SHORTS.test(column.header) && !block.spare.some(({ header }) => LONGS.test(header)))),
    what: "count the shorts beside the longs",
  },
  {
    name: "long",
    seems: (column, { block, counts, hasNet }) => !hasNet && counts.includes(column) && !hasColumn(block, "bought"),
    what: "count the longs beside the shorts",
  },
];

/** Whether the header of a block's counts says what they count. */
export function saysUnit(block: Block): boolean {
  return block.kind.figures.some((name) => SAYS_UNIT.test(headerOf(block, name)));
}

export function factsOf(block: Block): Facts {
  const { kind, spare, layout } = block;
  const countHeaders = kind.figures.map((name) => headerOf(block, name)).filter(Boolean);
  const hasNet = hasColumn(block, "quantity");
  const isIndex = (column: SpareColumn): boolean => (hasNet || countHeaders.length > 1) && isRowNumbers(column);
  return {
    block,
    hasNet,
    isOneSided:
      !hasColumn(block, "side") &&
      !anyCell(block, "quantity", NEGATIVE_COUNT) &&
      !["short", "sold"].some((name) => anyCell(block, name, /[1-9]/)),
    saysUnit: saysUnit(block),
    namesSeries: ["series", "week", "symbol", "expires", "expiry", "underlyingMonth"].some((name) =>
      hasColumn(block, name),
    ),
    // An export has dozens of numbers that we know to pass over.
    counts: spare.filter(
      (column) => (layout === OWN_LAYOUT || !column.header) && holdsCounts(column) && !isIndex(column),
    ),
  };
}
