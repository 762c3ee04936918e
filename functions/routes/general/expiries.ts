import * as v from "valibot";
import { BOUNDS } from "../../base/bounds";
import { refusal } from "../../base/refusal";
import { counted, inWords } from "../../base/words";
import type { Implied } from "../../catalogue/aliases";
import { type Product, products } from "../../catalogue/products";
import { SERIES, type Series } from "../../catalogue/series";
import { type Day, dayIn, dayOfMonth, isoDate, LAST_MONTH, lastDayOf, monthOf } from "../../engine/calendar/days";
import { expiriesBetween } from "../../engine/contracts/expiries";
import { withClosures } from "../../engine/contracts/last-trading-day";
import { calendarFeed } from "../../http/formats/icalendar";
import { seriesNames } from "../../input/values/choices";
import { readProduct } from "../../input/values/products";
import * as field from "../declare/fields";
import { closed, date, list } from "../declare/parameters";
import { generalRoute } from "../declare/route";
import { rehearsed } from "../rehearse";

function yearsAfter(day: Day, years: number): Day {
  return dayIn(monthOf(day) + 12 * years, dayOfMonth(day));
}

function checkRange(from: Day, to: Day): void {
  if (to < from) throw refusal("disagreement", "to", `to ${isoDate(to)} is before from ${isoDate(from)}. Check both.`);
  const latest = yearsAfter(from, BOUNDS.rangeYears);
  if (to > latest)
    throw refusal(
      "out-of-range",
      "to",
      `to ${isoDate(to)} is more than ${BOUNDS.rangeYears} years after from. Give ${isoDate(latest)} or earlier.`,
    );
}

/** As on the other routes, "standard" takes in the serial months. */
function seriesAsked(asked: readonly Series[] = []): readonly Series[] {
  return SERIES.filter(
    (series) => asked.length === 0 || asked.includes(series) || (series === "serial" && asked.includes("standard")),
  );
}

const route = generalRoute({
  name: "expiries",
  path: "/v1/expiries",
  title: "Expiry calendar",
  description:
    "Every last trading day in a range, for each month of each product's cycle, whether or not the exchange has listed it. Months after a product's delisting are left out, unless product names it.",
  parameters: {
    from: date("The first day. The default is today in Chicago."),
    to: date("The last day. The default is a year after from."),
    product: list("Product ids or codes, with commas between. The default is all.", readProduct),
    series: list(
      `Any of ${inWords(SERIES)}. standard takes in the serials, and weekly is the Friday one. The default is all.`,
      seriesNames.read,
    ),
    closed,
  },
  fields: {
    from: field.date,
    to: field.date,
    closed: v.array(field.date),
    expiries: v.array(
      v.object({
        lastTradingDay: field.date,
        product: v.string(),
        edition: v.string(),
        ...field.contract,
        underlying: field.underlying,
        code: field.code,
        ...field.citations,
      }),
    ),
  },
  tables: {
    expiries: {
      columns: ["lastTradingDay", "product", "month", "secondMonth", "series", "week", "underlying", "rules", "notes"],
      added: ["code"],
      rows: (answer) => answer.expiries,
    },
  },
  calendar: (answer, clock) => calendarFeed(answer.expiries, answer.closed.length, clock),
  example: (clock) => ({
    query: { product: "corn,soybeans,live-cattle,class-iii-milk", to: isoDate(clock.todayInChicago() + 60) },
  }),
  summarise: ({ from, to, expiries }) =>
    `From ${from} to ${to}, ${counted(expiries.length, "contract")} ${expiries.length === 1 ? "ends" : "end"}.`,
  run({ query, clock, trace }) {
    const from = query.from ?? clock.todayInChicago();
    const to = query.to ?? Math.min(yearsAfter(from, 1), lastDayOf(LAST_MONTH));
    checkRange(from, to);
    const named = [...new Set(query.product)];
    const codesOf = (product: Product): Implied[] =>
      named.flatMap((alias) => (alias.product.id === product.id ? alias.implied : []));
    const chosen = products
      .filter((product) => named.length === 0 || codesOf(product).length > 0)
      .map((product) => withClosures(product, query.closed));
    const found = expiriesBetween(chosen, seriesAsked(query.series), from, to, named.length > 0 ? codesOf : undefined);

    for (const { terms } of chosen) trace.cite(terms.lastTradingDay.rule);
    for (const code of new Set(found.flatMap(({ notes }) => notes.map((note) => note.code)))) {
      trace.note(code, `Some of these expiries carry the note ${code}; each says why.`);
    }
    if (monthOf(to) + 2 > LAST_MONTH)
      trace.note("not-covered", `Contract months after ${BOUNDS.lastYear} are left out, though some end within it.`);
    return { from: isoDate(from), to: isoDate(to), closed: (query.closed ?? []).map(isoDate), expiries: found };
  },
});

export const expiries = rehearsed(route, { to: "2027-03-31" }, { product: "corn" });
