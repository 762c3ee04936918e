import { once } from "node:events";
import * as XLSX from "@e965/xlsx";
import { serve } from "@hono/node-server";
import { Hono } from "hono";
import { expect, onTestFinished, test } from "vitest";
import app from "../../functions";
import {
  BOOK,
  choose,
  downloaded,
  HEADER,
  PRICES,
  roles,
  sample,
  shownDay,
  total,
  VARIATION,
  warnings,
  workbookOf,
} from "./desk";
import { drop, eventually, isUsable, openerInChromium, tabTo, texts, WIDTHS } from "./page";

const open = await openerInChromium();

test.each(WIDTHS)("at %i pixels, two files dropped on any page give the next expiry by account", async (width) => {
  const page = await open("#/oats", { width });
  // The names mislead, so that only the contents can tell them apart.
  await drop(page, { "book.csv": PRICES, "prices.csv": BOOK });
  await total(page, "Variation").toBe(VARIATION);
  expect(await roles(page)).toEqual(["prices", "positions"]);
  expect(await texts(page, ".files small")).toEqual(Array(2).fill("Read as Strikebook's own columns"));
  expect(await texts(page, ".days button")).toEqual([
    "Fri 22 Jan 1 row · past",
    "Fri 19 Feb 3 rows · next",
    "Fri 23 Apr 1 row",
  ]);
  expect(await texts(page, ".days [aria-pressed=true] b")).toEqual(["Fri 19 Feb"]);
  expect(await warnings(page)).toEqual(["Day to come", "Earlier expiries"]);
  expect(await texts(page, ".verdict summary")).toEqual([expect.stringContaining("first notice")]);

  expect(await texts(page, ".account > header")).toEqual([
    "Co-op 1 near the strike 1 near first notice Long 20 Short 30 Variation +$2,187.50",
    "Alder Long 24 Short 0 Variation +$16,500.00",
  ]);
  expect(await texts(page, ".account tbody tr")).toEqual([
    "ZC Mar 2027 +15 −25 −10 −10 to +10 Fri 26 Feb 2027 A long may have to take delivery",
    // Tokyo is 15 hours ahead of Chicago in February.
    "Corn Mar 2027 450 call Short 20 3 450.25 in by 0.25 Taken as assigned short 20 ZC Mar 2027 at 450 Fri 19 Feb, 17:30 Chicago Sat 20 Feb, 08:30 your time",
    "ZS Mar 2027 +12 −12 0 None Fri 26 Feb 2027",
  ]);
  expect(await page.locator("svg .pin").count()).toBe(1);
  await page.getByText("1 row carried to a later day").click();
  await eventually(() => texts(page, ".folds tbody tr")).toEqual(["Corn May 2027 480 call Short 10 5 Fri 23 Apr 2027"]);
  expect(await texts(page, ".skipped tbody tr")).toEqual(["8 Expired It ended on 2027-01-22."]);
  expect(await page.locator(".incomplete").count()).toBe(0);
  await isUsable(page);

  const { name, bytes } = await downloaded(page, () => page.getByText("Download the workbook").click());
  expect(name).toBe("expiry-2027-02-19.xlsx");
  expect(XLSX.utils.sheet_to_json(XLSX.read(bytes).Sheets.holdings)[1]).toMatchObject({
    account: "Co-op",
    after: -10,
    most: 10,
  });
});

test("by keyboard: paste a book, type its prices, mend one, and download", async () => {
  const page = await open("#/desk");
  await tabTo(page, ".invitation summary");
  for (const key of ["Enter", "Tab"]) await page.keyboard.press(key);
  await page.keyboard.insertText(BOOK);
  for (const key of ["Tab", "Enter"]) await page.keyboard.press(key);
  await eventually(() => texts(page, ".shortfall h2")).toEqual(["Incomplete: 3 rows of the book left out"]);
  expect(await texts(page, ".prices label")).toEqual(["ZC Mar 2027 cents/bu", "ZS Mar 2027 cents/bu"]);

  await tabTo(page, "#price-ZC-2027-03");
  await page.keyboard.type("450'2\n");
  await page.waitForSelector("#price-ZS-2027-03:focus");
  await page.keyboard.type("10.525\n");
  await page.waitForSelector("#price-ZS-2027-03[aria-invalid]:focus");
  expect(await texts(page, ".prices .error:not(:empty)")).toEqual([expect.stringContaining("1052.5")]);
  expect([
    await page.locator(".totals .incomplete").count(),
    await page.locator(".account .incomplete").count(),
  ]).toEqual([6, 2]);
  await tabTo(page, "button:text('incomplete workbook')");
  expect((await downloaded(page, () => page.keyboard.press("Enter"))).name).toBe("expiry-2027-02-19-incomplete.xlsx");

  await tabTo(page, "#price-ZS-2027-03");
  await page.keyboard.type("1052.5");
  expect(await page.locator(".results[inert]").count()).toBe(1);
  await page.keyboard.press("Enter");
  await total(page, "Variation").toBe(VARIATION);
  expect(await page.locator(".incomplete").count()).toBe(0);
});

