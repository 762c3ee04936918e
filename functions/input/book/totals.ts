import { plus } from "../../base/arithmetic";
import { type Decimal, ZERO } from "../../base/decimal";
import type { Reading, Skip } from "../../base/lines";
import { refusal } from "../../base/refusal";
import { remembered } from "../../base/remembered";
import { isPlaceholder } from "../sheets/sheet";
import type { Block, Row } from "../survey/block";
import { hasColumn, hintColumn, textColumn } from "../survey/columns";
import { isTotalLabel, MAY_BE_TOTAL, TOTAL } from "../survey/titles";
import { sides } from "../values/choices";
import { readWhole } from "../values/numbers";
import { NAMING_COLUMNS } from "./clues";

export const A_TOTAL: Skip = { reason: "not-a-position", detail: "This line is a total." };
const NO_SUM = refusal(
  "ambiguous-value",
  "account",
  "The row is labelled as a total, but is not the sum of other rows of its contract as it is written. Remove the row or its label, or rename the account.",
);
const MAY_BE_SUBTOTAL = refusal(
  "ambiguous-value",
  "type",
  "The count is the sum of the rows above it, so it may be their subtotal. Write future under type, or label it Total.",
);
const MOST_SUMMED = 5000;
const MOST_MERGED = 50;

/** A total has a label. With none at all, it must be the sum of the rows above. */
export function totalTest(block: Block): (row: Row, index: number) => Reading<Skip> {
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
  const isLabelled = (row: Row): boolean => row.calledA === "total" || isLabel(accountOf(row));
  // A total may repeat the contract that it adds up.
  const keyOf = (row: Row): string => naming.map((cell) => cell(row)).join("\0");
  const sideOf = hintColumn(block, "side", sides.read);
  const signed = (row: Row): Decimal[] =>
    counts.map((countOf) => (sideOf(row) === "short" ? (countOf(row) ?? ZERO).abs().neg() : (countOf(row) ?? ZERO)));
  // Such a row is a position unless it adds up: all the rows of its contract, or those since its last total.
  let whole: Map<string, Decimal[]> | undefined;
  const running = new Map<string, Decimal[]>();
  let seen = 0;
  const addTo = (sums: Map<string, Decimal[]>, row: Row): Map<string, Decimal[]> => {
    const before = sums.get(keyOf(row));
    return isLabelled(row)
      ? sums
      : sums.set(
          keyOf(row),
          signed(row).map((count, place) => plus(before?.[place] ?? ZERO, count)),
        );
  };
  const asTotalOfContract = (row: Row, index: number): Reading<Skip> => {
    whole ??= block.rows.reduce(addTo, new Map());
    block.rows.slice(seen, index).reduce(addTo, running);
    seen = index;
    if (!whole.has(keyOf(row)) && MAY_BE_TOTAL.test(accountOf(row))) return undefined;
    const own = signed(row);
    const addsUp = [whole, running].some((sums) =>
      sums.get(keyOf(row))?.every((sum, place) => sum.abs().eq(own[place]?.abs() ?? ZERO)),
    );
    running.delete(keyOf(row));
    return addsUp ? A_TOTAL : NO_SUM;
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
    return isSum(row, index, first) ? MAY_BE_SUBTOTAL : undefined;
  };

  function namesContract(row: Row): boolean {
    for (const cell of naming) if (!isBlank(cell(row)) && !TOTAL.test(cell(row))) return true;
    return false;
  }

  let afterLastTotal = 0;
  return (row, index) => {
    if (namesContract(row)) {
      if (isLabelled(row)) return asTotalOfContract(row, index);
      return row.isContinued ? asMergedTotal(row, index) : undefined;
    }
    const isTotal =
      row.calledA === "total" ||
      labels.some((label) => TOTAL.test(label(row))) ||
      (labels.every((label) => isBlank(label(row))) && isSum(row, index, afterLastTotal));
    afterLastTotal = index + 1;
    return isTotal ? A_TOTAL : undefined;
  };
}
