import { Decimal, figure, plain } from "../../base/decimal";
import { hinted, type Skip } from "../../base/lines";
import { attempt, Refusal } from "../../base/refusal";
import { quoted } from "../../base/words";
import { codeFacts } from "../../catalogue/market-files";
import { findUncovered, isOtherMarket } from "../../catalogue/names";
import { isSpread, type Product } from "../../catalogue/products";
import { type Day, firstDayOf, type Month, monthOf, toMonth, yearOf } from "../../engine/calendar/days";
import type { Clues } from "../../engine/contracts/clues";
import { areNear, inOtherUnit, isPlausible } from "../../engine/prices/believable";
import { checkYear, dayFromParts, fullYear, monthOfYear, yearFrom } from "../values/dates";
import { ambiguous, malformed, withPlainMinus } from "../values/numbers";
import { findNamed } from "../values/products";
import { barchart } from "./barchart";
import { bloomberg } from "./bloomberg";
import { dtn } from "./dtn";
import { dressedGlobex, globex } from "./globex";
import { interactiveBrokers } from "./interactive-brokers";
import type { Spelling, SymbolParts } from "./spelling";
import { statement } from "./statement";
import { type SymbolStrike, symbolStrike } from "./strike-scale";
import { tastytrade } from "./tastytrade";
import { thinkorswim } from "./thinkorswim";

const SPELLINGS: readonly Spelling[] = [
  globex,
  tastytrade,
  dressedGlobex,
  interactiveBrokers,
  thinkorswim,
  barchart,
  dtn,
  bloomberg,
  statement,
];
const LONGEST_SYMBOL = 120;

/** An option on shares, as the OCC writes it: the strike in eight digits is in thousandths. */
const SHARE_OPTION = /^\.?([A-Z]{1,6}) ?\d{6}[CP](\d{8}|\d{1,7}(?:\.\d{1,6})?)$/;
/** Bloomberg's keys for what is no commodity. */
const NO_COMMODITY = / (INDEX|CURNCY|EQUITY|GOVT|CORP)$/;
/** A strike within this many times a future's usual level may be one of its own. */
const NEAR_TYPICAL = 2;

/** A vendor's own roots, each with the future that it means. Null marks one of our roots that there means another market. */
export type Roots = Readonly<Record<string, string | null>>;

export interface ReadSymbol {
  spelling: string;
  /** With no `type` where the symbol has no strike. It is then a future, unless its root is only an option's. */
  clues: Clues;
  /** The strike, once the product is certain. */
  strikeIn?: ((product: Product) => SymbolStrike) | undefined;
}

/** A well-formed symbol or code of something that we do not answer for. */
export interface Foreign extends Skip {
  reason: "other-market" | "not-covered";
  /** Whether it may yet be a full-size option on one of our futures, which the row's other cells can name. */
  isOpen: boolean;
  /** What the symbol says besides its root. */
  rest?: ReadSymbol | undefined;
}

/** How one vendor's files write roots. */
export interface Dialect {
  roots?: Roots | undefined;
  /** Its key among the vendors' roots of other markets. */
  vendor?: string | undefined;
}

type Named = Pick<Clues, "alias" | "future">;

export function isForeign(value: object): value is Foreign {
  return "reason" in value;
}

export function otherMarket(detail: string, root?: string): Foreign {
  return { reason: "other-market", detail, root, isOpen: false };
}

function ours(code: string, roots: Roots = {}): Named | undefined {
  const translated = Object.hasOwn(roots, code) ? roots[code] : code;
  return translated ? findNamed(translated) : undefined;
}

/** What a root names. `parent` is the root of an option's future, where that is known. */
export function lookUpRoot(
  root: string,
  { roots, vendor }: Dialect = {},
  parent?: string,
  spelling?: string,
): Named | Foreign {
  const named = ours(root, roots);
  if (named) return named;
  const future = parent ? ours(parent, roots)?.future : undefined;
  const known = findUncovered(root) ?? (parent ? findUncovered(parent) : undefined);
  const uncovered = known?.name ?? (future && `an option on ${future.code}`);
  if (uncovered) {
    const detail = `${quoted(root)} is ${uncovered}, whose terms we do not hold.`;
    return { reason: "not-covered", detail, root, isOpen: !known || known.future !== undefined };
  }
  const doubtful = ![root, parent].some((one) => one && isOtherMarket(one, [vendor, spelling]));
  const detail = `${quoted(root)} is ${doubtful ? "the root of no product in the catalogue" : "of another market"}.`;
  return { reason: "other-market", detail, root, doubtful, isOpen: doubtful };
}

