import { remembered } from "../../base/remembered";
import { Trace } from "../../base/trace";
import type { Product } from "../../catalogue/products";
import type { DayRule } from "../../catalogue/schema/day-rule";
import type { Terms } from "../../catalogue/schema/terms";
import { type Calendar, calendarNamed } from "../calendar/calendar";
import { type DayContext, dayDespiteLaterClosures, evaluateDay, stepBackIfClosed } from "../calendar/day-rules";
import { cycleMonthAfter, cycleMonthFrom, type Day, isoDate, letterOf, type Month, monthOf } from "../calendar/days";
import { restOn } from "./facts";

const amendedCalendars = new WeakMap<Product, Calendar>();

/** A copy of the product whose every date heeds the closures that a request named. */
export function withClosures<Subject extends Product>(product: Subject, closed: readonly Day[] | undefined): Subject {
  if (!closed?.length) return product;
  const copy = { ...product, closed };
  amendedCalendars.set(copy, calendarNamed(product.calendar).amended(closed));
  return copy;
}

export function calendarOf(product: Product): Calendar {
  return (product.closed && amendedCalendars.get(product)) || calendarNamed(product.calendar);
}

/** The calendar that fixes the scheduled expiry. Where closures postpone an expiry, they play no part in fixing it. */
function schedulingCalendar(product: Product, calendar: Calendar): Calendar {
  return product.terms.lastTradingDay.postponedBy ? calendar.asScheduled : calendar;
}

export function dayContext(product: Product, month: Month, citation: string, trace: Trace): DayContext {
  return { month, calendar: calendarOf(product), future: product.legs[0].future, citation, trace };
}

/** A day that only feeds another answer, and so is neither cited nor explained. */
export function quietDay(product: Product, rule: DayRule, month: Month): Day {
  return evaluateDay(rule, dayContext(product, month, "", new Trace()));
}

function endOfTrading(product: Product, context: DayContext, schedule: (context: DayContext) => Day): Day {
  const { calendar, trace } = context;
  const scheduled = schedule({ ...context, calendar: schedulingCalendar(product, calendar) });
  const { postponedBy, postponementDoubt } = product.terms.lastTradingDay;
  if (!postponedBy || calendar.isOpen(scheduled)) return scheduled;
  const day = calendar.nextOrSame(scheduled);
  const reading = postponementDoubt && "This is borrowed from the chapter of a leg's option.";
  restOn({ rule: postponedBy, doubt: postponementDoubt, reading }, trace)?.explain(
    `The market does not open on ${isoDate(scheduled)}. Expiry moves on to ${isoDate(day)}.`,
    isoDate(day),
  );
  return day;
}

/** When a monthly contract ends. The context's month is that of the leg which ends first. */
export function monthlyEnd(product: Product, context: DayContext): Day {
  const { day, rule, borrows, reading, ifClosed } = product.terms.lastTradingDay;
  const step = context.trace.cite(context.citation);
  // A serial or short-dated option may have a paragraph of its own, which needs none of these.
  const isByRule = context.citation === rule;
  if (isByRule && reading) step?.explain(reading, null);
  const cited = isByRule && (borrows || ifClosed) ? { ...context, citation: borrows ?? rule, ifClosed } : context;
  return endOfTrading(product, cited, (scheduling) => dayDespiteLaterClosures(day, scheduling));
}

export function weeklyEnd(product: Product, designated: Day, context: DayContext): Day {
  return endOfTrading(product, context, (scheduling) => stepBackIfClosed(designated, scheduling));
}

/** Each leg's month for a standard option. They differ where the chapter pairs unlike months, as crush does. */
export function standardLegMonths({ legs }: Product, month: Month): Month[] {
  return legs.map(({ monthFor }) => {
    const letter = monthFor?.[letterOf(month)];
    return letter ? cycleMonthFrom(month - (month % 12), letter) : month;
  });
}

function quietEnd(product: Product, month: Month, calendar: Calendar): Day {
  const earliestLeg = Math.min(...standardLegMonths(product, month));
  return monthlyEnd(product, { ...dayContext(product, earliestLeg, "", new Trace()), calendar });
}

const scheduledEnds = remembered((_: Terms) => new Map<Month, Day>());

/** When a standard or serial month is due to end, closures aside. Weeklies and listings look up many, so they are kept. */
export function scheduledEnd(product: Product, month: Month): Day {
  const known = scheduledEnds(product.terms);
  let day = known.get(month);
  if (day === undefined) {
    day = quietEnd(product, month, calendarOf(product).asScheduled);
    known.set(month, day);
  }
  return day;
}

/** No closure further than this from a scheduled day bears on it. */
const CLOSURE_REACH_DAYS = 45;

/** When a standard or serial month ends, without citing or explaining it. */
function endOfMonth(product: Product, month: Month): Day {
  const [scheduled, calendar] = [scheduledEnd(product, month), calendarOf(product)];
  return calendar.hasUnscheduled(scheduled - CLOSURE_REACH_DAYS, scheduled)
    ? quietEnd(product, month, calendar)
    : scheduled;
}

/** The letters of the standard and serial months together. */
export function allMonthLetters({ terms: { months } }: Product): string {
  return months.standard + (months.serial ?? "");
}

/** The first month of the cycle `letters` that still trades on `date`. */
export function nearestMonth(product: Product, date: Day, letters: string = allMonthLetters(product)): Month {
  // Dairy and palm oil can end a few days into the following month.
  let month = cycleMonthFrom(monthOf(date) - 1, letters);
  while (endOfMonth(product, month) < date) month = cycleMonthAfter(month, letters);
  return month;
}
