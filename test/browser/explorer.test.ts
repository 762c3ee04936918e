import { expect, test } from "vitest";
import { getJson } from "../support/http";
import { drop, eventually, fitsScreen, openerInChromium, tabTo, texts, WIDTHS } from "./page";

const open = await openerInChromium();
const summary = (page) => eventually(() => page.locator(".summary").textContent());
const heading = (page) => eventually(() => page.locator("h1").textContent());

test.each(WIDTHS)("at %i pixels, the front page says what Strikebook is and what ends this week", async (width) => {
  const page = await open("", { width });
  await heading(page).toContain("agricultural options");
  // Presidents' Day is the 15th, and the March grain options end on the 19th.
  await eventually(() => texts(page, ".week li")).toHaveLength(5);
  const days = await texts(page, ".week li");
  expect(days[0]).toBe("Mon 15 Feb Nothing ends");
  expect(days[2]).toMatch(/^Wed 17 Feb, today Weekly: Corn/);
  expect(days[4]).toMatch(/^Fri 19 Feb Monthly: Corn, .*Oat/);
  await fitsScreen(page);
  await page.getByRole("link", { name: "Fri 19 Feb" }).click();
  await eventually(() => texts(page, ".day-list td:first-child")).toContain("Corn Mar 2027");
});

test("on a Saturday the front page looks to the week ahead", async () => {
  const page = await open("", { now: "2027-02-20T18:00:00Z" });
  await eventually(() => texts(page, ".week a")).toEqual(
    ["Mon 22", "Tue 23", "Wed 24", "Thu 25", "Fri 26"].map((day) => `${day} Feb`),
  );
});

test.each([
  ["OZCH7 C0450", "Corn Mar 2027 450 call", "2027-02-19"],
  ["./OZCH27P450", "Corn Mar 2027 450 put", "2027-02-19"],
  ["ZC1H7 C0450", "Corn Mar 2027 Friday weekly (week 1) 450 call", "2027-03-05"],
  ["zch7", "ZC Mar 2027 future", "2027-02-26"],
  ["ESH7", "No such contract", "ESH7"],
])("the search box opens %s", async (symbol, title, fact) => {
  const page = await open("#/desk");
  await heading(page).toBe("Expiry desk");
  await tabTo(page, ".finder input");
  await page.keyboard.type(`${symbol}\n`);
  await heading(page).toBe(title);
  await summary(page).toContain(fact);
});

test("on a phone, a symbol's contract leads on to its exercise", async () => {
  const page = await open("", { width: 375 });
  await page.fill(".finder input", "OZCH7 C0450");
  await page.getByRole("link", { name: "Open the contract" }).click();
  await heading(page).toBe("Corn Mar 2027 450 call");
  await fitsScreen(page);
  await page.getByRole("link", { name: "Exercise it at a price" }).click();
  await page.fill("#field-settlement", "460");
  await page.keyboard.press("Enter");
  await eventually(() => texts(page, ".facts div")).toContain("Intrinsic 10");
});

test("a product's page says where each fact comes from", async () => {
  const page = await open("#/corn");
  const standing = (name) => page.getByRole("row", { name }).locator(".badge").textContent();
  expect(await Promise.all([/^Tick/, /^ZC first notice/, /^Early close/].map(standing))).toEqual([
    "Rule text",
    "Recorded",
    "Inferred",
  ]);
  expect(await page.locator(".standings").textContent()).toContain("not confirmed");
  expect(await texts(page, "[aria-current]")).toEqual(["Corn 10A", "Terms"]);
});

test("dates are picked, alone or into a list, and one that is half typed is not sent", async () => {
  const page = await open("#/tools/shift?calendar=cme&date=2027-02-12&days=1");
  await summary(page).toContain("2027-02-16");
  expect(await page.getAttribute("#field-date", "type")).toBe("date");
  await page.press("#field-date", "Backspace");
  await page.click("form .primary");
  expect([await page.locator("#field-date:focus").count(), page.url().includes("date=")]).toEqual([1, true]);

  const closed = await open("#/corn/expiry?month=2027-03&closed=2027-02-18");
  await closed.getByLabel("A day to add to closed").fill("2027-02-19");
  await closed.getByRole("button", { name: "Add" }).click();
  await closed.click("form .primary");
  await summary(closed).toContain("last trades on 2027-02-22");
});

test("a link's impossible date is refused, not dropped", async () => {
  const page = await open("#/corn/listings?date=2027-02-30");
  await eventually(() => page.locator("#error-date").textContent()).toContain("2027-02-30");
});

test("a form opens on a worked answer, whose curl line gives the same", async () => {
  const page = await open("#/corn/strikes");
  await summary(page).toContain("450 at the money");
  const [, url] = /'(.+)'/.exec(await page.locator(".curl").textContent());
  expect((await (await fetch(url)).json()).strikes).toEqual(await page.locator(".strikes li").allTextContents());
});

test("by keyboard alone: find a product by its code, read its terms, and run a computation", async () => {
  const page = await open("");
  await heading(page).toBeTruthy();
  await tabTo(page, "input[type=search]");
  await page.keyboard.type("bce\n");
  await eventually(() => page.locator("h1").textContent()).toContain("crush");
  expect(await page.getByRole("row", { name: /^Tick/ }).textContent()).toMatch(/62\.5 USD.*CBOT 11C01\.C/);
  await tabTo(page, '.tabs a[href$="/spread"]');
  await page.keyboard.press("Enter");
  await summary(page).toContain("The spread is");
  await tabTo(page, "#field-soybeans");
  for (const price of ["1379", "369", "57.7"]) {
    await page.keyboard.type(price);
    await page.keyboard.press("Tab");
  }
  await page.keyboard.press("Enter");
  await summary(page).toBe("The spread is 67.5 cents/bu.");
  expect(await page.locator(".steps .rule").allTextContents()).toEqual(["CBOT 11C01.B", "CBOT 11C02.A"]);
});

