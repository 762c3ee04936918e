import * as v from "valibot";

/** A figure is a string, so that it never passes through binary floating point. */
export const Figure = v.pipe(v.string(), v.regex(/^-?(0|[1-9]\d*)(\.\d*[1-9])?$/));
export const Citation = v.pipe(v.string(), v.minLength(5));
export const Integer = v.pipe(v.number(), v.integer());
export const Count = v.pipe(Integer, v.minValue(0));
export const MonthLetters = v.pipe(v.string(), v.regex(/^[FGHJKMNQUVXZ]+$/));
export const IsoMonth = v.pipe(v.string(), v.regex(/^\d{4}-(0[1-9]|1[0-2])$/));
export const Time = v.pipe(v.string(), v.regex(/^([01]\d|2[0-3]):[0-5]\d$/));
export const Weekday = v.picklist(["sunday", "monday", "tuesday", "wednesday", "thursday", "friday", "saturday"]);
export const Unit = v.picklist(["cents/bu", "cents/lb", "USD/cwt", "USD/lb", "USD/mbf", "USD/t", "USD/ton"]);

// valibot's isoDate alone accepts 2023-02-31.
export const IsoDate = v.pipe(
  v.string(),
  v.isoDate(),
  v.check((text) => new Date(text).toISOString().startsWith(text), "is not a real date"),
);

export type Weekday = v.InferOutput<typeof Weekday>;
export type Unit = v.InferOutput<typeof Unit>;

export const Standing = v.picklist(["rule-text", "exchange-page", "recorded", "second-hand", "inferred"]);
export type Standing = v.InferOutput<typeof Standing>;

/** How we get from the cited paragraph to the figure, where it does not say so itself. The step ends with it. */
export const reading = v.optional(v.string());

/** Where a fact comes from. `rule` is a rule's number, or else the source. The default standing is that of the file. */
export const sourced = {
  rule: Citation,
  standing: v.optional(Standing),
  /** What we could not confirm. An answer that rests on the fact carries it as the note `assumed`. */
  doubt: v.optional(v.string()),
  reading,
};
export const Fact = v.strictObject(sourced);
export type Fact = v.InferOutput<typeof Fact>;
