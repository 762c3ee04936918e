import * as v from "valibot";
import { BOUNDS } from "../../base/bounds";
import { type Decimal, plain } from "../../base/decimal";
import { missingInput, refusal } from "../../base/refusal";
import { counted } from "../../base/words";
import { has, type Product } from "../../catalogue/products";
import type { Reach } from "../../catalogue/schema/strikes";
import { isoDate } from "../../engine/calendar/days";
import { contractFields } from "../../engine/contracts/contract";
import { judgeStrikeList } from "../../engine/prices/judge";
import { listStrikes } from "../../engine/strikes/listing";
import { referenceDay } from "../../engine/strikes/reference-day";
import { followsDayRange, hasLadder, tiersInForce } from "../../engine/strikes/tiers";
import { underlyingPrice } from "../../engine/underlying";
import type { Parameter } from "../../http/route";
import { readStrikeList } from "../../input/values/lists";
import * as field from "../declare/fields";
import { integer, legPrices, month, onlyFor, price, selection, tradingDay } from "../declare/parameters";
import { productRoute } from "../declare/product-route";

function reaching(test: (reach: Reach) => boolean): (product: Product) => boolean {
  return ({ terms }) => terms.strikes?.tiers.some(({ reach }) => test(reach)) ?? false;
}

function strikeList(description: string): Parameter<Decimal[], Product> {
  return { description: `${description} Write them like 400,410 or 400..500/10.`, isList: true, read: readStrikeList };
}

export const usesReference = reaching(({ kind }) => kind === "reference");
export const reference = onlyFor(usesReference, price("The quarter's referencing price."));

const hasDiscretion = reaching((reach) => reach.kind === "count" && reach.discretionary !== undefined);

export const strikes = productRoute({
  name: "strikes",
  title: "Strikes",
  description:
    "A new month's opening ladder or, given the strikes already listed, what is added and what may be delisted.",
  needs: "strikes",
  onlyIf: hasLadder,
  instead: (product) =>
    has(product, "strikes")
      ? "We hold the grid of its strikes, but not the range that the exchange lists; /strike-check tests a strike against the grid."
      : undefined,
  parameters: {
    settlement: price("The previous day's settlement of the future or spread."),
    ...legPrices,
    month: month("The option month. The default is the nearest."),
    ...selection,
    date: tradingDay,
    listed: strikeList("The strikes already listed, for a month that is trading."),
    high: onlyFor(followsDayRange, price("With listed: the previous day's high."), "note"),
    low: onlyFor(followsDayRange, price("With listed: the previous day's low."), "note"),
    otherListed: onlyFor(
      ({ terms }) => terms.strikes?.sharing !== undefined,
      strikeList("The strikes of the other months."),
    ),
    reference,
    above: onlyFor(hasDiscretion, integer("Discretionary strikes to add above the automatic ones.", 0, BOUNDS.strikes)),
    below: onlyFor(hasDiscretion, integer("Discretionary strikes to add below the automatic ones.", 0, BOUNDS.strikes)),
  },
  fields: {
    ...field.contract,
    date: field.date,
    lastTradingDay: field.date,
    settlement: field.exact,
    referenceDay: v.optional(field.date),
    atTheMoney: field.exact,
    tiers: v.array(v.object({ interval: field.exact, low: field.exact, high: field.exact })),
    strikes: v.array(field.exact),
    add: v.optional(v.array(field.exact)),
    mayDelist: v.optional(v.array(field.exact)),
  },
  tables: {
    strikes: {
      columns: ["strike", "unit", "atTheMoney", "add", "mayDelist"],
      rows({ strikes, atTheMoney, add = strikes, mayDelist }) {
        const [added, delistable] = [new Set(add), new Set(mayDelist)];
        return strikes.map((strike) => ({
          strike,
          atTheMoney: strike === atTheMoney,
          add: added.has(strike),
          mayDelist: delistable.has(strike),
        }));
      },
    },
    tiers: { columns: ["interval", "low", "high", "unit"], rows: ({ tiers }) => tiers },
  },
  example: ({ product, prices, settlement, month }) => ({
    query: { ...prices, month, reference: usesReference(product) ? settlement : undefined },
  }),
  summarise: ({ month, strikes, atTheMoney, add, mayDelist = [] }, { unit }) =>
    `${month} has ${counted(strikes.length, "strike")} from ${strikes[0]} to ${strikes.at(-1)} ${unit}, with ${atTheMoney} at the money.` +
    (add
      ? ` Of those, ${add.length} ${add.length === 1 ? "is" : "are"} new and ${mayDelist.length} may be delisted.`
      : ""),
  run(question) {
    const { product, query, trace } = question;
    const { listed, high, low, reference, above, below } = query;
    if ((high || low) && !listed && followsDayRange(product)) {
      throw missingInput(
        "listed",
        "listed is missing. high and low matter only to a month that already has strikes; give those strikes.",
      );
    }
    if (high && low && high.lt(low))
      throw refusal("disagreement", "high", `high ${plain(high)} is below low ${plain(low)}. Check both.`);
    const date = question.tradingDay();
    const settlement = underlyingPrice(product, question.checkedPrices(), trace);
    const { contract, lastDay } = question.tradingContract(date);
    judgeStrikeList("listed", listed ?? [], settlement, product, trace);
    judgeStrikeList("otherListed", query.otherListed ?? [], settlement, product, trace);
    const referenceOn = referenceDay(product, date, reference, trace);
    const market = { price: settlement, isTrading: listed !== undefined, high, low, reference, above, below };
    const listing = listStrikes(product, tiersInForce(product, contract, date, trace), market, query, trace);
    const context = {
      date: isoDate(date),
      lastTradingDay: isoDate(lastDay),
      settlement: plain(settlement),
      referenceDay: referenceOn,
    };
    return Object.assign(contractFields(contract), context, listing);
  },
});
