import { type Skip, sound } from "../../base/lines";
import { Refusal, refusal } from "../../base/refusal";
import { quoted } from "../../base/words";
import { type Series, WEEK_NUMBERS } from "../../catalogue/series";
import type { Day } from "../../engine/calendar/days";
import { type Clues, futuresUnder, isSameInDecade, joinClues, type PositionType } from "../../engine/contracts/clues";
import { withLetterRoots } from "../layouts/roots";
import type { Block, Row } from "../survey/block";
import { column, filledColumn, hintColumn, textColumn } from "../survey/columns";
import type { ReadSymbol } from "../symbols/meaning";
import type { Foreign } from "../symbols/roots";
import { readAssetClass } from "../values/asset-classes";
import { seriesNames } from "../values/choices";
import { readExchange, UNKNOWN_EXCHANGE } from "../values/exchanges";
import { readInteger } from "../values/numbers";
import type { BookContext } from "./context";
import { mentionsProduct } from "./mentions";
import { monthReader } from "./months";
import { type NameCells, type NameReader, nameReader, type Underlying } from "./names";
import { type Naming, namingOf } from "./naming";
import { outsideTest } from "./outside";

/** Everything that a row says of what it holds, but for its strike. */
export interface RowClues {
  clues: Clues;
  symbol: ReadSymbol | undefined;
  firstOfMonth: Day | undefined;
  /** Whether any cell says that it is an option, though none may say which type. */
  isOption: boolean;
  /** Whether the caller says that its series is none of ours. */
  isOtherSeries: boolean;
  /** Where its own root is not ours and only its future names it: how to skip it, should that come to nothing. */
  stranger: Foreign | undefined;
  /** Whether its last day and its future come from the exchange's file. */
  isListed: boolean;
}

export const NAMING_COLUMNS = [
  "symbol",
  "product",
  "description",
  "month",
  "expires",
  "expiry",
  "year",
  "secondMonth",
  "series",
  "week",
  "type",
  "assetClass",
  "underlyingMonth",
  "underlying",
  "multiplier",
  "exchange",
];

/** How brokers begin the symbol of a future, or of an option on one. */
const FUTURES_PREFIX = /^(\.?|1)\//;
const CURRENCY_PAIR = /^[A-Z]{3}\.[A-Z]{3}\b/;

/** Beside a type and a strike, a future's symbol names the option's month or, where the row has its own, the future that it delivers. */
function asOptionClues(coded: Clues, stated: Clues): Clues {
  if (!coded.future || coded.type || coded.month === undefined || (stated.month ?? stated.lastDay) === undefined)
    return coded;
  if (stated.month !== undefined && isSameInDecade(stated.month, coded.month)) return coded;
  return { ...coded, month: undefined, underlying: coded.month };
}

/** Beside an option's month or last day, a futures month is that of the future that it delivers. Alone, it is the row's own. */
function withUnderlying(clues: Clues, { future, month }: Underlying): Clues {
  if (future && month !== undefined && futuresUnder(clues)?.includes(future) === false)
    throw refusal(
      "disagreement",
      "underlyingMonth",
      `The underlying is ${future.code}, but the row is of ${clues.alias?.product.id ?? clues.future?.code}. Correct the one that is wrong.`,
    );
  if (month === undefined || clues.underlying !== undefined) return clues;
  if (clues.lastDay !== undefined) return { ...clues, underlying: month };
  if (clues.month === undefined) return { ...clues, month };
  // Sheets repeat a serial option's own month there.
  return month === clues.month ? clues : { ...clues, underlying: month };
}

/** Joins what a row's own columns state to what its symbol, its chain and its underlying say. */
function joined(stated: Clues, naming: Naming, isOption: boolean, symbolText: string): Clues {
  const { symbol, chain, stranger, underlying } = naming;
  const dated =
    chain && !stranger?.rest?.clues.lastDay ? { ...stated, lastDay: stated.lastDay ?? chain.lastDay } : stated;
  if (!symbol) return withUnderlying(dated, underlying);
  const coded = isOption ? asOptionClues(symbol.clues, dated) : symbol.clues;
  return withUnderlying(joinClues(dated, coded, `the symbol ${quoted(symbolText)}`), underlying);
}

function isPositionType(word: unknown): word is PositionType {
  return word === "call" || word === "put" || word === "future";
}

/** Why the symbol cannot be read, where no other stands in for it. */
function unreadSymbol({ written, described }: NameCells, { names, hasOwnSymbol }: Naming): Refusal | undefined {
  if (hasOwnSymbol) return undefined;
  if (written instanceof Refusal) return written;
  return !names && described instanceof Refusal ? described : undefined;
}

/** A broker's file holds all manner of things, and its symbols are not misspelt. */
function asBrokersOther(symbol: string): Skip | undefined {
  if (mentionsProduct(symbol) || FUTURES_PREFIX.test(symbol)) return undefined;
  return {
    reason: "other-market",
    detail: `${quoted(symbol)} is in no spelling of futures that we know.`,
    root: symbol,
    doubtful: !CURRENCY_PAIR.test(symbol),
  };
}

