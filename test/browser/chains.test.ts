import { expect, test } from "vitest";
import { BOOK, downloaded } from "./desk";
import { drop, eventually, isUsable, openerInChromium, texts, WIDTHS } from "./page";

const open = await openerInChromium();

const row = (cells: string): string => `2027-02-04,${cells}`;
/** Ten cents apart, from 240 to 670. */
const CORN = Array.from({ length: 44 }, (_, index) =>
  row(`OZC,C,${(24 + index) / 10},OOF,202712,1,CBT,2027-11-26,0.05,C,202712`),
);
const FILE = [
  "BizDt,Sym,ID,StrkPx,SecTyp,MMY,PutCall,Exch,LastTrdDt,SettlePrice,UndlyID,UndlyMMY",
  row("ZC,C,,FUT,202712,,CBT,,4.7,,"),
  ...CORN,
  row("ZW,W,,FUT,202705,,CBT,,5.6,,"),
  row("OZW,W,5.52,OOF,202705,1,CBT,2027-04-30,0.05,W,202705"),
  row("HE,LN,,FUT,202712,,CME,,85,,"),
  row("HE,LN,90,OOF,202711,1,CME,2027-11-12,5,LN,202712"),
].join("\n");

const card = (name: string): string => `.chain:has(h2:has-text("${name}"))`;

test.each(WIDTHS)("at %i pixels, a settlement file gives new strikes and differences, by product", async (width) => {
  const page = await open("", { width });
  await page.getByRole("link", { name: "Exchange file" }).click();
  await page.waitForSelector(".invitation");
  await drop(page, { "cme.csv": FILE });
  await eventually(() => texts(page, ".chain h2")).toEqual(["Corn cents/bu", "Lean hog", "Wheat cents/bu"]);
  // Half of 470 above it is 705.
  expect(await texts(page, `${card("Corn")} tbody tr`)).toEqual([
    "Dec 2027 OZCZ7 470 240 to 670 44 strikes 680, 690, 700",
  ]);
  expect(await texts(page, `${card("Wheat")} td p`)).toEqual([
    "Last trading day: Fri 30 Apr 2027 in the file, Fri 23 Apr 2027 by our rules",
    "In the file, and off our grid: 552",
  ]);
  expect(await texts(page, `${card("Lean hog")} .badge`)).toEqual(["1 not known"]);
  expect(await texts(page, ".notes .warning")).toEqual([expect.stringContaining("listed under its product")]);
  await isUsable(page);

  await page.click(`${card("Wheat")} > summary`);
  expect(await page.locator(`${card("Wheat")} table:visible`).count()).toBe(0);
  const { name, bytes } = await downloaded(page, () => page.getByText("Download the new strikes").click());
  expect([name, bytes.toString()]).toEqual(["new-strikes-2027-02-05.csv", expect.stringMatching(/corn.*,700,/)]);
});

test("a file that is no exchange's is refused in place, and the example then runs", async () => {
  const page = await open("#/tools/chains");
  await page.waitForSelector(".invitation");
  await drop(page, { "book.csv": BOOK });
  await eventually(() => texts(page, ".asking h2")).toEqual(["The file could not be read"]);
  await isUsable(page);
  await page.getByRole("button", { name: "Remove" }).click();
  await page.getByText("Try an example").click();
  await page.waitForSelector(".chain");
});
