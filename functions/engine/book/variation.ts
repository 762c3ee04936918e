import { dollars, minus, negated, sum, times } from "../../base/arithmetic";
import { type Decimal, decimalOf, figure } from "../../base/decimal";
import type { Product } from "../../catalogue/products";
import type { Holding, Outcome } from "../exercise/automatic";
import { amountInTheMoney } from "../exercise/option";
import { contractValue } from "../ticks";
import type { Prices } from "../underlying";

/** What each future from an exercise gains, in USD, from its assigned price to its settlement. Undefined unless every leg has both. */
export function legVariations({ legs }: Product, { positions }: Outcome, prices: Prices): Decimal[] | undefined {
  const gains: Decimal[] = [];
  for (const [index, { name, future }] of legs.entries()) {
    const price = prices[name];
    const position = positions[index];
    if (!price || !position?.price) return undefined;
    const each = dollars(minus(price, decimalOf(position.price)), figure(future.size), future.unit);
    gains.push(times(position.side === "long" ? each : negated(each), decimalOf(position.quantity)));
  }
  return gains;
}

/** What they gain together. Undefined where that rests on a leg's price that is not known. */
export function variationOf(product: Product, holding: Holding, outcome: Outcome, prices: Prices): Decimal | undefined {
  const { type, strike, side, quantity, assigned = quantity } = holding;
  const { settlement } = prices;
  // Where the legs are of one size, they move as the spread does. A crush's are not: nine oil futures are not quite its weight.
  if (settlement && !product.terms.underlying.rounding) {
    const gain = amountInTheMoney((type === "call") === (side === "long") ? "call" : "put", strike, settlement);
    return times(contractValue(product, gain), assigned);
  }
  const gains = legVariations(product, outcome, prices);
  return gains && sum(gains);
}
