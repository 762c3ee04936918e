import type { Skipped } from "../../base/lines";
import { type Day, isoDate } from "../calendar/days";
import { futuresEnds } from "../contracts/futures-dates";
import type { Position } from "./book";

/** Makes the test of whether a position's contract ended before a day, which gives the line to skip. */
export function endedBefore(day: Day, closed: readonly Day[] | undefined): (position: Position) => Skipped | undefined {
  const date = isoDate(day);
  const endOf = futuresEnds(closed);
  return (position) => {
    const end = position.type === "future" ? endOf(position.future)(position.month) : position.held.lastTradingDay;
    if (!end || end >= date) return undefined;
    return { origin: position.origin, line: position.line, reason: "expired", detail: `It ended on ${end}.` };
  };
}
