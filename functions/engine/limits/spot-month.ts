import type { Trace } from "../../base/trace";
import { spotMonthTerms } from "../../catalogue/market-files";
import type { Future } from "../../catalogue/schema/future";
import { calendarNamed } from "../calendar/calendar";
import { type Day, isoDate, isoMonth, letterOf, type Month, monthOf } from "../calendar/days";
import { datesOfFuture } from "../contracts/futures-dates";

/** The month whose spot-month level holds at the close of a day: from just before its first notice day until it ends. */
export function spotMonthOn(
  future: Future,
  date: Day,
  closed: readonly Day[] | undefined,
  trace: Trace,
): Month | undefined {
  const { businessDaysBeforeFirstNotice, rule, inferredFor, doubt } = spotMonthTerms;
  const calendar = calendarNamed(future.calendar).amended(closed);
  const noticeBy = isoDate(calendar.shift(date, businessDaysBeforeFirstNotice));
  const months = [monthOf(date) + 1, monthOf(date)].filter((month) => future.months.includes(letterOf(month)));
  const spot = months.find((month) => {
    const { firstNoticeDay, lastTradingDay } = datesOfFuture(future, month, closed);
    return (
      firstNoticeDay !== null &&
      firstNoticeDay <= noticeBy &&
      (lastTradingDay === null || isoDate(date) <= lastTradingDay)
    );
  });
  const found = spot === undefined ? null : isoMonth(spot);
  trace
    .cite(rule)
    ?.explain(
      `At the close of ${isoDate(date)}, ${found ? `${found} is the spot month` : "no month is the spot month"} of ${future.code}.`,
      found,
    );
  if (found && inferredFor.includes(future.exchange)) trace.note("assumed", doubt);
  return spot;
}
