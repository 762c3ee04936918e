import { Decimal as SharedDecimal } from "decimal.js";
import { GROUP, GROUP_DIGITS, textOfUnits, unitsOf } from "./units";

/**
 * A private clone, so that a host program's settings cannot reach it. The precision holds any product of the inputs
 * without rounding, and ROUND_HALF_CEIL sends every tie to the larger number.
 */
export const Decimal = SharedDecimal.clone({ defaults: true, precision: 150, rounding: SharedDecimal.ROUND_HALF_CEIL });
export type Decimal = SharedDecimal;

const PROTOTYPE = Decimal.prototype;
const CODE_OF_ZERO = 48;

/** Gives undefined for NaN, and for whatever has outgrown seven digits. */
export function fromUnits(units: number): Decimal | undefined {
  const size = Math.abs(units);
  if (!(size < GROUP * GROUP)) return undefined;
  const whole = Math.floor(size / GROUP) | 0;
  const fraction = (size - whole * GROUP) | 0;
  let exponent = whole || !fraction ? 0 : -GROUP_DIGITS;
  for (let power = 10; power <= (whole || fraction); power *= 10) exponent++;
  // The constructor takes digits only as text. A test holds these four fields to the ones that it sets.
  const value = Object.create(PROTOTYPE);
  value.constructor = Decimal;
  value.s = units < 0 ? -1 : 1;
  value.e = exponent;
  value.d = whole && fraction ? [whole, fraction] : [whole || fraction];
  return value;
}

/** What `new Decimal(text)` gives. A short plain number, such as -12.5, is read without its parser. */
export function decimalOf(text: string): Decimal {
  const point = text.indexOf(".");
  const places = point === -1 ? 0 : text.length - point - 1;
  let units = places > GROUP_DIGITS ? Number.NaN : 0;
  for (let index = text[0] === "-" ? 1 : 0; index < text.length; index++) {
    const digit = text.charCodeAt(index) - CODE_OF_ZERO;
    if (index !== point) units = digit >= 0 && digit <= 9 ? units * 10 + digit : Number.NaN;
  }
  for (let place = places; place < GROUP_DIGITS; place++) units *= 10;
  // Only Decimal keeps the sign of a zero.
  return (units !== 0 && fromUnits(text[0] === "-" ? -units : units)) || new Decimal(text);
}

export const ZERO = new Decimal(0);
export const ONE = decimalOf("1");
export const HUNDREDTH = decimalOf("0.01");

const figures = new Map<string, Decimal>();

/** A figure from the catalogue. Never pass it a caller's text: each one is kept for good. */
export function figure(text: string): Decimal {
  let value = figures.get(text);
  if (!value) {
    value = decimalOf(text);
    figures.set(text, value);
  }
  return value;
}

/** The exact decimal form, with no exponent and no "-0". */
export function plain(value: Decimal): string {
  const units = unitsOf(value);
  return Number.isNaN(units) ? value.toFixed() : textOfUnits(units);
}

/** Negative where `one` is the smaller. Decimal's own comparisons copy their argument, which shows on a hot path. */
export function compare(one: Decimal, other: Decimal): number {
  const difference = unitsOf(one) - unitsOf(other);
  return Number.isNaN(difference) ? one.cmp(other) : difference;
}

export function isWithin(value: Decimal, { low, high }: { low: string; high: string }): boolean {
  return compare(value, figure(low)) >= 0 && compare(value, figure(high)) <= 0;
}

export function isInCents(unit: string): boolean {
  return unit.startsWith("cents");
}
