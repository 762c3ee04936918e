import { negated, times } from "../../base/arithmetic";
import { compare, type Decimal, figure, isWithin, plain } from "../../base/decimal";
import { refusal } from "../../base/refusal";
import { remembered } from "../../base/remembered";
import type { Trace } from "../../base/trace";
import { inWords } from "../../base/words";
import { has, type Product, type ProductWith } from "../../catalogue/products";
import { contractValue } from "../ticks";
import { type Prices, underlyingPrice } from "../underlying";
import { anchorLegs, assignedPrices, futuresFor, type Position } from "./assignment";
import { amountInTheMoney, noteOffGridStrike, type Option, type Side } from "./option";

export type Instruction = "exercise" | "abandon";

export interface Holding extends Option {
  side: Side;
  quantity: Decimal;
  instruction: Instruction | undefined;
  /** For a short position: how many contracts the clearing house really assigned. */
  assigned?: Decimal | undefined;
  /** How many futures ticks from its strike count as near it. */
  pinTicks?: number | undefined;
}

export interface Outcome {
  underlying: string;
  moneyness: "in" | "at" | "out";
  intrinsic: string;
  exercised: boolean;
  /** Whether the price is so close to the strike that a desk would want to check it. */
  nearStrike: boolean;
  positions: Position[];
  cash: string;
}

export const NEAR_STRIKE_TICKS = 2;
const nearRange = remembered((ticks: number) =>
  remembered((tick: string) => {
    const high = plain(figure(tick).times(ticks));
    return { low: `-${high}`, high };
  }),
);

function isExercised(
  product: ProductWith<"exercise">,
  amount: Decimal,
  isIn: boolean,
  instruction: Instruction | undefined,
  trace: Trace,
): boolean {
  const { threshold, thresholdDoubt, settlesIn, rule, automaticRule } = product.terms.exercise;
  if (instruction && settlesIn === "cash") {
    throw refusal(
      "not-applicable",
      "instruction",
      `${product.id} settles in cash at expiry (${rule}), and no instruction can change that. Leave it out.`,
    );
  }
  if (
    thresholdDoubt &&
    isIn &&
    !instruction &&
    isWithin(amount, nearRange(NEAR_STRIKE_TICKS)(product.legs[0].future.tick))
  )
    trace.note("assumed", thresholdDoubt);
  const automatic = threshold ? compare(amount, figure(threshold)) >= 0 : isIn;
  trace
    .cite(automaticRule ?? rule)
    ?.explain(
      `${settlesIn === "cash" && !automaticRule ? "A payment" : "Automatic exercise"} needs it to be in the money${threshold ? ` by at least ${threshold}` : ""}, which it ${automatic ? "is" : "is not"}.`,
      automatic,
    );
  if (!instruction) return automatic;
  trace.cite(rule)?.explain(`The holder's instruction to ${instruction} decides.`, instruction === "exercise");
  return instruction === "exercise";
}

function isAssigned(
  { id, terms: { exercise } }: ProductWith<"exercise">,
  { side, quantity }: Holding,
  assigned: Decimal,
  trace: Trace,
): boolean {
  if (exercise.settlesIn === "cash")
    throw refusal(
      "not-applicable",
      "assigned",
      `${id} settles in cash (${exercise.rule}), and is never assigned. Leave the cell empty.`,
    );
  if (side === "long")
    throw refusal(
      "disagreement",
      "assigned",
      "assigned is for a short position, and this one is long. Check the quantity's sign. A holder's own choice goes under instruction.",
    );
  if (assigned.gt(quantity))
    throw refusal(
      "out-of-range",
      "assigned",
      `assigned is ${plain(assigned)}, but the row is short only ${plain(quantity)}. Check both.`,
    );
  trace
    .cite(exercise.rule)
    ?.explain(
      `The clearing house assigned ${plain(assigned)} of ${plain(quantity)}, which decides.`,
      !assigned.isZero(),
    );
  return !assigned.isZero();
}

function deliveredFutures(
  product: ProductWith<"assignment">,
  holding: Holding,
  prices: Prices,
  trace: Trace,
): Position[] {
  const missing = anchorLegs(product).filter(({ name }) => !prices[name]);
  if (missing.length > 0) {
    trace.note(
      "missing-leg-price",
      `The futures are priced from the settlement of ${inWords(missing.map(({ name }) => name))}. Add it to get their prices.`,
    );
  }
  const assigned = missing.length > 0 ? [] : assignedPrices(product, holding.strike, prices, trace);
  return futuresFor(product, holding, holding.side, holding.assigned ?? holding.quantity, assigned, trace);
}

function cashPaid(
  product: ProductWith<"exercise">,
  { side, quantity }: Holding,
  amount: Decimal,
  trace: Trace,
): string {
  const total = times(contractValue(product, amount), quantity);
  const cash = plain(side === "long" ? total : negated(total));
  const { size, exercise } = product.terms;
  trace
    .cite(exercise.rule)
    ?.explain(
      `${plain(amount)} ${product.unit} x ${size.quantity} x ${plain(quantity)} is ${plain(total)} USD, which the ${side === "long" ? "buyer receives" : "seller pays"}.`,
      cash,
    );
  return cash;
}

/** What becomes of an option position at expiry. A short position is taken to be assigned in full, unless `assigned` is known. */
export function settleAtExpiry(
  product: ProductWith<"exercise">,
  holding: Holding,
  prices: Prices,
  trace: Trace,
): Outcome {
  const { type, strike } = holding;
  const { settlesIn, rule } = product.terms.exercise;
  const underlying = underlyingPrice(product, prices, trace);
  const amount = amountInTheMoney(type, strike, underlying);
  const moneyness = amount.isZero() ? "at" : amount.isNegative() ? "out" : "in";
  trace
    .cite(rule)
    ?.explain(
      `At ${plain(underlying)} ${product.unit}, the ${plain(strike)} ${type} is ${moneyness === "out" ? "out of" : moneyness} the money${moneyness === "at" ? "" : ` by ${plain(amount.abs())}`}.`,
      moneyness,
    );
  noteOffGridStrike(product, holding, trace);

  const exercised = holding.assigned
    ? isAssigned(product, holding, holding.assigned, trace)
    : isExercised(product, amount, moneyness === "in", holding.instruction, trace);
  const delivers = exercised && settlesIn === "futures" && !holding.quantity.isZero();
  return {
    underlying: plain(underlying),
    moneyness,
    intrinsic: moneyness === "in" ? plain(amount) : "0",
    exercised,
    nearStrike: isWithin(amount, nearRange(holding.pinTicks ?? NEAR_STRIKE_TICKS)(product.legs[0].future.tick)),
    positions: delivers && has(product, "assignment") ? deliveredFutures(product, holding, prices, trace) : [],
    cash: exercised && settlesIn === "cash" ? cashPaid(product, holding, amount, trace) : "0",
  };
}

/** Where the future is paid out in cash as its option ends, the price that decides is its final one, and nothing stays open. */
export function isDecidedByFinalPrice({ legs: [{ future }], terms }: Product): boolean {
  return future.settlesIn === "cash" && terms.lastTradingDay.day.kind === "with-future";
}

export function cashSettledFutureNote(product: Product): string | undefined {
  const {
    legs: [{ future }],
    terms,
  } = product;
  if (!isDecidedByFinalPrice(product) || !terms.exercise) return undefined;
  return `The ${future.code} future ends with the option, and settles in cash. Its final settlement price decides the exercise (${terms.exercise.rule}), not its last close.${terms.exercise.settlesIn === "futures" ? " Any futures that result are paid out at that price." : ""}`;
}
