import { Decimal, fromUnits } from "./decimal";
import { GROUP, remainder, unitsOf } from "./units";

// Every `step` is positive. Decimal's long division is only for figures too long to be counted in units.

/** How many units `value` lies above the multiple at or below it. */
function excess(value: Decimal, step: Decimal): number {
  return remainder(unitsOf(value), unitsOf(step));
}

export function isMultiple(value: Decimal, step: Decimal): boolean {
  const rest = excess(value, step);
  return Number.isNaN(rest) ? value.mod(step).isZero() : rest === 0;
}

/** Whether `value` lies exactly halfway between two multiples. */
export function isTie(value: Decimal, step: Decimal): boolean {
  const rest = excess(value, step);
  return Number.isNaN(rest) ? value.mod(step).abs().times(2).eq(step) : 2 * rest === unitsOf(step);
}

export function multipleAtOrBelow(value: Decimal, step: Decimal): Decimal {
  const rest = excess(value, step);
  return rest === 0 ? value : (fromUnits(unitsOf(value) - rest) ?? value.toNearest(step, Decimal.ROUND_FLOOR));
}

export function multipleAtOrAbove(value: Decimal, step: Decimal): Decimal {
  const rest = excess(value, step);
  if (rest === 0) return value;
  return fromUnits(unitsOf(value) - rest + unitsOf(step)) ?? value.toNearest(step, Decimal.ROUND_CEIL);
}

/** A tie goes to the larger multiple. */
export function nearestMultiple(value: Decimal, step: Decimal): Decimal {
  const rest = excess(value, step);
  if (Number.isNaN(rest)) return value.toNearest(step, Decimal.ROUND_HALF_CEIL);
  return 2 * rest < unitsOf(step) ? multipleAtOrBelow(value, step) : multipleAtOrAbove(value, step);
}

/** How many whole steps fit in a positive `value`. */
export function wholeSteps(value: Decimal, step: Decimal): Decimal {
  return fromUnits(Math.floor(unitsOf(value) / unitsOf(step)) * GROUP) ?? value.divToInt(step);
}
