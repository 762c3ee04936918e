import { plus } from "../../base/arithmetic";
import { BOUNDS } from "../../base/bounds";
import { compare, Decimal, figure, plain } from "../../base/decimal";
import { type Refusal, refusal } from "../../base/refusal";
import type { Trace } from "../../base/trace";
import { textOfUnits, unitsOf } from "../../base/units";
import type { ProductWith } from "../../catalogue/products";
import type { Tier } from "../../catalogue/schema/strikes";
import { union } from "./grid";
import { type Market, type Span, spanOf } from "./reach";

/** Strikes at one interval, from `low` to `high`. */
interface Run {
  interval: Decimal;
  low: Decimal;
  high: Decimal;
}

/** The strikes that today's tiers call for. */
export interface Ladder {
  spans: Span[];
  finest: Span;
  runs: Run[];
}

export interface LadderFields {
  atTheMoney: string;
  strikes: string[];
  tiers: { interval: string; low: string; high: string }[];
}

export function tooManyStrikes(): Refusal {
  return refusal(
    "too-many-items",
    "settlement",
    `That gives more than ${BOUNDS.strikes} strikes, the most that one answer holds. Check the units of settlement and of any other price.`,
  );
}

/** A tier is one run, or two where its interval widens part of the way up. */
function runsOf({ tier: { interval, coarser }, low, high }: Span): Run[] {
  if (!coarser) return [{ interval: figure(interval), low, high }];
  const widensAt = figure(coarser.from);
  return [
    { interval: figure(interval), low, high: Decimal.min(high, widensAt.minus(figure(interval))) },
    { interval: figure(coarser.interval), low: Decimal.max(low, widensAt), high },
  ].filter((run) => run.low.lte(run.high));
}

function strikesIn({ interval, low, high }: Run): Decimal[] {
  const strikes: Decimal[] = [];
  for (let strike = low; compare(strike, high) <= 0; strike = plus(strike, interval)) {
    if (strikes.push(strike) > BOUNDS.strikes) throw tooManyStrikes();
  }
  return strikes;
}

export function strikesOf({ runs }: Ladder): Decimal[] {
  return runs.map(strikesIn).reduce(union);
}

/** The same as texts. Stepping through all the runs at once, in units, spares a Decimal for every strike. */
export function strikeTexts(ladder: Ladder): string[] {
  const runs = ladder.runs.map(({ low, high, interval }) => ({
    next: unitsOf(low),
    last: unitsOf(high),
    step: unitsOf(interval),
  }));
  if (runs.some(({ next, last }) => Number.isNaN(next + last))) return strikesOf(ladder).map(plain);
  const texts: string[] = [];
  for (;;) {
    let strike = Number.POSITIVE_INFINITY;
    for (const { next, last } of runs) if (next <= last && next < strike) strike = next;
    if (strike === Number.POSITIVE_INFINITY) return texts;
    if (texts.push(textOfUnits(strike)) > BOUNDS.strikes) throw tooManyStrikes();
    for (const run of runs) if (run.next === strike) run.next += run.step;
  }
}

export function spansOf(
  product: ProductWith<"strikes">,
  tiers: readonly Tier[],
  market: Market,
  trace: Trace,
): Pick<Ladder, "spans" | "finest"> {
  const spans = tiers.map((tier, index) => spanOf(product, tier, index === tiers.length - 1, market, trace));
  const finest = spans.at(-1);
  if (!finest) throw new Error(`${product.id} has no strike tier in force`);
  return { spans, finest };
}

export function ladderOf(
  product: ProductWith<"strikes">,
  tiers: readonly Tier[],
  market: Market,
  trace: Trace,
): Ladder {
  const { spans, finest } = spansOf(product, tiers, market, trace);
  // Plain loops, as flatMap is slow enough to show in a profile.
  const runs: Run[] = [];
  for (const span of spans) runs.push(...runsOf(span));
  return { spans, finest, runs };
}

export function ladderFields({ runs, finest }: Ladder, strikes: string[]): LadderFields {
  if (strikes.length > BOUNDS.strikes) throw tooManyStrikes();
  return {
    atTheMoney: plain(finest.atTheMoney),
    tiers: runs.map((run) => ({ interval: plain(run.interval), low: plain(run.low), high: plain(run.high) })),
    strikes,
  };
}
