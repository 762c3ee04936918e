import { BOUNDS } from "../../base/bounds";
import { refusal } from "../../base/refusal";
import { quoted } from "../../base/words";
import {
  type Day,
  dayIn,
  lastDayOf,
  MONTH_LETTERS,
  MONTH_NAMES,
  type Month,
  monthOf,
  toMonth,
  yearOf,
} from "../../engine/calendar/days";
import { malformed } from "./numbers";

/** For a pattern: jan|feb|… */
export const SHORT_MONTHS = MONTH_NAMES.map((name) => name.slice(0, 3).toLowerCase()).join("|");

const YEAR_FIRST = /^(\d{4})(?:[-/. ](\d\d?|[a-z]{3,9})(?:-01)?|(\d\d))$/;
const NAME_FIRST = /^([a-z]{1,9})\.?[-/ ]?'?(\d\d|\d{4})$/;
const NUMBER_FIRST = /^(\d\d?)[-/.](\d{4})$/;

export function checkYear(year: number, text: string, name: string): number {
  if (year >= BOUNDS.firstYear && year <= BOUNDS.lastYear) return year;
  throw refusal(
    "out-of-range",
    name,
    `${name} ${quoted(text)} is outside the years that we cover. Give one from ${BOUNDS.firstYear} to ${BOUNDS.lastYear}.`,
  );
}

export function fullYear(digits: string): number {
  return Number(digits) + (digits.length === 2 ? BOUNDS.firstYear : 0);
}

/** 1 to 12, from a number, a futures letter or a name, in lower case. Anything else gives 0. */
export function monthOfYear(text: string): number {
  if (/^\d+$/.test(text)) return Number(text) <= 12 ? Number(text) : 0;
  if (text.length === 1) return MONTH_LETTERS.indexOf(text.toUpperCase()) + 1;
  // CME's settlement pages write July so.
  if (text === "jly") return monthOfYear("jul");
  return text.length < 3 ? 0 : MONTH_NAMES.findIndex((name) => name.toLowerCase().startsWith(text)) + 1;
}

function monthParts(text: string): { year: string | undefined; month: string | undefined } {
  const yearFirst = YEAR_FIRST.exec(text);
  if (yearFirst) return { year: yearFirst[1], month: yearFirst[2] ?? yearFirst[3] };
  const [, month, year] = NAME_FIRST.exec(text) ?? NUMBER_FIRST.exec(text) ?? [];
  return { year, month };
}

/** One digit means last year, or the first year from this one that ends in it. */
export function yearFrom(digits: string, today: () => Day): number {
  if (digits.length > 1) return fullYear(digits);
  const lastYear = yearOf(monthOf(today())) - 1;
  return lastYear + ((Number(digits) - (lastYear % 10) + 10) % 10);
}

/** `today` is only asked for a one-digit year, as in H7. */
export function readMonth(text: string, name: string, today?: () => Day): Month {
  const [, letter, digit] = (text.length === 2 && /^([FGHJKMNQUVXZ])(\d)$/i.exec(text)) || [];
  if (letter && digit && today) return toMonth(checkYear(yearFrom(digit, today), text, name), monthOfYear(letter));
  const { year, month = "" } = monthParts(text.toLowerCase());
  const number = monthOfYear(month);
  if (!year || number === 0) throw malformed(name, text, "is not a month. Write it like 2027-03, H27 or Mar27.");
  return toMonth(checkYear(fullYear(year), text, name), number);
}

/** The day with these parts, refusing one that the calendar does not have. */
export function dayFromParts(year: number, monthNumber: number, dayOfMonth: number, text: string, name: string): Day {
  const month = toMonth(year, monthNumber);
  const day = dayIn(month, dayOfMonth);
  if (monthNumber < 1 || monthNumber > 12 || dayOfMonth < 1 || day > lastDayOf(month)) {
    throw malformed(name, text, "is not a day of the calendar. Write a real date, like 2027-03-15.");
  }
  checkYear(year, text, name);
  return day;
}

export function readDate(text: string, name: string): Day {
  const match = /^(\d{4})-(\d\d)-(\d\d)$/.exec(text);
  if (!match) throw malformed(name, text, "is not a date. Write it as YYYY-MM-DD, like 2027-03-15.");
  return dayFromParts(Number(match[1]), Number(match[2]), Number(match[3]), text, name);
}