test("a bad row marks its own account as incomplete, and one with no account marks them all", async () => {
  const page = await open("#/desk?on=2027-02-19");
  const marked = () => texts(page, ".results:not([inert]) .account:has(.incomplete) > header h2");
  await drop(page, { "book.csv": `${BOOK}Alder,corn,2027-03,cal,450,1\n`, "prices.csv": PRICES });
  await eventually(marked).toEqual(["Alder"]);
  expect(await texts(page, ".shortfall > p")).toContainEqual(expect.stringContaining("the figures of Alder."));
  await drop(page, { "book.csv": `${BOOK},corn,2027-03,call,450,1\n` });
  await eventually(marked).toEqual(["Co-op", "Alder"]);
});

test("a typed price belongs to its day, and the book outlasts a visit to another page", async () => {
  const page = await open("#/desk");
  await drop(page, { "book.csv": `${HEADER}\nA,corn,2027-04,call,450,1\nA,corn,2027-05,call,450,2\n` });
  await page.fill("#price-ZC-2027-05", "460");
  await page.keyboard.press("Enter");
  await total(page, "Variation").toBe("+$500.00");
  await page.click("#day-2027-04-23");
  await eventually(() => texts(page, ".prices h2")).toEqual(["1 settlement needed for Fri 23 Apr 2027"]);
  expect(new URL(page.url()).hash).toBe("#/desk?on=2027-04-23");
  await page.getByRole("link", { name: "Calendar" }).click();
  await page.waitForSelector(".month");
  await page.getByRole("link", { name: "Expiry desk" }).click();
  await page.getByLabel("Day", { exact: true }).fill("2027-03-25");
  await total(page, "Variation").toBe("+$500.00");
});

test.each(WIDTHS)("at %i pixels, unknown headers of both files are matched from drop-downs", async (width) => {
  const page = await open("#/desk", { width });
  await drop(page, {
    "a.csv": "Wot,Wen,Px\nZC,2027-03,450.25\n",
    "b.csv": BOOK.replace(HEADER, "Bk,Cmdy,Prd,Opt,Lvl,Bal"),
  });
  const match = async (part, columns) => {
    for (const [name, header] of Object.entries(columns)) await page.selectOption(`#${part}-${name}`, header);
    await isUsable(page);
    await page.click(`#match-${part}`);
  };
  const book = { account: "Bk", product: "Cmdy", month: "Prd", type: "Opt", strike: "Lvl" };
  await match("positions", { ...book, quantity: "Lvl" });
  await eventually(() => texts(page, ".asking > .error")).toEqual([expect.stringContaining("repeats")]);
  await match("positions", { quantity: "Bal" });
  await match("prices", { future: "Wot", month: "Wen", settlement: "Px" });
  await page.fill("#price-ZS-2027-03", "1052.5");
  await page.keyboard.press("Enter");
  await total(page, "Variation").toBe(VARIATION);
});

test("a column that seems to mark shorts is asked about, and can be declined", async () => {
  const page = await open("#/desk");
  await drop(page, { "book.csv": `${HEADER},settlement,Tag\nA,corn,2027-03,call,450,2,460,S\n` });
  await page.selectOption("#positions-side", "Tag");
  await page.click("#match-positions");
  await total(page, "Variation").toBe("−$1,000.00");
  await page.getByText("Columns of the book").click();
  await page.selectOption("#positions-side", { label: "No such column" });
  await page.click("#match-positions");
  await total(page, "Variation").toBe("+$1,000.00");
});

