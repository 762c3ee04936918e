import { type Skip, sound } from "../../base/lines";
import { Refusal, refusal } from "../../base/refusal";
import type { Trace } from "../../base/trace";
import { quoted } from "../../base/words";
import { WEEK_NUMBERS } from "../../catalogue/series";
import type { Day, Month } from "../../engine/calendar/days";
import { type Clues, futuresUnder, isSameInDecade, joinClues, type PositionType } from "../../engine/contracts/clues";
import { withLetterRoots } from "../layouts/roots";
import { isPlaceholder } from "../sheets/sheet";
import type { Block, Row } from "../survey/block";
import { column, filledColumn, hintColumn, textColumn } from "../survey/columns";
import { cluesIfSymbol, isForeign, type ReadSymbol } from "../symbols";
import { readAssetClass } from "../values/asset-classes";
import { seriesNames } from "../values/choices";
import { readExchange, UNKNOWN_EXCHANGE } from "../values/exchanges";
import { readInteger } from "../values/numbers";
import { nameReaders } from "./names";

/** Everything that a row says of what it holds, but for its strike. */
export interface RowClues {
  clues: Clues;
  symbol: ReadSymbol | undefined;
  /** A day that is the 1st, under a header like Expiry. It may be a spreadsheet's way to write the month. */
  firstOfMonth: Day | undefined;
}

export const NAMING_COLUMNS = [
  "symbol",
  "product",
  "month",
  "expires",
  "expiry",
  "secondMonth",
  "series",
  "week",
  "type",
  "assetClass",
  "underlyingMonth",
  "exchange",
];

const TOTAL = /^(?:grand |sub-? ?|overall |net )?totals?\b/i;

/** Beside a type and a strike, a future's symbol names the option's month or, where the row has its own, the future that it delivers. */
function asOptionClues(coded: Clues, stated: Clues): Clues {
  const isFuturesSymbol = coded.future && !coded.type && coded.month !== undefined;
  if (
    !isFuturesSymbol ||
    (stated.month ?? stated.lastDay) === undefined ||
    (isSameInDecade(stated.month ?? 0, coded.month ?? 0) && stated.month !== undefined)
  )
    return coded;
  return { ...coded, month: undefined, underlying: coded.month };
}

