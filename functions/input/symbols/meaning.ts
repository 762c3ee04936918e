import { Decimal, plain } from "../../base/decimal";
import { attempt, Refusal } from "../../base/refusal";
import { codeFacts } from "../../catalogue/market-files";
import type { Product } from "../../catalogue/products";
import { type Day, firstDayOf, type Month, monthOf, toMonth, yearOf } from "../../engine/calendar/days";
import type { Clues, Named } from "../../engine/contracts/clues";
import { inOtherUnit, isPlausible } from "../../engine/prices/believable";
import { checkYear, dayFromParts, fullYear, monthOfYear, yearFrom } from "../values/dates";
import { ambiguous } from "../values/numbers";
import type {} from "./roots";
import type { Spelling, SymbolParts } from "./spelling";
import { type SymbolStrike, symbolStrike } from "./strike-scale";

// What the parts of a symbol mean, once its root is known.

export interface ReadSymbol {
  spelling: string;
  /** With no `type` where the symbol has no strike. It is then a future, unless its root is only an option's. */
  clues: Clues;
  /** The strike, once the product is certain. */
  strikeIn?: ((product: Product) => SymbolStrike) | undefined;
}

/** A symbol as it was sent, and the parameter that holds it. `today` is only asked for a one-digit year. */
export interface Written {
  text: string;
  name: string;
  today: () => Day;
}

/** Where dollars are as usual as cents, a strike is in whichever is believable. */
function inOwnUnit(strike: string, product: Product): string {
  const written = new Decimal(strike);
  const other = inOtherUnit(written, product.unit);
  return !isPlausible(written, product) && isPlausible(other, product) ? plain(other) : strike;
}

function cluesOf(parts: SymbolParts, named: Named, { text, name, today }: Written): Clues {
  const { month, day, nearYear, underlying, right } = parts;
  const lastDay = day && dayFromParts(fullYear(day[0]), monthOfYear(day[1].toLowerCase()), Number(day[2]), text, name);
  const reference = (): Day => lastDay ?? (nearYear ? firstDayOf(toMonth(fullYear(nearYear), 1)) : today());
  const monthFrom = ([letter, year]: [string, string]): Month =>
    toMonth(yearFrom(year, reference), monthOfYear(letter.toLowerCase()));
  if (month) checkYear(yearOf(monthFrom(month)), text, name);
  // OZC is the monthly option, where ZC may be any series.
  const isMonthlyCode = !parts.isInWords && !named.future && named.alias && !named.alias.implied.series;
  return {
    ...named,
    month: month && monthFrom(month),
    anyDecade: month?.[1].length === 1,
    series: isMonthlyCode ? "standard" : undefined,
    lastDay,
    underlying: underlying && monthFrom(underlying),
    type: right === undefined ? undefined : right.startsWith("C") ? "call" : "put",
  };
}

/** How many months ahead an option is likely to be listed. */
const LISTED_MONTHS = 48;

/** ZSX21400C is 2021 at 400, or 2022 at 1400. The second holds where it alone has a believable strike and a month that trades. */
function likelier(parts: SymbolParts, product: Product | undefined, written: Written): SymbolParts {
  if (!parts.otherwise || !product) return parts;
  const { text, name, today } = written;
  const other = { ...parts, ...parts.otherwise };
  const [ownTrades, otherTrades] = [parts, other].map((one) => {
    const clues = attempt(() => cluesOf(one, {}, written));
    if (clues instanceof Refusal || !isPlausible(new Decimal(one.strike ?? 0), product)) return false;
    const ahead = (clues.month ?? 0) - monthOf(today());
    return ahead >= 0 && ahead <= LISTED_MONTHS;
  });
  if (ownTrades && otherTrades)
    throw ambiguous(
      name,
      text,
      `may have the strike ${parts.strike} or ${other.strike}. Put a bar between the year and the strike.`,
    );
  return otherTrades ? other : parts;
}

/** The root that a vendor's own root for an option stands for. Such roots come only with a month's letter. */
export function optionRootOf({ root, month }: SymbolParts): string | undefined {
  const { optionRoots } = codeFacts;
  return month?.[0].length === 1 && Object.hasOwn(optionRoots, root) ? optionRoots[root] : undefined;
}

function strikeReader(parts: SymbolParts, hasOptionRoot: boolean): ReadSymbol["strikeIn"] {
  const { strike, isInWords } = parts;
  if (strike === undefined) return undefined;
  const scale = hasOptionRoot && strike.includes(".") ? "plain" : parts.scale;
  return (product) => symbolStrike(hasOptionRoot || isInWords ? inOwnUnit(strike, product) : strike, scale, product);
}

export function meaningOf(spelling: Spelling, read: SymbolParts, named: Named, written: Written): ReadSymbol {
  const parts = likelier(read, named.alias?.product, written);
  return {
    spelling: spelling.name,
    clues: cluesOf(parts, named, written),
    strikeIn: strikeReader(parts, optionRootOf(read) !== undefined),
  };
}
