import { plain, ZERO } from "../../base/decimal";
import type { Product } from "../../catalogue/products";
import type { Position } from "../exercise/assignment";
import type { Holding } from "../exercise/automatic";
import type { Prices } from "../underlying";
import type { SettledRow } from "./rows";
import { legVariations, variationOf } from "./variation";

/** One new future of one row, as a statement shows it. */
export interface Trade extends Position, Pick<SettledRow, "line" | "account" | "fileName" | "sheet"> {
  settlement: string | null;
  /** Null where a crush came without its legs' prices. */
  variation: string | null;
  unit: string;
}

/** Where a spread came without its legs' prices, its first leg carries the whole variation. */
export function tradesOf(product: Product, holding: Holding, row: SettledRow, prices: Prices): Trade[] {
  const { line, account, positions, fileName, sheet } = row;
  const byLeg = legVariations(product, row, prices);
  const whole = byLeg || positions.length === 0 ? undefined : variationOf(product, holding, row, prices);
  return positions.map(({ future, month, side, quantity, price }, index) => {
    const leg = product.legs[index] ?? product.legs[0];
    const settlement = prices[leg.name];
    const gain = byLeg ? byLeg[index] : whole && (index === 0 ? whole : ZERO);
    return {
      line,
      account,
      future,
      month,
      side,
      quantity,
      price,
      settlement: settlement ? plain(settlement) : null,
      variation: gain ? plain(gain) : null,
      unit: leg.future.unit,
      fileName,
      sheet,
    };
  });
}
