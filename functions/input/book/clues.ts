import { hinted, type Reading, type Skip, sound } from "../../base/lines";
import { Refusal, refusal } from "../../base/refusal";
import { quoted } from "../../base/words";
import { findAlias } from "../../catalogue/aliases";
import { findUncovered } from "../../catalogue/names";
import { type Series, WEEK_NUMBERS } from "../../catalogue/series";
import { chainOfRoot } from "../../engine/book/exchange";
import type { Day } from "../../engine/calendar/days";
import { type Clues, futuresUnder, isSameInDecade, joinClues, type PositionType } from "../../engine/contracts/clues";
import { OWN_LAYOUT } from "../layouts/layout";
import { withLetterRoots } from "../layouts/roots";
import type { Block, Row } from "../survey/block";
import { column, filledColumn, hintColumn, textColumn } from "../survey/columns";
import { type Foreign, isForeign, type ReadSymbol } from "../symbols";
import { readAssetClass } from "../values/asset-classes";
import { seriesNames } from "../values/choices";
import { readExchange, UNKNOWN_EXCHANGE } from "../values/exchanges";
import { readInteger } from "../values/numbers";
import { findNamed } from "../values/products";
import type { BookContext } from "./instruments";
import { mentionsProduct } from "./mentions";
import { monthReader } from "./months";
import { nameReaders, type Underlying } from "./names";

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

function ours<Value extends object>(reading: Reading<Value | Foreign>): Value | undefined {
  const value = hinted(reading);
  return value && !isForeign(value) ? value : undefined;
}

function foreigners(readings: readonly Reading<object>[]): Foreign[] {
  return readings.map(hinted).filter((value): value is Foreign => value !== undefined && isForeign(value));
}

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
  const isAlone = (clues.month ?? clues.lastDay) === undefined;
  // Sheets repeat a serial option's own month there.
  return isAlone
    ? { ...clues, month }
    : month === clues.month && clues.lastDay === undefined
      ? clues
      : { ...clues, underlying: month };
}

/** Makes the test of whether the file itself puts a row outside farm futures. */
function outsideTest(block: Block): (row: Row) => Skip | undefined {
  const [classOf, saidOf] = [
    hintColumn(block, "assetClass", readAssetClass),
    hintColumn(block, "type", readAssetClass),
  ];
  const [exchangeOf, exchangeText, symbolText] = [
    hintColumn(block, "exchange", readExchange),
    textColumn(block, "exchange"),
    textColumn(block, "symbol"),
  ];
  const others = ["product", "type", "strike", "month", "expiry", "expires"].map((name) => filledColumn(block, name));
  return (row) => {
    const [assetClass, said] = [classOf(row), saidOf(row)];
    // Beside a put or a call, Cash is the kind of the account or of the settlement.
    const isSettlement = (said === "call" || said === "put") && /^cash$/i.test(textColumn(block, "assetClass")(row));
    if ((assetClass === "other-market" && !isSettlement) || said === "other-market")
      return { reason: "other-market", detail: "The file says that it is no future, and no option on one." };
    if (exchangeOf(row)?.isForeign)
      return { reason: "other-market", detail: `It trades on ${quoted(exchangeText(row))}.` };
    // A broker writes shares as a bare ticker, and ZM is then Zoom.
    const isTicker =
      block.layout.roots &&
      !assetClass &&
      /^[A-Z][A-Z./ ]{0,5}$/.test(symbolText(row)) &&
      !others.some((isFilled) => isFilled(row));
    return isTicker ? { reason: "other-market", detail: "Its symbol is a share's." } : undefined;
  };
}

