import { type Refusal, refusal } from "../../base/refusal";
import { quoted } from "../../base/words";
import { findFuture, type Implied } from "../../catalogue/aliases";
import { futures, headings } from "../../catalogue/market-files";
import { findUncovered } from "../../catalogue/names";
import { isSpread, type Product } from "../../catalogue/products";
import type { Future } from "../../catalogue/schema/future";
import type { Named } from "../../engine/contracts/clues";
import { isForeign, lookUpRoot, type Roots } from "../symbols/roots";
import { optionOn, readWords, type Words } from "./words";

/** How one exchange's file names things. */
export interface Vocabulary {
  roots: Roots | undefined;
  /** Whether a future can be in this exchange's file at all. */
  lists(future: Future): boolean;
}

/** What a file's code and words say that an option is. */
export interface Name {
  future: Future;
  product: Product | undefined;
  implied: Implied;
  isKnownRoot: boolean;
  /** Its words are strange, so another market may have the code. */
  isByCodeAlone?: boolean;
  /** Why this names no contract for certain. */
  doubt?: Refusal | undefined;
}

const NOT_THE_FUTURE = /\b(options?|syn\w*|ssf)\b/i;
const IMPLIED_KEYS = ["series", "week", "pair", "monthsApart"] as const;

const otherCodes = new Map(
  futures.flatMap((future) => (headings.otherCodes[future.code] ?? []).map((code) => [code, future])),
);

function lookUp(code: string, { roots, lists }: Vocabulary): Named {
  const named = lookUpRoot(code.toUpperCase(), { roots });
  if (isForeign(named)) return {};
  const future = named.future ?? named.alias?.product.legs[0].future;
  return future && lists(future) && (!named.alias || named.alias.product.terms.exercise) ? named : {};
}

/** The future of ours that a code has to do with, be it an option's code, a future's or a synthetic one's. */
function futureBehind(code: string, vocabulary: Vocabulary): Future | undefined {
  const { alias, future } = lookUp(code, vocabulary);
  const found =
    future ??
    alias?.product.legs[0].future ??
    otherCodes.get(code.toUpperCase()) ??
    findFuture(findUncovered(code)?.future ?? "");
  return found && vocabulary.lists(found) ? found : undefined;
}

function unsure(future: Future, product: Product | undefined, implied: Implied, why: string): Name {
  return { future, product, implied, isKnownRoot: false, doubt: refusal("ambiguous-contract", "prices", why) };
}

function withSecondMonth(name: Name & { product: Product }, code: Named, label: string): Name {
  const { product, implied } = name;
  const isUsualCode = code.alias?.product === product && code.alias.name === product.codes.option;
  if (product.terms.months.secondMonth !== "later" || isUsualCode || (implied.pair ?? implied.monthsApart)) return name;
  return unsure(name.future, product, implied, `${label} does not say for certain which two months it spreads.`);
}

function byCode(code: Named, label: string): Name | undefined {
  if (!code.alias) return undefined;
  const { product, implied } = code.alias;
  return withSecondMonth({ future: product.legs[0].future, product, implied, isKnownRoot: true }, code, label);
}

/** Words that name a product outweigh a code, since codes are reused: in 2017, ZL headed lumber options. */
function byWords(product: Product, { implied: said, strange }: Words, code: Named, label: string): Name {
  const [{ future }] = product.legs;
  const coded = code.alias?.product === product ? code.alias.implied : undefined;
  const implied = { ...coded, ...said };
  if (strange.length > 0 && (!coded || code.future))
    return unsure(
      future,
      product,
      implied,
      `${label} is no option that we know of ${product.id}: we cannot place ${quoted(strange.join(" "))}.`,
    );
  // Words that say no more than "weekly" fit a weekly of any day.
  if (said.series === "weekly" && coded?.series?.endsWith("-weekly") && !/\bfri/i.test(label))
    implied.series = coded.series;
  if (IMPLIED_KEYS.some((key) => coded?.[key] !== undefined && coded[key] !== implied[key]))
    return unsure(future, product, {}, `The code and the words of ${label} name different series.`);
  return withSecondMonth({ future, product, implied, isKnownRoot: coded !== undefined }, code, label);
}

