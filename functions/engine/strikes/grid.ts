import { compare, type Decimal, figure } from "../../base/decimal";
import { isMultiple } from "../../base/multiples";
import type { Tier } from "../../catalogue/schema/strikes";

/** The distance between a tier's strikes around `price`. */
export function intervalAt({ interval, coarser }: Tier, price: Decimal): Decimal {
  return figure(coarser && compare(price, figure(coarser.from)) >= 0 ? coarser.interval : interval);
}

export function isOnGrid(tier: Tier, strike: Decimal): boolean {
  return isMultiple(strike, intervalAt(tier, strike));
}

/** Merges two ascending lists into one without repeats. */
export function union(first: readonly Decimal[], second: readonly Decimal[]): Decimal[] {
  const merged: Decimal[] = [];
  let index = 0;
  for (const strike of second) {
    for (let earlier = first[index]; earlier; earlier = first[++index]) {
      const order = compare(earlier, strike);
      if (order > 0) break;
      if (order < 0) merged.push(earlier);
    }
    merged.push(strike);
  }
  return index === first.length ? merged : merged.concat(first.slice(index));
}
