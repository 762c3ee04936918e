import * as v from "valibot";
import { Count, Fact } from "./basics";

/** In lower case, with one space wherever the file has spaces or punctuation. */
const Phrases = v.array(v.pipe(v.string(), v.regex(/^[a-z0-9]+( [a-z0-9]+)*$/)));

/** The words and codes by which the exchanges' settlement files name things. */
export const Headings = v.strictObject({
  source: Fact,
  /** By the future's code. */
  futures: v.record(v.string(), Phrases),
  /** The options that their future's name does not tell apart. */
  products: v.array(v.strictObject({ product: v.string(), words: Phrases, monthsApart: v.optional(Count) })),
  /** A calendar spread between one futures month and the next. */
  consecutive: Phrases,
  /** These make it no contract of ours, whatever its code. */
  otherContracts: Phrases,
  /** Beside one of our names, these make it another market's, unless its code is ours. */
  otherMarkets: Phrases,
  /** These change nothing. Any word that is in no list leaves a heading in doubt. */
  fillers: Phrases,
  /** By future: codes of options on it that name no product of ours, and of the synthetic futures under its spreads. */
  otherCodes: v.record(v.string(), v.array(v.string())),
});

export type Headings = v.InferOutput<typeof Headings>;
