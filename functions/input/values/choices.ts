import { inWords } from "../../base/words";
import { SERIES } from "../../catalogue/series";
import { malformed } from "./numbers";

export interface Choices<Word extends string> {
  words: readonly Word[];
  read(text: string, name: string): Word;
}

function comparable(text: string): string {
  return text.toLowerCase().replace(/[\s_-]/g, "");
}

/** A closed set of words, read in any letter case, with any other spellings of them. */
export function choices<const Word extends string>(
  words: readonly Word[],
  synonyms: Record<string, NoInfer<Word>> = {},
): Choices<Word> {
  const known = new Map([...words.map((word) => [comparable(word), word] as const), ...Object.entries(synonyms)]);
  return {
    words,
    read(text, name) {
      const word = known.get(text) ?? known.get(comparable(text));
      if (word) return word;
      throw malformed(name, text, `is not known. Write ${inWords(words, "or")}.`);
    },
  };
}

const TYPE_SYNONYMS = { c: "call", p: "put", calls: "call", puts: "put" } as const;

export const optionTypes = choices(["call", "put"], TYPE_SYNONYMS);
export const sides = choices(["long", "short"], {
  l: "long",
  b: "long",
  buy: "long",
  bought: "long",
  bot: "long",
  bto: "long",
  buytoopen: "long",
  s: "short",
  sell: "short",
  sold: "short",
  sld: "short",
  sto: "short",
  selltoopen: "short",
});
export const instructions = choices(["exercise", "abandon"], { dne: "abandon", donotexercise: "abandon" });
export const seriesNames = choices(SERIES, { fridayweekly: "weekly" });
export const truthValues = choices(["true", "false"], { 1: "true", yes: "true", 0: "false", no: "false" });
