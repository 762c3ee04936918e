import { Trace } from "../../base/trace";
import { capitalised, counted, inWords, ordinal } from "../../base/words";
import { announcements } from "../../catalogue/market-files";
import type { Fact } from "../../catalogue/schema/basics";
import type { DayRule } from "../../catalogue/schema/day-rule";
import type { Future } from "../../catalogue/schema/future";
import { restOn } from "../contracts/facts";
import { announcementDay } from "./announcements";
import { type Calendar, calendarNamed } from "./calendar";
import {
  cycleMonthFrom,
  type Day,
  dayIn,
  firstDayOf,
  isoDate,
  isoMonth,
  isWeekend,
  lastDayOf,
  letterOf,
  type Month,
  monthFromIso,
  nthWeekday,
  weekdayOnOrBefore,
} from "./days";

export interface DayContext {
  month: Month;
  calendar: Calendar;
  future: Future;
  /** The rule that the steps are put down to. */
  citation: string;
  /** The source of a step back from a closed day, where it is another. */
  ifClosed?: Fact | undefined;
  trace: Trace;
}

type RuleOf<Kind extends DayRule["kind"]> = Extract<DayRule, { kind: Kind }>;

/** Records one step, whose sentence leads up to the day. */
function arriveAt(day: Day, { trace, citation }: DayContext, leadIn: () => string): Day {
  trace.cite(citation)?.explain(`${leadIn()} is ${isoDate(day)}.`, isoDate(day));
  return day;
}

export function stepBackIfClosed(day: Day, { calendar, citation, ifClosed, trace }: DayContext): Day {
  if (calendar.isOpen(day)) return day;
  const open = calendar.previousOrSame(day);
  restOn(ifClosed ?? { rule: citation }, trace)?.explain(
    `That day is closed (${calendar.holidayName(day) ?? "a weekend"}). The business day before is ${isoDate(open)}.`,
    isoDate(open),
  );
  return open;
}

function namedWeekday(rule: Omit<RuleOf<"weekday">, "kind">, context: DayContext): Day {
  const month = context.month + rule.monthOffset;
  const leadIn = (): string => `The ${ordinal(rule.nth)} ${capitalised(rule.weekday)} of ${isoMonth(month)}`;
  return arriveAt(nthWeekday(month, rule.weekday, rule.nth), context, leadIn);
}

function businessDay({ monthOffset, nth, shift, alsoOpen }: RuleOf<"business-day">, context: DayContext): Day {
  const { calendar } = context;
  const month = context.month + monthOffset;
  let day = calendar.nthBusinessDay(month, nth);
  arriveAt(day, context, () => `The ${ordinal(nth)} business day of ${isoMonth(month)}`);
  if (shift) {
    day = calendar.shift(day, shift);
    arriveAt(day, context, () => `${counted(Math.abs(shift), "business day")} ${shift < 0 ? "earlier" : "later"}`);
  }
  const other = alsoOpen ? calendarNamed(alsoOpen) : calendar;
  while (!other.isOpen(day)) {
    const holiday = other.holidayName(day);
    day = calendar.shift(day, -1);
    arriveAt(day, context, () => `That day is among the ${other.file.name} (${holiday}). The business day before`);
  }
  return day;
}

function weekdayBeforeMonthEnd(rule: RuleOf<"weekday-before-month-end">, month: Month, calendar: Calendar): Day {
  const earliestOfThoseAfter = calendar.nthBusinessDay(month + rule.monthOffset, -rule.businessDays);
  return weekdayOnOrBefore(earliestOfThoseAfter - 1, rule.weekday);
}

function beforeMonthEnd(rule: RuleOf<"weekday-before-month-end">, context: DayContext): Day {
  const leadIn = (): string =>
    `The last ${capitalised(rule.weekday)} of ${isoMonth(context.month + rule.monthOffset)} with at least ${counted(rule.businessDays, "business day")} after it in that month`;
  const day = arriveAt(weekdayBeforeMonthEnd(rule, context.month, context.calendar), context, leadIn);
  return stepBackIfClosed(day, context);
}

function holidayInRunUp(day: Day, weekdaysBefore: number, calendar: Calendar): string | undefined {
  if (isWeekend(day)) return holidayInRunUp(day - 1, weekdaysBefore, calendar);
  const holiday = calendar.holidayName(day);
  return holiday || weekdaysBefore === 0 ? holiday : holidayInRunUp(day - 1, weekdaysBefore - 1, calendar);
}

function clearWeekday(rule: RuleOf<"clear-weekday">, context: DayContext): Day {
  let day = namedWeekday({ ...rule, monthOffset: 0 }, context);
  for (;;) {
    const holiday = holidayInRunUp(day, rule.clearWeekdays, context.calendar);
    if (!holiday) return day;
    day = arriveAt(
      day - 7,
      context,
      () => `${holiday} falls on it or on the ${rule.clearWeekdays} weekdays before. A week earlier`,
    );
  }
}

function beforeAnnouncement(rule: RuleOf<"before-announcement">, context: DayContext): Day {
  const announcement = announcements[rule.announcement];
  if (!announcement) throw new Error(`rules/calendars/ has no announcement ${rule.announcement}`);
  const announced = announcementDay(announcement, context.month, context.calendar, context.trace);
  const day = context.calendar.shift(announced, -rule.businessDays);
  return arriveAt(day, context, () => `${counted(rule.businessDays, "business day")} before that`);
}

