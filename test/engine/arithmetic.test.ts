import fc from "fast-check";
import { expect, test } from "vitest";
import { minus, plus, times } from "../../functions/base/arithmetic";
import { compare, Decimal, decimalOf, plain } from "../../functions/base/decimal";
import {
  isMultiple,
  isTie,
  multipleAtOrAbove,
  multipleAtOrBelow,
  nearestMultiple,
  wholeSteps,
} from "../../functions/base/multiples";
import { areNear } from "../../functions/engine/prices/believable";

// decimal.js's own methods are the independent calculation.
const RUNS = { numRuns: 5000 };
const scaled = (whole) => fc.tuple(whole, fc.integer({ min: -16, max: 9 })).map(([n, e]) => new Decimal(`${n}e${e}`));
const upTo = (digits) => fc.bigInt(-(10n ** digits), 10n ** digits);
/** In and just beyond the seven digits on each side that are counted in units. */
const shortNumber = fc
  .tuple(fc.oneof(upTo(2n), upTo(5n), upTo(8n), upTo(14n), upTo(15n)), fc.integer({ min: -8, max: 0 }))
  .map(([n, e]) => new Decimal(`${n}e${e}`));
const anyNumber = fc.oneof(shortNumber, scaled(fc.oneof(fc.bigInt(-50n, 50n), upTo(24n))));
const anyStep = scaled(fc.oneof(fc.constantFrom(1n, 2n, 5n, 25n, 125n), fc.bigInt(1n, 10n ** 9n)));
const halfSteps = fc.tuple(anyStep, fc.integer()).map(([step, halves]) => [step.times(halves).div(2), step]);

test("compare orders numbers as decimal.js does", () => {
  const pairs = fc.oneof(
    fc.tuple(anyNumber, anyNumber),
    fc.tuple(anyNumber, anyNumber).map(([one, gap]) => [one, one.plus(gap)]),
    anyNumber.map((one) => [one, one.neg()]),
  );
  fc.assert(
    fc.property(pairs, ([one, other]) => {
      expect(Math.sign(compare(one, other)) || 0).toBe(one.cmp(other));
    }),
    RUNS,
  );
});

// The digits are compared too, since decimal.js goes on to compute with them.
const inside = ({ d, e, s }) => ({ d, e, s: d[0] === 0 ? 1 : s });

test("sums, differences and products are those of decimal.js, digit for digit", () => {
  fc.assert(
    fc.property(anyNumber, anyNumber, (one, other) => {
      expect(inside(plus(one, other))).toEqual(inside(one.plus(other)));
      expect(inside(minus(one, other))).toEqual(inside(one.minus(other)));
      expect(inside(times(one, other))).toEqual(inside(one.times(other)));
    }),
    { numRuns: 20_000 },
  );
});

test("a difference of zero is not negative", () => {
  expect(minus(decimalOf("-4.5"), decimalOf("-4.5")).isNegative()).toBe(false);
});

test("numbers are read and written as decimal.js does", () => {
  const digits = fc.string({ unit: fc.constantFrom(..."0001599"), maxLength: 10 });
  const text = fc
    .tuple(fc.constantFrom("", "+", "-"), digits, fc.constantFrom("", "."), digits)
    .map((parts) => parts.join(""))
    .filter((joined) => /\d/.test(joined));
  fc.assert(
    fc.property(text, (written) => {
      expect({ ...decimalOf(written) }).toEqual({ ...new Decimal(written) });
      expect(plain(new Decimal(written))).toBe(new Decimal(written).toFixed());
    }),
    RUNS,
  );
});

test("a text that is no plain number is left to decimal.js", () => {
  expect(plain(decimalOf("25e-2"))).toBe("0.25");
  for (const text of ["1,5", "1.2.3", "1-2", "-", ""]) expect(() => decimalOf(text)).toThrow();
});

test("multiples and ties agree with decimal.js's long division", () => {
  fc.assert(
    fc.property(fc.oneof(fc.tuple(anyNumber, anyStep), halfSteps), ([value, step]) => {
      const [below, above] = [Decimal.ROUND_FLOOR, Decimal.ROUND_CEIL].map((mode) => value.toNearest(step, mode));
      expect(multipleAtOrBelow(value, step).toFixed()).toBe(below.toFixed());
      expect(multipleAtOrAbove(value, step).toFixed()).toBe(above.toFixed());
      expect(nearestMultiple(value, step).toFixed()).toBe(value.toNearest(step, Decimal.ROUND_HALF_CEIL).toFixed());
      expect(wholeSteps(value.abs(), step).toFixed()).toBe(value.abs().divToInt(step).toFixed());
      expect(isMultiple(value, step)).toBe(below.eq(above));
      expect(isTie(value, step)).toBe(value.minus(below).times(2).eq(step));
    }),
    RUNS,
  );
});

test("the short cut of areNear agrees with multiplying", () => {
  const positive = scaled(fc.bigInt(1n, 40n));
  fc.assert(
    fc.property(positive, positive, (one, other) => {
      expect(areNear(one, other, 3)).toBe(Decimal.min(one, other).times(3).gte(Decimal.max(one, other)));
    }),
    RUNS,
  );
});
