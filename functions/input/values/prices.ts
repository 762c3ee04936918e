import { hundredfold } from "../../base/arithmetic";
import { Decimal, decimalOf, figure, HUNDREDTH, isInCents, plain } from "../../base/decimal";
import { type Refusal, refusal } from "../../base/refusal";
import { quoted } from "../../base/words";
import { isSpread, type Product } from "../../catalogue/products";
import type { Unit } from "../../catalogue/schema/basics";
import type { Future } from "../../catalogue/schema/future";
import { inOtherUnit, isBelievable } from "../../engine/prices/believable";
import { currencyDoubt, largestUsualPremium } from "../../engine/prices/doubts";
import { checkDigits, malformed, PLAIN_NUMBER, requirePositive, withPlainMinus } from "./numbers";

export interface WrittenPrice {
  value: Decimal;
  namesUnit: boolean;
  isDollars?: boolean;
}

const DRESSED = /^([+-]?) ?(\$|usd)? ?([+-]?)(.+?) ?(usd|\$|c|¢|cents?)?$/;
const EIGHTHS = /^(?:(\d+)['’′-]|['’′])([0-7])$/;
const FRACTION = /^(?:(\d+)[ -])?([1-7])\/([248])$/;
/** Dollars and cents, and then a fraction of a cent: $4.22-1/4. */
const NEWSWIRE = /^(\d+\.\d\d)[ -]?(\d\/\d|[⅛¼⅜½⅝¾⅞])$/;
const FRACTION_SIGNS: Record<string, string> = {
  "⅛": "1/8",
  "¼": "1/4",
  "⅜": "3/8",
  "½": "1/2",
  "⅝": "5/8",
  "¾": "3/4",
  "⅞": "7/8",
};
const LONGEST_PRICE = 48;

function inEighths(text: string): Decimal | undefined {
  const spelled = text.replace(/ ?([⅛¼⅜½⅝¾⅞])$/, (_, sign: string) => ` ${FRACTION_SIGNS[sign]}`).trim();
  const [, whole = "0", numerator, denominator = "8"] = EIGHTHS.exec(spelled) ?? FRACTION.exec(spelled) ?? [];
  if (!numerator || numerator >= denominator) return undefined;
  return new Decimal(numerator).div(denominator).plus(whole);
}

function notAPrice(text: string, name: string, unit: Unit | "USD"): Refusal {
  const spellings = unit === "cents/bu" ? "452.25, 452'2 (eighths, 0 to 7) or $4.5225" : "12.5, $12.5 or 1250c";
  return malformed(name, text, `is not a price in ${unit}. Write it like ${spellings}, with no thousands separator.`);
}

/** A price in `unit`, from any spelling of the contract. */
export function readWrittenPrice(text: string, name: string, unit: Unit | "USD"): WrittenPrice {
  checkDigits(text, name);
  if (PLAIN_NUMBER.test(text)) return { value: decimalOf(text), namesUnit: false };

  const match = text.length > LONGEST_PRICE ? null : DRESSED.exec(withPlainMinus(text).toLowerCase());
  const [, outerSign, prefix, innerSign, digits = "", suffix] = match ?? [];
  const isDollars = prefix !== undefined || suffix === "usd" || suffix === "$";
  const isCents = suffix !== undefined && suffix !== "usd" && suffix !== "$";
  const takesEighths = unit === "cents/bu" && !isDollars;
  const size =
    /^[\d.]/.test(digits) && PLAIN_NUMBER.test(digits) ? new Decimal(digits) : takesEighths && inEighths(digits);
  const [, inDollars, ofCent] = (!size && !isCents && unit === "cents/bu" && NEWSWIRE.exec(digits)) || [];
  const fraction = ofCent && inEighths(ofCent);
  const isNegative = outerSign === "-" || innerSign === "-";
  if (inDollars && fraction && !(outerSign && innerSign)) {
    const cents = hundredfold(new Decimal(inDollars)).plus(fraction);
    return { value: isNegative ? cents.neg() : cents, namesUnit: true };
  }
  if (!size || (outerSign && innerSign) || (isDollars && isCents)) throw notAPrice(text, name, unit);

  let value = isNegative ? size.neg() : size;
  const wantsCents = unit !== "USD" && isInCents(unit);
  if (isDollars && wantsCents) value = hundredfold(value);
  if (isCents && !wantsCents) value = value.times(HUNDREDTH);
  return { value, namesUnit: isDollars || isCents, isDollars };
}

