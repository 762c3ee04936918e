import { hinted, type Reading, sound } from "../../base/lines";
import { attempt, Refusal, refusal } from "../../base/refusal";
import { remembered } from "../../base/remembered";
import { type Day, isoMonth, type Month } from "../../engine/calendar/days";
import type { Clues } from "../../engine/contracts/clues";
import type { Block, Row } from "../survey/block";
import { column, textColumn } from "../survey/columns";
import { fullYear, monthOfYear } from "../values/dates";

export interface Months extends Pick<Clues, "month" | "secondMonth" | "lastDay"> {
  /** A day that is the 1st, under a header like Expiry. It may be a spreadsheet's way to write the month. */
  firstOfMonth?: Day | undefined;
}

const TWO_SECOND_MONTHS = refusal(
  "disagreement",
  "secondMonth",
  "month and secondMonth give two different second months. Correct the one that is wrong.",
);

function farFromExpiry(month: Month, expiry: Month): Refusal {
  return refusal(
    "disagreement",
    "month",
    `month is ${isoMonth(month)}, but the expiry is in ${isoMonth(expiry)}. If the first is the future's, head its column Futures Month.`,
  );
}

/** One month, or a spread's two: Jan27/Mar27, H27-K27, Mar/May 27. */
function readMonths(text: string, read: (text: string) => Month): [Month, Month?] {
  const month = attempt(() => read(text));
  if (!(month instanceof Refusal)) return [month];
  for (const { 0: mark, index } of text.slice(0, 40).matchAll(/ to |[-/:]/gi)) {
    const near = text.slice(0, index).trim();
    const far = attempt(() => read(text.slice(index + mark.length).trim()));
    if (far instanceof Refusal) continue;
    const lacksYear = /^[a-z]+$/i.test(near);
    const first = attempt(() => read(lacksYear ? `${near} ${isoMonth(far).slice(0, 4)}` : near));
    if (!(first instanceof Refusal)) return [lacksYear && first >= far ? first - 12 : first, far];
  }
  throw month;
}

/** Makes the reader of the months and days in a row's own columns. `coded` is what its symbol says. */
export function monthReader(
  block: Block,
  today: () => Day,
): (row: Row, coded: Clues | undefined, faults: Refusal[]) => Months {
  const { dates } = block;
  const yearOf = textColumn(block, "year");
  const monthsIn = remembered((year: string) =>
    column(block, "month", (text, name) => {
      const whole =
        /^\d\d(\d\d)?$/.test(year) && /^([a-z]{1,9}|\d\d?)$/i.test(text)
          ? `${fullYear(year)}-${monthOfYear(text.toLowerCase()) || text}`
          : text;
      return readMonths(whole, (part) => dates.readMonth(part, name, today));
    }),
  );
  const monthsOf = (row: Row): Reading<[Month, Month?]> => monthsIn(yearOf(row))(row);
  const secondMonthOf = column(block, "secondMonth", (text, name) => dates.readMonth(text, name, today));
  const expiresOf = column(block, "expires", (text, name) => dates.readDate(text, name));
  const expiryOf = column(block, "expiry", (text) => dates.readMonthOrDay(text, "month", today));

  return (row, coded, faults) => {
    const [month, far] = sound(monthsOf(row), faults) ?? [];
    const lastDay = sound(expiresOf(row), faults);
    const secondMonth = sound(secondMonthOf(row), faults) ?? far;
    if (far !== undefined && far !== secondMonth) faults.push(TWO_SECOND_MONTHS);
    const months: Months = { month, lastDay, secondMonth };
    const isNamed = (monthsOf(row) ?? coded?.month ?? coded?.lastDay ?? lastDay) !== undefined;
    const expiry = isNamed ? hinted(expiryOf(row)) : sound(expiryOf(row), faults);
    if (expiry?.month === undefined) return { ...months, lastDay: lastDay ?? expiry?.day };
    // Beside a month or a symbol, only a day under Expiry adds anything.
    if (!isNamed) return { ...months, month: expiry.month, firstOfMonth: expiry.day };
    if (month !== undefined && Math.abs(expiry.month - month) > 1) faults.push(farFromExpiry(month, expiry.month));
    // An option's symbol that has no day is held to the month under Expiry.
    const isCheck =
      month === undefined && lastDay === undefined && expiry.day === undefined && coded?.type && !coded.lastDay;
    return isCheck ? { ...months, month: expiry.month } : months;
  };
}
