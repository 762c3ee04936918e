import * as v from "valibot";
import { Citation, Figure, IsoMonth, MonthLetters, sourced, Time, Unit } from "./basics";
import { DayRule } from "./day-rule";

export const Future = v.strictObject({
  code: v.string(),
  name: v.string(),
  exchange: v.string(),
  calendar: v.string(),
  /** What vendors and clearing files call it. */
  roots: v.optional(v.array(v.string())),
  /** Further codes that CME's own files give it. Elsewhere they may mean another market. */
  fileCodes: v.optional(v.array(v.string())),
  settlesIn: v.picklist(["delivery", "cash"]),
  /** Whether its price is known to have a daily limit. We hold the size of none. */
  hasDailyLimit: v.optional(v.literal(true)),
  unit: Unit,
  /** What its traders say instead of cents a pound. The figure is the same in both. */
  spokenIn: v.optional(v.literal("USD/cwt")),
  size: Figure,
  tick: Figure,
  months: MonthLetters,
  source: Citation,
  /** Our own bounds, not the exchange's: wide enough for real extremes, too narrow for dollars sent as cents. */
  believable: v.strictObject({ low: Figure, high: Figure }),
  /** The currency of its home market, and our own level above which a price is likelier to be in that. */
  homeCurrency: v.optional(v.strictObject({ name: v.string(), likelyFrom: Figure })),
  /** An invented price at about today's level. It fills the example forms, and is the yardstick where a request has no other. */
  example: Figure,
  firstNoticeDay: v.optional(DayRule),
  lastTradingDay: v.optional(DayRule),
  lastDeliveryDay: v.optional(DayRule),
  /** The source of those three. Before `endsKnownFrom`, we hold only the first. */
  dates: v.optional(v.strictObject({ ...sourced, endsKnownFrom: v.optional(IsoMonth) })),
  positionLimits: v.optional(v.strictObject({ spotMonth: Figure, singleMonth: Figure, allMonths: Figure, ...sourced })),
  lastTradingTime: v.optional(Time),
});

export type Future = v.InferOutput<typeof Future>;
