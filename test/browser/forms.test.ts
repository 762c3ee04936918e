import type { Route } from "playwright-core";
import { expect, test } from "vitest";
import { getJson } from "../support/http";
import { eventually, openerInChromium, texts } from "./page";

const open = await openerInChromium();
const summary = (page) => eventually(async () => (await texts(page, ".output > :not([inert]) .summary"))[0]);
const tab = (page, name) => page.locator(".tabs").getByRole("link", { name, exact: true }).click();

test("an answer is marked, and out of reach, for as long as the form says something else", async () => {
  const page = await open("#/corn/expiry?month=2027-03");
  await summary(page).toContain("2027-02-19");
  await page.fill("#field-month", "2027-05");
  expect(await texts(page, ".changed")).toEqual([expect.stringContaining("Press Enter")]);
  await summary(page).toBeUndefined();
  await page.fill("#field-month", "2027-03");
  await summary(page).toContain("2027-02-19");
  await page.fill("#field-month", "2027-05");
  await page.keyboard.press("Enter");
  await summary(page).toContain("2027-04-23");
  expect(await texts(page, ".changed")).toEqual([]);
});

test("a slow answer does not replace that of a later question", async () => {
  const page = await open("#/corn/tick?price=1");
  await summary(page).toContain("50");
  let held: Route;
  await page.route(/price=2&/, (route) => (held = route));
  await page.fill("#field-price", "2");
  await page.keyboard.press("Enter");
  await eventually(() => held).toBeDefined();
  await summary(page).toBeUndefined();
  await page.fill("#field-price", "3");
  await page.keyboard.press("Enter");
  await summary(page).toContain("150");
  await held.continue();
  await summary(page).toContain("150");
});

test("the contract goes along from tab to tab, even through those that take none", async () => {
  const page = await open("#/corn/expiry");
  await page.fill("#field-month", "2039-07");
  await page.keyboard.press("Enter");
  await summary(page).toContain("2039-06");
  await tab(page, "Tick");
  await page.fill("#field-price", "3");
  await page.keyboard.press("Enter");
  await summary(page).toContain("150");
  await tab(page, "Terms");
  await tab(page, "Exercise");
  await eventually(() => texts(page, ".output td")).toContain("2039-07");
  expect(await page.inputValue("#field-month")).toBe("2039-07");
});

test("an answer says which of its figures we made up, until the reader has replaced them", async () => {
  for (const [link, names] of [
    ["#/palm-oil/settlement", "Days"],
    ["#/soybean-crush/spread", "Soybeans, Meal, Oil"],
    ["#/corn/position-limit", "the table, Limit"],
  ]) {
    const page = await open(link);
    await eventually(() => texts(page, ".invented")).toEqual([`An example, not market data. We made up: ${names}.`]);
  }
  const page = await open("#/corn/exercise");
  await page.fill("#field-strike", "440");
  await page.keyboard.press("Enter");
  await eventually(() => texts(page, ".facts div")).toContain("Intrinsic 12.25");
  expect(await texts(page, ".invented")).toEqual([expect.stringContaining("made up: Settlement.")]);
  await page.fill("#field-settlement", "461");
  await page.keyboard.press("Enter");
  await eventually(() => texts(page, ".facts div")).toContain("Intrinsic 21");
  expect(await texts(page, ".invented")).toEqual([]);
});

test.each([
  ["corn/tick", "premium", "625", "price", "Valid on a whole tick"],
  ["corn/expiry", "expires", "2027-04-23", "month", "2027-04-23"],
  ["soybean-crush/strikes", "settlement", "100", "meal", "100 at the money"],
])("in %s, typing %s empties what it stands in for", async (path, name, value, displaced, answer) => {
  const page = await open(`#/${path}`);
  await page.click("form summary");
  await page.fill(`#field-${name}`, value);
  expect(await page.inputValue(`#field-${displaced}`)).toBe("");
  await page.click("form .primary");
  await summary(page).toContain(answer);
});

test("two settlements give the strikes that are added today", async () => {
  const page = await open("#/corn/strikes?month=2027-12&date=2027-02-17");
  await page.fill("#field-settlement", "470");
  await page.getByLabel("Day before").fill("450");
  await page.keyboard.press("Enter");
  // Ten cents apart, within half of the strike at the money: up to 675 before, and 705 now.
  await eventually(() => texts(page, ".additions")).toEqual(["Added today: 680, 690, 700"]);
  expect(await texts(page, ".notes li")).toContainEqual(expect.stringContaining("450 called for on Tue 16 Feb 2027"));

  await page.getByLabel("Day before").fill("4.5");
  await page.keyboard.press("Enter");
  await eventually(() => page.locator("#error-earlier").textContent()).toContain("4.5");
});

test.each([
  ["march corn", "Corn Mar 2027", "last trades on 2027-02-19"],
  ["corn march 2027", "Corn Mar 2027", "last trades on 2027-02-19"],
  ["Jan soybeans", "Soybean Jan 2028", "2028-01"],
  ["zc K27", "Corn May 2027", "last trades on 2027-04-23"],
  ["2027 dec live cattle", "Live cattle Dec 2027", "last trades on 2027-12-03"],
  ["corn may 440 call", "Corn May 2027 440 call", "exercised"],
])("a search for %s leads to its contract", async (words, offer, answer) => {
  const page = await open("");
  await page.fill(".finder input", words);
  expect((await texts(page, ".products a span"))[0]).toBe(offer);
  await page.keyboard.press("Enter");
  await summary(page).toContain(answer);
});

test("the search offers no contract that would then be refused", async () => {
  const page = await open("");
  await page.fill(".finder input", "maize 2027");
  await eventually(() => texts(page, ".products > *")).toEqual(["No product or contract matches."]);
});

test("times are by a city's clock, and a note is a sentence of its own", async () => {
  const corn = await open("#/corn/expiry?month=2027-07");
  await eventually(() => texts(corn, ".facts div")).toContain("Contrary deadline Fri 25 Jun, 17:30 Chicago");
  // New York in winter has Chicago's summer offset.
  const juice = await open("#/fcoj/expiry?month=2027-03");
  await eventually(() => texts(juice, ".facts dd")).toContainEqual(expect.stringMatching(/Feb, \d\d:\d\d New York$/));
  const tick = await open("#/corn/tick?price=12.3");
  await eventually(() => texts(tick, ".notes li")).toEqual([expect.stringMatching(/^Unusual price\. Price 12\.3 /)]);
});

test.each(["corn", "fcoj-a"])("on a phone, each form of %s speaks plainly, and answers near the top", async (id) => {
  const page = await open(`#/${id}`, { width: 390 });
  for (const { name, title, body, parameters } of (await getJson(`/v1/forms?product=${id}`)).forms) {
    await tab(page, title);
    await page.waitForSelector(`.tabs [aria-current][href$="/${name}"]`);
    await page.waitForSelector(".curl");
    expect(await page.locator("main").textContent(), name).not.toMatch(/\bnull\b|UTC|\dT\d\d:/);
    const { y } = await page.locator(".output").boundingBox();
    if (!body && parameters.filter(({ example }) => example).length <= 4) expect(y, name).toBeLessThan(750);
  }
});
