import { minus, negated } from "../../base/arithmetic";
import { type Decimal, figure, plain, ZERO } from "../../base/decimal";
import { type Reading, sound } from "../../base/lines";
import { attempt, Refusal, refusal } from "../../base/refusal";
import { quoted } from "../../base/words";
import { UNIT_WORDS } from "../layouts/position-columns";
import type { Block, Row } from "../survey/block";
import { blankCell, column, hasColumn, headerOf, textColumn } from "../survey/columns";
import { sides } from "../values/choices";
import { readQuantity, readWhole } from "../values/numbers";

/** What one contract holds, and the unit of its price, which ends in that of its size. */
export interface Size {
  quantity: string;
  unit: string;
}

/** A row's contracts, negative when short. A gross row's shorts come second. `size` is absent where the row cannot be named. */
export type Counter = (row: Row, size: Size | undefined, faults: Refusal[]) => [Decimal, Decimal?] | undefined;
export type CountColumn = (row: Row, size: Size | undefined) => Reading<Decimal>;

export const UNIT = new RegExp(`(?<![a-z])(${UNIT_WORDS}|metric tons?|head|bales|bags|kg|gal)(?![a-z])`, "i");
const UNIT_OF: [RegExp, string[]][] = [
  [/^bu/, ["bu"]],
  [/^(lb|pound)/, ["lb"]],
  [/^cwt/, ["cwt"]],
  [/^(tonnes|mt|metric)/, ["t"]],
  [/^tons?$/, ["ton", "t"]],
  [/^mbf/, ["mbf"]],
];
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

/** A column of counts. One whose header names the product's own unit, and no number, is converted to contracts. */
export function countColumn(block: Block, name: string, read: (text: string, name: string) => Decimal): CountColumn {
  const countOf = column(block, name, read);
  const header = headerOf(block, name)
    .replace(/([a-z])([A-Z])/g, "$1 $2")
    .replaceAll("_", " ");
  const word = UNIT.exec(header)?.[1]?.toLowerCase();
  const scale = /\d[\d,.]{0,20}\d\d|thousand|\bk\b/i.exec(header)?.[0].replace(/[,.]/g, "");
  if (!word && !scale) return countOf;
  const units = UNIT_OF.find(([pattern]) => pattern.test(word ?? ""))?.[1] ?? [];
  const textOf = textColumn(block, name);
  const cure = "Give whole contracts under a header such as Contracts.";

  return (row, size) => {
    // 25,000 bushels can only be thousands, since 25 make no contract.
    const written = countOf(row);
    const isGrouped = word && written instanceof Refusal && written.code === "ambiguous-value";
    const count = isGrouped
      ? attempt(() =>
          read(
            textOf(row)
              .replace(/[,.]/, "")
              .replace(/^\((.*)\)$/, "-$1"),
            name,
          ),
        )
      : written;
    if (!size || !count || count instanceof Refusal || count.isZero() || scale === size.quantity) return count;
    const unit = size.unit.slice(size.unit.indexOf("/") + 1);
    if (scale || !units.includes(unit) || /lots|contracts/i.test(header))
      return refusal(
        "ambiguous-value",
        name,
        `${name} is headed ${quoted(header)}, but one contract is ${size.quantity} ${unit}. ${cure}`,
      );
    const contracts = count.div(figure(size.quantity));
    return contracts.isInteger()
      ? contracts
      : refusal(
          "out-of-range",
          name,
          `${name} is ${plain(count)} ${unit}, which is no whole number of contracts of ${size.quantity} ${unit}. Check it.`,
        );
  };
}

function fromSignOrSide(block: Block): Counter {
  const quantityOf = countColumn(block, "quantity", readWhole);
  const sideOf = column(block, "side", sides.read);
  const hasSides = hasColumn(block, "side");
  return (row, size, faults) => {
    const quantity = sound(quantityOf(row, size) ?? blankCell(block, row, "quantity"), faults);
    const side = sound(sideOf(row), faults);
    if (!quantity || quantity.isZero()) return quantity && [quantity];
    if (quantity.isNegative() && side === "long") faults.push(SIDE_AGAINST_SIGN);
    if (quantity.isPositive() && hasSides && !sideOf(row)) faults.push(blankCell(block, row, "side"));
    return [side === "short" && quantity.isPositive() ? negated(quantity) : quantity];
  };
}

/** Longs and shorts are two positions, and some statements add their net. What was bought and sold comes to one. */
function fromTwoColumns(block: Block, [plus, less]: readonly [string, string], isGross: boolean): Counter {
  const longOf = countColumn(block, plus, (text, name) => readQuantity(text, name, 0));
  const shortOf = countColumn(block, less, (text, name) => readWhole(text, name).abs());
  const sideOf = column(block, "side", sides.read);
  const stated = hasColumn(block, "quantity") ? fromSignOrSide(block) : undefined;
  return (row, size, faults) => {
    const faultsBefore = faults.length;
    const long = sound(longOf(row, size), faults);
    const short = sound(shortOf(row, size), faults);
    const net = stated?.(row, size, faults);
    if (!long && !short) {
      if (!stated && faults.length === faultsBefore)
        faults.push(blankCell(block, row, textColumn(block, less)(row) || !hasColumn(block, plus) ? less : plus));
      return net;
    }
    const own = minus(long ?? ZERO, short ?? ZERO);
    if (size && net && !net[0].eq(own)) faults.push(NOT_THE_NET);
    const side = stated ? undefined : sound(sideOf(row), faults);
    if (side && !own.isZero() && own.isNegative() !== (side === "short")) faults.push(SIDE_AGAINST_SIGN);
    return isGross && long?.gt(0) && short?.gt(0) ? [long, negated(short)] : [own];
  };
}

export function counter(block: Block): Counter {
  if (hasColumn(block, "bought")) return fromTwoColumns(block, ["bought", "sold"], false);
  return hasColumn(block, "long") || hasColumn(block, "short")
    ? fromTwoColumns(block, ["long", "short"], true)
    : fromSignOrSide(block);
}
