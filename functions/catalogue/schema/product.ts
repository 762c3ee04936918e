import * as v from "valibot";
import { Count, Figure, IsoDate, IsoMonth, MonthLetters, Standing, sourced, Unit } from "./basics";
import { Terms } from "./terms";

const Edition = v.pipe(v.string(), v.regex(/^\d{4}$/));

/** Something the exchange has done since the text, and the answers that it touches. */
const Change = v.strictObject({
  code: v.picklist(["delisted", "rule-changed"]),
  text: v.string(),
  fromMonth: v.optional(IsoMonth),
  /** These two bound the day asked about or, where there is none, the contract's last. */
  fromDate: v.optional(IsoDate),
  beforeDate: v.optional(IsoDate),
  /** Whether it also touches answers that name no month. */
  withoutMonth: v.optional(v.literal(true)),
  /** "weekly" stands for every weekly series. */
  series: v.optional(v.picklist(["weekly", "short-dated"])),
  /** It touches only a date this close to the contract's end. */
  withinDays: v.optional(Count),
  edition: v.optional(Edition),
  /** Names of routes. Without them, it touches all. */
  topics: v.optional(v.array(v.string())),
});

export const ProductFile = v.strictObject({
  id: v.pipe(v.string(), v.regex(/^[a-z0-9-]+$/)),
  name: v.string(),
  exchange: v.string(),
  chapter: v.string(),
  kind: v.picklist([
    "outright",
    "average-price",
    "calendar-spread",
    "intercommodity-spread",
    "crush-spread",
    "future",
    "futures-spread",
  ]),
  unit: Unit,
  calendar: v.string(),
  /** Of the terms that state none. The default is rule-text. */
  standing: v.optional(Standing),
  codes: v.strictObject({
    option: v.optional(v.string()),
    /** Followed by the week's number. */
    weekly: v.optional(v.string()),
    /** A weekly's code that has no week in it, and so names no one contract. */
    anyWeekly: v.optional(v.string()),
    /** Stands between the week's number and A to D, for Monday to Thursday. */
    weekdayLetter: v.optional(v.strictObject({ letter: v.string(), ...sourced })),
    newCropWeekly: v.optional(v.string()),
    shortDated: v.optional(v.string()),
    /** The near and far month letters of each fixed pair. */
    pairs: v.optional(v.record(v.string(), MonthLetters)),
    /** The code that each of these has in CME's clearing files. */
    clearing: v.optional(v.record(v.string(), v.string())),
    byMonthsApart: v.optional(v.array(v.string())),
    other: v.optional(v.array(v.string())),
    /** What the last digit of a Globex symbol's strike is worth. Absent where we have no source. */
    strikeDigit: v.optional(Figure),
    strikeDigitAssumed: v.optional(v.string()),
    /** The same in the exchange's own symbols, which have no leading zero. Vendors may use other scales. */
    ownStrikeDigit: v.optional(Figure),
  }),
  /** Another product of the same chapter, whose terms hold where this file is silent. */
  basedOn: v.optional(v.string()),
  /** The oldest edition. Each later one states only the terms that differ from the one before. */
  edition: Edition,
  terms: v.partial(Terms),
  laterEditions: v.optional(v.array(v.strictObject({ edition: Edition, terms: v.partial(Terms) }))),
  changes: v.optional(v.array(Change)),
});

export type ProductFile = v.InferOutput<typeof ProductFile>;
export type Change = v.InferOutput<typeof Change>;