export function readPrice(text: string, name: string, unit: Unit | "USD"): Decimal {
  return readWrittenPrice(text, name, unit).value;
}

/** Where a market speaks of dollars a hundredweight, dollars mean those once dollars a pound would pass `ceiling`. */
function readAsSpoken(text: string, name: string, future: Future, ceiling: Decimal): WrittenPrice {
  const price = readWrittenPrice(text, name, future.unit);
  const isPerHundredweight = future.spokenIn && price.isDollars && price.value.abs().gt(ceiling);
  return isPerHundredweight ? { value: price.value.times(HUNDREDTH), namesUnit: true } : price;
}

/** A strike, or a price of what the option is on, with no check that it is believable. */
export function readProductPrice(text: string, name: string, { unit, legs, terms }: Product): WrittenPrice {
  const [{ future }] = legs;
  return future.spokenIn
    ? readAsSpoken(text, name, future, figure((terms.underlying.usual ?? future.believable).high))
    : readWrittenPrice(text, name, unit);
}

/** An option's premium, which may be any number. */
export function readPremium(text: string, name: string, product: Product): WrittenPrice {
  const [{ future }] = product.legs;
  return future.spokenIn
    ? readAsSpoken(text, name, future, largestUsualPremium(product))
    : readWrittenPrice(text, name, product.unit);
}

/** What a price outside the believable range was probably meant to be, as a sentence that begins with a space. */
function likelyMeaning(price: Decimal, name: string, future: Future): string {
  const [other, otherName] = isInCents(future.unit) ? ["usd", "dollars"] : ["c", "cents"];
  const converted = inOtherUnit(price, future.unit);
  if (isBelievable(converted, future))
    return ` If it is ${name === "strike" ? "the strike" : "the future's price"} in ${otherName}, write ${plain(price)}${other} or ${plain(converted)}.`;
  const currency = currencyDoubt(price, future);
  if (currency) return ` It ${currency}`;
  const rescaled = ["0.1", "10", "0.01", "0.001"]
    .map((factor) => price.times(factor))
    .find((candidate) => isBelievable(candidate, future));
  if (!rescaled) return "";
  const spelled = plain(rescaled).replace(/\.([246])$/, "'$1");
  const eighths = future.unit === "cents/bu" && inEighths(spelled);
  return eighths
    ? ` If its last digit is in eighths, write ${spelled}, which is ${plain(eighths)}.`
    : ` If its decimal point is out of place, it may be ${plain(rescaled)}: check it at its source.`;
}

export function unbelievable(price: Decimal, text: string, name: string, future: Future): Refusal {
  const own = isInCents(future.unit) ? "c" : "usd";
  const guess = likelyMeaning(price, name, future);
  const { low, high } = future.believable;
  const premium =
    name !== "strike" && price.lt(figure(low))
      ? " An option's premium does not belong here: give the future's own price."
      : "";
  return refusal(
    "unbelievable-price",
    name,
    `${name} ${quoted(text)} is outside the believable range for ${future.code}, ${low} to ${high} ${future.unit}.${premium}${guess} If it really is ${plain(price)} ${future.unit}, write ${plain(price)}${own}.`,
  );
}

/** A future's price or strike. A bare number must be believable, which catches dollars sent for cents. */
export function readOutrightPrice(text: string, name: string, future: Future): Decimal {
  const { value, namesUnit } = readAsSpoken(text, name, future, figure(future.believable.high));
  if (isBelievable(value, future)) return value;
  requirePositive(value, text, name);
  if (namesUnit) return value;
  throw unbelievable(value, text, name, future);
}

/** The same from a vendor, which may write dollars or cents. No range is a hundred times wide, so only one can be meant. */
export function readPriceInEitherUnit(text: string, name: string, future: Future): Decimal {
  const { value, namesUnit } = readWrittenPrice(text, name, future.unit);
  const converted = inOtherUnit(value, future.unit);
  return !namesUnit && !isBelievable(value, future) && isBelievable(converted, future)
    ? converted
    : readOutrightPrice(text, name, future);
}

/** A strike, or a price of what the option is on. A spread may be any number. */
export function readUnderlyingPrice(text: string, name: string, product: Product): Decimal {
  return isSpread(product)
    ? readProductPrice(text, name, product).value
    : readOutrightPrice(text, name, product.legs[0].future);
}
