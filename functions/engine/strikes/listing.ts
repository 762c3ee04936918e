import { negated, plus } from "../../base/arithmetic";
import { BOUNDS } from "../../base/bounds";
import { compare, type Decimal, figure, plain, ZERO } from "../../base/decimal";
import { multipleAtOrBelow } from "../../base/multiples";
import type { Trace } from "../../base/trace";
import { counted, firstFew } from "../../base/words";
import type { ProductWith } from "../../catalogue/products";
import type { Tier } from "../../catalogue/schema/strikes";
import { isOnGrid, union } from "./grid";
import {
  type Ladder,
  type LadderFields,
  ladderFields,
  ladderOf,
  strikesOf,
  strikeTexts,
  tooManyStrikes,
} from "./ladder";
import { dayRange, type Market } from "./reach";

export interface StrikeListing extends LadderFields {
  add?: string[];
  mayDelist?: string[];
}

export interface ListedStrikes {
  listed?: readonly Decimal[] | undefined;
  otherListed?: readonly Decimal[] | undefined;
}

/** In order, and without repeats. */
function ascending(strikes: readonly Decimal[]): Decimal[] {
  return strikes.toSorted(compare).filter((strike, index, all) => !all[index - 1]?.eq(strike));
}

/** Those of `strikes` that are not among `others`. */
function without(strikes: readonly Decimal[], others: readonly string[]): Decimal[] {
  const known = new Set(others);
  return strikes.filter((strike) => !known.has(plain(strike)));
}

/** Adds strikes upwards while `price` is at or above the nth largest. `strikes` is ascending, and grows in place. */
function extendUpwards(strikes: Decimal[], price: Decimal, nth: number, step: Decimal): void {
  for (let top = strikes.at(-1) ?? ZERO; strikes.at(-nth)?.lte(price); ) {
    top = plus(multipleAtOrBelow(top, step), step);
    if (strikes.push(top) > BOUNDS.strikes) throw tooManyStrikes();
  }
}

function mirrored(strikes: readonly Decimal[]): Decimal[] {
  return strikes.map(negated).reverse();
}

function afterTriggers(listed: readonly Decimal[], nth: number, ladder: Ladder, market: Market): Decimal[] {
  const step = figure(ladder.finest.tier.interval);
  const [low, high] = dayRange(market);
  const upwards = listed.length < nth ? union(listed, strikesOf(ladder)) : [...listed];
  extendUpwards(upwards, high, nth, step);
  const downwards = mirrored(upwards);
  extendUpwards(downwards, negated(low), nth, step);
  return mirrored(downwards);
}

/** The other months' strikes that this month takes on. */
function sharedStrikes(
  { terms }: ProductWith<"strikes">,
  ladder: Ladder,
  { listed, otherListed = [] }: ListedStrikes,
  trace: Trace,
): Decimal[] {
  if (otherListed.length === 0) return [];
  const { sharing, rule } = terms.strikes;
  if (!listed && sharing !== "from-opening") {
    trace.note(
      "ignored-input",
      `otherListed has no effect: under ${rule} a new month opens with its own ladder, and shares strikes once it trades.`,
    );
    return [];
  }
  const { tier } = ladder.finest;
  const offGrid = otherListed.filter((strike) => !isOnGrid(tier, strike));
  if (offGrid.length > 0) {
    trace.note(
      "off-grid-strike",
      `These strikes of otherListed are no multiples of ${tier.interval}, and are not added: ${firstFew(offGrid.map(plain))}.`,
    );
  }
  const shared = ascending(otherListed.filter((strike) => isOnGrid(tier, strike)));
  trace
    .cite(rule)
    ?.explain(
      `The month also carries the ${counted(shared.length, "strike")} of the other months.`,
      String(shared.length),
    );
  return shared;
}

/** Whether today's ranges cover a strike. One that is on no tier's grid is judged by the finest tier's range. */
export function isInRange(strike: Decimal, { spans, finest }: Pick<Ladder, "spans" | "finest">): boolean {
  const own = spans.filter(({ tier }) => isOnGrid(tier, strike));
  return (own.length > 0 ? own : [finest]).some(({ low, high }) => strike.gte(low) && strike.lte(high));
}

function delistable(
  { terms }: ProductWith<"strikes">,
  listed: readonly Decimal[],
  ladder: Ladder,
  trace: Trace,
): string[] {
  const { delisting } = terms.strikes;
  if (!delisting) return [];
  const outside = without(listed, strikeTexts(ladder)).filter((strike) => !isInRange(strike, ladder));
  trace
    .cite(delisting.rule)
    ?.explain(`Outside today's ranges: ${counted(outside.length, "listed strike")}.`, String(outside.length));
  if (outside.length > 0)
    trace.note("delisting-condition", `A strike outside the ranges may be delisted only if ${delisting.condition}.`);
  return outside.map(plain);
}

/** A new month's opening ladder or, given `listed`, what a trading month adds and may drop. */
export function listStrikes(
  product: ProductWith<"strikes">,
  tiers: readonly Tier[],
  market: Market,
  given: ListedStrikes,
  trace: Trace,
): StrikeListing {
  const ladder = ladderOf(product, tiers, market, trace);
  const shared = sharedStrikes(product, ladder, given, trace);
  if (!given.listed)
    return ladderFields(ladder, shared.length > 0 ? union(strikesOf(ladder), shared).map(plain) : strikeTexts(ladder));

  const { rule } = product.terms.strikes;
  const { reach } = ladder.finest.tier;
  const listed = ascending(given.listed);
  const own =
    reach.kind === "triggered"
      ? afterTriggers(listed, reach.trigger, ladder, market)
      : union(listed, strikesOf(ladder));
  if (reach.kind === "triggered") {
    trace
      .cite(rule)
      ?.explain(
        `A trading month grows until ${reach.trigger} strikes lie beyond each end of the day's range, ${dayRange(market).map(plain).join(" to ")}.`,
        String(own.length - listed.length),
      );
  }
  const strikes = union(own, shared);
  const add = without(strikes, listed.map(plain)).map(plain);
  trace.cite(rule)?.explain(`Not yet listed: ${counted(add.length, "strike")}.`, String(add.length));
  return { ...ladderFields(ladder, strikes.map(plain)), add, mayDelist: delistable(product, listed, ladder, trace) };
}
