import type { Decimal } from "decimal.js";

// Nearly every price has at most seven digits on each side of its point. It is then a whole number of ten-millionths,
// its "units", far below 2^53. Sums, products and remainders of those are exact, and several times cheaper than Decimal's.
// A longer figure has NaN for its units. That carries through any sum, and sends the caller to Decimal's own method.

/** A Decimal holds its digits in `d`, in groups that are aligned with the point. `e` is the first digit's exponent, and `s` the sign. */
export const GROUP_DIGITS = 7;
export const GROUP = 10_000_000;

export function unitsOf({ d, e, s }: Decimal): number {
  const first = d[0] ?? 0;
  if (e >= 0 && e < GROUP_DIGITS && d.length <= 2) return s * (first * GROUP + (d.length === 2 ? (d[1] ?? 0) : 0));
  return e < 0 && e >= -GROUP_DIGITS && d.length === 1 ? s * first : Number.NaN;
}

export function textOfUnits(units: number): string {
  if (units < 0) return `-${textOfUnits(-units)}`;
  const whole = Math.floor(units / GROUP) | 0;
  // A leading 1 holds the fraction's leading zeros in place.
  let digits = (GROUP + (units - whole * GROUP)) | 0;
  if (digits === GROUP) return `${whole}`;
  while (digits % 10 === 0) digits /= 10;
  return `${whole}.${`${digits}`.slice(1)}`;
}

/** What is left of `units` above the multiple of `size` at or below it. It is quicker than `%`. */
export function remainder(units: number, size: number): number {
  return units - Math.floor(units / size) * size;
}

/** The product of two values in units, or NaN where it is no whole number of them. */
export function productOf(one: number, other: number): number {
  const whole = Math.trunc(one / GROUP);
  const otherWhole = Math.trunc(other / GROUP);
  const fraction = one - whole * GROUP;
  const finest = fraction * (other - otherWhole * GROUP);
  // The three parts have one sign, so none is too large to be exact unless their sum is too large for fromUnits.
  return remainder(finest, GROUP) === 0 ? whole * other + fraction * otherWhole + finest / GROUP : Number.NaN;
}
