import { type Decimal, plain } from "../../base/decimal";
import type { Trace } from "../../base/trace";
import { counted, inWords } from "../../base/words";
import type { ProductWith } from "../../catalogue/products";
import type { Tier } from "../../catalogue/schema/strikes";
import { type Day, monthOf } from "../calendar/days";
import { amountInTheMoney, type OptionType } from "../exercise/option";
import { intervalAt, isOnGrid } from "./grid";
import { spansOf } from "./ladder";
import { isInRange } from "./listing";
import type { Market, Span } from "./reach";
import { hasLadder } from "./tiers";

export interface StrikeQuestion {
  strike: Decimal;
  type: OptionType | undefined;
  market: Market | undefined;
  date: Day;
  lastDay: Day;
}

/** A field is null where its rule or its input is absent. */
export interface StrikeCheck {
  onGrid: boolean;
  inRange: boolean | null;
  deepOutOfTheMoney: boolean | null;
}

function isDeep(
  { terms }: ProductWith<"strikes">,
  finest: Span,
  question: StrikeQuestion,
  trace: Trace,
): boolean | null {
  const { strike, type, market, date, lastDay } = question;
  const term = terms.deepOutOfTheMoney;
  if (!term || !type || !market) return null;
  const monthsLeft = monthOf(lastDay) - monthOf(date);
  const distance = strike.minus(finest.atTheMoney).abs().div(intervalAt(finest.tier, strike));
  const isOut = amountInTheMoney(type, strike, market.price).lt(0);
  const deep = isOut && distance.gt(term.strikes + monthsLeft);
  trace
    .cite(term.rule)
    ?.explain(
      `The ${type} is ${isOut ? "" : "not "}out of the money, ${counted(plain(distance), "strike")} from ${plain(finest.atTheMoney)}. ` +
        `With ${counted(monthsLeft, "month")} left, deep means more than ${term.strikes + monthsLeft}.`,
      deep,
    );
  return deep;
}

export function checkStrike(
  product: ProductWith<"strikes">,
  tiers: readonly Tier[],
  question: StrikeQuestion,
  trace: Trace,
): StrikeCheck {
  const { strike, market } = question;
  const { rule, gridRule } = product.terms.strikes;
  const onGrid = tiers.some((tier) => isOnGrid(tier, strike));
  trace
    .cite(gridRule ?? rule)
    ?.explain(
      `${plain(strike)} is ${onGrid ? "" : "not "}a multiple of ${inWords([...new Set(tiers.map((tier) => plain(intervalAt(tier, strike))))], "or")}.`,
      onGrid,
    );
  if (!hasLadder(product))
    trace.note("not-covered", "We hold the grid of these strikes, but not the range that the exchange lists.");
  if (!market || !hasLadder(product)) return { onGrid, inRange: null, deepOutOfTheMoney: null };

  const ladder = spansOf(product, tiers, market, trace);
  const inRange = ladder.finest.tier.reach.kind === "on-demand" || isInRange(strike, ladder);
  return { onGrid, inRange, deepOutOfTheMoney: isDeep(product, ladder.finest, question, trace) };
}
