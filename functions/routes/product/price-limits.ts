import * as v from "valibot";
import type { Decimal } from "../../base/decimal";
import { has, type Product } from "../../catalogue/products";
import { isoDate, isoMonth } from "../../engine/calendar/days";
import { lastTradingDay } from "../../engine/contracts/contract-end";
import { noteIfNotListed } from "../../engine/contracts/listings";
import { futuresOwnLimit, priceLimit } from "../../engine/limits/price";
import { noteDoubts, premiumDoubt } from "../../engine/prices/doubts";
import { choices } from "../../input/values/choices";
import { requireNotNegative, requirePositive } from "../../input/values/numbers";
import { readPremium, readPrice, readUnderlyingPrice } from "../../input/values/prices";
import * as field from "../declare/fields";
import { list, month, onlyFor, productUnit, selection, tradingDay } from "../declare/parameters";
import { productRoute } from "../declare/product-route";

const hasBands = ({ terms }: Product): boolean => terms.priceLimits?.kind === "bands";
const usesFuturesLimit = ({ terms }: Product): boolean => terms.priceLimits?.kind === "futures-limit";
const isSuspended = ({ terms }: Product): boolean =>
  terms.priceLimits !== undefined && "suspension" in terms.priceLimits;

function readSettlement(text: string, name: string, product: Product): Decimal {
  if (!has(product, "exercise")) return readUnderlyingPrice(text, name, product);
  return requireNotNegative(readPremium(text, name, product).value, text, name);
}

export const priceLimits = productRoute({
  name: "price-limits",
  title: "Price limits",
  description: "The band within which a contract may trade on a day, and the minutes for which limit moves halt it.",
  needs: "priceLimits",
  parameters: {
    settlement: {
      description: "The previous day's settlement: a future's price, or an option's premium.",
      unitOf: productUnit,
      read: readSettlement,
    },
    month: month("The contract month. The default is the nearest."),
    ...selection,
    date: tradingDay,
    closes: onlyFor(
      hasBands,
      list(
        "For each past day, oldest first: up or down if three or more back months closed at that limit, else none.",
        choices(["up", "down", "none"]).read,
      ),
    ),
    moves: onlyFor(
      isSuspended,
      list("Today's limit moves in the nearby months, oldest first: up or down.", choices(["up", "down"]).read),
    ),
    limit: onlyFor(
      usesFuturesLimit,
      {
        description: "The future's daily limit, in the product's unit.",
        read: (text: string, name: string, { unit }: Product) =>
          requirePositive(readPrice(text, name, unit), text, name),
      },
      "note",
    ),
  },
  fields: {
    month: v.nullable(field.month),
    date: field.date,
    limited: v.pipe(v.boolean(), v.description("For an option: whether its premium has a limit, and not its future.")),
    limit: v.nullable(field.exact),
    low: v.nullable(field.exact),
    high: v.nullable(field.exact),
    standing: v.optional(v.picklist(["current", "next-current", "back"])),
    minutesSuspended: v.optional(v.number()),
    minutesExtended: v.optional(v.number()),
  },
  example({ product, premium, month, date }) {
    if (usesFuturesLimit(product)) return { query: { settlement: premium, limit: "0.5", month } };
    return { query: hasBands(product) ? { settlement: premium, month, date } : {} };
  },
  summarise: ({ limited, low, high, date, minutesSuspended }, product) =>
    (limited
      ? `On ${date} it may trade from ${low} to ${high} ${product.unit}.`
      : `No limit applies to the option's premium on ${date}. ${futuresOwnLimit(product)}`) +
    (minutesSuspended ? ` Limit moves have halted trading for ${minutesSuspended} minutes.` : ""),
  run(question) {
    const { product, query, trace } = question;
    const date = question.tradingDay();
    question.asOf = date;
    if (hasBands(product)) question.checkedPrices();
    else if (query.settlement && usesFuturesLimit(product))
      noteDoubts([premiumDoubt("settlement", query.settlement, true, product)], trace);
    const needsExpiry = hasBands(product) || usesFuturesLimit(product) || query.moves !== undefined;
    const trading = needsExpiry ? question.tradingContract(date) : undefined;
    const named = trading ? undefined : question.namedContract();
    if (named && lastTradingDay(named) >= date) noteIfNotListed(named, date, trace);
    const month = (trading?.contract ?? named)?.month;
    const contract = trading && { month: trading.contract.month, lastDay: trading.lastDay };
    return {
      month: month === undefined ? null : isoMonth(month),
      date: isoDate(date),
      ...priceLimit(product, { ...query, date, contract }, trace),
    };
  },
});
