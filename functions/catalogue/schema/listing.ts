import * as v from "valibot";
import { Citation, Count, IsoDate, MonthLetters, sourced } from "./basics";
import { DayRule } from "./day-rule";

const rule = Citation;

/** A listing cycle that the chapter states. */
export const Listing = v.variant("kind", [
  v.strictObject({
    kind: v.literal("pairs"),
    series: v.array(
      v.strictObject({
        monthsApart: Count,
        count: Count,
        /** Whether it was listed on the first day, `since`. */
        atLaunch: v.optional(v.literal(true)),
        /** Its pairs open after their far future does. Those of the other series open as an earlier pair ends. */
        opensWithFuture: v.optional(v.literal(true)),
      }),
    ),
    since: IsoDate,
    assumed: v.string(),
    openingRule: rule,
    rule,
  }),
  v.strictObject({
    kind: v.literal("cycles"),
    cycles: v.array(
      v.strictObject({ name: v.string(), months: MonthLetters, nearestOnly: v.optional(v.literal(true)) }),
    ),
    futureOpens: DayRule,
    futureOpensRule: rule,
    openingRule: rule,
    rule,
  }),
  v.strictObject({
    kind: v.literal("weeklies"),
    count: Count,
    shortDated: v.strictObject({ opensAfter: MonthLetters, atLeast: MonthLetters, rule }),
    rule,
  }),
  v.strictObject({ kind: v.literal("futures"), rule }),
]);

/** What the exchange lists where the chapter leaves that to it. */
export const ListedMonths = v.strictObject({
  consecutive: Count,
  /** The nearest standard months, and one more of `thenOne`. */
  nearest: v.optional(v.strictObject({ count: Count, thenOne: MonthLetters })),
  /** Each time that the option of `after` ends, `months` are filled up to `count`. */
  openings: v.optional(v.array(v.strictObject({ months: MonthLetters, count: Count, after: MonthLetters }))),
  weeklies: v.strictObject({ friday: Count, otherDays: v.optional(Count), newCrop: v.optional(Count) }),
  /** What the list is known to leave out. */
  gaps: v.string(),
  ...sourced,
});
