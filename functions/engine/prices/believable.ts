import { hundredfold, times } from "../../base/arithmetic";
import { compare, type Decimal, HUNDREDTH, isInCents, isWithin } from "../../base/decimal";
import { isSpread, type Product } from "../../catalogue/products";
import type { Future } from "../../catalogue/schema/future";

export function isBelievable(price: Decimal, { believable }: Future): boolean {
  return isWithin(price, believable);
}

export function isUsualSpread(value: Decimal, { terms }: Product): boolean {
  const { usual } = terms.underlying;
  return !usual || isWithin(value, usual);
}

/** Whether a strike or a price of what the option is on could be real. */
export function isPlausible(value: Decimal, product: Product): boolean {
  return isSpread(product) ? isUsualSpread(value, product) : isBelievable(value, product.legs[0].future);
}

/** Real chains reach this many times above and below their future, and hardly further. */
export const REAL_FACTOR = 3;

/** Whether two positive prices are within `factor` times each other. */
export function areNear(one: Decimal, other: Decimal, factor: number = REAL_FACTOR): boolean {
  // The leading digits of most pairs settle it, which spares a multiplication.
  const [first = 0, second = 0] = [one.d[0], other.d[0]];
  if (one.e === other.e && first + 1 <= second * factor && second + 1 <= first * factor) return true;
  return compare(one, other) < 0 ? compare(one.times(factor), other) >= 0 : compare(other.times(factor), one) >= 0;
}

/** The price, had it been written in dollars for cents or in cents for dollars. */
export function inOtherUnit(price: Decimal, unit: string): Decimal {
  return isInCents(unit) ? hundredfold(price) : times(price, HUNDREDTH);
}
