import { sum } from "../../base/arithmetic";
import { type Decimal, plain } from "../../base/decimal";
import { refusal } from "../../base/refusal";
import { roundNotingTie } from "../../base/rounding";
import type { Trace } from "../../base/trace";
import { counted, firstFew } from "../../base/words";
import type { ProductWith } from "../../catalogue/products";
import type { Calendar } from "../calendar/calendar";
import { endOfAveraging } from "../calendar/day-rules";
import { type Day, dayOfMonth, firstDayOf, isoDate, isoMonth, lastDayOf, type Month, monthOf } from "../calendar/days";
import { restOn } from "../contracts/facts";
import { dayContext } from "../contracts/last-trading-day";
import { isBelievable } from "../prices/believable";

/** One day's settlement on the pricing market, with that day's rate in its currency per dollar. */
export interface Quote {
  day: Day;
  price: Decimal;
  rate: Decimal;
  /** Where given, only the contract that the rule picks for the day counts. */
  contract?: Month | undefined;
  /** The line of a file, for messages. */
  line?: number | undefined;
}

/** A day that a file lists without figures, such as a holiday. */
export type Unpriced = Pick<Quote, "day">;

export interface AverageSettlement {
  price: string;
  average: string;
  final: boolean;
  finalSettlementDay: string;
  missing: string[];
  ignored: string[];
  days: { date: string; contract: string; price: string; rate: string; usd: string; runningAverage: string }[];
}

type Averaged = ProductWith<"averaging">;

const AVERAGE_PLACES = 6;

function contractOn({ terms: { averaging } }: Averaged, day: Day): Month {
  const hasRolled = dayOfMonth(day) > averaging.rollAfterDay;
  return monthOf(day) + (hasRolled ? averaging.monthsAheadAfterRoll : averaging.monthsAheadBeforeRoll);
}

function place({ day, line }: Quote): string {
  return line ? `${isoDate(day)} (line ${line})` : isoDate(day);
}

/** One quote for each day that counts, in date order. */
function countedQuotes(product: Averaged, quotes: readonly Quote[], trace: Trace): Quote[] {
  const byDay = new Map<Day, Quote>();
  const picked = quotes.filter(({ day, contract }) => contract === undefined || contract === contractOn(product, day));
  if (picked.length < quotes.length) {
    trace.note(
      "ignored-input",
      `Passed over: ${counted(quotes.length - picked.length, "row")} for other contracts than the day's third forward month.`,
    );
  }
  for (const quote of picked) {
    const earlier = byDay.get(quote.day);
    if (earlier && !(earlier.price.eq(quote.price) && earlier.rate.eq(quote.rate))) {
      throw refusal(
        "disagreement",
        "days",
        `${place(earlier)} and ${place(quote)} give different prices or rates for one day. Keep the day's settlement alone, or say which contract each is for in a contract column.`,
      );
    }
    if (earlier)
      trace.note(
        "ignored-input",
        `${isoDate(quote.day)} is given more than once with the same figures, and counts once.`,
      );
    byDay.set(quote.day, quote);
  }
  return [...byDay.values()].sort((one, other) => one.day - other.day);
}

function inDollars({ terms: { averaging }, legs, unit }: Averaged, quote: Quote, trace: Trace): Decimal {
  const usd = roundNotingTie(
    quote.price.div(quote.rate),
    averaging.roundTo,
    `The dollar price of ${isoDate(quote.day)}`,
    trace,
  );
  const division = (): string => `${plain(quote.price)} / ${plain(quote.rate)} is ${plain(usd)} ${unit}`;
  if (!isBelievable(usd, legs[0].future)) {
    const { low, high } = legs[0].future.believable;
    throw refusal(
      "unbelievable-price",
      "days",
      `On ${place(quote)}, ${division()}, outside the believable ${low} to ${high}. Give the price in ringgit a tonne, and the rate in ringgit per dollar.`,
    );
  }
  trace
    .cite(averaging.rule)
    ?.explain(`On ${isoDate(quote.day)}, ${division()} to the nearest ${averaging.roundTo}.`, plain(usd));
  return usd;
}

function averageText(prices: readonly Decimal[]): string {
  return sum(prices).div(prices.length).toDP(AVERAGE_PLACES).toFixed(AVERAGE_PLACES);
}

/** The running or final average of a month's daily dollar prices. `pricing` is the calendar of the market that sets them. */
export function averageSettlement(
  product: Averaged,
  month: Month,
  quotes: readonly (Quote | Unpriced)[],
  pricing: Calendar,
  trace: Trace,
): AverageSettlement {
  const { averaging, lastTradingDay } = product.terms;
  const tradingDays = pricing.businessDays(firstDayOf(month), lastDayOf(month));
  const counts = new Set(tradingDays);
  const ignored = [...new Set(quotes.map(({ day }) => day))]
    .filter((day) => !counts.has(day))
    .sort((one, other) => one - other)
    .map(isoDate);
  if (ignored.length > 0) {
    trace.note(
      "ignored-input",
      `These days are no trading days of ${pricing.file.name} in ${isoMonth(month)}, and do not count: ${firstFew(ignored)}.`,
    );
  }

  const used = countedQuotes(
    product,
    quotes.filter((quote): quote is Quote => counts.has(quote.day) && "price" in quote),
    trace,
  );
  if (used.length === 0) {
    throw refusal(
      "missing-price",
      "days",
      `No price is for the right contract on a trading day of ${pricing.file.name} in ${isoMonth(month)}. Check month and the dates in days.`,
    );
  }
  const prices: Decimal[] = [];
  const days = used.map((quote) => {
    const usd = inDollars(product, quote, trace);
    prices.push(usd);
    return {
      date: isoDate(quote.day),
      contract: isoMonth(contractOn(product, quote.day)),
      price: plain(quote.price),
      rate: plain(quote.rate),
      usd: plain(usd),
      runningAverage: averageText(prices),
    };
  });

  const average = averageText(prices);
  const price = plain(roundNotingTie(sum(prices).div(prices.length), averaging.roundTo, "The average", trace));
  restOn(averaging, trace)?.explain(
    `The average of ${counted(days.length, "day")} is ${average}, or ${price} to the nearest ${averaging.roundTo}.`,
    price,
  );
  const citation = "rule" in lastTradingDay.day ? lastTradingDay.day.rule : lastTradingDay.rule;
  const finalSettlementDay = isoDate(endOfAveraging(pricing, dayContext(product, month, citation, trace)));
  const missing = tradingDays.filter((day) => !used.some((quote) => quote.day === day)).map(isoDate);
  return { price, average, final: missing.length === 0, finalSettlementDay, missing, ignored, days };
}
