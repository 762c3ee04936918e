import { dollars, minus, plus, times } from "../../base/arithmetic";
import { type Decimal, decimalOf, figure, ZERO } from "../../base/decimal";
import type { Product } from "../../catalogue/products";
import type { Holding, Outcome } from "../exercise/automatic";
import { amountInTheMoney } from "../exercise/option";
import { contractValue } from "../ticks";
import type { Prices } from "../underlying";

/** What the futures from an exercise gain, in USD, from their assigned prices to the settlement. Undefined where a leg's price is not known. */
export function variationOf(
  product: Product,
  holding: Holding,
  { positions }: Outcome,
  prices: Prices,
): Decimal | undefined {
  const { type, strike, side, quantity, assigned = quantity } = holding;
  const { settlement } = prices;
  // Where the legs are of one size, they move as the spread does. A crush's are not: nine oil futures are not quite its weight.
  if (settlement && !product.terms.underlying.rounding) {
    const gain = amountInTheMoney((type === "call") === (side === "long") ? "call" : "put", strike, settlement);
    return times(contractValue(product, gain), assigned);
  }
  let total = ZERO;
  for (const [index, { name, future }] of product.legs.entries()) {
    const [price, position] = [prices[name], positions[index]];
    if (!price || !position?.price) return undefined;
    const each = dollars(minus(price, decimalOf(position.price)), figure(future.size), future.unit);
    total = (position.side === "long" ? plus : minus)(total, times(each, decimalOf(position.quantity)));
  }
  return total;
}
