import { expect, test } from "vitest";
import { origin } from "../support/http";
import { eventually, fitsScreen, openerInChromium, tabTo, texts, WIDTHS } from "./page";

const open = await openerInChromium();
const busyDays = (page) => eventually(() => texts(page, ".month button:has(i) b"));

test.each(WIDTHS)("at %i pixels, ticks narrow the month and the feed", async (width) => {
  const page = await open("#/calendar", { width });
  await eventually(() => texts(page, ".bar h2")).toEqual(["February 2027"]);
  expect(await texts(page, "#day-2027-02-15 small")).toEqual(["CME closed"]);
  if (width < 760) await page.getByText("Products and series").click();
  await page.getByLabel("Corn", { exact: true }).check();
  await page.getByLabel("Friday weekly").check();
  await busyDays(page).toEqual(["5", "12", "26"]);
  await page.getByLabel("Standard and serial").check();
  await busyDays(page).toEqual(["5", "12", "19", "26"]);
  await page.click("#day-2027-02-19");
  expect(await texts(page, ".day-list tbody tr")).toEqual(["Corn Mar 2027 OZCH7 ZC Mar 2027"]);
  await fitsScreen(page);

  const feed = await page.getByRole("link", { name: "Subscribe" }).getAttribute("href");
  expect(feed).toBe(`${origin.replace("http", "webcal")}/v1/expiries?product=corn&series=standard,weekly&format=ics`);
  expect(await (await fetch(feed.replace("webcal", "http"))).text()).toMatch(/^BEGIN:VCALENDAR/);
  await busyDays(await open(new URL(page.url()).hash)).toEqual(["5", "12", "19", "26"]);
});

test("by keyboard: tick a product, turn the month, and open a day's contract", async () => {
  const page = await open("#/calendar?series=standard");
  await tabTo(page, "[value=corn]");
  await page.keyboard.press("Space");
  await busyDays(page).toEqual(["19"]);
  await tabTo(page, "button:text('Next')");
  await page.keyboard.press("Enter");
  // The Friday is Good Friday.
  await busyDays(page).toEqual(["25"]);
  await tabTo(page, "#day-2027-03-25");
  for (const key of ["Up", "Right", "Right", "Down", "Left", "Left"]) await page.keyboard.press(`Arrow${key}`);
  await page.keyboard.press("Enter");
  expect(await page.locator("#day-2027-03-25[aria-pressed=true]:focus").count()).toBe(1);
  await tabTo(page, ".day-list a");
  await page.keyboard.press("Enter");
  await eventually(() => texts(page, ".summary")).toEqual([expect.stringContaining("last trades on 2027-03-25")]);
});

test("a link to the list of expiries opens its month, with its products ticked", async () => {
  const page = await open("#/tools/expiries?product=OZC&series=standard&from=2027-04-01&to=2027-04-30");
  await busyDays(page).toEqual(["23"]);
  expect(await texts(page, ".tick:has(:checked)")).toEqual(["Standard and serial", "Corn"]);
});

test("a link to the expiries of several months lists them all", async () => {
  const page = await open("#/tools/expiries?product=OZC&series=standard&from=2027-02-01&to=2027-04-30");
  for (const day of ["2027-02-19", "2027-03-25", "2027-04-23"])
    await eventually(() => page.locator("main").innerText()).toContain(day);
});

test("the feed holds no weeklies until they are ticked, and says what it holds", async () => {
  const page = await open("#/calendar");
  const feed = await page.getByRole("link", { name: "Subscribe" }).getAttribute("href");
  expect(new URL(feed).search).toBe("?series=standard&format=ics");
  expect(await texts(page, ".subscribe .hint")).toEqual([expect.stringContaining("monthly options of every product")]);
});

test("Back returns to the day and the month before", async () => {
  const page = await open("#/calendar?product=corn&day=2027-02-19");
  const chosen = () => eventually(() => texts(page, ".day-list h2"));
  await page.click("#day-2027-02-15");
  await page.getByRole("button", { name: "Next" }).click();
  await chosen().toEqual([expect.stringContaining("Mar 2027")]);
  await page.goBack();
  await chosen().toEqual(["Mon 15 Feb 2027: 0 contracts"]);
  await page.goBack();
  await chosen().toEqual([expect.stringContaining("Fri 19 Feb 2027")]);
});
