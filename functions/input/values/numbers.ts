import { BOUNDS } from "../../base/bounds";
import { type Decimal, decimalOf } from "../../base/decimal";
import { type Refusal, refusal } from "../../base/refusal";
import { quoted } from "../../base/words";

/** decimal.js would also take hexadecimal, exponents and NaN, so nothing reaches it without passing this. */
export const PLAIN_NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)$/;

export function malformed(name: string, text: string, cure: string): Refusal {
  return refusal("malformed-value", name, `${name} ${quoted(text)} ${cure}`);
}

export function ambiguous(name: string, text: string, cure: string): Refusal {
  return refusal("ambiguous-value", name, `${name} ${quoted(text)} ${cure}`);
}

export function withPlainMinus(text: string): string {
  return text.replace(/[\u2212\u2010-\u2015]/g, "-");
}

export function checkDigits(text: string, name: string): void {
  if (text.length > BOUNDS.digits && text.replace(/\D/g, "").length > BOUNDS.digits) {
    throw malformed(name, text, `has more than ${BOUNDS.digits} digits. Round it.`);
  }
}

export function readNumber(text: string, name: string): Decimal {
  checkDigits(text, name);
  const digits = withPlainMinus(text);
  if (!PLAIN_NUMBER.test(digits))
    throw malformed(name, text, "is not a number. Write digits with a decimal point, such as 12.5.");
  return decimalOf(digits);
}

export function requirePositive(value: Decimal, text: string, name: string): Decimal {
  if (value.isPositive() && !value.isZero()) return value;
  throw refusal("out-of-range", name, `${name} ${quoted(text)} must be above zero.`);
}

export function requireNotNegative(value: Decimal, text: string, name: string): Decimal {
  if (value.gte(0)) return value;
  throw refusal("out-of-range", name, `${name} ${quoted(text)} must be zero or more.`);
}

export function readPositive(text: string, name: string): Decimal {
  return requirePositive(readNumber(text, name), text, name);
}

export function readWhole(text: string, name: string): Decimal {
  const value = PLAIN_NUMBER.test(withPlainMinus(text)) ? readNumber(text, name) : undefined;
  if (!value?.isInteger()) throw malformed(name, text, "is not a whole number. Write one such as 2.");
  return value;
}

/** A number of contracts. */
export function readQuantity(text: string, name: string, least: 0 | 1 = 1): Decimal {
  const value = readWhole(text, name);
  if (value.lt(least))
    throw malformed(name, text, `must be ${least} or more. It counts contracts, and cannot stand for the other side.`);
  return value;
}

export function readInteger(text: string, name: string, min: number, max: number): number {
  const value = readWhole(text, name);
  if (value.lt(min) || value.gt(max))
    throw malformed(name, text, `is out of range. Give a whole number from ${min} to ${max}.`);
  return Number(value.toFixed());
}

export function readBrix(text: string, name: string): Decimal {
  const brix = readPositive(text, name);
  if (brix.lte(1) || brix.gt(100))
    throw refusal("out-of-range", name, `${name} ${text} is not between 1 and 100. Give the degrees Brix, such as 65.`);
  return brix;
}
