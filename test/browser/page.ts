import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import axe from "axe-core";
import { chromium, type Page } from "playwright-core";
import { afterAll, expect, onTestFinished } from "vitest";
import { origin } from "../support/http";

/** A desk's screen and a phone's. */
export const WIDTHS = [1280, 390];
/** The Wednesday before the March 2027 grain options end. */
const NOW = "2027-02-17T15:00:00Z";

/** Starts Chromium for a file of tests, and gives the function that opens the explorer in it. */
export async function openerInChromium() {
  const executablePath =
    process.env.CHROMIUM ??
    process.env.PATH.split(delimiter)
      .flatMap((folder) => ["chromium", "chromium-browser", "google-chrome"].map((name) => join(folder, name)))
      .find(existsSync);
  if (!executablePath) throw new Error("Install Chromium, or set CHROMIUM to its path.");
  const browser = await chromium.launch({
    executablePath,
    args: ["--disable-background-networking", "--disable-component-update", "--disable-sync"],
  });
  afterAll(() => browser.close());

  // The test fails on any script error, policy violation or request outside the app.
  return async (fragment: string, { width = 1280, now = NOW, base = `${origin}/` } = {}): Promise<Page> => {
    const page = await browser.newPage({ viewport: { width, height: 800 }, timezoneId: "Asia/Tokyo" });
    const faults: string[] = [];
    page.setDefaultTimeout(30_000);
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("dialog", (dialog) => faults.push(dialog.message()));
    page.on("console", (message) => {
      if (message.type() === "error" && !message.text().includes("status of 4")) faults.push(message.text());
    });
    page.on("request", (request) => request.url().startsWith(base) || faults.push(request.url()));
    onTestFinished(async () => {
      await page.close();
      expect(faults).toEqual([]);
    });
    await page.clock.setFixedTime(now);
    await page.goto(base + fragment);
    await page.waitForSelector("main > *");
    return page;
  };
}

export const eventually = (read: () => unknown) => expect.poll(read, { timeout: 30_000 });

/** What each match shows, on one line. */
export async function texts(page: Page, selector: string): Promise<string[]> {
  return (await page.locator(selector).allInnerTexts()).map((text) => text.replace(/\s+/g, " ").trim());
}

export async function drop(page: Page, files: Record<string, string>): Promise<void> {
  const dataTransfer = await page.evaluateHandle((entries) => {
    const transfer = new DataTransfer();
    for (const [name, text] of entries) transfer.items.add(new File([text], name));
    return transfer;
  }, Object.entries(files));
  await page.dispatchEvent("body", "drop", { dataTransfer });
}

export async function tabTo(page: Page, selector: string): Promise<void> {
  for (let presses = 0; presses < 150; presses++) {
    if (await page.locator(`${selector}:focus`).count()) return;
    await page.keyboard.press("Tab");
  }
  throw new Error(`Tab does not reach ${selector}`);
}

/** No rule of axe-core fails, its experimental one on names included, and nothing lies off the side of the screen. */
export async function isUsable(page: Page): Promise<void> {
  await page.evaluate(axe.source);
  const rules = { "label-content-name-mismatch": { enabled: true } };
  const { violations } = await page.evaluate((rules) => window.axe.run({ rules, preload: false }), rules);
  expect(violations.map(({ id, nodes }) => `${id}: ${nodes.map(({ html }) => html).slice(0, 3)}`)).toEqual([]);
  await fitsScreen(page);
}

export async function fitsScreen(page: Page): Promise<void> {
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(
    page.viewportSize().width,
  );
}