test("files can come one at a time, change parts, and be removed", async () => {
  const page = await open("#/desk");
  await drop(page, { "p.csv": PRICES });
  await eventually(() => texts(page, ".status")).toEqual([expect.stringContaining("add the book")]);
  await drop(page, { "one.csv": BOOK });
  await total(page, "Variation").toBe(VARIATION);
  await drop(page, { "two.csv": `${HEADER}\nB,corn,2027-03,call,440,1\n` });
  await eventually(() => roles(page)).toEqual(["prices", "positions", "positions"]);
  await page.getByLabel("Use one.csv as").selectOption("Not used");
  await total(page, "Variation").toBe("+$512.50");
  await page.getByLabel("Use two.csv as").selectOption("Not used");
  await page.getByLabel("Use one.csv as").selectOption("Book");
  await total(page, "Variation").toBe(VARIATION);
  await page.getByLabel("Remove p.csv").click();
  await page.waitForSelector(".shortfall");
  expect(await roles(page)).toEqual(["positions", "unused"]);
});

test("a column of premiums is passed over, and the futures' prices are asked for", async () => {
  const page = await open("#/desk");
  await drop(page, { "book.csv": `${HEADER},settle\nA,corn,2027-03,call,450,1,12.5\nA,corn,2027-03,put,440,1,3.25\n` });
  await eventually(() => texts(page, ".notes b")).toContain("Premium as settlement");
  await page.fill("#price-ZC-2027-03", "462");
  await page.keyboard.press("Enter");
  await total(page, "Variation").toBe("+$600.00");
});

test("a workbook's sheet is asked for, and its own prices still count beside a typed one", async () => {
  const page = await open("#/desk");
  await choose(
    page,
    "book.xlsx",
    workbookOf({
      Old: `${HEADER}\nA,corn,2027-03,call,400,1`,
      New: BOOK,
      Prices: "future,month,settlement\nZC,2027-03,450.25",
    }),
  );
  await page.waitForSelector(".asking");
  await isUsable(page);
  await page.getByRole("button", { name: "Read New" }).click();
  await page.fill("#price-ZS-2027-03", "1052.5");
  await page.keyboard.press("Enter");
  await total(page, "Variation").toBe(VARIATION);
  expect(await texts(page, ".files small")).toEqual([expect.stringContaining("sheet New")]);
});

test("cash is shown, an unknown amount is not taken for zero, and another day's prices are flagged", async () => {
  const page = await open("#/tools/expiry-run?on=2027-02-19");
  await drop(page, {
    "book.csv": `${HEADER},settlement\nA,soybean-crush,2027-03,call,60,1,70\nB,corn,2027-03,call,440,1,\nB,mgex-wheat-spread,2027-03,call,40,-3,42.25\n`,
    "p.csv": "future,month,settlement,date\nZC,2027-03,450,2027-02-18\n",
  });
  await total(page, "Variation").toBe("Unknown");
  await total(page, "Cash").toBe("−$337.50");
  expect((await texts(page, ".notes b"))[0]).toBe("Stale prices");
});

test("a book whose options have all ended settles nothing until a day is picked", async () => {
  const page = await open("#/desk", { now: "2027-06-01T15:00:00Z" });
  await drop(page, { "book.csv": BOOK, "p.csv": PRICES });
  await eventually(() => texts(page, ".overview > .caution")).toEqual(["Nothing in the book ends on this day."]);
  await page.click("#day-2027-02-19");
  await total(page, "Variation").toBe(VARIATION);
  expect(await texts(page, ".notes b")).toContain("Past day");
});

test("20,000 rows in 4,000 accounts are drawn a page at a time", async () => {
  const page = await open("#/desk");
  const rows = Array.from(
    { length: 20_000 },
    (_, index) => `A${index % 4000},corn,2027-03,call,${index === 3999 ? 450 : 440},1`,
  );
  await drop(page, { "book.csv": [HEADER, ...rows].join("\n"), "p.csv": PRICES });
  // 19,999 x $512.50, and $12.50 for the one near the strike.
  await total(page, "Variation").toBe("+$10,249,500.00");
  expect((await texts(page, ".account h2")).slice(0, 3)).toEqual(["A3999", "A0", "A1"]);
  expect(await page.locator("main *").count()).toBeLessThan(2000);
  await page.getByRole("button", { name: "Next", exact: true }).click();
  expect(await texts(page, ".pager span")).toEqual(["Accounts 11 to 20 of 4,000"]);
  await page.getByLabel("Find an account").fill("a2718");
  expect(await texts(page, ".account > header")).toEqual([
    "A2718 1 near first notice Long 5 Short 0 Variation +$2,562.50",
  ]);
});

