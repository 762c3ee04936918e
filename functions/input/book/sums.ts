import { plus, sum } from "../../base/arithmetic";
import { type Decimal, ZERO } from "../../base/decimal";
import type { Reading, Skip } from "../../base/lines";
import { refusal } from "../../base/refusal";
import { entryIn, remembered } from "../../base/remembered";
import { isOtherMarket } from "../../catalogue/names";
import { isPlaceholder } from "../sheets/sheet";
import type { Block, Row } from "../survey/block";
import { hasColumn, hintColumn, textColumn } from "../survey/columns";
import { isTotalLabel } from "../survey/titles";
import { readWhole } from "../values/numbers";
import { NAMING_COLUMNS } from "./clues";

// The rows that only restate others: lots beside their summary, headings, and totals.

const TOTAL = /^(?:grand |sub-? ?|overall |net )?totals?\b|\b(?:sub-? ?)?totals?:?$|^(?:net|sum):?$/i;
const A_TOTAL: Skip = { reason: "not-a-position", detail: "This line is a total." };
const MAY_BE_NAME = /^(consolidated|combined)$/i;
const NO_SUM = refusal(
  "ambiguous-value",
  "account",
  "The account reads like a total, but the count is not the sum of the other rows of its contract. Remove the row, or rename the account.",
);
const MOST_SUMMED = 5000;
const MOST_MERGED = 50;
const MAY_BE_TOTAL = refusal(
  "ambiguous-value",
  "type",
  "The count is the sum of the rows above it, so it may be their subtotal. Write future under type, or label it Total.",
);
const A_HEADING: Skip = { reason: "not-a-position", detail: "This line sums the contracts under it." };
const SUMMED_LOT: Skip = { reason: "not-a-position", detail: "This lot is part of a summary row." };

/** Lots are skipped where their summary is there too. Lots alone each count. */
function lotTest(block: Block): (row: Row) => Reading<Skip> {
  const level = textColumn(block, "levelOfDetail");
  const symbol = textColumn(block, "symbol");
  const parts = ["account", "symbol", "product", "month", "type", "strike"].map((name) => textColumn(block, name));
  // A lot may leave out what its symbol already says.
  const keyOf = (row: Row): string =>
    parts
      .slice(0, symbol(row) ? 2 : undefined)
      .map((part) => part(row))
      .join("\0");
  const isLot = (row: Row): boolean => /^(open ?|tax ?)?lots?$/i.test(level(row));
  const isNameless = (row: Row): boolean => parts.slice(1).every((part) => part(row) === "");
  const others = new Map<string, Row[]>();
  for (const row of block.rows) if (!isLot(row)) entryIn(others, keyOf(row), () => []).push(row);

  const quantityOf = hintColumn(block, "quantity", readWhole);
  const looksSummed = remembered(
    ([first, ...rest]: Row[]) =>
      rest.length > 0 &&
      first !== undefined &&
      quantityOf(first)?.eq(sum(rest.map((row) => quantityOf(row) ?? ZERO))) === true,
  );
  return (row) => {
    const alike = others.get(keyOf(row));
    if (isLot(row)) return alike !== undefined || (others.size > 0 && isNameless(row)) ? SUMMED_LOT : undefined;
    if (level(row) !== "unstated" || alike?.[0] !== row || !looksSummed(alike)) return undefined;
    return refusal(
      "ambiguous-value",
      "quantity",
      "The rows of this symbol that follow add up to this one, so they may be its lots. Export the file with its level of detail.",
    );
  };
}

/** A heading repeats the count of the rows beside it. One that has a count and no such row was exported folded. */
function headingTest(block: Block): (row: Row, index: number) => Reading<Skip> {
  const level = textColumn(block, "levelOfDetail");
  const quantity = textColumn(block, "quantity");
  const product = textColumn(block, "product");
  const underlying = textColumn(block, "underlying");
  const rootOf = (row: Row): string => product(row) || underlying(row);
  return (row, index) => {
    if (level(row) !== "heading") return undefined;
    const [above, below] = [block.rows[index - 1], block.rows[index + 1]].map((one) =>
      one && level(one) !== "heading" ? one : undefined,
    );
    const root = rootOf(row);
    if (!root || below || (above && rootOf(above) === root) || isOtherMarket(root) || !/[1-9]/.test(quantity(row)))
      return A_HEADING;
    return refusal(
      "missing-input",
      "month",
      `The heading of ${root} has a quantity, but no contract under it. Unfold it, and export the positions again.`,
    );
  };
}