/** Names a block of options in a report. Undefined means another market. */
export function nameOfHeading(codeText: string, prose: string, vocabulary: Vocabulary): Name | undefined {
  const words = readWords(prose);
  const behind = futureBehind(codeText, vocabulary);
  if (words.isOtherContract || (!behind && (words.isOtherMarket || findUncovered(codeText)))) return undefined;
  const code = lookUp(codeText, vocabulary);
  const label = quoted(`${codeText} ${prose}`);
  const [named] = words.futures.filter(vocabulary.lists);
  // A spread's words may be too short to tell it from the outright option, where its code is not.
  const isShortened = code.alias && isSpread(code.alias.product) && named === behind && words.futures.length === 1;
  if (named && !(isShortened && words.product && !isSpread(words.product)))
    return words.product
      ? byWords(words.product, words, code, label)
      : unsure(named, undefined, {}, `${label} is an option on ${named.code} whose terms we do not hold.`);
  if (!behind) return undefined;
  if (code.alias && (words.strange.length === 0 || !code.future))
    return { ...byWords(code.alias.product, words, code, label), isByCodeAlone: words.strange.length > 0 };
  return unsure(behind, undefined, {}, `${label} has a code that goes with ${behind.code}, but we cannot name it.`);
}

/** What a table's row says of an option. Its prose may be that of the future, and so names no contract. */
export interface RowNames {
  symbol: string;
  clearing: string;
  underlying: string;
  prose: string;
}

/** Names an option of a table. Undefined means another market. */
export function nameOfRow({ symbol, clearing, underlying, prose }: RowNames, vocabulary: Vocabulary): Name | undefined {
  const words = readWords(prose);
  if (words.isOtherContract) return undefined;
  const label = quoted(`${symbol || clearing} ${prose}`.trim());
  const own = lookUp(symbol, vocabulary);
  const cleared = lookUp(clearing, vocabulary);
  // Beside a symbol that we do not know, a future's code says only what the option is on.
  const name = byCode(own, label) ?? (symbol && cleared.future ? undefined : byCode(cleared, label));
  const under = futureBehind(underlying, vocabulary);
  if (name) {
    const isOnItsLegs = name.product?.legs.some(({ future }) => future === under);
    const mayBeSynthetic = !under && !own.future;
    if (!underlying || isOnItsLegs || mayBeSynthetic) return name;
    return unsure(under ?? name.future, undefined, {}, `${label} is not on the future that its code implies.`);
  }
  const coded = under ?? futureBehind(symbol, vocabulary) ?? futureBehind(clearing, vocabulary);
  const isOther = words.isOtherMarket || [symbol, clearing, underlying].some(findUncovered);
  const future = coded ?? (isOther ? undefined : words.futures.find(vocabulary.lists));
  if (!future) return undefined;
  // Only an option that is straight on the future shares the terms of the product.
  const isStraight = lookUp(underlying, vocabulary).future === future;
  const product =
    words.product && isSpread(words.product) ? words.product : isStraight ? optionOn([future]) : undefined;
  return unsure(
    future,
    product,
    words.implied,
    `${label} is an option on ${future.code} under a code that we do not know.`,
  );
}

/** What a block or a row of futures prices: a future of ours, or the spread under one of our options. */
export interface Priced {
  subject: Future | Product;
  isKnownRoot: boolean;
}

export function pricedBy(codeText: string, prose: string, vocabulary: Vocabulary): Priced | undefined {
  const words = readWords(prose);
  if (words.isOtherContract || words.isOtherMarket || NOT_THE_FUTURE.test(prose) || findUncovered(codeText))
    return undefined;
  const { future: coded } = lookUp(codeText, vocabulary);
  const [named, another] = words.futures.filter(vocabulary.lists);
  const isPlain = words.strange.length === 0 && Object.keys(words.implied).length === 0;
  if (named && words.product && words.product !== optionOn([named]))
    return isPlain && isSpread(words.product) && !words.product.terms.months.secondMonth
      ? { subject: words.product, isKnownRoot: false }
      : undefined;
  if (coded && !another && (named ?? coded) === coded) return { subject: coded, isKnownRoot: true };
  return named && !another && isPlain && /\bfutures?\b/i.test(prose)
    ? { subject: named, isKnownRoot: false }
    : undefined;
}