/** Makes the reader of a row's clues. A row is skipped only once every cell that could name it has been tried. */
export function clueReader(block: Block, context: BookContext): (row: Row) => RowClues | Skip | Refusal[] {
  const { layout } = block;
  const { trace, otherMarkets = [] } = context;
  const [asOutside, monthsOf] = [outsideTest(block), monthReader(block, context.today)];
  const [typeOf, classOf] = [column(block, "type", readAssetClass), hintColumn(block, "assetClass", readAssetClass)];
  const seriesOf = column(block, "series", (text, name): Series | "other" =>
    /^other$/i.test(text) ? "other" : seriesNames.read(text, name),
  );
  const weekOf = column(block, "week", (text, name) => readInteger(text, name, 1, WEEK_NUMBERS.length));
  const [exchangeOf, hasExchange] = [hintColumn(block, "exchange", readExchange), filledColumn(block, "exchange")];
  const [anywhere, inChicago] = [
    nameReaders(block, layout, context),
    nameReaders(block, { roots: layout.roots && withLetterRoots(layout.roots) }, context),
  ];
  const [strikeText, symbolText, productText] = [
    textColumn(block, "strike"),
    textColumn(block, "symbol"),
    textColumn(block, "product"),
  ];

  const isOwn = layout === OWN_LAYOUT;
  const descriptionText = textColumn(block, "description");

  return (row) => {
    const outside = asOutside(row);
    if (outside) return outside;
    const exchange = exchangeOf(row);
    const readers = exchange?.isChicago ? inChicago : anywhere;
    const [said, assetClass] = [typeOf(row), classOf(row)];
    const isOption = /[1-9]/.test(strikeText(row)) || (said !== undefined && said !== "future");
    const [product, written] = [readers.productOf(row), (isOption ? readers.optionSymbolOf : readers.symbolOf)(row)];
    const named = ours(product);
    // In our own columns a description must agree with the cells beside it. An export's only restates them.
    const isNamed = ours(written)?.clues.month ?? ours(written)?.clues.lastDay ?? (named && said && !isOwn);
    const inWords = isNamed ? undefined : readers.descriptionOf(row);
    // Beside a product, a bare word such as Gold or Corn is a remark.
    const isRemark = named && !/\d/.test(descriptionText(row));
    const described = isRemark ? undefined : inWords;
    const underlyings = readers.underlyingsOf.map((underlyingOf) => underlyingOf(row));
    const underlying: Underlying = Object.assign(
      {},
      ...underlyings
        .map(ours)
        .toReversed()
        .map((one) => one && Object.fromEntries(Object.entries(one).filter(([, value]) => value !== undefined))),
    );

    const foreign = foreigners([product, written, described]);
    const own =
      ours(described)?.spelling === "code" && ours(written) ? ours(written) : (ours(described) ?? ours(written));
    const listed = foreign.find(({ root }) => root && otherMarkets.includes(root.toUpperCase()));
    if (listed)
      return { reason: "other-market", detail: `otherMarkets names ${quoted(listed.root ?? "")}.`, root: listed.root };
    const certain = foreigners([product, written, described, ...underlyings]).find(
      ({ reason, isOpen }) => reason === "not-covered" && !isOpen,
    );
    if (certain) return certain;
    const [stranger] = foreign;
    const coded = stranger?.rest?.clues;
    const chain =
      context.listed && stranger?.root && coded?.month !== undefined && coded.type
        ? chainOfRoot(context.listed, stranger.root, coded.month)
        : undefined;
    if (chain) Object.assign(underlying, { future: chain.future, month: underlying.month ?? chain.underlying });
    // Only its future can then name it.
    const future =
      stranger &&
      (named?.future ??
        underlying.future ??
        stranger.rest?.clues.future ??
        own?.clues.future ??
        findNamed(findUncovered(stranger.root ?? "")?.future ?? "")?.future);
    if (!named && !own && !future) {
      const known = foreigners([product, written, described, ...underlyings]).find(({ doubtful }) => !doubtful);
      if (stranger || (known && written instanceof Refusal)) return known ?? (stranger as Foreign);
    }

    const faults: Refusal[] = [];
    sound(product, faults);
    const symbol = own ?? foreign.find(({ rest }) => rest)?.rest;
    const { firstOfMonth, ...months } = monthsOf(row, symbol?.clues, faults);
    const type = [sound(said, faults), assetClass].find(
      (word): word is PositionType => word === "call" || word === "put" || word === "future",
    );
    const [series, week] = [sound(seriesOf(row), faults), sound(weekOf(row), faults)];
    for (const one of underlyings) sound(one, faults);
    if (faults.length > 0) return faults;

    const byFuture = future ?? (!named && !own ? underlying.future : undefined);
    const names = named ?? (!own && byFuture ? { future: byFuture, alias: findAlias(byFuture.code) } : undefined);
    const stated: Clues = { ...names, ...months, type, series: series === "other" ? undefined : series, week };
    if (chain && !coded?.lastDay) stated.lastDay ??= chain.lastDay;
    const joined = symbol
      ? joinClues(
          stated,
          isOption ? asOptionClues(symbol.clues, stated) : symbol.clues,
          `the symbol ${quoted(symbolText(row) || descriptionText(row))}`,
        )
      : stated;
    const clues = withUnderlying(joined, underlying);

    const unread = [written, !names && described].find((reading) => reading instanceof Refusal);
    if (unread && !own) {
      // A broker's file holds all manner of things, and its symbols are not misspelt.
      const text = symbolText(row);
      if (layout.roots && !named && !mentionsProduct(text) && assetClass === undefined && !/^(\.?|1)\//.test(text))
        return {
          reason: "other-market",
          detail: `${quoted(text)} is in no spelling of futures that we know.`,
          root: text,
          doubtful: !/^[A-Z]{3}\.[A-Z]{3}\b/.test(text),
        };
      if (!named || (clues.month ?? clues.lastDay) === undefined || !clues.type) return [unread];
      trace.warn("ignored-input", "Some symbols could not be read. Their rows follow the other columns.");
    }
    if (!exchange && hasExchange(row)) trace.warn("ignored-input", UNKNOWN_EXCHANGE);
    const name = clues.alias?.product.id ?? clues.future?.code;
    if (exchange?.lists && futuresUnder(clues)?.some(exchange.lists) === false)
      return [
        refusal(
          "disagreement",
          "exchange",
          `${name} is no contract of ${quoted(textColumn(block, "exchange")(row))}. Give that exchange's own product by its code, or correct the exchange.`,
        ),
      ];
    if (otherMarkets.includes(clues.alias?.name ?? ""))
      return [
        refusal(
          "disagreement",
          "product",
          `otherMarkets names ${clues.alias?.name}, which we read as ${name}. Give the row's exchange in a column, or leave that root out.`,
        ),
      ];
    const saysOption =
      isOption ||
      assetClass === "option" ||
      series !== undefined ||
      week !== undefined ||
      /\bopt/i.test(productText(row)) ||
      /\b(calls?|puts?)\b/i.test(descriptionText(row));
    return {
      clues,
      symbol,
      firstOfMonth,
      isOption: saysOption,
      isOtherSeries: series === "other",
      stranger,
      isListed: chain !== undefined,
    };
  };
}
