import { type Decimal, ZERO } from "../../base/decimal";
import { attempt, Refusal } from "../../base/refusal";
import { quoted } from "../../base/words";
import { sides } from "../values/choices";
import { readQuantity, readWhole, withPlainMinus } from "../values/numbers";
import type { Likeness } from "./spare-columns";
import type { Column, Table } from "./table";

const SIDE_AGAINST_SIGN = "side and the sign of the quantity disagree. Correct the one that is wrong.";

function fromSignOrSide(table: Table): Column<Decimal> {
  const quantities = table.column("quantity", readWhole);
  const sideOf = table.column("side", sides.read);
  const hasSides = table.has("side");
  return (row) => {
    const quantity = table.require(row, "quantity", quantities(row));
    const side = sideOf(row);
    if (!quantity || quantity.isZero()) return quantity;
    if (quantity.isNegative())
      return side === "long" ? table.report(row, "side", "disagreement", SIDE_AGAINST_SIGN) : quantity;
    if (hasSides && !table.require(row, "side", side)) return undefined;
    return side === "short" ? quantity.neg() : quantity;
  };
}

/** Brokers' statements keep longs and shorts in two columns, and some add the net. */
function fromLongAndShort(table: Table): Column<Decimal> {
  const longs = table.column("long", (text, name) => readQuantity(text, name, 0));
  const shorts = table.column("short", (text, name) => readWhole(text, name).abs());
  const sideOf = table.column("side", sides.read);
  const stated = table.has("quantity") ? fromSignOrSide(table) : undefined;
  return (row) => {
    const [long, short, quantity] = [longs(row), shorts(row), stated?.(row)];
    if (!long && !short)
      return stated ? quantity : table.require(row, table.text("short")(row) ? "short" : "long", long);
    const net = (long ?? ZERO).minus(short ?? ZERO);
    if (quantity && !quantity.eq(net))
      return table.report(
        row,
        "quantity",
        "disagreement",
        "quantity is not long less short. Correct the one that is wrong.",
      );
    const side = stated ? undefined : sideOf(row);
    return side && !net.isZero() && net.isNegative() !== (side === "short")
      ? table.report(row, "side", "disagreement", SIDE_AGAINST_SIGN)
      : net;
  };
}

function refuseUnreadSides(table: Table): void {
  // A closing trade is no side of a position, but marks a column of buys and sells as well as any.
  const sideIn = (value: string): unknown => attempt(() => sides.read(value.replace(/to.?close$/i, ""), "side"));
  const sideLike = table.spareColumn("side", {
    fits: (value) => !(sideIn(value) instanceof Refusal),
    matters: (value) => sideIn(value) === "short",
  });
  if (sideLike === undefined) return;
  const [quantity, short] = [table.text("quantity"), table.text("short")];
  if (table.rows.some((row) => /[-(].*[1-9]|\d-$/.test(withPlainMinus(quantity(row))) || /[1-9]/.test(short(row))))
    return;
  throw table.lacks(
    "side",
    `The column ${quoted(sideLike)} seems to say which positions are short, and no quantity does. Rename it side, or name it.`,
  );
}

/** Longs alone would pass for the net. */
function refuseUnreadShorts(table: Table): void {
  const likeness: Likeness = {
    headed: /short(?!.?(code|id|name))|sold|sell(s|.?(q|lot|$))/i,
    fits: (value) => !/[a-z]/i.test(value),
    matters: (value) => /[1-9]/.test(value),
  };
  const header = table.has("quantity") ? undefined : table.spareColumn("short", likeness);
  if (header !== undefined)
    throw table.lacks(
      "short",
      `The column ${quoted(header)} seems to count the shorts beside the longs. Rename it short, or name it.`,
    );
}

/** The number of contracts, negative when short. */
export function signedQuantityColumn(table: Table): Column<Decimal> {
  refuseUnreadSides(table);
  refuseUnreadShorts(table);
  return table.has("long") || table.has("short") ? fromLongAndShort(table) : fromSignOrSide(table);
}
