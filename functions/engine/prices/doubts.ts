import { hundredfold, minus } from "../../base/arithmetic";
import { compare, Decimal, figure, HUNDREDTH, isInCents, plain } from "../../base/decimal";
import { isMultiple } from "../../base/multiples";
import { remembered } from "../../base/remembered";
import type { Trace } from "../../base/trace";
import type { Product } from "../../catalogue/products";
import type { Future } from "../../catalogue/schema/future";
import { formula } from "../underlying";
import { areNear, isBelievable, isUsualSpread, REAL_FACTOR } from "./believable";

// Each function gives a sentence on a price that is possible but looks like a mistake, with its likely meaning.

type Doubt = string | undefined;

/** A spread that lies within this many strikes of another is close enough to be taken at its word. */
const NEARBY_STRIKES = 10;

const halfOf = remembered((price: string) => figure(price).div(2));

export function noteDoubts(doubts: readonly Doubt[], trace: Trace): void {
  for (const doubt of doubts) if (doubt) trace.note("unusual-price", `${doubt} It is taken as written.`);
}

/** 450.6 is on no tick, but 450'6 is. */
function eighthsDoubt(name: string, price: Decimal, tick: string, unit: string): Doubt {
  if (unit !== "cents/bu" || isMultiple(price, figure(tick)) || price.dp() !== 1) return undefined;
  const [whole, digit = ""] = plain(price).split(".");
  const meant = price.trunc().plus(price.mod(1).times("1.25"));
  if (digit > "7" || !isMultiple(meant, figure(tick))) return undefined;
  return `${name} ${plain(price)} is on no tick. If the last digit is in eighths, write ${whole}'${digit}, which is ${plain(meant)}.`;
}

/** Where a future's home market quotes in another currency, a high price is likelier to be in that. */
export function currencyDoubt(price: Decimal, { homeCurrency, unit }: Future): Doubt {
  if (!homeCurrency || compare(price, figure(homeCurrency.likelyFrom)) < 0) return undefined;
  return `may be in ${homeCurrency.name}, but the unit is ${unit}. If so, divide it by the exchange rate.`;
}

/** Naming a unit overrides the range, but `$450` for corn is still a hundred times too much. */
export function futuresPriceDoubt(name: string, price: Decimal, future: Future): Doubt {
  const currency = name === "strike" ? undefined : currencyDoubt(price, future);
  if (currency) return `${name} ${plain(price)} ${currency}`;
  if (isBelievable(price, future)) return eighthsDoubt(name, price, future.tick, future.unit);
  const meant = [price.times(HUNDREDTH), hundredfold(price)].find((other) => isBelievable(other, future));
  return `${name} comes to ${plain(price)} ${future.unit}, outside the believable range of ${future.code}.${meant ? ` It may mean ${plain(meant)}.` : ""}`;
}

/** Two prices of one future. `anchor` is the future's own. */
export function distanceDoubt(name: string, price: Decimal, anchorName: string, anchor: Decimal): Doubt {
  if (areNear(price, anchor)) return undefined;
  const isAbove = price.gt(anchor);
  const shifted = price.times(isAbove ? "0.1" : "10");
  const meanings = [
    ...(isAbove && name === "strike"
      ? [`${anchorName} may be the option's premium, where the future's price belongs`]
      : []),
    ...(areNear(shifted, anchor) ? [`${name} may mean ${plain(shifted)}`] : []),
  ];
  return `${name} ${plain(price)} is more than ${REAL_FACTOR} times ${isAbove ? "above" : "below"} ${anchorName} ${plain(anchor)}: ${meanings.join(", or ") || "one may be in the wrong unit"}.`;
}

/** The finest interval of a product's strikes. */
export const strikeInterval = remembered(({ strikes, tick }: Product["terms"]) =>
  Decimal.min(...(strikes?.tiers ?? [{ interval: tick.size }]).map(({ interval }) => figure(interval))),
);

/** What a spread's value is a multiple of, where its legs are on their ticks. A crush may be anything. */
function valueStep({ terms, legs }: Product): Decimal | undefined {
  return terms.underlying.rounding ? undefined : figure(legs[0].future.tick);
}

function seemsDollars(
  value: Decimal,
  step: Decimal | undefined,
  product: Product,
  other: Decimal | undefined,
): boolean {
  if (!isInCents(product.unit) || value.isZero() || value.e > 0) return false;
  const inCents = hundredfold(value);
  if (!isUsualSpread(inCents, product) || (step && !isMultiple(inCents, step))) return false;
  if (!isUsualSpread(value, product) || (step && !isMultiple(value, step))) return true;
  const gap = other?.minus(value).abs();
  return Boolean(
    other &&
      gap?.gt(strikeInterval(product.terms).times(NEARBY_STRIKES)) &&
      other.minus(inCents).abs().times(2).lt(gap),
  );
}

