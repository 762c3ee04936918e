import { once } from "node:events";
import { readFileSync } from "node:fs";
import * as XLSX from "@e965/xlsx";
import { serve } from "@hono/node-server";
import { Hono } from "hono";
import { expect, onTestFinished, test } from "vitest";
import app from "../../functions";
import { drop, eventually, fitsScreen, openerInChromium, tabTo, texts, WIDTHS } from "./page";

const open = await openerInChromium();

const HEADER = "account,product,month,type,strike,quantity";
const BOOK = `${HEADER}
Co-op,ZC,2027-03,future,,15
Co-op,corn,2027-03,call,450,-20
Co-op,corn,2027-03,put,460,5
Co-op,corn,2027-05,call,480,-10
Alder,soybeans,2027-03,put,1080,12
Alder,ZS,2027-03,future,,12
Alder,corn,2027-02,call,440,1
`;
const PRICES = "future,month,settlement\nZC,2027-03,450.25\nZS,2027-03,1052.5\n";
// A cent is $50 a contract. Co-op: -20 x 0.25 + 5 x 9.75 = 43.75 cents. Alder: 12 x 27.5 = 330 cents.
const VARIATION = "+$18,687.50";

const total = (page, title) =>
  eventually(async () => (await texts(page, `.results:not([inert]) .totals div:has(dt:text-is("${title}")) dd`))[0]);
const roles = (page) => page.locator(".files select").evaluateAll((all) => all.map(({ value }) => value));
const choose = (page, name, buffer) =>
  page.setInputFiles("#desk-files", { name, mimeType: "application/octet-stream", buffer });

function workbookOf(sheets: Record<string, string>): Buffer {
  const book = XLSX.utils.book_new();
  for (const [name, text] of Object.entries(sheets))
    XLSX.utils.book_append_sheet(book, XLSX.utils.aoa_to_sheet(text.split("\n").map((line) => line.split(","))), name);
  return XLSX.write(book, { type: "buffer" });
}

async function downloaded(page, press: () => Promise<void>) {
  const [download] = await Promise.all([page.waitForEvent("download"), press()]);
  return { name: download.suggestedFilename(), sheets: XLSX.read(readFileSync(await download.path())).Sheets };
}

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
  expect(await texts(page, ".notes b")).toEqual(expect.arrayContaining(["Day to come", "Earlier expiries"]));

  expect(await texts(page, ".account > header")).toEqual([
    "Co-op 1 near the strike 1 near first notice Variation +$2,187.50",
    "Alder Variation +$16,500.00",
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
  await fitsScreen(page);

  const { name, sheets } = await downloaded(page, () => page.getByText("Download the workbook").click());
  expect(name).toBe("expiry-2027-02-19.xlsx");
  expect(XLSX.utils.sheet_to_json(sheets.holdings)[1]).toMatchObject({ account: "Co-op", after: -10, most: 10 });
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
  expect(await texts(page, ".shortfall > p")).toEqual([expect.stringContaining("the figures of Alder.")]);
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
    await fitsScreen(page);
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
  await page.getByLabel("Sheet").fill("New");
  await page.keyboard.press("Enter");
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
  await eventually(() => texts(page, ".notes b")).toContain("Nothing expires");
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
  expect(await texts(page, ".account > header")).toEqual(["A2718 1 near first notice Variation +$2,562.50"]);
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