/** A total has a label. With none at all, it must be the sum of the rows above. */
function totalTest(block: Block): (row: Row, index: number) => Reading<Skip> {
  const textsOf = (names: readonly string[]): ((row: Row) => string)[] =>
    names.filter((name) => hasColumn(block, name)).map((name) => textColumn(block, name));
  const labels = textsOf(["account", ...NAMING_COLUMNS, "strike", "side"]);
  const naming = textsOf([...NAMING_COLUMNS, "strike"]);
  const counts = block.kind.figures
    .filter((name) => hasColumn(block, name))
    .map((name) => hintColumn(block, name, readWhole));
  const isBlank = (text: string): boolean => text === "" || isPlaceholder(text);
  const accountOf = textColumn(block, "account");
  const isLabel = remembered(isTotalLabel);
  const isLabelled = (row: Row): boolean => row.remark === "total" || isLabel(accountOf(row));
  // A total may repeat the contract that it adds up.
  const keyOf = (row: Row): string => naming.map((cell) => cell(row)).join("\0");
  let held: Map<string, Decimal[]> | undefined;
  const countsByContract = (): Map<string, Decimal[]> => {
    const sums = new Map<string, Decimal[]>();
    for (const row of block.rows.filter((one) => !isLabelled(one))) {
      const before = sums.get(keyOf(row));
      sums.set(
        keyOf(row),
        counts.map((countOf, place) => plus(before?.[place] ?? ZERO, countOf(row) ?? ZERO)),
      );
    }
    return sums;
  };
  const asTotalOfContract = (row: Row): Reading<Skip> => {
    held ??= countsByContract();
    const sums = held.get(keyOf(row));
    if (sums && MAY_BE_NAME.test(accountOf(row)))
      return counts.every((countOf, place) => sums[place]?.eq(countOf(row) ?? ZERO)) ? A_TOTAL : NO_SUM;
    if (sums) return A_TOTAL;
    return refusal(
      "ambiguous-value",
      "account",
      "The row is labelled as a total, but no other row holds its contract as it is written. Remove the row, or its label.",
    );
  };
  const isSum = (row: Row, index: number, from: number): boolean =>
    !row.flaw &&
    index - from > 1 &&
    index - from < MOST_SUMMED &&
    counts.every((countOf) =>
      block.rows
        .slice(from, index)
        .reduce((total, one) => plus(total, countOf(one) ?? ZERO), ZERO)
        .eq(countOf(row) ?? ZERO),
    );
  // Under a merged product, a subtotal looks just like a future with no type.
  const terms = textsOf(["type", "strike"]);
  const asMergedTotal = (row: Row, index: number): Reading<Skip> => {
    if (terms.length === 0 || !terms.every((cell) => isBlank(cell(row)))) return undefined;
    let first = index;
    while (block.rows[first]?.isContinued && index - first < MOST_MERGED) first--;
    return isSum(row, index, first) ? MAY_BE_TOTAL : undefined;
  };

  function namesContract(row: Row): boolean {
    for (const cell of naming) if (!isBlank(cell(row)) && !TOTAL.test(cell(row))) return true;
    return false;
  }

  let afterLastTotal = 0;
  return (row, index) => {
    if (namesContract(row)) {
      if (isLabelled(row)) return asTotalOfContract(row);
      return row.isContinued ? asMergedTotal(row, index) : undefined;
    }
    const isTotal =
      row.remark === "total" ||
      labels.some((label) => TOTAL.test(label(row))) ||
      (labels.every((label) => isBlank(label(row))) && isSum(row, index, afterLastTotal));
    afterLastTotal = index + 1;
    return isTotal ? A_TOTAL : undefined;
  };
}

/** Makes the test of whether a row only restates others. It must see the rows in order. */
export function sumTest(block: Block): (row: Row, index: number) => Reading<Skip> {
  const asTotal = totalTest(block);
  if (!hasColumn(block, "levelOfDetail")) return asTotal;
  const asHeading = headingTest(block);
  const asLot = lotTest(block);
  return (row, index) => asHeading(row, index) ?? asLot(row) ?? asTotal(row, index);
}
