import { createHash } from "node:crypto";
import * as XLSX from "@e965/xlsx";
import { expect, test } from "vitest";
import { BOOK, choose, downloaded, HEADER, PRICES, total, VARIATION, verdict, warnings, workbookOf } from "./desk";
import { drop, eventually, isUsable, openerInChromium, texts, WIDTHS } from "./page";

const open = await openerInChromium();
const COMPLETE = "Complete: every line is accounted for";
const FRIDAY = "2027-02-19T20:00:00Z";

async function unfolded(page, title: string): Promise<string[]> {
  await page.getByText(title, { exact: true }).click();
  const rows = `details:has(> summary:text-is("${title}")) tbody tr`;
  await page.waitForSelector(rows);
  return texts(page, rows);
}

test.each(WIDTHS)(
  "at %i pixels, a run can be tied out: contracts, trades, prices and tomorrow's book",
  async (width) => {
    const page = await open("#/desk", { width });
    await drop(page, { "book.csv": BOOK, "prices.csv": PRICES });
    await verdict(page).toBe(COMPLETE);
    // The option that ended in January is not among them.
    expect(await texts(page, ".results > :first-child .contracts")).toEqual([
      "Contracts read: 44 long and 30 short, in 2 accounts",
    ]);
    expect(await unfolded(page, "Contracts and money, by account")).toEqual([
      "Alder 24 0 1 +$16,500.00 $0.00",
      "Co-op 20 30 2 +$2,187.50 $0.00",
    ]);
    expect(await unfolded(page, "2 trades")).toEqual([
      "ZC Mar 2027 Sell 20 3 450 450.25 −$250.00",
      "ZC Mar 2027 Sell 5 4 460 450.25 +$2,437.50",
    ]);
    expect(await unfolded(page, "2 prices used")).toEqual([
      "ZC Mar 2027 450.25 cents/bu prices.csv, line 2",
      "ZS Mar 2027 1052.5 cents/bu prices.csv, line 3",
    ]);
    await isUsable(page);

    const { name, bytes } = await downloaded(page, () => page.getByText("Download tomorrow's book").click());
    expect(name).toBe("book-after-2027-02-19.csv");
    expect(XLSX.utils.sheet_to_json(XLSX.read(bytes, { raw: true }).Sheets.Sheet1)).toEqual(
      expect.arrayContaining([
        expect.objectContaining({ account: "Co-op", product: "ZC", month: "2027-03", quantity: "-10" }),
        expect.objectContaining({ account: "Co-op", month: "2027-05", strike: "480", quantity: "-10" }),
      ]),
    );
  },
);

test("the pin width decides which rows are near the strike, and a wrong one can be mended in place", async () => {
  const page = await open("#/desk");
  await drop(page, { "book.csv": BOOK, "prices.csv": PRICES });
  await total(page, "Near the strike").toBe("1");
  // The 460 put is 39 quarter cents from 450.25.
  for (const [ticks, near] of [
    ["39", "2"],
    ["38", "1"],
    ["0", "0"],
  ]) {
    await page.getByLabel("Pin width").fill(ticks);
    await total(page, "Near the strike").toBe(near);
  }
  await page.getByLabel("Pin width").fill("-1");
  await page.waitForSelector(".asking");
  await page.getByLabel("Pin width").fill("");
  await total(page, "Near the strike").toBe("1");
});

test.each(WIDTHS)("at %i pixels, a doubtful root is settled with one click, which can be undone", async (width) => {
  const page = await open("#/desk", { width });
  await drop(page, { "book.csv": "account,symbol,quantity\nA,ZCH27,1\nA,QXZH7,2\n" });
  await verdict(page).toBe("Incomplete: 1 row of the book left out");
  expect(await page.getByText("Download tomorrow's book").count()).toBe(0);
  await isUsable(page);
  await page.getByRole("button", { name: "QXZ is another market" }).click();
  await verdict(page).toBe(COMPLETE);
  await page.getByRole("button", { name: "Undo" }).click();
  await verdict(page).toMatch(/^Incomplete/);
});

