import { attempt, Refusal } from "../../base/refusal";
import { type Day, dayFromIso, dayOfMonth, firstDayOf, type Month, monthOf, yearOf } from "../../engine/calendar/days";
import { checkYear, dayFromParts, fullYear, monthOfYear, readMonth } from "./dates";
import { ambiguous, malformed } from "./numbers";

export type DateOrder = "dmy" | "mdy";

const TIME_OF_DAY = /[t ]\d\d?:\d\d(?::\d\d(?:\.\d+)?)? ?(?:[ap]m|z|utc|[+-]\d\d:?\d\d)?$/;
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? /;
const YEAR_FIRST = /^(\d{4})(?:[-/.](\d\d?|[a-z]+)[-/.](\d\d?)|(\d\d)(\d\d))$/;
const NUMBERS = /^(\d\d?)([-/.])(\d\d?)\2(\d\d|\d{4})$/;
const BEGINS_WITH_NUMBERS = /^\d\d?[-/.]\d\d?[-/.]/;
const DAY_THEN_NAME = /^(\d\d?)(?:st|nd|rd|th|\.)?[-/ ]?([a-z]{3,9})\.?,?[-/ ]?(\d\d|\d{4})$/;
const NAME_THEN_DAY = /^([a-z]{3,9})\.?[- ](\d\d?)(?:st|nd|rd|th)?,?[- ](\d\d|\d{4})$/;
/** The day from which a spreadsheet counts, in each date system. */
export const SERIAL_ZERO = { 1900: "1899-12-30", 1904: "1904-01-01" } as const;

function bare(text: string): string {
  return text.slice(0, 60).toLowerCase().replace(WEEKDAY, "").replace(TIME_OF_DAY, "");
}

/** How one file writes its dates. */
export class DateNotation {
  private readonly seen = new Set<DateOrder>();

  /** `usual` is the order of the file's layout, for the dates that nothing else settles. */
  constructor(
    private readonly stated: DateOrder | undefined,
    private readonly usual?: DateOrder,
    private readonly serialZero: string = SERIAL_ZERO[1900],
  ) {}

  /** Learns from a date that can be read in one order only, such as 15/01/2021. */
  observe(text: string): void {
    if (!BEGINS_WITH_NUMBERS.test(text)) return;
    const [, first, , second] = NUMBERS.exec(bare(text)) ?? [];
    if (Number(first) > 12 && Number(second) <= 12) this.seen.add("dmy");
    if (Number(second) > 12 && Number(first) <= 12) this.seen.add("mdy");
  }

  private orderOf(first: number, separator: string, second: number, isMonth: boolean): DateOrder | undefined {
    if (this.stated) return this.stated;
    if (first > 12 || first === second) return "dmy";
    if (second > 12) return "mdy";
    if (this.seen.size > 0) return this.seen.size === 1 ? [...this.seen][0] : undefined;
    // A spreadsheet rewrites a month as its first day, so the 1 is the day.
    if (isMonth && (first === 1 || second === 1)) return first === 1 ? "dmy" : "mdy";
    return separator === "." ? "dmy" : this.usual;
  }

  private parts(cell: string, name: string, isMonth: boolean): (string | undefined)[] {
    const text = bare(cell);
    const yearFirst = YEAR_FIRST.exec(text);
    if (yearFirst) return [yearFirst[1], yearFirst[2] ?? yearFirst[4], yearFirst[3] ?? yearFirst[5]];
    const dayFirst = DAY_THEN_NAME.exec(text);
    if (dayFirst) return [dayFirst[3], dayFirst[2], dayFirst[1]];
    const nameFirst = NAME_THEN_DAY.exec(text);
    if (nameFirst) return [nameFirst[3], nameFirst[1], nameFirst[2]];

    const [, first, separator = "", second, year] = NUMBERS.exec(text) ?? [];
    if (!year) return [];
    const order = this.orderOf(Number(first), separator, Number(second), isMonth);
    if (order) return order === "dmy" ? [year, second, first] : [year, first, second];
    throw ambiguous(
      name,
      cell,
      "is ambiguous: either number may be the month, and nothing else in the file settles it. Add dateOrder=dmy or dateOrder=mdy.",
    );
  }

  private dayIn(cell: string, name: string, isMonth: boolean): Day | undefined {
    if (/^\d{5}$/.test(cell)) {
      const day = dayFromIso(this.serialZero) + Number(cell);
      checkYear(yearOf(monthOf(day)), cell, name);
      return day;
    }
    const [year, month, day] = this.parts(cell, name, isMonth);
    return year && month && day ? dayFromParts(fullYear(year), monthOfYear(month), Number(day), cell, name) : undefined;
  }

  readDate(cell: string, name: string): Day {
    const day = this.dayIn(cell, name, false);
    if (day === undefined) throw malformed(name, cell, "is not a date. Write it like 2027-03-15.");
    return day;
  }

  /** For a date that only informs: both readings, where either number may be the month. */
  readEitherWay(cell: string, name: string): Day[] {
    const day = attempt(() => this.readDate(cell, name));
    if (!(day instanceof Refusal)) return [day];
    if (day.code !== "ambiguous-value") throw day;
    return [new DateNotation("mdy").readDate(cell, name), new DateNotation("dmy").readDate(cell, name)];
  }

  /** A month in any spelling, or a day. The 1st gives both, as that is how spreadsheets rewrite a month. */
  readMonthOrDay(cell: string, name: string, today?: () => Day): { month?: Month; day?: Day } {
    const month = attempt(() => readMonth(cell, name, today));
    if (!(month instanceof Refusal))
      return /^\d{4}-\d\d-01$/.test(cell) ? { month, day: firstDayOf(month) } : { month };
    if (/^\d\d?-[a-z]{3}$/i.test(cell)) {
      throw malformed(
        name,
        cell,
        "has no year: a spreadsheet may have taken the year for a day. Format the column as text, and write it like 2027-03.",
      );
    }
    const day = this.dayIn(cell, name, true);
    if (day === undefined) throw month;
    return dayOfMonth(day) === 1 ? { month: monthOf(day), day } : { day };
  }

  readMonth(cell: string, name: string, today?: () => Day): Month {
    const { month } = this.readMonthOrDay(cell, name, today);
    if (month !== undefined) return month;
    throw malformed(
      name,
      cell,
      "is a day, and an option often ends in the month before its own. If it is the last trading day, head the column expires.",
    );
  }
}
