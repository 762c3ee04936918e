import { sum } from "../../base/arithmetic";
import { ZERO } from "../../base/decimal";
import type { Reading, Skip } from "../../base/lines";
import { refusal } from "../../base/refusal";
import { entryIn, remembered } from "../../base/remembered";
import { isOtherMarket } from "../../catalogue/names";
import type { Block, Row } from "../survey/block";
import { hasColumn, hintColumn, textColumn } from "../survey/columns";
import { readWhole } from "../values/numbers";
import { totalTest } from "./totals";

// The rows that only restate others: lots beside their summary, headings, and totals.

const A_HEADING: Skip = { reason: "not-a-position", detail: "This line sums the contracts under it." };
const SUMMED_LOT: Skip = { reason: "not-a-position", detail: "This lot is part of a summary row." };

const NOT_ITS_LOTS = refusal(
  "disagreement",
  "quantity",
  "The lots of this symbol do not add up to its summary. Export the file with summaries alone, or with lots alone.",
);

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
  const lots = new Map<string, Row[]>();
  for (const row of block.rows) entryIn(isLot(row) ? lots : others, keyOf(row), () => []).push(row);

  const quantityOf = hintColumn(block, "quantity", readWhole);
  const netOf = remembered((rows: Row[]) => sum(rows.map((row) => quantityOf(row) ?? ZERO)));
  const looksSummed = remembered(
    ([first, ...rest]: Row[]) =>
      rest.length > 0 &&
      first !== undefined &&
      quantityOf(first)?.eq(sum(rest.map((row) => quantityOf(row) ?? ZERO))) === true,
  );
  return (row) => {
    const alike = others.get(keyOf(row));
    if (isLot(row)) return alike !== undefined || (others.size > 0 && isNameless(row)) ? SUMMED_LOT : undefined;
    const own = lots.get(keyOf(row));
    if (own && alike && !isNameless(row) && !netOf(own).eq(netOf(alike))) return NOT_ITS_LOTS;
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

/** Makes the test of whether a row only restates others. It must see the rows in order. */
export function sumTest(block: Block): (row: Row, index: number) => Reading<Skip> {
  const asTotal = totalTest(block);
  if (!hasColumn(block, "levelOfDetail")) return asTotal;
  const asHeading = headingTest(block);
  const asLot = lotTest(block);
  return (row, index) => asHeading(row, index) ?? asLot(row) ?? asTotal(row, index);
}