test("the example runs where the app is mounted under a prefix", async () => {
  const { fetch } = new Hono().route("/rules", app);
  const server = serve({ fetch, hostname: "127.0.0.1", port: 0, overrideGlobalObjects: false });
  onTestFinished(() => void server.close());
  await once(server, "listening");
  const page = await open("#/desk", { base: `http://127.0.0.1:${server.address().port}/rules` });
  await page.getByText("Try an example").click();
  await page.waitForSelector(".account");
  expect(await page.locator(".incomplete").count()).toBe(0);
});

test("a price typed before the last one is answered goes into the next field", async () => {
  const page = await open("#/desk");
  await drop(page, { "book.csv": BOOK });
  await page.focus("#price-ZC-2027-03");
  await page.keyboard.type("450.25\n1052.5\n");
  await total(page, "Variation").toBe(VARIATION);
});

test("a prices file that settled one day is questioned on another", async () => {
  const page = await open("#/desk");
  await drop(page, { "book.csv": BOOK, "p.csv": `${PRICES}ZC,2027-05,481\n` });
  await total(page, "Variation").toBe(VARIATION);
  expect(await texts(page, ".notes b")).not.toContain("Reused prices");
  await page.click("#day-2027-02-19");
  await total(page, "Variation").toBe(VARIATION);
  await page.click("#day-2027-04-23");
  await total(page, "Variation").toBe("−$500.00");
  expect((await texts(page, ".notes b"))[0]).toBe("Reused prices");
});

test("a new export under the old name keeps the chosen day only if something ends then", async () => {
  const page = await open("#/desk");
  const rows = (...months) => [`${HEADER},settlement`, ...months.map((month) => `A,corn,${month},call,450,1,460`)];
  const heading = () => eventually(() => texts(page, ".results:not([inert]) .overview h2"));
  await drop(page, { "export.csv": rows("2027-03", "2027-04").join("\n") });
  await page.click("#day-2027-03-25");
  await heading().toEqual(["Expiry of Thu 25 Mar 2027"]);
  await drop(page, { "export.csv": rows("2027-03", "2027-04", "2027-04").join("\n") });
  await total(page, "Variation").toBe("+$1,000.00");
  await drop(page, { "export.csv": rows("2027-05").join("\n") });
  await heading().toEqual(["Expiry of Fri 23 Apr 2027"]);
});

test("a header that was passed over can be matched, though the run did not need it", async () => {
  const page = await open("#/desk");
  await drop(page, { "book.csv": BOOK.replace("account", "Bk"), "p.csv": PRICES });
  await page.getByText("Columns of the book").click();
  await page.selectOption("#positions-account", "Bk");
  await page.click("#match-positions");
  await eventually(() => texts(page, ".account h2")).toEqual(["Co-op", "Alder"]);
});

test("a day outside our years puts the figures out of reach", async () => {
  const page = await open("#/desk");
  await drop(page, { "book.csv": BOOK, "p.csv": PRICES });
  await total(page, "Variation").toBe(VARIATION);
  await page.getByLabel("Day", { exact: true }).fill("2072-03-25");
  expect(await texts(page, ".status")).toEqual(["Give a day from 2000-01-01 to 2040-12-31."]);
  expect(await page.locator(".results[inert]").count()).toBe(1);
});

test("prices dated for one of the book's expiry days pick that day, and are not called stale", async () => {
  const page = await open("#/desk", { now: "2026-12-20T15:00:00Z" });
  await drop(page, { "book.csv": sample("book.csv"), "cme.csv": sample("layouts/cme-settlements.csv") });
  await shownDay(page).toBe("Expiry of Fri 19 Feb 2027");
  expect(await warnings(page)).not.toContain("Stale prices");
});

test("prices are not called reused where only the desk had picked another day", async () => {
  const page = await open("#/desk", { now: "2026-12-20T15:00:00Z" });
  await drop(page, { "book.csv": sample("book.csv"), "prices.csv": sample("prices.csv") });
  await shownDay(page).toBe("Expiry of Fri 12 Feb 2027");
  await page.click("#day-2027-02-19");
  await shownDay(page).toBe("Expiry of Fri 19 Feb 2027");
  expect(await warnings(page)).not.toContain("Reused prices");
});

