import * as v from "valibot";
import { figure, plain } from "../../base/decimal";
import { refusal } from "../../base/refusal";
import { counted } from "../../base/words";
import type { ProductWith } from "../../catalogue/products";
import { type Calendar, calendarNamed } from "../../engine/calendar/calendar";
import { type Day, firstDayOf, isoDate, isoMonth, lastDayOf, type Month, monthOf } from "../../engine/calendar/days";
import { type AverageSettlement, averageSettlement, type Quote, type Unpriced } from "../../engine/settlement/average";
import { readQuoteFile } from "../../input/prices/palm-oil";
import { readDate } from "../../input/values/dates";
import { readQuotes } from "../../input/values/lists";
import { date, exact, month as monthField, records } from "../declare/fields";
import { closed, list, month, required, tableOptions } from "../declare/parameters";
import { productRoute } from "../declare/product-route";
import type { Question } from "../declare/question";
import type { Sample } from "../declare/sample";

type Settled = AverageSettlement & { month: string };
type Asked = Question<
  ProductWith<"averaging">,
  { month: Month; bursaClosed: Day[] | undefined; bursaOpen: Day[] | undefined }
>;

const monthAndDays = {
  month: required(month("The contract month.")),
  closed,
  bursaClosed: list("Days on which Bursa was closed, besides those in our calendar.", readDate),
  bursaOpen: list("Days on which Bursa was open, although our calendar closes them.", readDate),
};

const common = {
  segment: "settlement",
  needs: "averaging" as const,
  fields: {
    month: monthField,
    price: exact,
    average: exact,
    final: v.boolean(),
    finalSettlementDay: date,
    missing: v.array(date),
    ignored: v.array(date),
    days: v.array(
      v.object({ date, contract: monthField, price: exact, rate: exact, usd: exact, runningAverage: exact }),
    ),
  },
  tables: {
    days: {
      columns: ["date", "contract", "price", "rate", "usd", "runningAverage", "unit"],
      rows: ({ days }: Settled) => days,
    },
  },
  summarise: ({ month, price, final, days, missing }: Settled, { unit }: { unit: string }) =>
    final
      ? `${month} settles at ${price} ${unit}, the average of ${counted(days.length, "day")}.`
      : `After ${counted(days.length, "day")}, ${month} stands at ${price} ${unit}, with ${missing.length} still to price.`,
};

function pricingCalendar({ product, query: { bursaClosed, bursaOpen } }: Asked): Calendar {
  const both = bursaOpen?.find((day) => bursaClosed?.includes(day));
  if (both !== undefined)
    throw refusal(
      "disagreement",
      "bursaOpen",
      `${isoDate(both)} is in both bursaOpen and bursaClosed. Take it out of one.`,
    );
  return calendarNamed(product.terms.averaging.pricingCalendar).amended(bursaClosed, bursaOpen);
}

function settle({ product, query, trace }: Asked, quotes: readonly (Quote | Unpriced)[], pricing: Calendar): Settled {
  return {
    month: isoMonth(query.month),
    ...averageSettlement(product, query.month, quotes, pricing, trace),
  };
}

/** Invented prices for the first trading days of last month, as [date, price, rate]. */
function sampleDays({ product, day }: Sample): { month: string; rows: string[][] } {
  const month = monthOf(day) - 1;
  const pricing = calendarNamed(product.terms.averaging?.pricingCalendar ?? product.calendar);
  const days = pricing.businessDays(firstDayOf(month), lastDayOf(month));
  const base = figure(product.legs[0].future.example).times(4);
  const rows = [0, 34, 61, 28, -15, -42, -20, 12].map((move, index) => [
    isoDate(days[index] ?? day),
    plain(base.plus(move)),
    "4.05",
  ]);
  return { month: isoMonth(month), rows };
}

export const settlement = productRoute({
  ...common,
  name: "settlement",
  title: "Settlement",
  description: "The running or final average of a month's daily prices, converted to dollars.",
  parameters: {
    ...monthAndDays,
    days: required({
      description: "Each day's third forward price and exchange rate, like 2021-01-04:3724:3.999, with commas between.",
      isList: true,
      read: readQuotes,
    }),
  },
  example(sample) {
    const { month, rows } = sampleDays(sample);
    return { query: { month, days: rows.map((row) => row.join(":")).join(",") } };
  },
  run(question) {
    const { month, days } = question.query;
    const stray = days.find(({ day }) => monthOf(day) !== month);
    if (stray)
      throw refusal(
        "disagreement",
        "days",
        `days holds ${isoDate(stray.day)}, which is not in the month ${isoMonth(month)}. Remove it, or change month.`,
      );
    return settle(question, days, pricingCalendar(question));
  },
});

export const settlementFromFile = productRoute({
  ...common,
  name: "settlement-file",
  title: "Settlement from a file",
  description: "The same average, from a table of daily prices. Days of other months are listed as ignored.",
  parameters: { ...monthAndDays, ...tableOptions },
  body: {
    description:
      "A table with the columns date, price and rate. With a contract column too, each day's third forward month is picked.",
    files: ["days"],
    json: records,
  },
  example(sample) {
    const { month, rows } = sampleDays(sample);
    return { query: { month }, body: `date,price,rate\n${rows.join("\n")}\n` };
  },
  run(question) {
    const { upload, query, trace } = question;
    const pricing = pricingCalendar(question);
    const tradingDays = new Set(pricing.businessDays(firstDayOf(query.month), lastDayOf(query.month)));
    const quotes = readQuoteFile(upload, query, (day) => tradingDays.has(day), trace);
    return settle(question, quotes, pricing);
  },
});
