import * as v from "valibot";
import { Citation, Count, Fact, Figure, MonthLetters } from "./basics";

/** How far a tier reaches on each side of the money. */
const Reach = v.variant("kind", [
  // A percentage each side of the money.
  v.strictObject({
    kind: v.literal("percent"),
    percent: Figure,
    thereafterFrom: v.picklist(["settlement", "at-the-money"]),
  }),
  // A number of strikes each side.
  v.strictObject({ kind: v.literal("count"), count: Count, discretionary: v.optional(Count) }),
  // The same, growing when a trade nears either end.
  v.strictObject({ kind: v.literal("triggered"), count: Count, trigger: Count }),
  // A fixed distance beyond the day's range.
  v.strictObject({ kind: v.literal("width"), width: Figure }),
  // As many as fit in a share of a quarterly price.
  v.strictObject({ kind: v.literal("reference"), percent: Figure, takenIn: MonthLetters }),
  // Only the at-the-money strike.
  v.strictObject({ kind: v.literal("on-demand") }),
  // The product has a grid but no ladder.
  v.strictObject({ kind: v.literal("unknown") }),
]);

const Tier = v.strictObject({
  interval: Figure,
  coarser: v.optional(v.strictObject({ from: Figure, interval: Figure })),
  reach: Reach,
  /** In force only for this many of the nearest months. */
  nearest: v.optional(
    v.strictObject({
      months: Count,
      counting: v.picklist(["all", "standard", "futures"]),
      otherSeries: v.optional(v.picklist(["always", "as-underlying"])),
    }),
  ),
  standardOnly: v.optional(v.literal(true)),
  pairs: v.optional(v.picklist(["consecutive", "wider"])),
});

export const Strikes = v.strictObject({
  /** Coarsest first. */
  tiers: v.pipe(v.array(Tier), v.minLength(1)),
  centre: v.picklist(["nearest", "next-above"]),
  /** Whether the rule itself says which strike wins a tie. */
  tieStated: v.boolean(),
  delisting: v.optional(v.strictObject({ condition: v.string(), rule: Citation })),
  /** When a month takes on the strikes of the other months. */
  sharing: v.optional(v.picklist(["once-trading", "from-opening"])),
  /** The record by which a tier is `standardOnly`, where the rule does not say so. */
  fineTierAlone: v.optional(Fact),
  /** Where the intervals have a paragraph of their own. */
  gridRule: v.optional(Citation),
  rule: Citation,
});

export type Reach = v.InferOutput<typeof Reach>;
export type Tier = v.InferOutput<typeof Tier>;