test("prices that were left on the desk overnight are questioned", async () => {
  const page = await open("#/desk");
  await drop(page, { "book.csv": BOOK, "p.csv": PRICES });
  await total(page, "Variation").toBe(VARIATION);
  await page.clock.setFixedTime("2027-02-19T20:00:00Z");
  await drop(page, { "book.csv": BOOK });
  await eventually(() => warnings(page)).toContain("Reused prices");
});

test("a typed price's error is beside its field, and blames no line of a file", async () => {
  for (const others of [{}, { "p.csv": "future,month,settlement\nZS,2027-03,1052.5\n" }]) {
    const page = await open("#/desk");
    await drop(page, { "book.csv": BOOK, ...others });
    await page.fill("#price-ZC-2027-03", "4.5025");
    await page.keyboard.press("Enter");
    await eventually(() => page.locator("#error-price-ZC-2027-03").textContent()).toContain("450.25");
    expect(await page.locator(".shortfall table").count()).toBe(0);
    expect(await page.locator("main").innerText()).not.toMatch(/line 2/i);
  }
});

test("two prices files that differ are both named", async () => {
  const page = await open("#/desk");
  await drop(page, { "book.csv": BOOK, "early.csv": PRICES, "late.csv": PRICES.replace("450.25", "451") });
  await page.waitForSelector(".shortfall table");
  const [first] = await texts(page, ".shortfall tbody tr");
  for (const name of ["early.csv", "late.csv"]) expect(first).toContain(name);
});

test("Back returns to the day before, and a reload asks first", async () => {
  const page = await open("#/desk");
  await drop(page, { "book.csv": BOOK, "p.csv": PRICES });
  await page.click("#day-2027-04-23");
  await shownDay(page).toBe("Expiry of Fri 23 Apr 2027");
  await page.goBack();
  await total(page, "Variation").toBe(VARIATION);

  page.removeAllListeners("dialog");
  const [dialog] = await Promise.all([
    page.waitForEvent("dialog"),
    page.evaluate(() => void setTimeout(() => location.reload())),
  ]);
  expect(dialog.type()).toBe("beforeunload");
  await dialog.dismiss();
  await total(page, "Variation").toBe(VARIATION);
});

test("a match of headers outlasts a reload, can be forgotten, and stores nothing of the file", async () => {
  const page = await open("#/desk");
  const files = { "b.csv": BOOK.replace("account", "Bk").replace("quantity", "Bal"), "p.csv": PRICES };
  await drop(page, files);
  await page.selectOption("#positions-account", "Bk");
  await page.selectOption("#positions-quantity", "Bal");
  await page.click("#match-positions");
  await total(page, "Variation").toBe(VARIATION);
  const stored = () =>
    page.evaluate(() => JSON.stringify([{ ...localStorage }, { ...sessionStorage }, document.cookie]));
  expect(await stored()).toContain("quantity");
  expect(await stored()).not.toMatch(/Co-op|450|Bal/);

  page.removeAllListeners("dialog").on("dialog", (dialog) => dialog.accept());
  await page.reload();
  await page.waitForSelector(".invitation");
  await drop(page, { "next.csv": files["b.csv"], "p.csv": PRICES });
  await eventually(() => texts(page, ".account h2")).toEqual(["Co-op", "Alder"]);
  expect(await texts(page, ".verdict summary")).toEqual([expect.stringContaining("remembered columns")]);
  await page.getByText("Columns of the book").click();
  await page.getByText("Forget this match").click();
  await page.waitForSelector(".asking #positions-quantity");
  expect(await stored()).not.toContain("quantity");
});

test("an amount that is not known is explained in a clerk's words", async () => {
  const page = await open("#/desk");
  await drop(page, {
    "book.csv": `${HEADER},settlement\nA,ZC,2027-03,future,,1,\nA,soybean-crush,2027-03,call,60,1,70\n`,
  });
  await page.getByText("3 trades").click();
  await page.getByText(/^Notes:/).click();
  await page.waitForSelector(".notes .info");
  expect(await page.locator("main").innerText()).not.toMatch(/\bnull\b|undefined/);
});
