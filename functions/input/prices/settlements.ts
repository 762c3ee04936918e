import { attempt, Refusal, refusal } from "../../base/refusal";
import { remembered } from "../../base/remembered";
import type { Trace } from "../../base/trace";
import type { Future } from "../../catalogue/schema/future";
import type { PriceList } from "../../engine/book/book";
import type { Day, Month } from "../../engine/calendar/days";
import { resolveFutureMonth } from "../../engine/contracts/resolve";
import { PRICE_LAYOUTS } from "../layouts";
import type { Layout, TableKind } from "../layouts/layout";
import { PRICE_COLUMNS } from "../layouts/price-columns";
import type { Block, Row } from "../survey/block";
import { column, filledColumn, hasColumn, hintColumn, lacks, priceColumn, textColumn } from "../survey/columns";
import type { RowFilter } from "../survey/rows";
import { cluesIfSymbol } from "../symbols";
import { isForeign, lookUpRoot } from "../symbols/roots";
import { readAsDollars } from "../values/dollars";
import { readExchange, UNKNOWN_EXCHANGE } from "../values/exchanges";
import { readOutrightPrice, readPriceInEitherUnit } from "../values/prices";
import { futureNamed } from "../values/products";

export const PRICES: TableKind<string> = {
  file: "prices",
  parameter: "priceColumns",
  columns: PRICE_COLUMNS,
  required: [["future"], ["settlement"]],
  figures: ["settlement"],
  usual: ["future", "month", "settlement"],
  layouts: PRICE_LAYOUTS,
};

type NamedFuture = { future: Future; month?: Month | undefined } | undefined;

/** A future by any of its names, or with its month too, as in ZCH27. An option's symbol names none. */
function futureIn(text: string, today: () => Day, layout: Layout<string>): NamedFuture {
  const clues = cluesIfSymbol(text, today, layout);
  if (clues) {
    const { future, type } = clues;
    const month = future && !type && attempt(() => resolveFutureMonth(future, clues));
    return future && typeof month === "number" ? { future, month } : undefined;
  }
  const named = lookUpRoot(text, layout);
  // In a vendor's file, an option's code is never its future's.
  const future = isForeign(named) ? undefined : layout.roots ? named.future : futureNamed(named);
  return future && { future };
}

/** A prices file may hold a whole exchange, so only the rows of our futures are kept. */
export function futuresRows(today: () => Day): RowFilter {
  const isOurs = remembered((layout: Layout<string>) =>
    remembered((text: string) => futureIn(text, today, layout) !== undefined),
  );
  return (row, { layout }) =>
    !/[1-9]/.test(row.get("strike")) &&
    !/^(c|p|calls?|puts?)$/i.test(row.get("type")) &&
    isOurs(layout)(row.get("future"));
}

function addBlock(list: PriceList, block: Block, today: () => Day, trace: Trace): void {
  const { layout, origin, rows, dates } = block;
  const futureOf = hintColumn(block, "future", (text) => futureIn(text, today, layout));
  if (!hasColumn(block, "month") && rows.length > 0 && rows.every((row) => futureOf(row)?.month === undefined))
    throw lacks(block, "month");

  const monthOf = column(block, "month", (text, name) => dates.readMonth(text, name, today));
  const daysOf = hintColumn(block, "date", (text, name) => dates.readEitherWay(text, name));
  const heading = layout.date?.exec(block.margins)?.[1];
  const fileDay = heading && attempt(() => dates.readDate(heading, "date"));
  const fileDays = typeof fileDay === "number" ? [fileDay] : [];
  const { marksSettlements, units } = layout;
  const priceText = textColumn(block, "settlement");
  const isMarked = (row: Row): boolean => /\ds$/i.test(priceText(row));
  const marksAll = marksSettlements === "always" || (marksSettlements && rows.some(isMarked));
  const pricesOf = remembered((future: Future) =>
    priceColumn(
      block,
      "settlement",
      (text, name) =>
        (units ? readPriceInEitherUnit : readOutrightPrice)(
          marksSettlements ? text.replace(/s$/i, "") : text,
          name,
          future,
        ),
      (text, name) => readAsDollars(text, name, future),
    ),
  );
  const exchangeOf = hintColumn(block, "exchange", readExchange);
  const hasExchange = filledColumn(block, "exchange");

  for (const row of rows) {
    const { line } = row;
    const { future, month: coded } = futureOf(row) ?? {};
    const exchange = exchangeOf(row);
    if (!future || exchange?.isForeign || exchange?.lists?.(future) === false) continue;
    if (!exchange && hasExchange(row)) trace.warn("ignored-input", UNKNOWN_EXCHANGE);
    const month = monthOf(row) ?? coded;
    if (typeof month === "number" && (coded ?? month) === month) {
      const price = row.flaw ?? pricesOf(future)(row);
      const days = daysOf(row) ?? fileDays;
      list.prices.push({ origin, line, future, month, price, days, isTrade: Boolean(marksAll) && !isMarked(row) });
      continue;
    }
    const detail =
      month instanceof Refusal
        ? month.detail
        : month === undefined
          ? "month is empty. Fill it in."
          : "month disagrees with the future's symbol. Correct the one that is wrong.";
    list.unplaced.push({ origin, line, future, refusal: refusal("malformed-value", "month", detail) });
  }
}

/** The prices of our futures. A bad one is no fault yet, as the run may not need it. */
export function readSettlements(blocks: readonly Block[], today: () => Day, trace: Trace): PriceList {
  const list: PriceList = { prices: [], unplaced: blocks.flatMap(({ faults }) => faults) };
  for (const block of blocks) addBlock(list, block, today, trace);
  return list;
}
