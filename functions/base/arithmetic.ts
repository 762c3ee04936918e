import { type Decimal, figure, fromUnits, HUNDREDTH, isInCents, ZERO } from "./decimal";
import { productOf, unitsOf } from "./units";

// The first three give what Decimal's methods of the same names do. Use them on a path that every request or row takes.

export function plus(one: Decimal, other: Decimal): Decimal {
  return fromUnits(unitsOf(one) + unitsOf(other)) ?? one.plus(other);
}

export function minus(one: Decimal, other: Decimal): Decimal {
  return fromUnits(unitsOf(one) - unitsOf(other)) ?? one.minus(other);
}

export function times(one: Decimal, other: Decimal): Decimal {
  return fromUnits(productOf(unitsOf(one), unitsOf(other))) ?? one.times(other);
}

export function negated(value: Decimal): Decimal {
  return minus(ZERO, value);
}

export function percentOf(value: Decimal, percent: string): Decimal {
  return times(value, times(figure(percent), HUNDREDTH));
}

export function sum(values: readonly Decimal[]): Decimal {
  return values.reduce(plus, ZERO);
}

export function hundredfold(value: Decimal): Decimal {
  return times(value, figure("100"));
}

/** The dollars in `price` times `quantity`, where the price is in `unit`. */
export function dollars(price: Decimal, quantity: Decimal, unit: string): Decimal {
  const amount = times(price, quantity);
  return isInCents(unit) ? times(amount, HUNDREDTH) : amount;
}