test("a state can be shared by its URL, and Back returns to the one before", async () => {
  const page = await open("#/corn/tick?price=12.375");
  await summary(page).toContain("618.75");
  await page.fill("#field-price", "10'3");
  await page.keyboard.press("Enter");
  await summary(page).toContain("518.75");
  await summary(await open(new URL(page.url()).hash)).toContain("518.75");
  await page.goBack();
  await summary(page).toContain("618.75");
});

test("an error shows beside its field, even a folded one, and goes when mended", async () => {
  const page = await open("#/corn/strikes?settlement=4.52");
  await eventually(() => page.locator("#error-settlement").textContent()).toContain("write 4.52usd or 452");
  expect(await page.locator("#field-settlement").getAttribute("aria-invalid")).toBe("true");
  await page.fill("#field-settlement", "452");
  await page.click("form summary");
  await page.selectOption("#field-series", "weekly");
  await page.fill("#field-month", "2040-03");
  await page.click("form summary");
  await page.click(".primary");
  await eventually(() => page.locator("#error-week").isVisible()).toBe(true);
  expect([
    await page.locator("#error-settlement").textContent(),
    await page.locator("#field-week:focus").count(),
  ]).toEqual(["", 1]);
});

test("the ladder, the expiries and the average are drawn", async () => {
  const ladder = await open("#/fcoj/strikes?settlement=150&listed=130..160/5&date=2026-12-18");
  await summary(ladder).toContain("8 strikes");
  const count = (page, selector) => page.locator(selector).count();
  expect(
    await Promise.all(
      [".tier", ".tooth", ".tooth.money", ".tooth.added", ".tooth.delistable"].map((selector) =>
        count(ladder, selector),
      ),
    ),
  ).toEqual([1, 8, 1, 1, 1]);
  const timeline = await open("#/oats");
  await eventually(() => count(timeline, "figure circle")).toBeGreaterThan(4);
  const average = await open("#/palm-oil/settlement?month=2021-01&days=2021-01-04:3400:4,2021-01-05:3600:4");
  await summary(average).toContain("875");
  expect(await Promise.all(["circle.listed", "circle.money"].map((selector) => count(average, selector)))).toEqual([
    2, 2,
  ]);
});

test("a file dropped on a form that takes one stays with that form", async () => {
  const page = await open("#/corn/position-limit");
  await page.waitForSelector("#field-typed");
  await drop(page, { "book.csv": "product,month,type,strike,quantity,delta\ncorn,2040-03,call,450,10,0.5\n" });
  await eventually(() => page.locator("#field-typed").isVisible()).toBe(false);
  expect(page.url()).toContain("#/corn/position-limit");
});

test("typed text stays text", async () => {
  const markup = "<img src=x onerror=alert(1)>";
  const page = await open(`#/corn/tick?price=${encodeURIComponent(markup)}`);
  await eventually(() => page.locator("#error-price").textContent()).toContain(markup);
  await drop(page, {
    [markup]: `account,symbol,quantity,settlement\n${markup},OZCH27 C0450,1,460\nA,OZCH27 C0450,${markup},460\n`,
  });
  await eventually(() => texts(page, ".account h2")).toEqual([markup]);
  for (const part of [".files", ".shortfall"]) expect(await page.locator(part).textContent()).toContain(markup);
  expect(await page.locator("img").count()).toBe(0);
});

test.each(["soybean-crush", "palm-oil", "fcoj-a", "rough-rice"])(
  "on a phone, every form of %s answers its example and fits the screen",
  async (id) => {
    const page = await open(`#/${id}`, { width: 375 });
    await page.waitForSelector(".terms");
    for (const { name, title } of (await getJson(`/v1/forms?product=${id}`)).forms) {
      await page.locator(".tabs").getByRole("link", { name: title, exact: true }).click();
      await page.waitForSelector(`.tabs [aria-current][href$="/${name}"]`);
      await page.waitForSelector(".curl");
      expect(await page.evaluate(() => document.documentElement.scrollWidth), name).toBeLessThanOrEqual(375);
    }
  },
);

test("an earlier edition has its own form", async () => {
  const page = await open("#/rough-rice/strikes");
  await page.getByRole("link", { name: "2008 text" }).click();
  await page.waitForSelector("#field-reference");
  await eventually(() => page.locator(".curl").textContent()).toContain("edition=2008");
});

test("the tools and the reference open", async () => {
  const page = await open("#/reference/getTick");
  await eventually(() => page.locator(".operation[open]").textContent()).toContain("liquidating");
  await page.getByRole("link", { name: "Tools" }).click();
  for (const title of ["Count business days", "Holidays", "Symbol", "A future's dates"]) {
    await page.locator(".tabs").getByRole("link", { name: title, exact: true }).click();
    await heading(page).toBe(title);
    await page.waitForSelector(".curl");
  }
  expect(await page.inputValue("#field-future")).toBe("ZC");
  await summary(await open("#/tools/symbol?symbol=OZCH27+C0450")).toContain("2027-02-19");
});
