import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import * as XLSX from "@e965/xlsx";
import fc from "fast-check";
import { expect, test } from "vitest";
import app from "../../functions";
import { products } from "../../functions/catalogue/products";
import { catalogueVersion } from "../../functions/catalogue/version";
import { Sample } from "../../functions/routes/declare/sample";
import { millionths } from "../support/cases.mjs";
import { post } from "../support/in-process";
import { prices } from "../support/prices";

const position = fc
  .record({
    product: fc.constantFrom(...products.filter(({ terms }) => terms.exercise)),
    monthsOn: fc.nat(2),
    type: fc.constantFrom("call", "put", "future"),
    account: fc.constantFrom("A", "B"),
    long: fc.nat(9),
    short: fc.nat(9),
    decides: fc.boolean(),
  })
  .map(({ product, monthsOn, type, account, long, short, decides }) => {
    const { month, strike } = new Sample(product, 20_830 + 31 * monthsOn);
    const [{ future }] = product.legs;
    if (type === "future" && future.months.includes("FGHJKMNQUVXZ"[month.slice(5) - 1]))
      return { account, product: future.code, month, type, long, short };
    const decided =
      decides &&
      product.terms.exercise.settlesIn === "futures" &&
      (short ? { assigned: short >> 1 } : { instruction: "exercise" });
    return {
      account,
      product: product.id,
      month,
      type: type === "put" ? type : "call",
      strike,
      long,
      short,
      ...decided,
    };
  });
const book = fc.array(position, { minLength: 1, maxLength: 15 });
const body = (positions) => JSON.stringify({ positions, prices });
const run = (positions, on) => post(`/v1/expiry-run?include=trades,book,next&on=${on}`, body(positions));
const table = async (positions, on, name) =>
  (await app.request(`/v1/expiry-run?table=${name}&on=${on}`, { method: "POST", body: body(positions) })).text();

/** Runs a book on one of its own expiry days. */
const onADay = (check) =>
  fc.assert(
    fc.asyncProperty(book, fc.nat(), async (positions, pick) => {
      const { expiryDays } = await post("/v1/expiry-run", body(positions));
      const on = expiryDays[pick % expiryDays.length]?.date ?? "2027-02-19";
      const today = await run(positions, on);
      expect(today.detail).toBeUndefined();
      await check(today, positions, on);
    }),
    { numRuns: 150 },
  );

function added(items, keyOf, amountOf) {
  const sums = {};
  for (const item of items) sums[keyOf(item)] = (sums[keyOf(item)] ?? 0n) + amountOf(item);
  return Object.fromEntries(Object.entries(sums).filter(([, sum]) => sum !== 0n));
}
const holding = ({ account, future, month }) => `${account} ${future} ${month}`;
const account = (item) => item.account;
const unplaced = (items) => items.map(({ line: _, ...item }) => item);

test("the trades add up to futures and variation, and the totals to the rows", () =>
  onADay((today) => {
    const signed = ({ side, quantity }) => (side === "short" ? -1n : 1n) * millionths(quantity);
    expect(added(today.trades, holding, signed)).toEqual(added(today.futures, holding, ({ net }) => millionths(net)));
    expect(added(today.trades, account, ({ variation }) => millionths(variation))).toEqual(
      added(today.variation, account, ({ amount }) => millionths(amount)),
    );
    const read = [...today.rows, ...today.carried, ...today.futuresRows];
    for (const [side, sign] of [
      ["long", 1n],
      ["short", -1n],
    ])
      expect(added(read, account, (row) => (signed(row) * sign > 0n ? signed(row) * sign : 0n))).toEqual(
        added(today.totals, account, (total) => millionths(total[side])),
      );
  }));

test("running book gives the same answer, from JSON or from CSV", () =>
  onADay(async (today, positions, on) => {
    for (const again of [await run(today.book, on), await run(await table(positions, on, "book"), on)])
      for (const name of [
        "rows",
        "carried",
        "futuresRows",
        "holdings",
        "cash",
        "variation",
        "totals",
        "trades",
        "book",
        "next",
      ])
        expect(unplaced(again[name]), name).toEqual(unplaced(today[name]));
  }));

test("a later run of next begins where today's ended", () =>
  onADay(async (today, positions, on) => {
    if (today.next.length === 0) return;
    const tomorrow = new Date(Date.parse(on) + 86_400_000).toISOString().slice(0, 10);
    const later = await run(await table(positions, on, "next"), tomorrow);
    const open = today.holdings.filter(({ lastTradingDay }) => lastTradingDay === null || lastTradingDay > on);
    expect(added(later.holdings, holding, ({ before }) => millionths(before))).toEqual(
      added(open, holding, ({ after }) => millionths(after)),
    );
    const options = (rows) =>
      rows
        .map(({ account, product, month, type, strike, side, quantity }) =>
          [account, product, month, type, strike, side, quantity].join(),
        )
        .sort();
    expect([options([...later.rows, ...later.carried]), later.skipped]).toEqual([options(today.carried), []]);
  }));

test("the workbook records its files, and its book runs again", async () => {
  const form = new FormData();
  for (const [name, file] of [
    ["positions", "book.csv"],
    ["prices", "prices.csv"],
  ])
    form.append(name, new Blob([readFileSync(`samples/${file}`)]), file);
  const response = await app.request("/v1/expiry-run?on=2027-02-19&format=xlsx", { method: "POST", body: form });
  const bytes = new Uint8Array(await response.arrayBuffer());
  expect(XLSX.utils.sheet_to_json(XLSX.read(bytes).Sheets.about)).toEqual(
    expect.arrayContaining([
      { item: "Complete", value: "Yes" },
      { item: "Catalogue version", value: catalogueVersion },
      { item: "Parameters", value: "on=2027-02-19 format=xlsx" },
      { item: "File", value: "book.csv" },
      { item: "Layout", value: "positions: Strikebook's own columns" },
      { item: "SHA-256", value: createHash("sha256").update(readFileSync("samples/prices.csv")).digest("hex") },
    ]),
  );
  const [first, again] = [
    await post("/v1/expiry-run?on=2027-02-19", form),
    await post("/v1/expiry-run?on=2027-02-19&sheet=book", bytes),
  ];
  expect([again.holdings, again.variation]).toEqual([first.holdings, first.variation]);
  const later = await post("/v1/expiry-run?on=2027-04-23&sheet=next&partial=true", bytes);
  expect(later.notes).toContainEqual(expect.objectContaining({ code: "stale-prices" }));
});

test("a table's headers say what it cannot", async () => {
  const { headers } = await app.request("/v1/expiry-run?on=2027-02-19&table=holdings", {
    method: "POST",
    body: "symbol,quantity\nZCK27,1\nQXZK7,1\n",
  });
  expect([headers.get("Strikebook-Complete"), headers.get("Strikebook-Warnings")]).toEqual(["false", "incomplete"]);
});
