import { expect, test } from "vitest";
import { isUsable, openerInChromium, WIDTHS } from "./page";

const open = await openerInChromium();

const PAGES = [
  ["", ".week"],
  ["#/corn", "figure"],
  ["#/corn/strikes?settlement=470&earlier=450", ".additions"],
  ["#/corn/strikes?settlement=4.7", "[aria-invalid]"],
  ["#/corn/position-limit", ".curl"],
  ["#/palm-oil/settlement", ".curl"],
  ["#/contract?symbol=OZCH7+C0450", ".steps"],
  ["#/calendar", ".day-list"],
  ["#/tools", ".curl"],
  ["#/reference/getTick", ".operation[open]"],
  ["#/desk", ".invitation button"],
];

test.each(WIDTHS)("at %i pixels, axe-core finds no fault in any page", async (width) => {
  const page = await open("", { width });
  // One width is tried in the dark, so that both sets of colours are.
  await page.emulateMedia({ colorScheme: width === WIDTHS[0] ? "light" : "dark" });
  for (const [link, content] of PAGES) {
    await page.evaluate((link) => (location.hash = link), link);
    await page.waitForSelector(content);
    await isUsable(page);
  }
});

test("on a phone, the reference's meanings are on the screen", async () => {
  const page = await open("#/reference/getExercise", { width: 390 });
  await page.waitForSelector(".operation[open]");
  const edges = await page
    .locator(".operation[open] td")
    .evaluateAll((cells) => cells.map((cell) => cell.getBoundingClientRect().right));
  expect(edges.length).toBeGreaterThan(20);
  expect(Math.max(...edges)).toBeLessThanOrEqual(390);
});

test("the calendar's Next is three tabs into the page, and its days are one more", async () => {
  const page = await open("#/calendar");
  await page.waitForSelector(".day-list");
  const focused = () => page.locator(":focus").innerText();
  for (const key of ["Tab", "Enter", "Tab", "Tab", "Tab"]) await page.keyboard.press(key);
  expect(await focused()).toBe("Next");
  for (const key of ["Tab", "Tab"]) await page.keyboard.press(key);
  expect(await focused()).toBe("Subscribe");
});
