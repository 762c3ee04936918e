import { dollars, plus, times } from "../base/arithmetic";
import { compare, type Decimal, figure, ONE, plain, ZERO } from "../base/decimal";
import { isMultiple, wholeSteps } from "../base/multiples";
import { remembered } from "../base/remembered";
import type { Trace } from "../base/trace";
import { inWords } from "../base/words";
import type { Product } from "../catalogue/products";
import { restOn } from "./contracts/facts";

export interface TickCheck {
  valid: boolean;
  basis: "tick" | "cabinet" | null;
  value: string;
  tickSize: string;
  tickValue: string;
  below: string | null;
  above: string;
}

const pointValue = remembered((unit: string) => remembered((size: string) => dollars(ONE, figure(size), unit)));

/** What a price is worth in dollars a contract. */
export function contractValue({ terms, unit }: Product, price: Decimal): Decimal {
  return times(price, pointValue(unit)(terms.size.quantity));
}

function isCabinet({ terms: { tick } }: Product, value: string, liquidating: boolean, trace: Trace): boolean {
  if (!tick.cabinet) return false;
  const { premiums, liquidatingOnly } = tick.cabinet;
  const allowed = (liquidating || !liquidatingOnly) && premiums.includes(value);
  trace
    .cite(tick.rule)
    ?.explain(
      `Besides whole ticks, a contract may trade at ${inWords(premiums, "or")} USD` +
        `${liquidatingOnly ? " when both sides close their positions" : ""}. This trade ${allowed ? "qualifies" : "does not qualify"}.`,
      allowed,
    );
  return allowed;
}

/** Works in dollars a contract, because a cabinet premium need not be a finite decimal in the product's unit. */
export function checkTick(product: Product, value: Decimal, liquidating: boolean, trace: Trace): TickCheck {
  const { tick, size } = product.terms;
  const tickSize = figure(tick.size);
  const tickValue = figure(tick.value);
  const worth = plain(value);
  const isPositive = compare(value, ZERO) > 0;
  const onTick = isPositive && isMultiple(value, tickValue);

  restOn(size, trace)?.explain(`At ${size.quantity} units a contract, the price is worth ${worth} USD.`, worth);
  trace
    .cite(tick.rule)
    ?.explain(
      `A tick is ${tick.size} ${product.unit}, or ${tick.value} USD. ${worth} USD is ${onTick ? "" : "not "}a positive whole number of ticks.`,
      onTick,
    );
  const basis = onTick ? "tick" : isCabinet(product, worth, liquidating, trace) ? "cabinet" : null;

  const floor = isPositive ? times(wholeSteps(value, tickValue), tickSize) : ZERO;
  const below = floor.isZero() ? null : plain(floor);
  return {
    valid: basis !== null,
    basis,
    value: worth,
    tickSize: tick.size,
    tickValue: tick.value,
    below,
    above: onTick && below ? below : plain(plus(floor, tickSize)),
  };
}
