import * as v from "valibot";
import { SERIES } from "../series";
import {
  Citation,
  Count,
  Fact,
  Figure,
  IsoDate,
  IsoMonth,
  MonthLetters,
  reading,
  Standing,
  sourced,
  Time,
} from "./basics";
import { DayRule } from "./day-rule";
import { deliveryTerms } from "./delivery";
import { PositionLimits, PriceLimits } from "./limits";
import { ListedMonths, Listing } from "./listing";
import { Strikes } from "./strikes";

const rule = Citation;

const Leg = v.strictObject({
  /** The query parameter that carries its price. */
  name: v.string(),
  label: v.optional(v.string()),
  future: v.string(),
  /** The product whose chapter gives this leg's dates, where they are not its future's usual ones. */
  product: v.optional(v.string()),
  contracts: Figure,
  /** The underlying price is the weighted sum of the legs. A call's buyer is long the legs of positive weight. */
  weight: Figure,
  /** Option months in which this leg uses another month of the same year. */
  monthFor: v.optional(v.record(MonthLetters, MonthLetters)),
  assignedToNearest: v.optional(Figure),
});

const Exercise = v.strictObject({
  style: v.picklist(["american", "european"]),
  /** Where the style has a paragraph of its own. It also stands for the next two, where they are absent. */
  styleRule: v.optional(rule),
  noticeRule: v.optional(rule),
  customerRule: v.optional(rule),
  /** Where automatic exercise stands apart from the cash that it pays. */
  automaticRule: v.optional(rule),
  settlesIn: v.picklist(["futures", "cash"]),
  /** The least amount in the money for automatic exercise. Without it, any amount will do. */
  threshold: v.optional(Figure),
  thresholdDoubt: v.optional(v.string()),
  noticeBy: v.optional(Time),
  customerCutOff: v.optional(Time),
  contrary: v.optional(
    v.strictObject({ time: Time, businessDaysAfter: Count, textSaysDays: v.optional(v.literal(true)), reading }),
  ),
  expiresAt: v.optional(Time),
  effectiveAfter: v.optional(Count),
  rule,
});

