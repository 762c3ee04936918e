const DAY_MS = 86_400_000;
const WEEKDAYS = "Sun Mon Tue Wed Thu Fri Sat".split(" ");
export const MONTHS = "January February March April May June July August September October November December".split(
  " ",
);
export const MONTH_LETTERS = "FGHJKMNQUVXZ";
const EXCHANGE_ZONES = ["America/Chicago", "America/New_York", "Europe/London", "Asia/Kuala_Lumpur"];

/** The days that the API answers for, as a date picker's attributes. */
export const DAY_RANGE = { min: "2000-01-01", max: "2040-12-31" };

/** Today in Chicago, which is how the API counts it. */
export function today(): string {
  return new Date().toLocaleDateString("sv-SE", { timeZone: "America/Chicago" });
}

/** Whether the text is a real day, written YYYY-MM-DD. */
export function isDay(text: string): boolean {
  return new Date(text).toJSON()?.slice(0, 10) === text;
}

export function addDays(day: string, days: number): string {
  return new Date(Date.parse(day) + days * DAY_MS).toISOString().slice(0, 10);
}

export function addMonths(month: string, months: number): string {
  return new Date(Date.UTC(Number(month.slice(0, 4)), Number(month.slice(5, 7)) - 1 + months))
    .toISOString()
    .slice(0, 7);
}

/** Monday to Friday of a day's week. A weekend belongs to the week ahead. */
export function workingWeek(day: string): string[] {
  const weekday = new Date(day).getUTCDay();
  const monday = addDays(day, weekday === 6 ? 2 : 1 - weekday);
  return [0, 1, 2, 3, 4].map((days) => addDays(monday, days));
}

/** "Mar 2027", or with `letters` Infinity "March 2027". */
export function monthText(month: string, letters = 3): string {
  return `${MONTHS[Number(month.slice(5, 7)) - 1]?.slice(0, letters)} ${month.slice(0, 4)}`;
}

/** "Fri 19 Feb 2027". */
export function dayText(day: string): string {
  return `${WEEKDAYS[new Date(day).getUTCDay()]} ${Number(day.slice(8, 10))} ${monthText(day)}`;
}

/** "Fri 19 Feb". */
export function shortDayText(day: string): string {
  return dayText(day).slice(0, -5);
}

function clockText(instant: string): string {
  return `${shortDayText(instant.slice(0, 10))}, ${instant.slice(11, 16)}`;
}

/** An instant by the clock of the city whose offset it has: "Fri 19 Feb, 18:00 Chicago". */
export function exchangeClockText(instant: string): string {
  const written = instant.slice(0, 19).replace("T", " ");
  const zone = EXCHANGE_ZONES.find((timeZone) => new Date(instant).toLocaleString("sv-SE", { timeZone }) === written);
  return `${clockText(instant)} ${zone?.replace(/.*\//, "").replace("_", " ") ?? "at the exchange"}`;
}

/** The same instant on the reader's own clock. */
export function localClockText(instant: string): string {
  const moment = new Date(instant);
  return clockText(new Date(+moment - moment.getTimezoneOffset() * 60_000).toISOString());
}
