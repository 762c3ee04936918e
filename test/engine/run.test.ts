import { readdirSync, readFileSync } from "node:fs";
import * as XLSX from "@e965/xlsx";
import fc from "fast-check";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { expect, test } from "vitest";
import { products } from "../../functions/catalogue/products";
import { Sample } from "../../functions/routes/declare/sample";
import { millionths } from "../support/cases.mjs";
import { post } from "../support/in-process";
import { prices } from "../support/prices";

const HEADER = "account,product,month,type,strike,quantity";

const position = fc
  .tuple(
    fc.constantFrom(...products.filter(({ terms }) => terms.exercise)),
    fc.nat(3),
    fc.constantFrom("call", "put", "future"),
    fc.constantFrom("A", "B"),
    fc.integer({ min: -9, max: 9 }),
    fc.boolean(),
  )
  .map(([product, monthsOn, type, account, quantity, isPinned]) => {
    const { month, strike } = new Sample(product, 20_830 + 31 * monthsOn);
    const [{ future }, far] = product.legs;
    const pin = far ? (far.future === future ? "0" : strike) : future.example;
    const isFuture = type === "future" && future.months.includes("FGHJKMNQUVXZ"[month.slice(5) - 1]);
    return {
      account,
      name: isFuture ? future.code : product.id,
      month,
      type: isFuture || type !== "future" ? type : "call",
      strike: isFuture ? "" : isPinned ? pin : strike,
      quantity,
    };
  });
const book = fc.array(position, { minLength: 1, maxLength: 25 });
const lineOf = (row) => Object.values(row).join();
const run = (rows, query = "") =>
  post(`/v1/expiry-run?${query}`, JSON.stringify({ positions: [HEADER, ...rows].join("\n"), prices }));
const placed = ({ rows, carried, skipped, futuresRows, errors }) =>
  // A gross row is a long and a short on one line.
  [...rows, ...carried, ...skipped, ...futuresRows]
    .filter(
      (row, index, all) =>
        !(row.side === "short" && all[index - 1]?.side === "long" && all[index - 1].line === row.line),
    )
    .map(({ line }) => line)
    .concat([...new Set(errors.filter(({ file }) => !file).map(({ line }) => line))])
    .sort((one, other) => one - other);

test("every line lands in exactly one list", async () => {
  const odd = fc.constantFrom(
    "Total,,,,,5",
    "A,cron,H27,call,450,1",
    "A,LBR,H27,call,500,1",
    "A,ADM,,stock,,100",
    "A,corn,H27,call,450,x",
    HEADER,
    "A,corn,H26,put,450,1",
  );
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.oneof(position.map(lineOf), odd), { minLength: 1, maxLength: 30 }),
      fc.constantFrom("", "&on=2027-02-19", "&on=2027-03-25"),
      async (rows, on) => {
        expect(placed(await run(rows, `partial=true${on}`))).toEqual(rows.map((_, index) => index + 2));
      },
    ),
  );
});

test("a book and its mirror image cancel, and after lies between least and most", async () => {
  await fc.assert(
    fc.asyncProperty(book, fc.constantFrom("", "on=2027-02-19"), async (rows, on) => {
      const mirror = rows.map((row) => ({ ...row, quantity: -row.quantity }));
      const [own, both] = await Promise.all([run(rows.map(lineOf), on), run([...rows, ...mirror].map(lineOf), on)]);
      expect([
        both.variation,
        both.cash,
        both.holdings.filter(({ before, change, after }) => `${before}${change}${after}` !== "000"),
      ]).toEqual([[], [], []]);
      for (const holding of [...own.holdings, ...both.holdings]) {
        const [least, after, most, before, change] = ["least", "after", "most", "before", "change"].map((name) =>
          millionths(holding[name]),
        );
        expect([least <= after, after <= most, before + change]).toEqual([true, true, after]);
      }
    }),
  );
});

