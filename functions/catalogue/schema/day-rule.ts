import * as v from "valibot";
import { Citation, Count, Integer, IsoMonth, MonthLetters, Weekday } from "./basics";

// `monthOffset` counts from the contract month. A negative `nth` counts from the end of the month.
const SIMPLE_RULES = [
  // The future's own last day.
  v.strictObject({ kind: v.literal("with-future") }),
  // The nth such weekday, or the business day before if it is closed.
  v.strictObject({ kind: v.literal("weekday"), monthOffset: Integer, weekday: Weekday, nth: Integer }),
  // The nth business day, moved by `shift`, on which the calendar `alsoOpen` is open too.
  v.strictObject({
    kind: v.literal("business-day"),
    monthOffset: Integer,
    nth: Integer,
    shift: v.optional(Integer),
    alsoOpen: v.optional(v.string()),
  }),
  // The last such weekday with enough business days after it.
  v.strictObject({
    kind: v.literal("weekday-before-month-end"),
    monthOffset: Integer,
    weekday: Weekday,
    businessDays: Count,
  }),
  // A date, or the business day before or after if it is closed.
  v.strictObject({
    kind: v.literal("day-of-month"),
    monthOffset: Integer,
    day: Count,
    ifClosed: v.picklist(["before", "after"]),
  }),
  // The last such weekday with enough business days before first notice day.
  v.strictObject({ kind: v.literal("weekday-before-notice"), weekday: Weekday, businessDays: Count }),
  // The nth such weekday, a week earlier while a holiday is near.
  v.strictObject({ kind: v.literal("clear-weekday"), weekday: Weekday, nth: Integer, clearWeekdays: Count }),
  // Business days before an announcement.
  v.strictObject({ kind: v.literal("before-announcement"), announcement: v.string(), businessDays: Count }),
  // The month's end, or later if the pricing market is still open.
  v.strictObject({ kind: v.literal("end-of-averaging"), pricingCalendar: v.string(), rule: Citation }),
] as const;

/** How a day follows from a contract month. */
export type DayRule =
  | v.InferOutput<(typeof SIMPLE_RULES)[number]>
  | { kind: "earliest"; of: DayRule[] }
  | { kind: "by-month"; months: string; inThose: DayRule; inOthers: DayRule }
  | { kind: "changed"; fromMonth: string; before: DayRule; since: DayRule }
  | { kind: "shifted"; from: DayRule; businessDays: number }
  | { kind: "before-notice-day"; firstNoticeDay?: DayRule | undefined; businessDays: number }
  | {
      kind: "weekday-clear-of-notice";
      monthOffset: number;
      weekday: Weekday;
      nth: number;
      otherwiseNth: number;
      businessDays: number;
      firstNoticeDay: DayRule;
    };

export const DayRule: v.GenericSchema<DayRule> = v.lazy(() =>
  v.variant("kind", [
    ...SIMPLE_RULES,
    // These three pick among other rules: the earliest, by calendar month, or from a contract month on.
    v.strictObject({ kind: v.literal("earliest"), of: v.array(DayRule) }),
    v.strictObject({ kind: v.literal("by-month"), months: MonthLetters, inThose: DayRule, inOthers: DayRule }),
    v.strictObject({ kind: v.literal("changed"), fromMonth: IsoMonth, before: DayRule, since: DayRule }),
    // Business days after another rule's day.
    v.strictObject({ kind: v.literal("shifted"), from: DayRule, businessDays: Count }),
    v.strictObject({ kind: v.literal("before-notice-day"), firstNoticeDay: v.optional(DayRule), businessDays: Count }),
    // The nth such weekday, or an earlier one if first notice day is too close.
    v.strictObject({
      kind: v.literal("weekday-clear-of-notice"),
      monthOffset: Integer,
      weekday: Weekday,
      nth: Integer,
      otherwiseNth: Integer,
      businessDays: Count,
      firstNoticeDay: DayRule,
    }),
  ]),
);
