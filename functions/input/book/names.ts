import { hinted, type Reading } from "../../base/lines";
import { attempt, Refusal } from "../../base/refusal";
import { findUncovered, isOtherMarket } from "../../catalogue/names";
import type { Month } from "../../engine/calendar/days";
import type { Clues, Named } from "../../engine/contracts/clues";
import { OWN_LAYOUT } from "../layouts/layout";
import type { Block, Row } from "../survey/block";
import { column, textColumn } from "../survey/columns";
import { readSymbol } from "../symbols";
import type { ReadSymbol } from "../symbols/meaning";
import { type Dialect, type Foreign, isForeign, lookUpRoot } from "../symbols/roots";
import { findNamed, futureNamed, readProduct } from "../values/products";
import type { BookContext } from "./context";

/** What a cell says of an option's future. */
export type Underlying = Pick<Clues, "future" | "month">;

/** The cells that may name a row's contract, each as it reads alone. */
export interface NameCells {
  product: Reading<Named | Foreign>;
  written: Reading<ReadSymbol | Foreign>;
  /** Absent where the description adds nothing to the other two. */
  described: Reading<ReadSymbol | Foreign>;
  underlyings: Reading<Underlying | Foreign>[];
}

/** `isOption` says that the row has a strike or an option's type, and `hasType` that it has any type. */
export type NameReader = (row: Row, isOption: boolean, hasType: boolean) => NameCells;

/** What a cell says, if it can be read and is of ours. */
export function ours<Value extends object>(reading: Reading<Value | Foreign>): Value | undefined {
  const value = hinted(reading);
  return value && !isForeign(value) ? value : undefined;
}

export function nameReader(block: Block, dialect: Dialect, { today, otherMarkets = [] }: BookContext): NameReader {
  /** A vendor's code is well formed, where a person's may be misspelt. So theirs is foreign only if we or they know it. */
  const readName = (text: string): Named | Foreign | undefined => {
    const isKnown = findUncovered(text) || isOtherMarket(text) || otherMarkets.includes(text.toUpperCase());
    return isKnown || (dialect.roots && /^[A-Z\d]{1,5}$/.test(text)) ? lookUpRoot(text, dialect) : findNamed(text);
  };

  /** Exports also use "symbol" for a bare product code. */
  const readSymbolCell = (text: string, isOption: boolean): ReadSymbol | Foreign => {
    const symbol = attempt(() => readSymbol(text, "symbol", today, dialect));
    const isOurs = !(symbol instanceof Refusal || isForeign(symbol));
    const named = isOption || !isOurs ? readName(text) : undefined;
    if (named && !isForeign(named)) return { spelling: "code", clues: named };
    if (named && !isOurs && (symbol instanceof Refusal || !named.doubtful)) return named;
    if (symbol instanceof Refusal) throw symbol;
    return symbol;
  };

  const readUnderlying = (text: string, name: string): Underlying | Foreign | undefined => {
    const month: Reading<Month> = attempt(() => block.dates.readMonth(text, name, today));
    if (typeof month === "number" && !findNamed(text)) return { month };
    const symbol = hinted(attempt(() => readSymbolCell(text, false)));
    if (symbol) return isForeign(symbol) ? symbol : { month: symbol.clues.month, future: futureNamed(symbol.clues) };
    // A price, or a word, is no attempt at a month.
    if (name === "underlyingMonth" && /\d/.test(text)) throw month;
    return undefined;
  };

  const productOf = column(block, "product", (text, name) => readName(text) ?? { alias: readProduct(text, name) });
  const symbolOf = column(block, "symbol", (text) => readSymbolCell(text, false));
  // CZ7 is both a spread's code and a future, so an option's row takes the first.
  const optionSymbolOf = column(block, "symbol", (text) => readSymbolCell(text, true));
  const descriptionOf = column(block, "description", (text) => readSymbolCell(text, false));
  const descriptionText = textColumn(block, "description");
  const underlyingsOf = ["underlyingMonth", "underlying"].map((name) => column(block, name, readUnderlying));

  return (row, isOption, hasType) => {
    const product = productOf(row);
    const written = isOption ? optionSymbolOf(row) : symbolOf(row);
    const coded = ours(written)?.clues;
    const hasProduct = ours(product) !== undefined;
    // In our own columns a description must agree with the cells beside it. An export's only restates them.
    const isRestated = coded?.month ?? coded?.lastDay ?? (hasProduct && hasType && block.layout !== OWN_LAYOUT);
    // Beside a product, a bare word such as Gold or Corn is a remark.
    const isRemark = hasProduct && !/\d/.test(descriptionText(row));
    const described = isRestated || isRemark ? undefined : descriptionOf(row);
    return { product, written, described, underlyings: underlyingsOf.map((underlyingOf) => underlyingOf(row)) };
  };
}
