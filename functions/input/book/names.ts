import { hinted, type Reading } from "../../base/lines";
import { attempt, Refusal } from "../../base/refusal";
import { findUncovered, isOtherMarket } from "../../catalogue/names";
import type { Day, Month } from "../../engine/calendar/days";
import type { Clues } from "../../engine/contracts/clues";
import type { Block } from "../survey/block";
import { type Column, column } from "../survey/columns";
import { type Dialect, type Foreign, isForeign, lookUpRoot, type ReadSymbol, readSymbol } from "../symbols";
import { findNamed, futureNamed, readProduct } from "../values/products";
import type { BookContext } from "./instruments";

type Named = Pick<Clues, "alias" | "future">;

/** What a cell says of an option's future. */
export type Underlying = Pick<Clues, "future" | "month" | "anyDecade">;

export interface NameReaders {
  productOf: Column<Named | Foreign>;
  symbolOf: Column<ReadSymbol | Foreign>;
  /** CZ7 is both a spread's code and a future, so an option's row takes the first. */
  optionSymbolOf: Column<ReadSymbol | Foreign>;
  descriptionOf: Column<ReadSymbol | Foreign>;
  underlyingsOf: Column<Underlying | Foreign | undefined>[];
}

/** The readers of the cells that name a row's contract. */
export function nameReaders(block: Block, dialect: Dialect, { today, otherMarkets = [] }: BookContext): NameReaders {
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

  const readUnderlying = (text: string, name: string, day: () => Day): Underlying | Foreign | undefined => {
    const month: Reading<Month> = attempt(() => block.dates.readMonth(text, name, day));
    if (typeof month === "number" && !findNamed(text)) return { month, anyDecade: text.length === 2 };
    const symbol = hinted(attempt(() => readSymbolCell(text, false)));
    if (symbol) return isForeign(symbol) ? symbol : { ...symbol.clues, future: futureNamed(symbol.clues) };
    // A price, or a word, is no attempt at a month.
    if (name === "underlyingMonth" && /\d/.test(text)) throw month;
    return undefined;
  };

  return {
    productOf: column(block, "product", (text, name) => readName(text) ?? { alias: readProduct(text, name) }),
    symbolOf: column(block, "symbol", (text) => readSymbolCell(text, false)),
    optionSymbolOf: column(block, "symbol", (text) => readSymbolCell(text, true)),
    descriptionOf: column(block, "description", (text) => readSymbolCell(text, false)),
    underlyingsOf: ["underlyingMonth", "underlying"].map((name) =>
      column(block, name, (text) => readUnderlying(text, name, today)),
    ),
  };
}
