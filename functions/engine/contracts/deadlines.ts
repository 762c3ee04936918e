import type { Trace } from "../../base/trace";
import { counted } from "../../base/words";
import type { Product } from "../../catalogue/products";
import type { Calendar } from "../calendar/calendar";
import { type Day, dayFromIso, isoDate } from "../calendar/days";
import { instantAt } from "../calendar/instants";
import { restOn } from "./facts";
import { calendarOf } from "./last-trading-day";

/** Each field is null where neither the chapter nor the future's specification states it. */
export interface Deadlines {
  style: "american" | "european" | null;
  lastTradingTime: string | null;
  customerCutOff: string | null;
  exerciseDeadline: string | null;
  contraryDeadline: string | null;
  expiryTime: string | null;
  futuresMarkedOn: string | null;
  exerciseEffectiveOn: string | null;
}

function closingTime(
  { terms: { lastTradingTime: term }, legs: [{ future }] }: Product,
  day: Day,
  calendar: Calendar,
  trace: Trace,
): [time?: string, rule?: string] {
  if (!term) return [future.lastTradingTime, future.source];
  if (term.since && day < dayFromIso(term.since)) return [];
  const hours = term.early && calendar.closesEarly(day) ? term.early : term;
  restOn(hours, trace);
  return [hours.time, hours.rule];
}

export function deadlinesOf(product: Product, lastDay: Day, trace: Trace): Deadlines {
  const calendar = calendarOf(product);
  const { exercise, assignment } = product.terms;
  const noticeRule = exercise?.styleRule ?? exercise?.rule;

  const timed = (time: string | undefined, rule: string | undefined, event: string, daysAfter = 0): string | null => {
    if (!time || !rule) return null;
    const instant = instantAt(calendar, calendar.shift(lastDay, daysAfter), time);
    const when = daysAfter
      ? `${counted(daysAfter, "business day")} after the last trading day`
      : "on the last trading day";
    trace.cite(rule)?.explain(`${event} ${time} exchange time, ${when}.`, instant);
    return instant;
  };
  const dated = (daysAfter: number | undefined, rule: string | undefined, event: string): string | null => {
    if (daysAfter === undefined || !rule) return null;
    const date = isoDate(calendar.shift(lastDay, daysAfter));
    trace.cite(rule)?.explain(`For an exercise on the last trading day, ${event} on ${date}.`, date);
    return date;
  };

  if (exercise) {
    const when = exercise.style === "american" ? "on any business day of its life" : "only at expiry";
    trace.cite(exercise.styleRule ?? exercise.rule)?.explain(`The option can be exercised ${when}.`, exercise.style);
  }
  const contrary = exercise?.contrary;
  if (contrary?.textSaysDays && !calendar.isOpen(lastDay + contrary.businessDaysAfter)) {
    trace.note(
      "assumed",
      "The text takes contrary instructions until the day after expiry, which is closed. We read it as the next business day.",
    );
  }
  const [close, closeRule] = closingTime(product, lastDay, calendar, trace);
  return {
    style: exercise?.style ?? null,
    lastTradingTime: timed(close, closeRule, "Trading ends at"),
    customerCutOff: timed(exercise?.customerCutOff, noticeRule, "A customer must tell its broker by"),
    exerciseDeadline: timed(exercise?.noticeBy, noticeRule, "The last exercise notice is due by"),
    contraryDeadline: timed(
      contrary?.time,
      exercise?.rule,
      "A contrary instruction is due by",
      contrary?.businessDaysAfter,
    ),
    expiryTime: timed(exercise?.expiresAt, exercise?.rule, "An unexercised option expires at"),
    futuresMarkedOn: dated(assignment?.markedAfter, assignment?.rule, "the futures are first marked to market"),
    exerciseEffectiveOn: dated(exercise?.effectiveAfter, noticeRule, "the notice takes effect at the opening"),
  };
}
