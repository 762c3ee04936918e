import { negated, plus, times } from "../base/arithmetic";
import { type Decimal, figure, plain, ZERO } from "../base/decimal";
import { missingInput, refusal } from "../base/refusal";
import { roundNotingTie } from "../base/rounding";
import type { Trace } from "../base/trace";
import { inWords } from "../base/words";
import { isSpread, type Leg, type Product } from "../catalogue/products";

/** The prices that a caller gave: `settlement`, and spread legs by their names. */
export type Prices = Readonly<Record<string, Decimal | undefined>>;

/** A leg's share of the underlying price. */
export function weighted({ weight }: Leg, price: Decimal): Decimal {
  if (weight === "1") return price;
  return weight === "-1" ? negated(price) : times(price, figure(weight));
}

export function legPrice(leg: Leg, prices: Prices): Decimal {
  const price = prices[leg.name];
  if (price) return price;
  const { code, unit, example } = leg.future;
  throw missingInput(leg.name, `${leg.name} is missing. Give the ${code} price in ${unit}, such as ${example}.`);
}

/** How a spread is worked out, with each leg written as `operand` gives it. */
export function formula({ legs, terms }: Product, operand: (leg: Leg) => string): string {
  const parts = legs.map((leg) => {
    const size = leg.weight.replace("-", "");
    return `${size === leg.weight ? "+" : "-"} ${operand(leg)}${size === "1" ? "" : ` x ${size}`}`;
  });
  if (terms.underlying.plus) parts.push(`+ ${terms.underlying.plus}`);
  const positiveFirst = [...parts.filter((part) => part[0] === "+"), ...parts.filter((part) => part[0] === "-")];
  return positiveFirst.join(" ").slice(2);
}

function rounded({ terms, unit }: Product, value: Decimal, trace: Trace): Decimal {
  const { rounding } = terms.underlying;
  if (!rounding) return value;
  const result = roundNotingTie(value, rounding.to, "The spread", trace);
  trace
    .cite(rounding.rule)
    ?.explain(`${plain(value)} to the nearest ${rounding.to} is ${plain(result)} ${unit}.`, plain(result));
  return result;
}

/** The spread between the legs, before any rounding. */
export function weightedSum({ legs, terms: { underlying } }: Product, prices: Prices): Decimal {
  let total = underlying.plus ? figure(underlying.plus) : undefined;
  for (const leg of legs) {
    const share = weighted(leg, legPrice(leg, prices));
    total = total ? plus(total, share) : share;
  }
  return total ?? ZERO;
}

/** A spread's value from the prices of all its legs. */
export function spreadValue(product: Product, prices: Prices, trace: Trace): { value: Decimal; unrounded: Decimal } {
  const unrounded = weightedSum(product, prices);
  trace
    .cite(product.terms.underlying.rule)
    ?.explain(
      `${formula(product, (leg) => `${leg.name} ${plain(legPrice(leg, prices))}`)} = ${plain(unrounded)} ${product.unit}.`,
      plain(unrounded),
    );
  return { value: rounded(product, unrounded, trace), unrounded };
}

/** The price that strikes are compared with: `settlement`, or the spread between the legs. */
export function underlyingPrice(product: Product, prices: Prices, trace: Trace): Decimal {
  if (!isSpread(product)) return legPrice(product.legs[0], prices);
  const { settlement } = prices;
  if (!settlement) {
    if (product.legs.some(({ name }) => prices[name])) return spreadValue(product, prices, trace).value;
    const names = inWords(product.legs.map(({ name }) => name));
    throw missingInput(
      "settlement",
      `settlement is missing. Give the spread in ${product.unit}, or the prices of ${names}.`,
    );
  }

  const stated = rounded(product, settlement, trace);
  if (!product.legs.every(({ name }) => prices[name])) return stated;
  const { value } = spreadValue(product, prices, trace);
  if (value.eq(stated)) return value;
  throw refusal(
    "disagreement",
    "settlement",
    `settlement is ${plain(settlement)}, but the legs give a spread of ${plain(value)}. Correct the one that is wrong.`,
  );
}
