import type { Trace } from "../../base/trace";
import { counted } from "../../base/words";
import type { Product } from "../../catalogue/products";
import type { Calendar } from "../calendar/calendar";
import { type Day, dayFromIso, isoDate } from "../calendar/days";
import { instantAt } from "../calendar/instants";
import { restOn } from "./facts";
import { calendarOf } from "./last-trading-day";

/** What follows from a notice of exercise. Each is null where the chapter does not say. */
export interface Effects {
  futuresMarkedOn: string | null;
  exerciseEffectiveOn: string | null;
}

/** Each field is null where neither the chapter nor the future's specification states it. */
export interface Deadlines extends Effects {
  style: "american" | "european" | null;
  lastTradingTime: string | null;
  customerCutOff: string | null;
  exerciseDeadline: string | null;
  contraryDeadline: string | null;
  expiryTime: string | null;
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

/** A notice given on a closed day counts as given on the next business day. */
export function effectsOfExercise(product: Product, day: Day, trace: Trace): Effects {
  const calendar = calendarOf(product);
  const { exercise, assignment } = product.terms;
  const accepted = calendar.nextOrSame(day);
  const dated = (daysAfter: number | undefined, rule: string | undefined, event: string): string | null => {
    if (daysAfter === undefined || !rule) return null;
    const date = isoDate(calendar.shift(accepted, daysAfter));
    trace.cite(rule)?.explain(`For an exercise on ${isoDate(accepted)}, ${event} on ${date}.`, date);
    return date;
  };
  return {
    futuresMarkedOn: dated(assignment?.markedAfter, assignment?.rule, "the futures are first marked to market"),
    exerciseEffectiveOn: dated(
      exercise?.effectiveAfter,
      exercise?.styleRule ?? exercise?.rule,
      "the notice takes effect at the opening",
    ),
  };
}

export function deadlinesOf(product: Product, lastDay: Day, trace: Trace): Deadlines {
  const calendar = calendarOf(product);
  const { exercise } = product.terms;
  const styleRule = exercise?.styleRule ?? exercise?.rule;

  const timed = (
    time: string | undefined,
    rule: string | undefined,
    event: string,
    daysAfter = 0,
    reading?: string,
  ): string | null => {
    if (!time || !rule) return null;
    const instant = instantAt(calendar, calendar.shift(lastDay, daysAfter), time);
    const when = daysAfter
      ? `${counted(daysAfter, "business day")} after the last trading day`
      : "on the last trading day";
    restOn({ rule, reading }, trace)?.explain(`${event} ${time} exchange time, ${when}.`, instant);
    return instant;
  };

  if (exercise) {
    const when =
      exercise.style === "american"
        ? "can be exercised on any business day of its life"
        : "cannot be exercised before expiry";
    trace.cite(exercise.styleRule ?? exercise.rule)?.explain(`The option ${when}.`, exercise.style);
  }
  const contrary = exercise?.contrary;
  if (contrary?.textSaysDays && !calendar.isOpen(lastDay + contrary.businessDaysAfter)) {
    trace.note(
      "assumed",
      "The text takes contrary instructions until the day after expiry, which is closed. We read it as the next business day.",
    );
  }
  const [close, closeRule] = closingTime(product, lastDay, calendar, trace);
  const times = {
    style: exercise?.style ?? null,
    lastTradingTime: timed(close, closeRule, "Trading ends at"),
    customerCutOff: timed(
      exercise?.customerCutOff,
      exercise?.customerRule ?? styleRule,
      "A customer must tell its broker by",
    ),
    exerciseDeadline: timed(
      exercise?.noticeBy,
      exercise?.noticeRule ?? styleRule,
      "The last exercise notice is due by",
    ),
    contraryDeadline: timed(
      contrary?.time,
      exercise?.rule,
      "A contrary instruction is due by",
      contrary?.businessDaysAfter,
      contrary?.reading,
    ),
    expiryTime: timed(exercise?.expiresAt, exercise?.rule, "An unexercised option expires at"),
  };
  return Object.assign(times, effectsOfExercise(product, lastDay, trace));
}
