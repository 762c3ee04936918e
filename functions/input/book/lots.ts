import { sum } from "../../base/arithmetic";
import { ZERO } from "../../base/decimal";
import type { Reading, Skip } from "../../base/lines";
import { refusal } from "../../base/refusal";
import { entryIn, remembered } from "../../base/remembered";
import type { Block, Row } from "../survey/block";
import { hasColumn, hintColumn, textColumn } from "../survey/columns";
import { readWhole } from "../values/numbers";

const SUMMED_LOT: Skip = { reason: "not-a-position", detail: "This lot is part of a summary row." };

/** Lots are skipped where their summary is there too. Lots alone each count. */
export function lotTest(block: Block): (row: Row) => Reading<Skip> {
  if (!hasColumn(block, "levelOfDetail")) return () => undefined;
  const [level, symbol] = [textColumn(block, "levelOfDetail"), textColumn(block, "symbol")];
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