/** The month's last business day, unless the market that supplies the prices trades later in the month. */
export function endOfAveraging(pricing: Calendar, context: DayContext): Day {
  const { month, calendar, trace } = context;
  pricing.noteProjection(lastDayOf(month), trace);
  const last = businessDay({ kind: "business-day", monthOffset: 0, nth: -1 }, context);
  const lastPriced = pricing.nthBusinessDay(month, -1);
  if (lastPriced <= last) return last;
  const leadIn = (): string =>
    `${pricing.file.name} trades later, on ${isoDate(lastPriced)}. The first business day of the next month`;
  return arriveAt(calendar.nthBusinessDay(month + 1, 1), context, leadIn);
}

function dayOfTheMonth({ monthOffset, day, ifClosed }: RuleOf<"day-of-month">, context: DayContext): Day {
  const month = context.month + monthOffset;
  const named = arriveAt(dayIn(month, day), context, () => `The ${ordinal(day)} of ${isoMonth(month)}`);
  if (ifClosed === "before" || context.calendar.isOpen(named)) return stepBackIfClosed(named, context);
  return arriveAt(context.calendar.nextOrSame(named), context, () => "That day is closed. The next business day");
}

/** That of the future which the contract month delivers. */
function firstNoticeDay(context: DayContext, rule: DayRule | undefined = context.future.firstNoticeDay): Day {
  if (!rule) throw new Error(`rules/futures/ gives ${context.future.code} no first notice day`);
  return evaluateDay(rule, { ...context, month: cycleMonthFrom(context.month, context.future.months) });
}

function weekdayBeforeNotice({ weekday, businessDays }: RuleOf<"weekday-before-notice">, context: DayContext): Day {
  const day = weekdayOnOrBefore(context.calendar.shift(firstNoticeDay(context), -businessDays) - 1, weekday);
  const leadIn = (): string =>
    `That is first notice day. The last ${capitalised(weekday)} with ${counted(businessDays, "business day")} between the two`;
  return stepBackIfClosed(arriveAt(day, context, leadIn), context);
}

function beforeNoticeDay(rule: RuleOf<"before-notice-day">, context: DayContext): Day {
  const day = context.calendar.shift(firstNoticeDay(context, rule.firstNoticeDay), -rule.businessDays);
  return arriveAt(
    day,
    context,
    () => `That is first notice day. ${counted(rule.businessDays, "business day")} before it`,
  );
}

function weekdayClearOfNotice(rule: RuleOf<"weekday-clear-of-notice">, context: DayContext): Day {
  const { calendar, trace, citation } = context;
  const usual = namedWeekday(rule, context);
  const notice = firstNoticeDay(context, rule.firstNoticeDay);
  const between = calendar.businessDays(usual + 1, notice - 1).length;
  trace
    .cite(citation)
    ?.explain(
      `That is the future's first notice day. Between the two lie ${counted(between, "business day")}, and ${rule.businessDays} are needed.`,
      String(between),
    );
  const day = between < rule.businessDays ? namedWeekday({ ...rule, nth: rule.otherwiseNth }, context) : usual;
  return stepBackIfClosed(day, context);
}

function withFuture(context: DayContext): Day {
  const { future, trace, citation } = context;
  if (!future.lastTradingDay) throw new Error(`rules/futures/ gives ${future.code} no last trading day`);
  trace.cite(citation)?.explain(`The option ends with the ${future.code} future.`, future.code);
  return evaluateDay(future.lastTradingDay, { ...context, citation: future.source });
}

/** The day that a rule gives for a contract month. */
export function evaluateDay(rule: DayRule, context: DayContext): Day {
  switch (rule.kind) {
    case "with-future":
      return withFuture(context);
    case "weekday":
      return stepBackIfClosed(namedWeekday(rule, context), context);
    case "business-day":
      return businessDay(rule, context);
    case "weekday-before-month-end":
      return beforeMonthEnd(rule, context);
    case "day-of-month":
      return dayOfTheMonth(rule, context);
    case "weekday-before-notice":
      return weekdayBeforeNotice(rule, context);
    case "shifted":
      return arriveAt(
        context.calendar.shift(evaluateDay(rule.from, context), rule.businessDays),
        context,
        () => `${counted(rule.businessDays, "business day")} later`,
      );
    case "clear-weekday":
      return clearWeekday(rule, context);
    case "before-announcement":
      return beforeAnnouncement(rule, context);
    case "end-of-averaging":
      context.trace.cite(context.citation);
      return endOfAveraging(calendarNamed(rule.pricingCalendar), { ...context, citation: rule.rule });
    case "before-notice-day":
      return beforeNoticeDay(rule, context);
    case "weekday-clear-of-notice":
      return weekdayClearOfNotice(rule, context);
    case "earliest": {
      const days = rule.of.map((candidate) => evaluateDay(candidate, context));
      return arriveAt(Math.min(...days), context, () => `The earlier of ${inWords(days.map(isoDate))}`);
    }
    case "by-month":
      return evaluateDay(rule.months.includes(letterOf(context.month)) ? rule.inThose : rule.inOthers, context);
    case "changed":
      return evaluateDay(context.month < monthFromIso(rule.fromMonth) ? rule.before : rule.since, context);
  }
}

/** No rule looks further from its contract month than this. */
const REACH_MONTHS = 3;

/** The same, where a closure at short notice counts as a holiday. One that comes after the day never moves it. */
export function dayDespiteLaterClosures(rule: DayRule, context: DayContext): Day {
  const { calendar, month } = context;
  if (!calendar.hasUnscheduled(firstDayOf(month - REACH_MONTHS), lastDayOf(month + REACH_MONTHS)))
    return evaluateDay(rule, context);
  const known = calendar.upTo((sofar) => evaluateDay(rule, { ...context, calendar: sofar, trace: new Trace() }));
  return evaluateDay(rule, { ...context, calendar: known });
}
