import * as v from "valibot";
import { plain } from "../../base/decimal";
import { refusal } from "../../base/refusal";
import type { Trace } from "../../base/trace";
import { quoted } from "../../base/words";
import type { Alias } from "../../catalogue/aliases";
import type { Future } from "../../catalogue/schema/future";
import { type Day, isoDate, isoMonth, letterOf } from "../../engine/calendar/days";
import { noteChanges, noteFutureChanges } from "../../engine/contracts/changes";
import { type Clues, withImplied } from "../../engine/contracts/clues";
import { codeOf, withMonthCode } from "../../engine/contracts/codes";
import { contractFields, underlyingFutures } from "../../engine/contracts/contract";
import { lastTradingDay } from "../../engine/contracts/contract-end";
import { datesOfFuture } from "../../engine/contracts/futures-dates";
import { withClosures } from "../../engine/contracts/last-trading-day";
import { noteIfNotListed } from "../../engine/contracts/listings";
import { resolveContract, resolveFutureMonth } from "../../engine/contracts/resolve";
import { noteOffGridStrike } from "../../engine/exercise/option";
import { readSymbol } from "../../input/symbols";
import type { ReadSymbol } from "../../input/symbols/meaning";
import { isForeign } from "../../input/symbols/roots";
import { chooseStrike } from "../../input/symbols/strike-scale";
import * as field from "../declare/fields";
import { closed, date, required, words } from "../declare/parameters";
import { generalRoute, type Output } from "../declare/route";

const fields = {
  product: v.nullable(v.string()),
  edition: v.nullable(v.string()),
  unit: v.string(),
  ...field.contract,
  series: v.nullable(field.contract.series),
  date: field.date,
  type: v.nullable(v.picklist(["call", "put", "future"])),
  strike: v.nullable(field.exact),
  lastTradingDay: v.nullable(field.date),
  underlying: field.underlying,
  code: field.code,
  spelling: v.string(),
};
type Meaning = Omit<Output<typeof fields>, "spelling">;

interface Asked {
  text: string;
  date: Day;
  closed: Day[] | undefined;
  trace: Trace;
}

function noteIfEnded(lastDay: string | null, { date, trace }: Asked): void {
  if (lastDay && lastDay < isoDate(date))
    trace.note("expired", `It stopped trading on ${lastDay}. For another decade, write the year with two digits.`);
}

function futureMeant(future: Future, clues: Clues, asked: Asked): Meaning {
  const { date, closed, trace } = asked;
  const month = resolveFutureMonth(future, clues, closed);
  trace.cite(future.source)?.explain(`With no type and strike, it is the ${future.code} future.`, future.code);
  const { lastTradingDay } = datesOfFuture(future, month, closed, trace);
  noteIfEnded(lastTradingDay, asked);
  noteFutureChanges(future, month, trace);
  const option = clues.alias?.product;
  return {
    product: option?.id ?? null,
    edition: option?.edition ?? null,
    unit: future.unit,
    month: isoMonth(month),
    secondMonth: null,
    series: null,
    week: null,
    date: isoDate(date),
    type: "future",
    strike: null,
    lastTradingDay,
    underlying: [{ future: future.code, month: isoMonth(month) }],
    code: withMonthCode(future.code, month),
  };
}

function optionMeant({ product: listed, implied }: Alias, { clues, strikeIn }: ReadSymbol, asked: Asked): Meaning {
  const { text, date, closed, trace } = asked;
  const product = withClosures(listed, closed);
  const contract = resolveContract(product, withImplied(clues, implied), trace);
  const lastDay = lastTradingDay(contract, trace);
  const scaled = strikeIn?.(product);
  const strike = scaled && chooseStrike(scaled, product, text);
  if (scaled?.doubt) trace.note("assumed", scaled.doubt);
  noteIfEnded(isoDate(lastDay), asked);
  if (lastDay >= date) noteIfNotListed(contract, date, trace);
  if (strike) noteOffGridStrike(product, { strike, contract }, trace);
  noteChanges(product, "symbol", contract, trace);
  return {
    product: product.id,
    edition: product.edition,
    unit: product.unit,
    ...contractFields(contract),
    date: isoDate(date),
    type: clues.type ?? null,
    strike: strike ? plain(strike) : null,
    lastTradingDay: isoDate(lastDay),
    underlying: underlyingFutures(contract),
    code: codeOf(contract, trace),
  };
}

function meaningOf(asked: Asked): Output<typeof fields> {
  const symbol = readSymbol(asked.text.trim(), "symbol", () => asked.date);
  if (isForeign(symbol))
    throw refusal(
      "unknown-product",
      "symbol",
      `symbol ${quoted(asked.text)} is none of ours: ${symbol.detail} /v1/products lists the codes.`,
    );
  const { spelling, clues } = symbol;
  const { alias, future, type, month } = clues;
  // LEH7 can only be the serial option, as there is no such future.
  const isSerialCode =
    month !== undefined &&
    alias?.name === alias?.product.codes.option &&
    alias?.product.terms.months.serial?.includes(letterOf(month));
  if (future && !type && !isSerialCode) return { ...futureMeant(future, clues, asked), spelling };
  if (!alias) throw refusal("not-covered", "symbol", `We hold no outright options on ${future?.code}.`);
  return { ...optionMeant(alias, symbol, asked), spelling };
}

const reading = { date: date("The day from which a one-digit year is read. The default is today in Chicago."), closed };

const common = {
  fields,
  asRow: { added: ["code", "spelling"] },
  summarise: ({ product, month, series, week, strike, unit, type, lastTradingDay, underlying }: Meaning) =>
    `This is the ${month} ${type === "future" ? `${underlying[0]?.future} future` : `${series}${week ? ` week ${week}` : ""} ${product} ${type ? `${type} at ${strike} ${unit}` : "option"}`}.` +
    (lastTradingDay ? ` It last trades on ${lastTradingDay}.` : ""),
};

export const symbols = generalRoute({
  ...common,
  name: "symbol",
  path: "/v1/symbols/{symbol}",
  title: "Symbol",
  description: "Reads the symbol of an option or a future, as Globex or a vendor writes it.",
  parameters: reading,
  example: () => ({ subject: "OZCZ28 C0450", query: {} }),
  run: ({ subject, query, clock, trace }) =>
    meaningOf({ text: subject, date: query.date ?? clock.todayInChicago(), closed: query.closed, trace }),
});

export const symbolInQuery = generalRoute({
  ...common,
  name: "symbols",
  path: "/v1/symbols",
  title: "Symbol with slashes",
  description: "The same, for a spelling that cannot stand in a path.",
  parameters: { symbol: required(words("The symbol, in any spelling.")), ...reading },
  example: () => ({ query: { symbol: "./OZCZ28C450" } }),
  run: ({ query, clock, trace }) =>
    meaningOf({
      text: query.symbol,
      date: query.date ?? clock.todayInChicago(),
      closed: query.closed,
      trace,
    }),
});
