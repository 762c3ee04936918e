import * as v from "valibot";
import { inWords } from "../../base/words";
import { has } from "../../catalogue/products";
import { isoDate } from "../../engine/calendar/days";
import { codeOf } from "../../engine/contracts/codes";
import { contractFields } from "../../engine/contracts/contract";
import { lastTradingDay } from "../../engine/contracts/contract-end";
import { deadlinesOf } from "../../engine/contracts/deadlines";
import { firstTradingDay } from "../../engine/contracts/first-trading-day";
import { datedUnderlying, futuresDates } from "../../engine/contracts/futures-dates";
import type { Route } from "../../http/route";
import * as field from "../declare/fields";
import { month, selection } from "../declare/parameters";
import { productRoute } from "../declare/product-route";

const declared = productRoute({
  name: "expiry",
  title: "Expiry",
  description:
    "A contract's last trading day, underlying futures and deadlines, and its first trading day where a rule fixes that. For a delivered future, also its notice and delivery days. A time that no source states is null.",
  needs: "lastTradingDay",
  parameters: {
    month: month("The contract month, or for a weekly the calendar month. Needed unless expires is given."),
    ...selection,
  },
  fields: {
    ...field.contract,
    lastTradingDay: field.date,
    underlying: v.array(v.object({ future: v.string(), month: field.month, ...field.futureDates })),
    code: field.code,
    style: v.nullable(v.picklist(["american", "european"])),
    lastTradingTime: v.nullable(field.instant),
    customerCutOff: v.nullable(field.instant),
    exerciseDeadline: v.nullable(field.instant),
    contraryDeadline: v.nullable(field.instant),
    expiryTime: v.nullable(field.instant),
    futuresMarkedOn: v.nullable(field.date),
    exerciseEffectiveOn: v.nullable(field.date),
    firstTradingDay: v.nullable(field.date),
    firstNoticeDay: v.optional(field.date),
    lastNoticeDay: v.optional(field.date),
    firstDeliveryDay: v.optional(field.date),
    lastDeliveryDay: v.optional(field.date),
    outrightFrom: v.optional(field.date),
  },
  asRow: {
    added: [],
    released: ({ underlying }) => ({ underlying: underlying.map(({ future, month }) => ({ future, month })) }),
  },
  example: ({ month }) => ({ query: { month } }),
  summarise: ({ month, series, week, lastTradingDay, underlying, style }) =>
    style
      ? `The ${month} ${week ? `week ${week}` : series} option, on ${inWords(underlying.map((leg) => `${leg.future} ${leg.month}`))}, last trades on ${lastTradingDay}.`
      : `The ${month} contract last trades on ${lastTradingDay}.`,
  run(question) {
    const { product, trace } = question;
    const contract = question.requiredContract();
    const lastDay = lastTradingDay(contract, trace);
    const deadlines = deadlinesOf(product, lastDay, trace);
    const opens = firstTradingDay(contract, trace);
    const own = has(product, "futuresDates") ? futuresDates(product, contract.month, trace) : {};
    return Object.assign(
      contractFields(contract),
      { lastTradingDay: isoDate(lastDay), underlying: datedUnderlying(contract, trace), code: codeOf(contract, trace) },
      deadlines,
      { firstTradingDay: opens === undefined ? null : isoDate(opens) },
      own,
    );
  },
});

/** The CSV follows the order of the fields, and no column may move. A future has always had `firstTradingDay`, but an option's goes last. */
export const expiry: Route = {
  ...declared,
  evaluate(call) {
    const { code, ...answer } = declared.evaluate(call);
    if (!answer.style) return Object.assign(answer, { code });
    const { firstTradingDay, ...earlier } = answer;
    return Object.assign(earlier, { code, firstTradingDay });
  },
};
