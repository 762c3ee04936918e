import { minus, plus, times } from "../../base/arithmetic";
import { compare, type Decimal, figure, ONE, plain } from "../../base/decimal";
import { refusal } from "../../base/refusal";
import { inWords } from "../../base/words";
import { isSpread, type Product } from "../../catalogue/products";
import type { ListedOption } from "../../engine/chains/chain";
import { amountInTheMoney } from "../../engine/exercise/option";
import { areNear, inOtherUnit, isPlausible } from "../../engine/prices/believable";
import { strikeInterval } from "../../engine/prices/doubts";
import { isOnGrid } from "../../engine/strikes/grid";

/** An option with its strike as written. */
type Written = Pick<ListedOption, "type" | "strike" | "premium">;

/** A table's strikes are in dollars or cents, and so are a report's unless they have no point. */
export type StrikeStyle = "table" | "report" | "pointless";

const LOST_POINTS = ["1", "0.1", "0.01", "0.001", "0.0001"];

/** No option is worth much less than its exercise, and a call less its put is worth what the future less their strike is. */
function fitsPremiums(options: readonly Written[], scale: Decimal, price: Decimal, product: Product): boolean {
  const slack = strikeInterval(product.terms);
  const puts = new Map(
    options.flatMap(({ type, strike, premium }) => (type === "put" ? [[plain(strike), premium]] : [])),
  );
  const misfits = options.filter(({ type, strike, premium }) => {
    const gain = amountInTheMoney(type, times(strike, scale), price);
    const put = type === "call" && puts.get(plain(strike));
    if (!premium) return false;
    return put ? minus(minus(premium, put), gain).abs().gt(slack) : plus(premium, slack).lt(gain);
  });
  return misfits.length * 4 < options.length;
}

/** Those that pass, unless none does. */
function preferring(scales: Decimal[], test: (scale: Decimal) => boolean): Decimal[] {
  const passing = scales.length > 1 ? scales.filter(test) : [];
  return passing.length > 0 ? passing : scales;
}

/**
 * What all the strikes of a chain are multiplied by. Its middle strike decides, since its ends may lie anywhere.
 * `price` is that of what the option is on or, for an outright, of any month of its future.
 */
export function scaleOf(
  options: readonly Written[],
  style: StrikeStyle,
  product: Product,
  price: Decimal | undefined,
): Decimal {
  const strikes = options.flatMap(({ strike }) => (strike.isZero() ? [] : strike)).sort(compare);
  const middle = strikes[strikes.length >> 1];
  if (!middle) return ONE;
  const other = inOtherUnit(ONE, product.unit);
  const offered = style === "pointless" ? LOST_POINTS.map(figure) : [ONE, other];
  const isOnAnyGrid = (strike: Decimal): boolean =>
    product.terms.strikes?.tiers.some((tier) => isOnGrid(tier, strike)) ?? false;
  const isMostlyOnGrid = (scale: Decimal): boolean =>
    2 * strikes.filter((strike) => isOnAnyGrid(times(strike, scale))).length > strikes.length;

  let scales = offered.filter((scale) => isPlausible(times(middle, scale), product));
  if (price && style === "pointless")
    scales = scales.filter((scale) =>
      isSpread(product) ? fitsPremiums(options, scale, price, product) : areNear(times(middle, scale), price),
    );
  scales = preferring(scales, isMostlyOnGrid);
  // CME's table has grains in dollars.
  const usual = style === "table" && product.unit === "cents/bu" ? other : ONE;
  if (style !== "pointless") scales = preferring(scales, (scale) => scale === usual);

  const [only, rival] = scales;
  if (only && !rival) return only;
  const readings = scales.map((scale) => plain(times(middle, scale)));
  throw refusal(
    only ? "ambiguous-value" : "unbelievable-price",
    "prices",
    only
      ? `Its strike ${plain(middle)} may be ${inWords(readings, "or")} ${product.unit}, and nothing in the file settles which.`
      : `Its strikes, such as ${plain(middle)}, are not believable in ${product.unit}${price ? ` beside a price of ${plain(price)}` : ""}, on any scale that the file uses.`,
  );
}