/** Everything that one edition says about a product. A computation applies where its term is present. */
export const Terms = v.strictObject({
  size: v.strictObject({ quantity: Figure, ...sourced }),
  underlying: v.strictObject({
    legs: v.tupleWithRest([Leg], Leg),
    plus: v.optional(Figure),
    /** Our own bounds for a spread, not the exchange's. A value outside them gets a note, and is never refused. */
    usual: v.optional(v.strictObject({ low: Figure, high: Figure })),
    rounding: v.optional(v.strictObject({ to: Figure, rule })),
    rule,
  }),
  months: v.strictObject({
    standard: MonthLetters,
    serial: v.optional(MonthLetters),
    /** The futures that serials and weeklies deliver, where those are not all the standard months. */
    deliveredByOthers: v.optional(MonthLetters),
    secondMonth: v.optional(v.picklist(["later", "any"])),
    first: v.optional(IsoMonth),
    last: v.optional(IsoMonth),
    serialRule: v.optional(rule),
    reading,
    rule,
  }),
  tick: v.strictObject({
    size: Figure,
    value: Figure,
    /** Premiums in dollars a contract that are allowed besides whole ticks. */
    cabinet: v.optional(v.strictObject({ premiums: v.array(Figure), liquidatingOnly: v.optional(v.literal(true)) })),
    rule,
  }),
  lastTradingDay: v.strictObject({
    day: DayRule,
    borrows: v.optional(rule),
    reading,
    /** The paragraph that steps back from a holiday, where it is not `rule`. */
    ifClosed: v.optional(Fact),
    serialRule: v.optional(rule),
    /** For a serial whose day would differ, were first notice day counted from its own month. */
    serialDoubt: v.optional(v.string()),
    standing: v.optional(Standing),
    /** The rule under which an unscheduled closure puts the expiry off, instead of counting as a holiday. */
    postponedBy: v.optional(rule),
    /** Why that is our reading, where the rule is another chapter's. */
    postponementDoubt: v.optional(v.string()),
    closesMinutesAfterOpening: v.optional(v.strictObject({ minutes: Count, rule })),
    rule,
  }),
  strikes: v.optional(Strikes),
  weekly: v.optional(
    v.strictObject({
      /** The series `weekly` is the Friday one. Other weekdays are series of their own. */
      weekday: v.literal("friday"),
      /** The note for one that a holiday moves back. */
      onHoliday: v.optional(
        v.strictObject({
          code: v.picklist(["assumed", "rule-changed"]),
          text: v.string(),
          fromMonth: v.optional(IsoMonth),
        }),
      ),
      /** The paragraph that says which Fridays have one, where it is not `rule`. */
      scheduleRule: v.optional(rule),
      underlyingRule: rule,
      underlyingReading: reading,
      ...sourced,
    }),
  ),
  /** Monday to Thursday. Any doubt ends with `recordedFrom`. */
  weekdayWeeklies: v.optional(v.strictObject({ since: IsoDate, recordedFrom: v.optional(IsoMonth), ...sourced })),
  /** Any doubt is for the months outside `firstMonths`, until `recordedFrom`. */
  newCropWeeklies: v.optional(
    v.strictObject({
      since: IsoDate,
      firstMonths: MonthLetters,
      recordedFrom: IsoMonth,
      strikePercent: Figure,
      ...sourced,
    }),
  ),
  lastTradingTime: v.optional(
    v.strictObject({
      time: Time,
      since: v.optional(IsoDate),
      early: v.optional(v.strictObject({ time: Time, ...sourced })),
      ...sourced,
    }),
  ),
  shortDated: v.optional(
    v.strictObject({
      newCrop: MonthLetters,
      /** The listing that we follow where it differs from the letter of `underlyingRule`, and whether it is this product's. */
      record: Citation,
      confirmed: v.boolean(),
      underlyingRule: rule,
      rule,
    }),
  ),
  exercise: v.optional(Exercise),
  assignment: v.optional(
    v.strictObject({
      /** The leg that is priced last, so that the legs add up to the strike. */
      derivedLeg: v.string(),
      markedAfter: v.optional(Count),
      /** Where the sides and quantities stand apart from the prices. */
      sidesRule: v.optional(rule),
      sellerRule: v.optional(rule),
      /** The rule that gives futures only to an option in the money. */
      inTheMoneyRule: v.optional(rule),
      rule,
    }),
  ),
  allocation: v.optional(
    v.strictObject({
      method: v.picklist(["random", "pro-rata"]),
      assumed: v.optional(v.string()),
      borrows: v.optional(rule),
      rule,
    }),
  ),
  averaging: v.optional(
    v.strictObject({
      pricingCalendar: v.string(),
      rollAfterDay: Count,
      monthsAheadBeforeRoll: Count,
      monthsAheadAfterRoll: Count,
      roundTo: Figure,
      reading,
      rule,
    }),
  ),
  listing: v.optional(Listing),
  listedMonths: v.optional(ListedMonths),
  deepOutOfTheMoney: v.optional(v.strictObject({ strikes: Count, rule })),
  priceLimits: v.optional(PriceLimits),
  positionLimits: v.optional(PositionLimits),
  ...deliveryTerms,
  /** Months or series that the exchange lists, or may list, and that our text lacks. */
  uncovered: v.optional(
    v.strictObject({
      months: v.optional(MonthLetters),
      series: v.optional(v.array(v.picklist(SERIES))),
      fromMonth: IsoMonth,
      text: v.string(),
      ...sourced,
    }),
  ),
});

export type Terms = v.InferOutput<typeof Terms>;
export type LegTerms = v.InferOutput<typeof Leg>;