/** Whether a spread's strike is on its grid and in its usual range as dollars, but not as cents. */
export function isStrikeOnlyAsDollars(strike: Decimal, product: Product): boolean {
  return seemsDollars(strike, strikeInterval(product.terms), product, undefined);
}

/** The spread that the legs give. */
export function legsDoubt(value: Decimal, product: Product): Doubt {
  const { usual } = product.terms.underlying;
  // Each leg was believable, so only a spread well outside the range is doubted.
  if (!usual || isUsualSpread(value, product) || value.abs().lte(figure(usual.high))) return undefined;
  return `The legs give a spread of ${plain(value)}, outside its usual ${usual.low} to ${usual.high} ${product.unit}. Check that each price is under its own leg.`;
}

/** A spread's value or strike. `other` is the figure that it will be compared with. */
export function spreadDoubt(name: string, value: Decimal, isStrike: boolean, product: Product, other?: Decimal): Doubt {
  const { unit, legs, terms } = product;
  if (seemsDollars(value, isStrike ? strikeInterval(terms) : valueStep(product), product, other)) {
    return `${name} ${plain(value)} looks like dollars, but the unit is ${unit}. It may mean ${plain(hundredfold(value))}.`;
  }
  const { usual } = terms.underlying;
  const isUsual = isUsualSpread(value, product);
  const leg = legs.find(({ future }) => isBelievable(value, future));
  const isFarAbove = leg && usual && other && compare(minus(value, other), halfOf(usual.high)) > 0;
  if (leg && (!isUsual || isFarAbove))
    return `${name} ${plain(value)} looks like a leg's own price. Here it stands for the spread, ${formula(product, (one) => one.name)}.`;
  if (!isUsual) {
    const meant = value.times(HUNDREDTH);
    return `${name} ${plain(value)} is outside this spread's usual ${usual?.low} to ${usual?.high} ${unit}.${value.abs().gt(usual?.high ?? 0) && isUsualSpread(meant, product) ? ` It may mean ${plain(meant)}.` : " Check its unit and its sign."}`;
  }
  return valueStep(product) && eighthsDoubt(name, value, legs[0].future.tick, unit);
}

export function largestUsualPremium({ legs, terms: { underlying } }: Product): Decimal {
  return underlying.usual ? figure(underlying.usual.high) : halfOf(legs[0].future.example);
}

/** A cabinet premium with more places than a whole tick, as a settlement file rounds or cuts it: 0.013 for 0.0125. */
function cabinetDoubt(name: string, price: Decimal, { terms: { tick } }: Product): Doubt {
  const places = figure(tick.size).dp();
  const cabinet = tick.cabinet?.premiums
    .map((premium) => figure(premium).times(tick.size).div(tick.value))
    .find(
      (exact) =>
        exact.dp() === places + 1 &&
        [exact.toDP(places), exact.toDP(places, Decimal.ROUND_DOWN)].some((printed) => printed.eq(price)),
    );
  return (
    cabinet &&
    `${name} ${plain(price)} may be the cabinet premium of ${plain(cabinet)}, as the exchange prints it to ${places} places.`
  );
}

/** A premium in dollars that was read as dollars a pound, in a market that speaks of dollars a hundredweight. */
export function spokenDoubt(name: string, price: Decimal, { legs: [{ future }], terms }: Product): Doubt {
  const meant = price.times(HUNDREDTH);
  if (!future.spokenIn || !isMultiple(meant, figure(terms.tick.size))) return undefined;
  return `${name} is read as dollars a pound, which is ${plain(price)} ${future.unit}. If it is in ${future.spokenIn}, write ${plain(meant)}.`;
}

/** A premium. `isValid` says whether it can trade as written. */
export function premiumDoubt(name: string, price: Decimal, isValid: boolean, product: Product): Doubt {
  const { unit, terms } = product;
  if (compare(price, largestUsualPremium(product)) > 0) {
    const cents = isInCents(unit) ? "" : `, or cents, which are written ${plain(price)}c`;
    return `${name} ${plain(price)} ${unit} is very large for a premium. It may be a future's price, or dollars a contract${cents}.`;
  }
  if (isValid || !price.isPositive() || price.isZero()) return undefined;
  const cabinet = price.e < 0 && cabinetDoubt(name, price, product);
  if (cabinet) return cabinet;
  if (isInCents(unit) && price.e < 0 && isMultiple(hundredfold(price), figure(terms.tick.size))) {
    return `${name} ${plain(price)} looks like dollars, but the unit is ${unit}. It may mean ${plain(hundredfold(price))}.`;
  }
  return eighthsDoubt(name, price, terms.tick.size, unit);
}