test.each(WIDTHS)("at %i pixels, a doubt is settled with one click, until the book changes", async (width) => {
  const page = await open("#/desk", { width });
  const book = (remark) => ({ "book.csv": `account,symbol,quantity,notes\nA,ZCH27,1,${remark}\n` });
  await drop(page, book("closed"));
  await verdict(page).toBe("Incomplete: 1 doubt about the book");
  await isUsable(page);
  await page.getByRole("button", { name: "It changes nothing" }).click();
  await verdict(page).toBe(COMPLETE);
  await drop(page, book("lifted"));
  await verdict(page).toMatch(/^Incomplete/);
});

test("several books are added together, each row names its file, and an account in two is questioned", async () => {
  const page = await open("#/desk");
  const second = (account) => `${HEADER}\n${account},corn,2027-03,call,440,1\n`;
  await drop(page, { "one.csv": BOOK, "two.csv": second("Birch"), "prices.csv": PRICES });
  await total(page, "Variation").toBe("+$19,200.00");
  expect(await warnings(page)).not.toContain("Books overlap");
  expect((await unfolded(page, "2 trades"))[0]).toContain("3 one.csv");
  await drop(page, { "two.csv": second("Alder") });
  await eventually(() => texts(page, ".notes .warning")).toContainEqual(
    expect.stringMatching(/"Alder" is in one.csv and two.csv/),
  );
});

test("both sheets of a workbook can be read with one click", async () => {
  const page = await open("#/desk");
  await choose(
    page,
    "book.xlsx",
    workbookOf({ Grain: BOOK, More: `${HEADER}\nBirch,corn,2027-03,call,440,1`, Prices: PRICES }),
  );
  await page.getByText("Add both together").click();
  await total(page, "Variation").toBe("+$19,200.00");
});

test("the printout has every account and ending row, the prices, the files and the time, and no control", async () => {
  const page = await open("#/desk", { now: FRIDAY });
  const rows = Array.from({ length: 800 }, (_, index) => `A${index},corn,2027-03,call,440,1`);
  const book = [HEADER, ...rows, ...Array(30).fill(rows[0])].join("\n");
  await drop(page, { "book.csv": book, "prices.csv": PRICES });
  await verdict(page).toBe(COMPLETE);
  // What the page holds when print() is called is what the printer gets.
  await page.evaluate(
    () => (window.print = () => (document.title = String(document.querySelectorAll(".printout article").length))),
  );
  await page.getByRole("button", { name: "Print" }).click();
  await eventually(() => page.title()).toBe("800");

  await page.emulateMedia({ media: "print" });
  const printed = (await page.locator("body").innerText()).replace(/\s+/g, " ");
  expect(printed.match(/Corn Mar 2027 440 call/g)).toHaveLength(830);
  const digest = createHash("sha256").update(book).digest("hex");
  for (const fact of ["20 Feb 2027, 05:00, Tokyo time", "ZC Mar 2027 450.25 cents/bu prices.csv, line 2", digest])
    expect(printed).toContain(fact);
  expect(await page.locator(":is(button, input, select, summary, nav):visible").count()).toBe(0);
});

test("the browser's own print gives the printout too, but never of stale figures", async () => {
  const page = await open("#/desk", { now: FRIDAY });
  await drop(page, { "book.csv": BOOK, "prices.csv": PRICES });
  await total(page, "Variation").toBe(VARIATION);
  const accountsPrinted = async () => {
    await page.evaluate(() =>
      addEventListener("beforeprint", () => (window.printed = document.querySelectorAll(".printout article").length)),
    );
    await page.pdf();
    return page.evaluate(() => window.printed);
  };
  expect(await accountsPrinted()).toBe(2);
  await page.getByLabel("Day", { exact: true }).fill("2072-03-25");
  expect(await accountsPrinted()).toBe(0);
});
