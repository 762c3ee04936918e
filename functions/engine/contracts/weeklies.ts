import { missingInput, type Refusal, refusal } from "../../base/refusal";
import type { Trace } from "../../base/trace";
import { capitalised, inWords, ordinal } from "../../base/words";
import type { Product } from "../../catalogue/products";
import type { Fact, Weekday } from "../../catalogue/schema/basics";
import { type Series, WEEK_NUMBERS, type WeeklySeries } from "../../catalogue/series";
import {
  type Day,
  dayFromIso,
  isoDate,
  isoMonth,
  lastDayOf,
  letterOf,
  type Month,
  monthFromIso,
  monthOf,
  nthWeekday,
} from "../calendar/days";
import { restOn } from "./facts";
import { allMonthLetters, calendarOf, scheduledEnd } from "./last-trading-day";

const WEEKDAY_OF: Record<WeeklySeries, Weekday> = {
  weekly: "friday",
  "new-crop-weekly": "friday",
  "monday-weekly": "monday",
  "tuesday-weekly": "tuesday",
  "wednesday-weekly": "wednesday",
  "thursday-weekly": "thursday",
};

export function weeklyTerm({ terms }: Product, series: WeeklySeries): (Fact & { since?: string }) | undefined {
  if (series === "weekly") return terms.weekly;
  return series === "new-crop-weekly" ? terms.newCropWeeklies : terms.weekdayWeeklies;
}

/** The day that a weekly is named for, before any holiday moves it. */
export function designatedDay(series: WeeklySeries, month: Month, week: number): Day {
  return nthWeekday(month, WEEKDAY_OF[series], week);
}

function monthEndingOn(product: Product, day: Day): Month | undefined {
  const letters = allMonthLetters(product);
  for (let month = monthOf(day), last = month + 2; month <= last; month++) {
    if (letters.includes(letterOf(month)) && scheduledEnd(product, month) === day) return month;
  }
  return undefined;
}

/** Why a week has no option of the series, where it has none. */
function obstacle(product: Product, series: WeeklySeries, month: Month, week: number): string | undefined {
  const day = designatedDay(series, month, week);
  const calendar = calendarOf(product).asScheduled;
  const since = weeklyTerm(product, series)?.since;
  if (day > lastDayOf(month)) return `the month has no ${ordinal(week)} ${capitalised(WEEKDAY_OF[series])}`;
  if (since && day < dayFromIso(since)) return `the series began on ${since}`;
  if (WEEKDAY_OF[series] !== "friday" && !calendar.isOpen(day))
    return `${isoDate(day)} is ${calendar.holidayName(day)}`;
  const monthly = monthEndingOn(product, calendar.previousOrSame(day));
  return monthly === undefined ? undefined : `the monthly option of ${isoMonth(monthly)} ends then`;
}

/** The weeks of a calendar month that have an option of the series. */
export function weeksIn(product: Product, month: Month, series: WeeklySeries): number[] {
  return weeklyTerm(product, series) ? WEEK_NUMBERS.filter((week) => !obstacle(product, series, month, week)) : [];
}

function isRecorded(
  { terms: { weekdayWeeklies, newCropWeeklies } }: Product,
  series: WeeklySeries,
  month: Month,
): boolean {
  const isNewCrop = series === "new-crop-weekly";
  const from = (isNewCrop ? newCropWeeklies : weekdayWeeklies)?.recordedFrom;
  if (from && month >= monthFromIso(from)) return true;
  return isNewCrop && Boolean(newCropWeeklies?.firstMonths.includes(letterOf(month)));
}

/** Refuses a week that has no such option, and notes whatever is in doubt about one that does. */
export function checkWeek(
  product: Product,
  series: WeeklySeries,
  month: Month,
  week: number | undefined,
  trace: Trace,
): number {
  const term = weeklyTerm(product, series);
  if (!term) throw noSuchSeries(product, series);
  const others = (): string => {
    const weeks = weeksIn(product, month, series);
    return weeks.length > 0 ? `The month has it in week ${inWords(weeks, "or")}.` : "The month has none.";
  };
  if (week === undefined)
    throw missingInput("week", `week is missing for a ${series} option of ${isoMonth(month)}. ${others()}`);
  const why = obstacle(product, series, month, week);
  if (why)
    throw refusal(
      "no-such-contract",
      "week",
      `${isoMonth(month)} has no ${series} in week ${week}: ${why} (${(series === "weekly" && product.terms.weekly?.scheduleRule) || term.rule}). ${others()}`,
    );

  if (series !== "weekly") restOn(term, trace, isRecorded(product, series, month));
  const onHoliday = product.terms.weekly?.onHoliday;
  const isMoved = !calendarOf(product).asScheduled.isOpen(designatedDay(series, month, week));
  if (isMoved && onHoliday && !(onHoliday.fromMonth && month < monthFromIso(onHoliday.fromMonth)))
    trace.note(onHoliday.code, onHoliday.text);
  return week;
}

export function noSuchSeries({ id }: Product, series: Series): Refusal {
  return refusal(
    "no-such-contract",
    "series",
    `We know of no ${series} options for ${id}. Check the product and the series: /v1/expiries?product=${id} lists what we hold.`,
  );
}
