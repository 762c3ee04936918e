import ICAL from "ical.js";
import { expect, test } from "vitest";
import { textProperty } from "../../functions/http/formats/icalendar";
import { getJson, send } from "../support/http";

const feed = async (query) => (await send(`/v1/expiries?format=ics&${query}`)).text();
const eventsIn = (text) =>
  new ICAL.Component(ICAL.parse(text)).getAllSubcomponents("vevent").map((event) => new ICAL.Event(event));
const longestLine = (text) => Math.max(...text.split("\r\n").map((line) => Buffer.byteLength(line)));

test("an independent parser reads back every expiry as an all-day event with its own UID", async () => {
  const range = "from=2027-01-01&to=2027-12-31";
  const [text, { expiries }] = await Promise.all([feed(range), getJson(`/v1/expiries?${range}`)]);
  const events = eventsIn(text);
  expect(events.map(({ startDate, duration }) => `${startDate} ${duration}`)).toEqual(
    expiries.map(({ lastTradingDay }) => `${lastTradingDay} P1D`),
  );
  expect(new Set(events.map(({ uid }) => uid)).size).toBe(expiries.length);
  expect(events.filter(({ description }, index) => !description.includes(expiries[index].rules.join(", ")))).toEqual(
    [],
  );
  expect([longestLine(text) <= 75, /[^\r]\n/.test(text), text.endsWith("END:VCALENDAR\r\n")]).toEqual([
    true,
    false,
    true,
  ]);
});

test("a UID does not depend on the range asked for", async () => {
  const [narrow, wide] = await Promise.all(
    ["product=oats&from=2027-02-19&to=2027-02-19", "from=2026-06-01&to=2027-06-01"].map(feed),
  );
  expect(eventsIn(narrow).map(({ uid }) => uid)).toEqual(["oats.2027-03.standard@strikebook"]);
  expect(eventsIn(wide).map(({ uid }) => uid)).toContain("oats.2027-03.standard@strikebook");
});

test.each([
  ["product=OZC&series=standard", "2027-02-19", "corn.2027-03.standard", "Corn options, Mar 2027: last trading day"],
  [
    "product=corn",
    "2026-12-21",
    "corn.2026-12.monday-weekly.3",
    "Corn options, Dec 2026 Monday weekly (week 3): last trading day",
  ],
  [
    "product=CN1",
    "2027-03-05",
    "corn.2027-03.new-crop-weekly.1",
    "Corn options, Mar 2027 new-crop weekly (week 1): last trading day",
  ],
  [
    "product=OE1",
    "2027-03-05",
    "hrw-wheat.2027-03.weekly.1",
    "KC HRW wheat options, Mar 2027 Friday weekly (week 1): last trading day",
  ],
  [
    "product=CZ7",
    "2027-02-19",
    "corn-calendar-spread.2027-03.standard",
    "Corn calendar spread options, Mar 2027/Jul 2027: last trading day",
  ],
  [
    "product=cheese",
    "2027-03-02",
    "cheese.2027-02.standard",
    "Cheese options, Feb 2027: last trading day (provisional date)",
  ],
])("the event for %s on %s has a title for people", async (query, day, uid, summary) => {
  const [event] = eventsIn(await feed(`${query}&from=${day}&to=${day}`));
  expect([event.uid, event.summary]).toEqual([`${uid}@strikebook`, summary]);
});

test("a feed with no expiry still has a component", async () => {
  expect(
    new ICAL.Component(ICAL.parse(await feed("product=fcoj-1&from=2027-01-01"))).getAllSubcomponents(),
  ).toHaveLength(1);
});

test.each(["a;b,c\\d\ne".repeat(30), "€".repeat(100), `x${"🌽".repeat(100)}`, "🌽".repeat(100)])(
  "any text survives escaping and folding",
  (text) => {
    const property = Buffer.from(textProperty("SUMMARY", text)).toString();
    expect(longestLine(property)).toBeLessThanOrEqual(75);
    expect(
      eventsIn(`BEGIN:VCALENDAR\r\nBEGIN:VEVENT\r\n${property}\r\nEND:VEVENT\r\nEND:VCALENDAR\r\n`)[0].summary,
    ).toBe(text);
  },
);