/** Zoom and Zscaler have the roots of soybean meal and soybeans, so only a strike at our own level leaves a doubt. */
function shareOption(text: string, root: string, digits: string): Foreign {
  const { product } = findNamed(root)?.alias ?? {};
  const strike = new Decimal(digits).div(/^\d{8}$/.test(digits) ? 1000 : 1);
  const isNear = ({ unit, legs }: Product): boolean =>
    [strike, inOtherUnit(strike, unit)].some((one) => areNear(one, figure(legs[0].future.example), NEAR_TYPICAL));
  const doubtful = root.length > 1 && product !== undefined && (isSpread(product) || isNear(product));
  const detail = `${quoted(text)} is ${doubtful ? "written like an option on shares, but its root is one of ours" : "an option on shares"}.`;
  return { reason: "other-market", detail, root, doubtful, isOpen: doubtful };
}

/** Where dollars are as usual as cents, a strike is in whichever is believable. */
function inOwnUnit(strike: string, product: Product): string {
  const [written, other] = [new Decimal(strike), inOtherUnit(new Decimal(strike), product.unit)];
  return !isPlausible(written, product) && isPlausible(other, product) ? plain(other) : strike;
}

function cluesOf(parts: SymbolParts, named: Named, text: string, name: string, today: () => Day): Clues {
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
function likelier(
  parts: SymbolParts,
  product: Product | undefined,
  text: string,
  name: string,
  today: () => Day,
): SymbolParts {
  if (!parts.otherwise || !product) return parts;
  const other = { ...parts, ...parts.otherwise };
  const [ownTrades, otherTrades] = [parts, other].map((one) => {
    const clues = attempt(() => cluesOf(one, {}, text, name, today));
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

/** Reads a symbol in any spelling. `today` is only asked for a one-digit year. */
export function readSymbol(text: string, name: string, today: () => Day, dialect: Dialect = {}): ReadSymbol | Foreign {
  const tidy = text.length > LONGEST_SYMBOL ? "" : withPlainMinus(text).toUpperCase().replace(/\s+/g, " ").trim();
  const [, ticker, digits] = SHARE_OPTION.exec(tidy) ?? [];
  if (ticker && digits) return shareOption(text, ticker, digits);
  if (NO_COMMODITY.test(tidy)) return otherMarket(`${quoted(text)} is no commodity.`);
  for (const spelling of SPELLINGS) {
    const read = spelling.read(tidy);
    if (!read) continue;
    const option =
      read.month?.[0].length === 1 && Object.hasOwn(codeFacts.optionRoots, read.root)
        ? codeFacts.optionRoots[read.root]
        : undefined;
    const meaning = (named: Named): ReadSymbol => {
      const parts = likelier(read, named.alias?.product, text, name, today);
      const { strike, scale, isInWords } = parts;
      const strikeIn: ReadSymbol["strikeIn"] = (product) =>
        symbolStrike(
          option || isInWords ? inOwnUnit(strike ?? "", product) : (strike ?? ""),
          option && strike?.includes(".") ? "plain" : scale,
          product,
        );
      return {
        spelling: spelling.name,
        clues: cluesOf(parts, named, text, name, today),
        strikeIn: strike === undefined ? undefined : strikeIn,
      };
    };
    const roots = spelling.roots ? { ...spelling.roots, ...dialect.roots } : dialect.roots;
    const named = lookUpRoot(option ?? read.root, { ...dialect, roots }, read.parent, spelling.name);
    if (!isForeign(named)) return meaning(named);
    const parent = (read.parent && ours(read.parent, roots)) || {};
    return { ...named, rest: named.isOpen ? hinted(attempt(() => meaning(parent))) : undefined };
  }
  throw malformed(
    name,
    text,
    "is in no spelling that we know. Write the code, month letter and year, and for an option a space, C or P, and the strike, like OZCH7 C0450.",
  );
}

/** For a cell that may hold something else: what it says, if it is a symbol of ours. */
export function cluesIfSymbol(text: string, today: () => Day, dialect?: Dialect): Clues | undefined {
  const symbol = attempt(() => readSymbol(text, "symbol", today, dialect));
  return symbol instanceof Refusal || isForeign(symbol) ? undefined : symbol.clues;
}
