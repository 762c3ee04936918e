import { type Decimal, ZERO } from "../../base/decimal";
import { sound } from "../../base/lines";
import { attempt, Refusal, refusal } from "../../base/refusal";
import { quoted } from "../../base/words";
import type { Block, Row } from "../survey/block";
import { blankCell, column, hasColumn, lacks, textColumn } from "../survey/columns";
import type { Likeness } from "../survey/spare-columns";
import { sides } from "../values/choices";
import { readQuantity, readWhole, withPlainMinus } from "../values/numbers";

type Counter = (row: Row, faults: Refusal[]) => Decimal | undefined;

const SIDE_AGAINST_SIGN = refusal(
  "disagreement",
  "side",
  "side and the sign of the quantity disagree. Correct the one that is wrong.",
);
const NOT_THE_NET = refusal(
  "disagreement",
  "quantity",
  "quantity is not long less short. Correct the one that is wrong.",
);

function fromSignOrSide(block: Block): Counter {
  const quantities = column(block, "quantity", readWhole);
  const sideOf = column(block, "side", sides.read);
  const hasSides = hasColumn(block, "side");
  return (row, faults) => {
    const quantity = sound(quantities(row) ?? blankCell(block, row, "quantity"), faults);
    const side = sound(sideOf(row), faults);
    if (!quantity || quantity.isZero()) return quantity;
    if (quantity.isNegative()) return sound(side === "long" ? SIDE_AGAINST_SIGN : quantity, faults);
    if (hasSides && !sideOf(row)) faults.push(blankCell(block, row, "side"));
    return side === "short" ? quantity.neg() : quantity;
  };
}

/** Brokers' statements keep longs and shorts in two columns, and some add the net. */
function fromLongAndShort(block: Block): Counter {
  const longs = column(block, "long", (text, name) => readQuantity(text, name, 0));
  const shorts = column(block, "short", (text, name) => readWhole(text, name).abs());
  const sideOf = column(block, "side", sides.read);
  const stated = hasColumn(block, "quantity") ? fromSignOrSide(block) : undefined;
  return (row, faults) => {
    const [long, short, quantity] = [sound(longs(row), faults), sound(shorts(row), faults), stated?.(row, faults)];
    if (!long && !short)
      return stated || faults.length > 0
        ? quantity
        : sound<Decimal>(blankCell(block, row, textColumn(block, "short")(row) ? "short" : "long"), faults);
    const net = (long ?? ZERO).minus(short ?? ZERO);
    if (quantity && !quantity.eq(net)) faults.push(NOT_THE_NET);
    const side = stated ? undefined : sound(sideOf(row), faults);
    if (side && !net.isZero() && net.isNegative() !== (side === "short")) faults.push(SIDE_AGAINST_SIGN);
    return net;
  };
}

/** The header of a passed-over column that seems to hold `name`, unless the file or the caller has settled that column. */
export function spareColumn(block: Block, name: string, likeness: Likeness): string | undefined {
  return hasColumn(block, name) || block.named.has(name) ? undefined : block.spare?.find(likeness);
}

function refuseUnreadSides(block: Block): void {
  // A closing trade is no side of a position, but marks a column of buys and sells as well as any.
  const sideIn = (value: string): unknown => attempt(() => sides.read(value.replace(/to.?close$/i, ""), "side"));
  const sideLike = spareColumn(block, "side", {
    fits: (value) => !(sideIn(value) instanceof Refusal),
    matters: (value) => sideIn(value) === "short",
  });
  if (sideLike === undefined) return;
  const [quantity, short] = [textColumn(block, "quantity"), textColumn(block, "short")];
  if (block.rows.some((row) => /[-(].*[1-9]|\d-$/.test(withPlainMinus(quantity(row))) || /[1-9]/.test(short(row))))
    return;
  throw lacks(
    block,
    "side",
    `The column ${quoted(sideLike)} seems to say which positions are short, and no quantity does. Rename it side, or name it.`,
  );
}

/** Longs alone would pass for the net. */
function refuseUnreadShorts(block: Block): void {
  const likeness: Likeness = {
    headed: /short(?!.?(code|id|name))|sold|sell(s|.?(q|lot|$))/i,
    fits: (value) => !/[a-z]/i.test(value),
    matters: (value) => /[1-9]/.test(value),
  };
  const header = hasColumn(block, "quantity") ? undefined : spareColumn(block, "short", likeness);
  if (header !== undefined)
    throw lacks(
      block,
      "short",
      `The column ${quoted(header)} seems to count the shorts beside the longs. Rename it short, or name it.`,
    );
}

/** The number of contracts, negative when short. */
export function signedQuantityColumn(block: Block): Counter {
  refuseUnreadSides(block);
  refuseUnreadShorts(block);
  return hasColumn(block, "long") || hasColumn(block, "short") ? fromLongAndShort(block) : fromSignOrSide(block);
}
