import { minus, times } from "../../base/arithmetic";
import { compare, type Decimal, figure, plain, ZERO } from "../../base/decimal";
import { refusal } from "../../base/refusal";
import { roundNotingTie } from "../../base/rounding";
import type { Trace } from "../../base/trace";
import { isSpread, type Leg, type Product, type ProductWith } from "../../catalogue/products";
import { type Day, isoDate, isoMonth } from "../calendar/days";
import type { Contract } from "../contracts/contract";
import { lastTradingDay } from "../contracts/contract-end";
import { noteIfNotListed } from "../contracts/listings";
import { legPrice, type Prices, weighted } from "../underlying";
import { amountInTheMoney, type Option, type OptionType, type Side } from "./option";

export interface Position {
  future: string;
  month: string | null;
  side: Side;
  quantity: string;
  /** Null where the price rests on a leg's settlement that the caller did not give. */
  price: string | null;
}

/** The legs that are priced from their own settlements. */
export function anchorLegs({ legs, terms }: ProductWith<"assignment">): Leg[] {
  return legs.filter(({ name }) => name !== terms.assignment.derivedLeg);
}

function anchorPrice(leg: Leg, prices: Prices, rule: string, trace: Trace): Decimal {
  const settlement = legPrice(leg, prices);
  const step = leg.assignedToNearest;
  const price = step ? roundNotingTie(settlement, step, `The ${leg.name} settlement`, trace) : settlement;
  trace
    .cite(rule)
    ?.explain(
      `The ${leg.name} leg is assigned at its settlement${step ? `, ${plain(settlement)}, to the nearest ${step}` : ""}: ${plain(price)} ${leg.future.unit}.`,
      plain(price),
    );
  return price;
}

/** Each leg's assigned price. One leg is solved for, so that the legs together come to the strike. */
export function assignedPrices(
  product: ProductWith<"assignment">,
  strike: Decimal,
  prices: Prices,
  trace: Trace,
): string[] {
  const { derivedLeg, rule } = product.terms.assignment;
  if (!isSpread(product)) {
    trace.cite(rule)?.explain(`The future is assigned at the strike, ${plain(strike)} ${product.unit}.`, plain(strike));
    return [plain(strike)];
  }

  let remainder = strike;
  const anchored = product.legs.map((leg) => {
    if (leg.name === derivedLeg) return leg;
    const price = anchorPrice(leg, prices, rule, trace);
    remainder = minus(remainder, weighted(leg, price));
    return plain(price);
  });
  return anchored.map((leg) => {
    if (typeof leg === "string") return leg;
    // The derived leg's weight is 1 or -1, so that weighting undoes itself.
    const price = weighted(leg, remainder);
    if (compare(price, ZERO) <= 0) {
      throw refusal(
        "unbelievable-price",
        "strike",
        `strike ${plain(strike)} would price the ${leg.name} leg at ${plain(price)}. The strike is the spread between the legs, in ${product.unit}.`,
      );
    }
    trace
      .cite(rule)
      ?.explain(
        `For the spread to equal the strike, ${plain(strike)}, the ${leg.name} leg is assigned at ${plain(price)} ${leg.future.unit}.`,
        plain(price),
      );
    return plain(price);
  });
}

/** The side of one leg that the holder of `side` in an exercised option takes. */
export function sideDelivered({ weight }: Leg, type: OptionType, side: Side): Side {
  return ((type === "call") === (side === "long")) === weight.startsWith("-") ? "short" : "long";
}

/** How many of one leg's futures `quantity` options deliver. */
export function contractsDelivered({ contracts }: Leg, quantity: Decimal): Decimal {
  return contracts === "1" ? quantity : times(quantity, figure(contracts));
}

/** The futures that the holder of `side` in an exercised option receives. */
export function futuresFor(
  product: ProductWith<"assignment">,
  { type, contract }: Option,
  side: Side,
  quantity: Decimal,
  prices: readonly string[],
  trace: Trace,
): Position[] {
  const positions = product.legs.map((leg, index): Position => {
    const month = contract?.legMonths[index];
    return {
      future: leg.future.code,
      month: month === undefined ? null : isoMonth(month),
      side: sideDelivered(leg, type, side),
      quantity: plain(contractsDelivered(leg, quantity)),
      price: prices[index] ?? null,
    };
  });
  const { rule, sidesRule = rule, sellerRule = sidesRule } = product.terms.assignment;
  trace
    .cite(side === "long" ? sidesRule : sellerRule)
    ?.explain(`The ${type}'s ${side === "long" ? "buyer" : "seller"} goes ${describePositions(positions)}.`, side);
  return positions;
}

export function describePositions(positions: readonly Position[]): string {
  return positions
    .map(({ side, quantity, future, month, price }) =>
      [side, quantity, future, month, price && `at ${price}`].filter(Boolean).join(" "),
    )
    .join(", ");
}

/** Where only an option in the money gives futures, refuses one that `settlement` shows not to be. */
export function checkInTheMoney(
  { id, terms }: ProductWith<"assignment">,
  { type, strike }: Option,
  settlement: Decimal | undefined,
  trace: Trace,
): void {
  const rule = terms.assignment.inTheMoneyRule;
  if (!rule) return;
  if (settlement && amountInTheMoney(type, strike, settlement).lte(0)) {
    throw refusal(
      "not-exercisable",
      "settlement",
      `At a settlement of ${plain(settlement)}, the ${plain(strike)} ${type} is not in the money, and only then does early exercise of ${id} give futures (${rule}). Check the type, the strike and the settlement.`,
    );
  }
  trace
    .cite(rule)
    ?.explain(
      `Early exercise gives futures when the option is in the money${settlement ? `, as it is at ${plain(settlement)}` : ". Give settlement to check that"}.`,
      settlement ? true : null,
    );
}

/** Refuses early exercise of a European option, and warns of a date on which no futures would be delivered. Gives whether the option still trades. */
export function checkExerciseDay(
  { terms: { exercise }, id }: Product,
  contract: Contract,
  date: Day,
  trace: Trace,
): boolean {
  const lastDay = lastTradingDay(contract, trace);
  if (date < lastDay && exercise?.style === "european") {
    throw refusal(
      "not-exercisable",
      "date",
      `date ${isoDate(date)} is too early: ${id} can be exercised only on its last trading day, ${isoDate(lastDay)} (${exercise.rule}).`,
    );
  }
  if (date <= lastDay) noteIfNotListed(contract, date, trace);
  if (date > lastDay) {
    trace.note("expired", `The option stopped trading on ${isoDate(lastDay)}. This shows an exercise made in time.`);
  } else if (date === lastDay && exercise?.settlesIn === "cash") {
    trace.note(
      "expired",
      `On ${isoDate(lastDay)} the option pays cash instead (${exercise.rule}). This shows an earlier exercise.`,
    );
  }
  return date <= lastDay;
}
