import { timeZones } from "../../catalogue/market-files";
import type { Calendar } from "./calendar";
import { type Day, isoDate, MS_PER_DAY, monthOf, nthWeekday, toMonth, twoDigits, yearOf } from "./days";

// Daylight saving is computed from rules/, because an Intl formatter takes milliseconds to build.
const MS_PER_HOUR = 3_600_000;

function standardOffset({ file }: Calendar): number {
  const hours = timeZones.standardOffsetHours[file.timeZone ?? ""];
  if (hours === undefined) throw new Error(`The calendar ${file.id} has no known time zone`);
  return hours;
}

function offsetHours(calendar: Calendar, day: Day, hour: number): number {
  const year = yearOf(monthOf(day));
  const saving = timeZones.daylightSaving.findLast(({ fromYear }) => fromYear <= year);
  if (!saving) return standardOffset(calendar);
  const starts = nthWeekday(toMonth(year, saving.starts.month), "sunday", saving.starts.nthSunday);
  const ends = nthWeekday(toMonth(year, saving.ends.month), "sunday", saving.ends.nthSunday);
  const clockDay = hour < timeZones.changesAtHour ? day - 1 : day;
  return standardOffset(calendar) + (clockDay >= starts && clockDay < ends ? 1 : 0);
}

/** A time of day at the exchange, as ISO 8601 with the offset in force. */
export function instantAt(calendar: Calendar, day: Day, time: string): string {
  const offset = offsetHours(calendar, day, Number(time.slice(0, 2)));
  // Joining makes one flat string. A string of pieces would halve the speed at which V8 writes the whole answer as JSON.
  return [isoDate(day), "T", time, offset < 0 ? ":00-" : ":00+", twoDigits(Math.abs(offset)), ":00"].join("");
}

/** When `day` begins at the exchange, in milliseconds since 1970. */
export function startOfDay(calendar: Calendar, day: Day): number {
  return day * MS_PER_DAY - offsetHours(calendar, day, 0) * MS_PER_HOUR;
}

/** The date at the exchange at the instant `epochMs`. */
export function dayAt(calendar: Calendar, epochMs: number): Day {
  const byStandardTime = Math.floor((epochMs + standardOffset(calendar) * MS_PER_HOUR) / MS_PER_DAY);
  return epochMs >= startOfDay(calendar, byStandardTime + 1) ? byStandardTime + 1 : byStandardTime;
}
