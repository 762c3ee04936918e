import { minus, percentOf, plus } from "../../base/arithmetic";
import { compare, Decimal, figure, plain } from "../../base/decimal";
import { isTie, multipleAtOrAbove, multipleAtOrBelow, nearestMultiple } from "../../base/multiples";
import { refusal } from "../../base/refusal";
import { noteTie } from "../../base/rounding";
import type { Trace } from "../../base/trace";
import { isSpread, type ProductWith } from "../../catalogue/products";
import type { Tier } from "../../catalogue/schema/strikes";
import { intervalAt } from "./grid";

/** The previous day's market, and the caller's choices where a rule leaves any. */
export interface Market {
  price: Decimal;
  /** Whether the month already has strikes. Some rules then measure differently. */
  isTrading: boolean;
  high?: Decimal | undefined;
  low?: Decimal | undefined;
  reference?: Decimal | undefined;
  above?: number | undefined;
  below?: number | undefined;
}

/** One tier today: its at-the-money strike, and its lowest and highest strikes. */
export interface Span {
  tier: Tier;
  atTheMoney: Decimal;
  low: Decimal;
  high: Decimal;
}

interface Bounds {
  from: Decimal;
  to: Decimal;
  /** Only called for an explanation. */
  how(): string;
}

/** The lowest and highest of the previous day's prices, the settlement among them. */
export function dayRange({ price, low = price, high = price }: Market): [Decimal, Decimal] {
  return [Decimal.min(low, price), Decimal.max(high, price)];
}

function atTheMoneyStrike({ terms: { strikes } }: ProductWith<"strikes">, step: Decimal, market: Market): Decimal {
  if (strikes.centre === "nearest") return nearestMultiple(market.price, step);
  return market.isTrading ? multipleAtOrBelow(market.price, step).plus(step) : multipleAtOrAbove(market.price, step);
}

function counting(centre: Decimal, step: Decimal, below: Decimal | number, above: Decimal | number): Bounds {
  return {
    from: minus(centre, step.times(below)),
    to: plus(centre, step.times(above)),
    how: () => `${below} strikes below and ${above} above it`,
  };
}

function discretionary(parameter: string, asked = 0, allowed = 0): number {
  if (asked <= allowed) return asked;
  throw refusal(
    "out-of-range",
    parameter,
    `${parameter} is ${asked}, but the rule allows at most ${allowed} discretionary strikes on each side.`,
  );
}

function boundsOf({ reach }: Tier, centre: Decimal, step: Decimal, market: Market, trace: Trace): Bounds {
  switch (reach.kind) {
    case "percent": {
      const base = market.isTrading && reach.thereafterFrom === "settlement" ? market.price : centre;
      const distance = percentOf(base, reach.percent);
      const how = (): string => `${reach.percent} percent each side of ${plain(base)}`;
      return { from: minus(base, distance), to: plus(base, distance), how };
    }
    case "count": {
      const below = reach.count + discretionary("below", market.below, reach.discretionary);
      return counting(centre, step, below, reach.count + discretionary("above", market.above, reach.discretionary));
    }
    case "triggered":
      return counting(centre, step, reach.count, reach.count);
    case "width": {
      const [low, high] = dayRange(market);
      const how = (): string => `${reach.width} below ${plain(low)} and ${reach.width} above ${plain(high)}`;
      return { from: low.minus(figure(reach.width)), to: high.plus(figure(reach.width)), how };
    }
    case "reference": {
      const { reference } = market;
      if (!reference) throw new Error("A ladder by reference needs its referencing price");
      const count = percentOf(reference, reach.percent).divToInt(step);
      const how = (): string =>
        `${plain(count)} strikes each side, as many as fit in ${reach.percent} percent of the referencing price ${plain(reference)}`;
      return { ...counting(centre, step, count, count), how };
    }
    case "unknown":
      throw new Error("A tier with no known range has no ladder");
    case "on-demand":
      trace.note(
        "on-demand",
        `The exchange lists strikes as they are needed, in multiples of ${plain(step)}. Only the at-the-money strike is shown.`,
      );
      return { from: centre, to: centre, how: () => "no fixed range" };
  }
}

/** Where a tier's strikes begin and end. `isFinest` marks the tier whose at-the-money strike is reported. */
export function spanOf(
  product: ProductWith<"strikes">,
  tier: Tier,
  isFinest: boolean,
  market: Market,
  trace: Trace,
): Span {
  const { strikes } = product.terms;
  const step = intervalAt(tier, market.price);
  const atTheMoney = atTheMoneyStrike(product, step, market);
  if (isFinest && !strikes.tieStated && strikes.centre === "nearest" && isTie(market.price, step)) {
    noteTie("The settlement", market.price, atTheMoney, trace);
  }
  if (strikes.gridRule) trace.cite(strikes.gridRule)?.explain(`Strikes are ${plain(step)} apart.`, plain(step));
  trace
    .cite(strikes.rule)
    ?.explain(
      `With strikes ${plain(step)} apart, ${plain(market.price)} puts the at-the-money strike at ${plain(atTheMoney)}.`,
      plain(atTheMoney),
    );

  const { from, to, how } = boundsOf(tier, atTheMoney, step, market, trace);
  const floor = (from.isPositive() && !from.isZero()) || isSpread(product) ? from : figure(tier.interval);
  const low = multipleAtOrAbove(floor, intervalAt(tier, floor));
  const high = multipleAtOrBelow(to, intervalAt(tier, to));
  if (compare(low, high) > 0)
    throw refusal(
      "unbelievable-price",
      "settlement",
      `settlement ${plain(market.price)} is too low for any strike. Check its unit.`,
    );
  trace
    .cite(strikes.rule)
    ?.explain(`With ${how()}, this tier runs from ${plain(low)} to ${plain(high)}.`, `${plain(low)}..${plain(high)}`);
  return { tier, atTheMoney, low, high };
}
