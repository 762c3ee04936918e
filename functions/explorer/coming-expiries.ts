import { products } from "../catalogue/products";
import { SERIES } from "../catalogue/series";
import { firstDayOf, isoDate, LAST_MONTH, lastDayOf, monthFromIso } from "../engine/calendar/days";
import { expiriesBetween } from "../engine/contracts/expiries";

/** A product's page looks a year ahead, so a deployment is served for a year. After that the page asks the API. */
const MONTHS_AHEAD = 24;
const FIELDS = [
  "lastTradingDay",
  "product",
  "month",
  "secondMonth",
  "series",
  "week",
  "underlying",
  "code",
  "notes",
] as const;

export interface ComingExpiries {
  from: string;
  to: string;
  /** A list for each field, as that compresses far better than a list of rows. */
  columns: Record<(typeof FIELDS)[number], unknown[]>;
}

/** Run by the build, and folded into the page: a new Worker takes too long over /v1/expiries for the free plan. */
export function comingExpiries(buildMonth: string): ComingExpiries {
  const month = monthFromIso(buildMonth);
  const [from, to] = [firstDayOf(month - 1), lastDayOf(Math.min(month + MONTHS_AHEAD, LAST_MONTH))];
  const expiries = expiriesBetween(products, SERIES, from, to);
  const columns = Object.fromEntries(FIELDS.map((field) => [field, expiries.map((expiry) => expiry[field])]));
  return { from: isoDate(from), to: isoDate(to), columns: columns as ComingExpiries["columns"] };
}
