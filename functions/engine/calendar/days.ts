import { BOUNDS } from "../../base/bounds";
import type { Weekday } from "../../catalogue/schema/basics";

/** Days since 1970-01-01. */
export type Day = number;
/** Months since January of year 0. */
export type Month = number;

export const MS_PER_DAY = 86_400_000;
/** From March 1 of year 0. */
const DAYS_BEFORE_1970 = 719_468;
export const MONTH_LETTERS = "FGHJKMNQUVXZ";
export const MONTH_NAMES = [
  "January",
  "February",
  "March",
  "April",
  "May",
  "June",
  "July",
  "August",
  "September",
  "October",
  "November",
  "December",
];
const WEEKDAYS: readonly Weekday[] = ["thursday", "friday", "saturday", "sunday", "monday", "tuesday", "wednesday"];

export const FIRST_MONTH = toMonth(BOUNDS.firstYear, 1);
export const LAST_MONTH = toMonth(BOUNDS.lastYear, 12);

/** `monthOfYear` counts from 1. */
export function toMonth(year: number, monthOfYear: number): Month {
  return year * 12 + monthOfYear - 1;
}

export function yearOf(month: Month): number {
  return Math.floor(month / 12);
}

export function letterOf(month: Month): string {
  return MONTH_LETTERS.charAt(month % 12);
}

export function firstDayOf(month: Month): Day {
  // Counting years from March puts the leap day last. Date.UTC gives the same, at several times the cost.
  const year = yearOf(month - 2);
  const leapDays = Math.floor(year / 4) - Math.floor(year / 100) + Math.floor(year / 400);
  return year * 365 + leapDays + Math.floor((153 * (month - 2 - year * 12) + 2) / 5) - DAYS_BEFORE_1970;
}

export function lastDayOf(month: Month): Day {
  return firstDayOf(month + 1) - 1;
}

export function dayIn(month: Month, dayOfMonth: number): Day {
  return firstDayOf(month) + dayOfMonth - 1;
}

export function monthOf(day: Day): Month {
  // 4,800 months are 146,097 days, which puts the estimate within one month.
  const estimate = toMonth(1970, 1) + Math.floor((day * 4800) / 146_097);
  if (day < firstDayOf(estimate)) return estimate - 1;
  return day > lastDayOf(estimate) ? estimate + 1 : estimate;
}

export function dayOfMonth(day: Day): number {
  return day - firstDayOf(monthOf(day)) + 1;
}

export function weekdayOf(day: Day): Weekday {
  return WEEKDAYS[day % 7] as Weekday;
}

export function isWeekend(day: Day): boolean {
  const weekday = weekdayOf(day);
  return weekday === "saturday" || weekday === "sunday";
}

export function weekdayOnOrBefore(day: Day, weekday: Weekday): Day {
  return day - ((day - WEEKDAYS.indexOf(weekday)) % 7);
}

/** A negative `nth` counts from the end. A fifth weekday that does not exist falls in the next month. */
export function nthWeekday(month: Month, weekday: Weekday, nth: number): Day {
  return weekdayOnOrBefore(nth > 0 ? dayIn(month, nth * 7) : lastDayOf(month) + (nth + 1) * 7, weekday);
}

/** The first month of the cycle `letters` that is not before `month`. */
export function cycleMonthFrom(month: Month, letters: string): Month {
  let candidate = month;
  while (!letters.includes(letterOf(candidate))) candidate++;
  return candidate;
}

/** The month that lies `count` places after `month` in the cycle. */
export function cycleMonthAfter(month: Month, letters: string, count = 1): Month {
  return count === 0 ? month : cycleMonthAfter(cycleMonthFrom(month + 1, letters), letters, count - 1);
}

/** The month that lies `count` places before `month` in the cycle. */
export function cycleMonthBefore(month: Month, letters: string, count = 1): Month {
  let candidate = month;
  for (let left = count; left > 0; ) if (letters.includes(letterOf(--candidate))) left--;
  return candidate;
}

export function monthNamesIn(letters: string): string[] {
  return MONTH_NAMES.filter((_, index) => letters.includes(MONTH_LETTERS.charAt(index)));
}

export function twoDigits(value: number): string {
  return value < 10 ? `0${value}` : `${value}`;
}

const monthTexts = new Map<Month, string>();

/** Each month's text is made once, as every position in a book holds one. */
export function isoMonth(month: Month): string {
  let text = monthTexts.get(month);
  if (!text) {
    text = [yearOf(month), twoDigits((month % 12) + 1)].join("-");
    monthTexts.set(month, text);
  }
  return text;
}

export function isoDate(day: Day): string {
  const month = monthOf(day);
  return `${isoMonth(month)}-${twoDigits(day - firstDayOf(month) + 1)}`;
}

/** For text that is known to be well formed, such as the catalogue's. */
export function monthFromIso(text: string): Month {
  return toMonth(Number(text.slice(0, 4)), Number(text.slice(5, 7)));
}

/** For text that is known to be well formed, such as the catalogue's. */
export function dayFromIso(text: string): Day {
  return dayIn(monthFromIso(text), Number(text.slice(8, 10)));
}

/** Of a date that can be read in two ways, the reading that is nearer to the day expected. */
export function nearestReading([one, other]: readonly Day[], expected: Day | undefined): Day | undefined {
  if (one === undefined || other === undefined) return one;
  return expected === undefined ? undefined : Math.abs(other - expected) < Math.abs(one - expected) ? other : one;
}