/** Makes the reader of a row's clues. It gives a reason to skip the row, or its faults. */
export function clueReader(block: Block, today: () => Day, trace: Trace): (row: Row) => RowClues | Skip | Refusal[] {
  const { layout, dates } = block;
  const readMonthCell = (text: string, name: string): Month => dates.readMonth(text, name, today);
  const monthOf = column(block, "month", readMonthCell);
  const expiresOf = column(block, "expires", (text, name) => dates.readDate(text, name));
  const expiryOf = column(block, "expiry", (text) => dates.readMonthOrDay(text, "month", today));
  const typeOf = column(block, "type", readAssetClass);
  const said = hintColumn(block, "type", readAssetClass);
  const assetClassOf = hintColumn(block, "assetClass", readAssetClass);
  const secondMonthOf = column(block, "secondMonth", readMonthCell);
  const seriesOf = column(block, "series", seriesNames.read);
  const weekOf = column(block, "week", (text, name) => readInteger(text, name, 1, WEEK_NUMBERS.length));
  const underlyingOf = hintColumn(block, "underlyingMonth", (text, name) => {
    const clues = cluesIfSymbol(text, today, layout.roots);
    return clues ? clues.month : readMonthCell(text, name);
  });
  const [exchangeOf, hasExchange] = [hintColumn(block, "exchange", readExchange), filledColumn(block, "exchange")];
  const [anywhere, inChicago] = [
    nameReaders(block, layout.roots, today),
    nameReaders(block, layout.roots && withLetterRoots(layout.roots), today),
  ];
  const [hasStrike, hasType, hasMonth] = [
    filledColumn(block, "strike"),
    filledColumn(block, "type"),
    filledColumn(block, "month"),
  ];

  return (row) => {
    if (assetClassOf(row) === "other-market" || said(row) === "other-market") {
      return { reason: "other-market", detail: "The file says that it is no future, and no option on one." };
    }
    const exchange = exchangeOf(row);
    if (exchange?.isForeign)
      return { reason: "other-market", detail: `It trades on ${quoted(textColumn(block, "exchange")(row))}.` };
    const { productOf, symbolOf, optionSymbolOf } = exchange?.isChicago ? inChicago : anywhere;
    const faults: Refusal[] = [];
    const isOption = hasStrike(row) || (hasType(row) && said(row) !== "future");
    const read = (isOption ? optionSymbolOf : symbolOf)(row);
    const named = sound(productOf(row), faults);
    // A broker writes shares as a bare ticker, and ZM is then Zoom.
    const isTicker =
      layout.roots &&
      !named &&
      !isOption &&
      !assetClassOf(row) &&
      !hasType(row) &&
      /^[A-Z][A-Z./ ]{0,5}$/.test(textColumn(block, "symbol")(row));
    if (isTicker && !hasMonth(row) && !expiryOf(row))
      return { reason: "other-market", detail: "Its symbol is a share's." };
    const foreign = named ? isForeign(named) && named : read && !(read instanceof Refusal) && isForeign(read) && read;
    if (foreign && faults.length === 0) return foreign;

    const symbol = read instanceof Refusal || !read || isForeign(read) ? undefined : read;
    const [month, expires, written, assetClass] = [
      sound(monthOf(row), faults),
      sound(expiresOf(row), faults),
      sound(typeOf(row), faults),
      assetClassOf(row),
    ];
    const type = [written, assetClass].find(
      (word): word is PositionType => word === "call" || word === "put" || word === "future",
    );
    const stated: Clues = {
      ...named,
      month,
      lastDay: expires,
      type,
      secondMonth: sound(secondMonthOf(row), faults),
      series: sound(seriesOf(row), faults),
      week: sound(weekOf(row), faults),
      underlying: underlyingOf(row),
    };

    // Beside a month or a symbol, only a day under Expiry adds anything.
    const expiry = expiryOf(row);
    const isNamed = hasMonth(row) || (symbol?.clues.month ?? symbol?.clues.lastDay ?? expires) !== undefined;
    let firstOfMonth: Day | undefined;
    if (expiry instanceof Refusal) {
      if (!isNamed) faults.push(expiry);
    } else if (expiry?.month === undefined) stated.lastDay ??= expiry?.day;
    else if (!hasMonth(row) && expires === undefined) {
      firstOfMonth = expiry.day;
      if (!isNamed || (expiry.day === undefined && symbol?.clues.type && !symbol.clues.lastDay))
        stated.month = expiry.month;
      if (isNamed) firstOfMonth = undefined;
    }
    if (faults.length > 0) return faults;

    const source = `the symbol ${quoted(textColumn(block, "symbol")(row))}`;
    const clues = symbol
      ? joinClues(stated, isOption ? asOptionClues(symbol.clues, stated) : symbol.clues, source)
      : stated;
    if (read && !symbol) {
      const isWhole = (clues.alias ?? clues.future) && (clues.month ?? clues.lastDay) !== undefined && clues.type;
      if (!isWhole)
        throw refusal(
          read instanceof Refusal ? read.code : "unknown-product",
          "symbol",
          read instanceof Refusal || isForeign(read) ? read.detail : "",
        );
      trace.note("ignored-input", "Some symbols could not be read. Their rows follow the other columns.");
    }
    if (!exchange && hasExchange(row)) trace.note("ignored-input", UNKNOWN_EXCHANGE);
    if (exchange?.lists && futuresUnder(clues)?.some(exchange.lists) === false)
      throw refusal(
        "disagreement",
        "exchange",
        `${clues.alias?.product.id ?? clues.future?.code} is no contract of ${quoted(textColumn(block, "exchange")(row))}. Correct the one that is wrong.`,
      );
    const isFuturesSymbol = symbol?.clues.future && symbol.spelling !== "code";
    if (!clues.type && isFuturesSymbol && !isOption && assetClass !== "option") clues.type = "future";
    return { clues, symbol, firstOfMonth };
  };
}

/** A line that a person's sheet ends with: a label and a sum, and nothing that names a contract. */
export function totalsTest(block: Block): (row: Row) => boolean {
  const labels = ["account", "product", "symbol"].map((name) => textColumn(block, name));
  const hasStrike = filledColumn(block, "strike");
  const naming = NAMING_COLUMNS.map((name) => textColumn(block, name));
  return (row) =>
    !hasStrike(row) &&
    labels.some((label) => TOTAL.test(label(row))) &&
    naming.every((cell) => cell(row) === "" || isPlaceholder(cell(row)) || TOTAL.test(cell(row)));
}
