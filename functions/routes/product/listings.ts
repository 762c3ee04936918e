import * as v from "valibot";
import { counted } from "../../base/words";
import { isoDate } from "../../engine/calendar/days";
import { hasListings, listingsOn } from "../../engine/contracts/listings";
import { code, contract, date, underlying } from "../declare/fields";
import { closed, tradingDay } from "../declare/parameters";
import { productRoute } from "../declare/product-route";

const listed = v.array(v.object({ ...contract, cycle: v.string(), lastTradingDay: date, code, underlying }));

export const listings = productRoute({
  name: "listings",
  title: "Listed months",
  description: "The contracts that trade on a day, where we hold the listing cycle.",
  needs: "lastTradingDay",
  onlyIf: hasListings,
  instead:
    "Its chapter leaves the listed months to the exchange; /v1/expiries gives the dates of every month in its cycle.",
  parameters: { date: tradingDay, closed },
  fields: { date, listings: listed, shortDatedAtLeast: v.optional(listed) },
  tables: {
    listings: {
      columns: ["month", "secondMonth", "series", "week", "cycle", "lastTradingDay"],
      added: ["code", "underlying"],
      rows: ({ listings }) => listings,
    },
  },
  example: ({ date }) => ({ query: { date } }),
  summarise: ({ date, listings }) => `On ${date} the cycle lists ${counted(listings.length, "contract")}.`,
  run(question) {
    const date = question.tradingDay();
    const { furthest, ...found } = listingsOn(question.product, date, question.trace);
    question.contract = furthest;
    question.asOf = date;
    if (Object.keys(question.implied).length > 0)
      question.trace.note(
        "ignored-input",
        `The code names one series or pair, but this is the whole listing of ${question.product.id}.`,
      );
    return { date: isoDate(date), ...found };
  },
});
