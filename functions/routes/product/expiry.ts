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
import * as field from "../declare/fields";
import { month, selection } from "../declare/parameters";
import { productRoute } from "../declare/product-route";

export const expiry = productRoute({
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
    const own = has(product, "futuresDates") ? futuresDates(product, contract.month, trace) : undefined;
    const { month, secondMonth, series, week } = contractFields(contract);
    // No column of the CSV may move, and it follows this order. A future's own dates come before the citations, whose
    // places are held here, and `code` and an option's `firstTradingDay` after them.
    return {
      month,
      secondMonth,
      series,
      week,
      lastTradingDay: isoDate(lastDay),
      underlying: datedUnderlying(contract, trace),
      ...deadlines,
      ...own,
      rules: trace.rules,
      notes: trace.notes,
      ...(trace.steps && { summary: "", steps: trace.steps }),
      code: codeOf(contract, trace),
      firstTradingDay: own?.firstTradingDay ?? (opens === undefined ? null : isoDate(opens)),
    };
  },
});