/** Makes the check of a row's product against its exchange, and against the roots that the caller says are not ours. */
function marketCheck(block: Block, context: BookContext): (row: Row, clues: Clues) => Refusal | undefined {
  const { trace, otherMarkets = [] } = context;
  const exchangeOf = hintColumn(block, "exchange", readExchange);
  const exchangeText = textColumn(block, "exchange");
  const hasExchange = filledColumn(block, "exchange");
  return (row, clues) => {
    const exchange = exchangeOf(row);
    if (!exchange && hasExchange(row)) trace.warn("ignored-input", UNKNOWN_EXCHANGE);
    const name = clues.alias?.product.id ?? clues.future?.code;
    if (exchange?.lists && futuresUnder(clues)?.some(exchange.lists) === false)
      return refusal(
        "disagreement",
        "exchange",
        `${name} is no contract of ${quoted(exchangeText(row))}. Give that exchange's own product by its code, or correct the exchange.`,
      );
    if (!otherMarkets.includes(clues.alias?.name ?? "")) return undefined;
    return refusal(
      "disagreement",
      "product",
      `otherMarkets names ${clues.alias?.name}, which we read as ${name}. Give the row's exchange in a column, or leave that root out.`,
    );
  };
}

/** Makes the reader of a row's name cells. A root of one letter is ours only on a row that trades in Chicago. */
function exchangeNameReader(block: Block, context: BookContext): NameReader {
  const { layout } = block;
  const exchangeOf = hintColumn(block, "exchange", readExchange);
  const anywhere = nameReader(block, layout, context);
  const inChicago = nameReader(block, { roots: layout.roots && withLetterRoots(layout.roots) }, context);
  return (row, isOption, hasType) => (exchangeOf(row)?.isChicago ? inChicago : anywhere)(row, isOption, hasType);
}

function readSeries(text: string, name: string): Series | "other" {
  return /^other$/i.test(text) ? "other" : seriesNames.read(text, name);
}

/** Makes the reader of a row's clues: it finds what names the row, reads its other terms, joins the two, and checks them. */
export function clueReader(block: Block, context: BookContext): (row: Row) => RowClues | Skip | Refusal[] {
  const asOutside = outsideTest(block);
  const nameCellsOf = exchangeNameReader(block, context);
  const monthsOf = monthReader(block, context.today);
  const checkMarket = marketCheck(block, context);
  const typeOf = column(block, "type", readAssetClass);
  const classOf = hintColumn(block, "assetClass", readAssetClass);
  const seriesOf = column(block, "series", readSeries);
  const weekOf = column(block, "week", (text, name) => readInteger(text, name, 1, WEEK_NUMBERS.length));
  const strikeText = textColumn(block, "strike");
  const symbolText = textColumn(block, "symbol");
  const productText = textColumn(block, "product");
  const descriptionText = textColumn(block, "description");
  const speaksOfOption = (row: Row): boolean =>
    classOf(row) === "option" || /\bopt/i.test(productText(row)) || /\b(calls?|puts?)\b/i.test(descriptionText(row));

  /** A row whose symbol cannot be read is skipped or refused, unless its other columns say everything. */
  function withoutSymbol(
    row: Row,
    unread: Refusal,
    { hasProduct }: Naming,
    clues: Clues,
  ): Skip | Refusal[] | undefined {
    const mayBeAnything = block.layout.roots && !hasProduct && classOf(row) === undefined;
    if (mayBeAnything) return asBrokersOther(symbolText(row)) ?? [unread];
    if (!hasProduct || (clues.month ?? clues.lastDay) === undefined || !clues.type) return [unread];
    context.trace.warn("ignored-input", "Some symbols could not be read. Their rows follow the other columns.");
    return undefined;
  }

  return (row) => {
    const outside = asOutside(row);
    if (outside) return outside;
    const said = typeOf(row);
    const isOption = /[1-9]/.test(strikeText(row)) || (said !== undefined && said !== "future");
    const cells = nameCellsOf(row, isOption, said !== undefined);
    const naming = namingOf(cells, context);
    if ("reason" in naming) return naming;

    const faults: Refusal[] = [];
    sound(cells.product, faults);
    const { firstOfMonth, ...months } = monthsOf(row, naming.symbol?.clues, faults);
    const type = [sound(said, faults), classOf(row)].find(isPositionType);
    const series = sound(seriesOf(row), faults);
    const week = sound(weekOf(row), faults);
    for (const underlying of cells.underlyings) sound(underlying, faults);
    if (faults.length > 0) return faults;

    const stated: Clues = { ...naming.names, ...months, type, series: series === "other" ? undefined : series, week };
    const clues = joined(stated, naming, isOption, symbolText(row) || descriptionText(row));

    const unread = unreadSymbol(cells, naming);
    const dropped = unread && withoutSymbol(row, unread, naming, clues);
    if (dropped) return dropped;
    const conflict = checkMarket(row, clues);
    if (conflict) return [conflict];
    return {
      clues,
      symbol: naming.symbol,
      firstOfMonth,
      isOption: isOption || series !== undefined || week !== undefined || speaksOfOption(row),
      isOtherSeries: series === "other",
      stranger: naming.stranger,
      isListed: naming.chain !== undefined,
    };
  };
}
