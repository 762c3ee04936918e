import { expect, test } from "vitest";
import app from "../../functions";
import { answer } from "../support/in-process";

test.each([
  [
    "corn",
    "expiry",
    "month=V27&series=short-dated",
    "CME's corn listing of 2025-09-24",
    /letter.*2027-12.*recorded.*2028-12/,
  ],
  ["corn", "expiry", "month=H27&series=short-dated", "CBOT 10A01.A", /nearest new-crop future is 2027-12/],
  ["wheat", "expiry", "month=M27&series=short-dated", "CME's corn and soybean listings of 2025 and 2026", /recorded/],
  ["soybeans", "expiry", "month=H27&week=1", "CBOT 14L01.A", /borrowed/],
  ["corn", "expiry", "month=H27&week=1&series=new-crop-weekly", "CME's FAQ on new-crop weekly options", /delivers/],
  ["hrw-wheat", "expiry", "month=K11", "CBOT 14L01.I.b", /Good Friday.*2011-04-21.*borrowed/],
  ["fcoj", "expiry", "month=K22", "NYBOT 13.35(a)", /Good Friday.*2022-04-14/],
  ["fcoj", "expiry", "month=K27", "NYBOT 13.39", /contrary.*sets no time/],
  ["wheat-corn-spread", "expiry", "month=H27&closed=2027-02-19", "CBOT 10A01.I.4", /borrowed/],
  ["cocoa-calendar-spread", "expiry", "month=H27", "ICE 9.69(a)", /customer/],
  [
    "oats",
    "strikes",
    "month=G27&date=2026-12-18&settlement=330",
    "CME's settlement files of 2015 and 2017",
    /fine tier alone/,
  ],
  [
    "soybeans",
    "strikes",
    "series=new-crop-weekly&date=2026-12-18&settlement=1050",
    "CME's FAQ on new-crop weekly options",
    /20 percent/,
  ],
  ["black-sea-corn", "allocation", "exercised=1&shorts=A:2&seed=1", "CBOT 10E101.G", /borrow CBOT 10A02.B/],
  ["butter", "tick", "price=1", "CME 56A01.B", /contract specification/],
  ["cheese", "expiry", "month=H27", "CME 60A01.A", /leaves the months to the exchange/],
])("%s/%s?%s: a step under %s says where it comes from", async (id, route, query, rule, words) => {
  const { steps } = await answer(id, route, `${query}&explain=true`);
  expect(steps).toContainEqual(expect.objectContaining({ rule, text: expect.stringMatching(words) }));
});

test("KC wheat borrows nothing from itself", async () => {
  const { steps } = await answer("hrw-wheat", "expiry", "month=2027-01&week=1&explain=true");
  expect(steps.filter(({ text }) => text.includes("borrowed"))).toEqual([]);
});

test.each([
  ["fcoj", "month=M27"],
  ["fcoj", "month=F28"],
  ["hrw-wheat", "month=2027-04&week=1"],
  ["cocoa-calendar-spread", "month=Z27&secondMonth=K28"],
])("%s?%s is in the listing from its first trading day, and not the day before", async (id, query) => {
  const { firstTradingDay, month, secondMonth, week } = await answer(id, "expiry", query);
  const isListedOn = async (date) =>
    (await answer(id, "listings", { date })).listings.some(
      (one) => one.month === month && one.secondMonth === secondMonth && one.week === week,
    );
  // A listing moves on as soon as a contract has ended, so a weekend would not do.
  const dayBefore = (await (await app.request(`/v1/calendars/cme/shift?date=${firstTradingDay}&days=-1`)).json()).date;
  expect([await isListedOn(dayBefore), await isListedOn(firstTradingDay)]).toEqual([false, true]);
});

test("an option's first trading day is the CSV's last column, and a future's keeps its place", async () => {
  const header = async (id) =>
    (await (await app.request(`/v1/products/${id}/expiry?month=K27&format=csv`)).text()).split("\r")[0];
  expect(await header("fcoj")).toMatch(/,exerciseEffectiveOn,rules,notes,code,firstTradingDay$/);
  expect(await header("fcoj-a")).toMatch(/,exerciseEffectiveOn,firstTradingDay,firstNoticeDay,.*,rules,notes,code$/);
});
