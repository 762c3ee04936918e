import { Decimal, plain } from "../../base/decimal";
import { dayFromIso, dayOfMonth, isoDate, MONTH_NAMES, monthOf, twoDigits } from "../../engine/calendar/days";
import { STEPS } from "./allowance";
import { cutToLength } from "./workbook-strings";
import type { Style } from "./workbook-styles";
import type { Archive } from "./zip";

const SHOWN_DIGITS = 15;
/** With no needless digit, but for the .0 that Google Sheets gives a whole number. */
const AS_SHOWN = /^(?:(?:0|-?[1-9]\d*)(?:\.0)?|-?(?:0|[1-9]\d*)\.\d*[1-9])$/;
/** XML Schema's double, in which 1001.0, +1001 and 1.001E+003 are all 1001. */
const DOUBLE = /^[+-]?(?:\d{1,40}(?:\.\d{0,60})?|\.\d{1,60})(?:e[+-]?\d{1,3})?$/i;

function shownNumber(stored: string, { allowance, file }: Archive): string | undefined {
  if (stored.length <= SHOWN_DIGITS && AS_SHOWN.test(stored))
    return stored.endsWith(".0") ? stored.slice(0, -2) : stored;
  if (!DOUBLE.test(stored)) return undefined;
  allowance.spend("steps", STEPS.rounding, file);
  return plain(new Decimal(stored).toSignificantDigits(SHOWN_DIGITS, Decimal.ROUND_HALF_UP));
}

/** Excel takes Mar-27 for the 27th of March, this year. It is passed on as shown, for the month's reader to refuse. */
function withoutYear(day: number): string {
  return `${twoDigits(dayOfMonth(day))}-${MONTH_NAMES[monthOf(day) % 12]?.slice(0, 3)}`;
}

/** A stored number as the text that the other readers take: to the digits that Excel shows, or as a date. */
export function numberText(stored: string, style: Style | undefined, serialZero: string, archive: Archive): string {
  const text = shownNumber(stored, archive);
  if (text === undefined) return cutToLength(stored);
  if (typeof style === "object" && /^\d+$/.test(text)) return text.padStart(style.digits, "0");
  if ((style === "date" || style === "day-without-year") && /^\d{5}(\.|$)/.test(text)) {
    const day = dayFromIso(serialZero) + Number(text.slice(0, 5));
    return style === "date" ? isoDate(day) : withoutYear(day);
  }
  // A fourth place keeps 1.825 from ever being read as thousands.
  return text.charAt(text.length - 4) === "." ? `${text}0` : text;
}

/** A date that is stored in ISO 8601, as strict workbooks have it. */
export function dateText(stored: string, style: Style | undefined): string {
  const [date] = /^\d{4}-\d\d-\d\d(?=T|$)/.exec(stored) ?? [];
  if (!date) return cutToLength(stored);
  return style === "day-without-year" ? withoutYear(dayFromIso(date)) : date;
}
