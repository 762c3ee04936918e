import { Decimal, figure, plain } from "../../base/decimal";
import { refusal } from "../../base/refusal";
import { inWords, quoted } from "../../base/words";
import { isSpread, type Product } from "../../catalogue/products";
import { areNear, isPlausible } from "../../engine/prices/believable";
import { isOnGrid } from "../../engine/strikes/grid";
import type { SymbolParts } from "./spelling";

/** The strikes that a symbol's digits can mean. There are several only where no source gives their scale. */
export interface SymbolStrike {
  candidates: Decimal[];
  /** The note `assumed`, where the scale is not known for certain. */
  doubt?: string | undefined;
}

const POWERS_OF_TEN = ["100", "10", "1", "0.1", "0.01", "0.001", "0.0001"];
const GLOBEX_DIGITS = 4;
/** With no price to go by, a strike within this many times today's level is near. */
const NEAR_TYPICAL = 4;

function inferred(written: Decimal, product: Product): SymbolStrike {
  const tiers = product.terms.strikes?.tiers ?? [];
  const candidates = (written.isZero() ? [written] : POWERS_OF_TEN.map((power) => written.times(figure(power)))).filter(
    (strike) => isPlausible(strike, product) && tiers.some((tier) => isOnGrid(tier, strike)),
  );
  return {
    candidates,
    doubt: `No source gives the scale of these strikes of ${product.id}. We take the power of ten that puts each on the grid and near its prices.`,
  };
}

export function symbolStrike(digits: string, scale: SymbolParts["scale"], product: Product): SymbolStrike {
  const written = new Decimal(digits);
  const { strikeDigit, strikeDigitAssumed, ownStrikeDigit } = product.codes;
  const only = (strike: Decimal, doubt?: string): SymbolStrike => ({
    candidates: isPlausible(strike, product) ? [strike] : [],
    doubt,
  });
  const isCoded = (scale === "globex" || scale === "grain-tenths") && !digits.includes(".");
  if (isCoded && scale === "grain-tenths" && product.unit === "cents/bu") return only(written.times("0.1"));
  const isLong = isCoded && digits.replace("-", "").length >= GLOBEX_DIGITS;
  if (!isLong && isPlausible(written, product)) return only(written);
  if (isCoded && scale === "globex" && strikeDigit) return only(written.times(figure(strikeDigit)), strikeDigitAssumed);
  const own =
    isLong && scale === "globex" && ownStrikeDigit && !digits.startsWith("0") && written.times(figure(ownStrikeDigit));
  if (own && isPlausible(own, product)) return only(own);
  const { candidates, doubt } = inferred(written, product);
  // Too few digits mean that the year is missing, as in ZCH450C.
  return {
    candidates: scale === "run-together" ? candidates.filter((strike) => strike.lte(written)) : candidates,
    doubt,
  };
}

/** Picks among the candidates by the price of what the option is on or, failing that, by the product's usual level. */
export function chooseStrike({ candidates }: SymbolStrike, product: Product, symbol: string, price?: Decimal): Decimal {
  const near = (level: Decimal | undefined, factor?: number): Decimal[] =>
    level && !isSpread(product) ? candidates.filter((strike) => areNear(strike, level, factor)) : [];
  const lists = [candidates, near(price), price ? [] : near(figure(product.legs[0].future.example), NEAR_TYPICAL)];
  const [strike] = lists.find((list) => list.length === 1) ?? [];
  if (strike) return strike;
  const cure = "Give the strike in a column of its own, or use the product's routes.";
  throw candidates.length === 0
    ? refusal(
        "unbelievable-price",
        "symbol",
        `symbol ${quoted(symbol)} gives no believable strike of ${product.id}, in ${product.unit}. Check it at its source.`,
      )
    : refusal(
        "ambiguous-contract",
        "symbol",
        `The strike of symbol ${quoted(symbol)} may be ${inWords(candidates.map(plain), "or")} ${product.unit}, and we have no source for its scale. ${cure}`,
      );
}
