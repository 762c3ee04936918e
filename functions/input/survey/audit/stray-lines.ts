import { MONTH_LETTERS, MONTH_NAMES } from "../../../engine/calendar/days";
import { SHORT_MONTHS } from "../../values/dates";

export const MONTH_NAME = `(?:${[...MONTH_NAMES, "Sept", SHORT_MONTHS].join("|").toLowerCase()})(?![a-z])`;
// 19/02/2027, 20270219, 19-Feb-27, 19th February 2027, February 19, 2027
const DAY = `\\d{1,4}[-/.]\\d\\d?[-/.]\\d{1,4}|\\b20\\d{6}\\b|\\d\\d?(?:-${MONTH_NAME}-\\d{2,4}|(?:st|nd|rd|th)? ${MONTH_NAME},? \\d{4})|\\b${MONTH_NAME} \\d\\d?, \\d{4}`;
// 2027-03, Mar'27, March, ZCH27
const MONTH = `\\b20\\d\\d-?\\d\\d\\b|\\b${MONTH_NAME}(?:[-' ]{0,2}(?:\\d{4}|\\d\\d))?\\b|[a-z\\d]{0,4}[${MONTH_LETTERS}]\\d\\d?\\b`;
const MONTH_OR_DAY = new RegExp(`${DAY}|${MONTH}`, "gi");
const DAYS = new RegExp(`${DAY}|\\b${MONTH_NAME} (?:[01]?\\d|2[0-4])(?:st|nd|rd|th)?\\b`, "gi");
/** Numbers that count nothing: those of accounts, pages and grades, times, and years. */
const NUMBERED =
  /\b(?:account|acct|desk|page|class|no|week|sugar|cotton|of)\W{1,3}\d+|#\d+|\d\d?:\d\d(?::\d\d)?|\b20[0-4]\d\b/gi;
const COUNT = /(?<![\w.$/'])\d[\d,]{0,9}(?:\.0+)?(?![\w.%/'])/;
const IN_WORDS =
  "(?:one|two|three|four|five|six|seven|eight|nine|ten|eleven|twelve|[a-z]{3,5}teen|twenty|thirty|forty|fifty)\\b";
const SIDE_AND_COUNT = new RegExp(
  `\\b(long|short|bought|sold)\\W{1,3}(\\d|${IN_WORDS})|\\d (lots|contracts|calls|puts|futures)\\b`,
  "i",
);

/** A text with ~ in place of each month, and ^ in place of each day and each number that counts nothing. */
export function withoutDates(text: string): string {
  return text.replace(DAYS, "^").replace(MONTH_OR_DAY, "~").replace(NUMBERED, "^");
}

/** Whether a line that names a product also reads like a position in it: a month and a count, or a side and a count. */
export function readsLikePosition(cells: readonly string[]): boolean {
  const text = cells
    .map((cell) => cell.slice(0, 300))
    .join(" | ")
    .slice(0, 2000);
  const undated = text.replace(MONTH_OR_DAY, " ");
  const rest = undated.replace(NUMBERED, " ");
  return (
    SIDE_AND_COUNT.test(rest) ||
    (undated !== text && (COUNT.test(rest) || cells.some((cell) => /^-?20[0-4]\d$/.test(cell) && cells.length > 2)))
  );
}