test("running each expiry day in turn settles every option exactly once", async () => {
  await fc.assert(
    fc.asyncProperty(book, async (rows) => {
      const whole = await run(rows.map(lineOf));
      const days = await Promise.all(whole.expiryDays.map(({ date }) => run(rows.map(lineOf), `on=${date}`)));
      expect(days.flatMap((day) => day.rows).sort((one, other) => one.line - other.line)).toEqual(whole.rows);
      expect(whole.rows.length).toBe(rows.filter(({ type }) => type !== "future").length);
    }),
    { numRuns: 100 },
  );
});

const PIECES = [
  "",
  ",",
  '"',
  "\n",
  "\t",
  ";",
  "|",
  "-",
  "0",
  "9999999999",
  "ZC",
  "FUT",
  "LOT",
  "Header",
  "Symbol",
  "/",
  "@",
  "<",
  ">",
  "&",
  "\0",
  "é",
  "__proto__",
  "constructor",
  "1e99",
  "20270231",
  "[",
  "}",
];
const damage = fc.array(fc.tuple(fc.nat(9999), fc.nat(12), fc.constantFrom(...PIECES)), { minLength: 1, maxLength: 4 });
const damaged = (text, edits) =>
  edits.reduce(
    (sofar, [place, length, piece]) =>
      sofar.slice(0, place % (sofar.length + 1)) + piece + sofar.slice((place % (sofar.length + 1)) + length),
    text,
  );

async function expectSound(files) {
  const form = new FormData();
  for (const [name, content] of Object.entries(files)) form.append(name, new Blob([content]), name);
  const result = await post("/v1/expiry-run?on=2027-02-19&partial=true", form);
  expect(result.status, result.detail).toBeLessThan(500);
  if (result.status === 200) expect(placed(result)).toEqual([...new Set(placed(result))]);
  return result;
}

test.each(readdirSync("samples/layouts"))(
  "a damaged %s gives an answer or a problem, and loses no row",
  async (name) => {
    const text = readFileSync(`samples/layouts/${name}`, "utf8");
    const isPrices = /settlements|report|barchart|dtn|^ice/.test(name);
    const [head] = /^.*?(Position,|Strike).*?\n/s.exec(text) ?? [];
    const isOneTable = /desktop|tastytrade\.|trading|cme-core|start-of/.test(name);
    await fc.assert(
      fc.asyncProperty(damage, async (edits) => {
        const file = damaged(text, edits);
        const result = await expectSound(
          isPrices ? { positions: readFileSync("samples/book.csv"), prices: file } : { positions: file, prices },
        );
        if (result.status !== 200 || !isOneTable || file.includes('"') || !file.startsWith(head)) return;
        const filled = file.split("\n").flatMap((line, index) => (/[^\s,;|]/.test(line) ? index + 1 : []));
        expect(placed(result)).toEqual(
          expect.arrayContaining(filled.filter((line) => line >= head.split("\n").length)),
        );
      }),
    );
  },
);

test("a damaged workbook gives an answer or a problem", async () => {
  const bytes = XLSX.write(XLSX.read(readFileSync("samples/positions.csv", "utf8"), { type: "string" }), {
    type: "buffer",
    bookType: "xlsx",
    bookSST: true,
    compression: true,
  });
  const parts = unzipSync(bytes);
  const path = fc.constantFrom(...Object.keys(parts).filter((name) => /sheet1|workbook|Strings|styles/.test(name)));
  await fc.assert(
    fc.asyncProperty(path, damage, fc.nat(bytes.length - 1), fc.nat(255), async (name, edits, place, byte) => {
      await expectSound({
        positions: zipSync({ ...parts, [name]: strToU8(damaged(strFromU8(parts[name]), edits)) }, { level: 0 }),
      });
      await expectSound({ positions: Uint8Array.from(bytes).fill(byte, place, place + 2) });
    }),
  );
});
