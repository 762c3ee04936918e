import { hundredfold } from "../../base/arithmetic";
import { compare, type Decimal, isInCents, ZERO } from "../../base/decimal";
import type { Future } from "../../catalogue/schema/future";
import { areNear, isBelievable } from "../prices/believable";

/** Enough rows to judge a column by. */
const SAMPLE_ROWS = 300;
/** A price in dollars lies this close to its strike, once it is in cents. */
const DOLLARS_FACTOR = 1.25;

export interface PricedStrike {
  /** The future and month. */
  key: string;
  future: Future;
  strike: Decimal;
  /** The cell under the settlement header, where it is a bare number. */
  written: Decimal;
}

/** Whether a settlement column holds the options' own premiums: most of it is far below the strikes, and is no future's price in dollars. */
export function holdsPremiums(rows: Iterable<PricedStrike>): boolean {
  const firstStrikes = new Map<string, Decimal>();
  let [seen, undecided, low, premiums] = [0, 0, 0, 0];
  for (const { key, future, strike, written } of rows) {
    if (++seen > SAMPLE_ROWS) break;
    const order = compare(written, strike);
    if (order > 0 || (compare(written, ZERO) > 0 && areNear(written, strike))) {
      // The premium of an option deep in the money could be either.
      if (order < 0 && !areNear(written, strike, DOLLARS_FACTOR)) undecided++;
      continue;
    }
    // Two strikes of one future share its price, but hardly a premium of that size.
    const other = firstStrikes.get(`${key} ${written}`) ?? strike;
    firstStrikes.set(`${key} ${written}`, other);
    if (!other.eq(strike) && isBelievable(written, future)) return false;
    low++;
    if (!(isInCents(future.unit) && written.gt(0) && areNear(hundredfold(written), strike, DOLLARS_FACTOR))) premiums++;
  }
  return premiums > 0 && 2 * premiums >= low && 3 * low >= 2 * (Math.min(seen, SAMPLE_ROWS) - Math.min(undecided, low));
}
