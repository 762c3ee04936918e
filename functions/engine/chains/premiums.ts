import { minus, plus, times } from "../../base/arithmetic";
import { compare, type Decimal, figure } from "../../base/decimal";
import { isMultiple, multipleAtOrAbove } from "../../base/multiples";
import type { Product } from "../../catalogue/products";
import { contractValue } from "../ticks";
import type { ListedOption } from "./chain";

/** Whether a settlement premium is zero, a tick or a cabinet, be it exact, or rounded or cut to its printed places. */
export function isOnTick(product: Product, { premium, printedTo }: ListedOption): boolean {
  const { size, cabinet } = product.terms.tick;
  if (!premium || premium.isZero()) return true;
  if (premium.isNegative()) return false;
  if (isMultiple(premium, figure(size))) return true;

  const cabinets = (cabinet?.premiums ?? []).map(figure);
  if (!printedTo) return cabinets.some((value) => value.eq(contractValue(product, premium)));
  // Rounding can raise a price by half a place, and cutting can lower it by almost a whole one.
  const least = minus(premium, times(printedTo, figure("0.5")));
  const beyond = plus(premium, printedTo);
  const isFrom = (low: Decimal, value: Decimal, high: Decimal): boolean =>
    compare(low, value) <= 0 && compare(value, high) < 0;
  return (
    isFrom(least, multipleAtOrAbove(least, figure(size)), beyond) ||
    cabinets.some((value) => isFrom(contractValue(product, least), value, contractValue(product, beyond)))
  );
}
