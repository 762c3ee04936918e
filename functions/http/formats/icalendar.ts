import { capitalised } from "../../base/words";
import { products } from "../../catalogue/products";
import { type Day, dayFromIso, isoDate, MONTH_NAMES } from "../../engine/calendar/days";
import type { Expiry } from "../../engine/contracts/expiries";
import type { Clock } from "../clock";

// Written here because ical-generator, on workerd, needs several times the free plan's CPU for one product's year.

type Entry = Omit<Expiry, "notes"> & { notes: { code: string; text: string }[] };

/** An event shows no code, so a doubt about one would only cast doubt on its date. */
const CODE_DOUBTS = new Set(products.map(({ codes }) => codes.weekdayLetter?.doubt));

const PRODUCT_NAMES = new Map(products.map(({ id, name }) => [id, name]));

const LINE_OCTETS = 75;
const HEAD = [
  "BEGIN:VCALENDAR",
  "VERSION:2.0",
  "PRODID:-//Strikebook//Expiries//EN",
  // No METHOD: that would make this a scheduling message, and RFC 5546 wants an ORGANIZER in each of those.
  "NAME:Strikebook expiries",
  "X-WR-CALNAME:Strikebook expiries",
  "REFRESH-INTERVAL;VALUE=DURATION:P1D",
  "X-PUBLISHED-TTL:P1D",
];
/** RFC 5545 wants at least one component, so a feed with no events holds this one. */
const UTC_ZONE = [
  "BEGIN:VTIMEZONE",
  "TZID:UTC",
  "BEGIN:STANDARD",
  "DTSTART:19700101T000000",
  "TZOFFSETFROM:+0000",
  "TZOFFSETTO:+0000",
  "END:STANDARD",
  "END:VTIMEZONE",
];

/** A text property, escaped and folded as RFC 5545 says in 3.3.11 and 3.1. */
export function textProperty(name: string, text: string): string {
  const line = `${name}:${text.replace(/[\\;,]/g, "\\$&").replaceAll("\n", "\\n")}`;
  // Other characters take up to three octets each, and a line that has any is simply cut three times as short.
  const width = /[\u0080-\uffff]/.test(line) ? LINE_OCTETS / 3 - 1 : LINE_OCTETS - 1;
  let folded = "";
  for (let start = 0, end = 0; start < line.length; start = end) {
    end = start + width - ((line.codePointAt(start + width - 1) ?? 0) > 0xffff ? 1 : 0);
    folded += `${start > 0 ? "\r\n " : ""}${line.slice(start, end)}`;
  }
  return folded;
}

function compactDate(day: Day): string {
  return isoDate(day).replaceAll("-", "");
}

function monthName(month: string): string {
  return `${MONTH_NAMES[Number(month.slice(5)) - 1]?.slice(0, 3)} ${month.slice(0, 4)}`;
}

function seriesName({ series, week }: Entry): string {
  if (week === null) return series === "standard" ? "" : ` ${series}`;
  const kind = series === "weekly" ? "Friday" : series.replace("-weekly", "");
  return ` ${kind.endsWith("day") ? capitalised(kind) : kind} weekly (week ${week})`;
}

/** "Corn options, Dec 2026 Monday weekly (week 3): last trading day". The product leads, as a calendar's cell shows few letters. */
function title(entry: Entry, notes: Entry["notes"]): string {
  const { product, month, secondMonth } = entry;
  const months = monthName(month) + (secondMonth && secondMonth !== month ? `/${monthName(secondMonth)}` : "");
  const flags = [...new Set(notes.map(({ code }) => code.replace("-", " ")))].join(", ");
  return `${PRODUCT_NAMES.get(product)}, ${months}${seriesName(entry)}: last trading day${flags && ` (${flags})`}`;
}

/** An all-day event. Its UID names the contract and not the date, so that a moved expiry updates its event. */
function event(entry: Entry, revision: string, taken: Set<string>): string {
  const { product, month, secondMonth, series, week, lastTradingDay, underlying, rules, notes: all } = entry;
  const day = dayFromIso(lastTradingDay);
  const notes = all.filter(({ text }) => !CODE_DOUBTS.has(text));
  const name = [product, month, series, week].filter(Boolean);
  // A second pair with the same near month needs a name of its own.
  if (taken.has(name.join())) name.push(secondMonth);
  taken.add(name.join());
  const description = [
    `Underlying: ${underlying.map((leg) => `${leg.future} ${leg.month}`).join(", ")}`,
    `Rules: ${rules.join(", ")}`,
    ...notes.map(({ text }) => text),
  ];
  return [
    "BEGIN:VEVENT",
    textProperty("UID", `${name.join(".")}@strikebook`),
    revision,
    `DTSTART;VALUE=DATE:${compactDate(day)}`,
    `DTEND;VALUE=DATE:${compactDate(day + 1)}`,
    textProperty("SUMMARY", title(entry, notes)),
    textProperty("DESCRIPTION", description.join("\n")),
    "TRANSP:TRANSPARENT",
    "END:VEVENT",
  ].join("\r\n");
}

/** `closures` counts the closed days that the caller named. */
export function calendarFeed(expiries: readonly Entry[], closures: number, clock: Clock): string {
  const today = clock.todayInChicago();
  // A moved date needs a higher SEQUENCE, and nothing here remembers the last one. So it rises daily.
  const revision = `DTSTAMP:${compactDate(today)}T000000Z\r\nSEQUENCE:${today + closures}`;
  const taken = new Set<string>();
  const components = expiries.length > 0 ? expiries.map((expiry) => event(expiry, revision, taken)) : UTC_ZONE;
  return `${[...HEAD, ...components, "END:VCALENDAR"].join("\r\n")}\r\n`;
}
