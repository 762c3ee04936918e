import { readFileSync } from "node:fs";
import { PassThrough } from "node:stream";
import { buffer } from "node:stream/consumers";
import * as XLSX from "@e965/xlsx";
import ExcelJS from "exceljs";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import Papa from "papaparse";
import { describe, expect, test } from "vitest";
import { codes, HEADER, lines, nets } from "../support/books";
import { multipart, send } from "../support/http";
import { parts, zip } from "../support/packages.mjs";
import { BOOK, NET } from "../support/strains.mjs";

// SheetJS and exceljs write what we read, and read what we write.
function workbook(sheets, { date1904 = false, ...options } = {}) {
  const book = XLSX.utils.book_new();
  for (const [name, rows] of Object.entries(sheets))
    XLSX.utils.book_append_sheet(book, XLSX.utils.aoa_to_sheet(rows), name);
  book.Workbook = {
    WBProps: { date1904 },
    Sheets: Object.keys(sheets).map((name) => ({ Hidden: Number(name === "Old") })),
  };
  return XLSX.write(book, { type: "buffer", bookType: "xlsx", compression: true, ...options });
}
function edited(bytes, change, path = "xl/worksheets/sheet1.xml") {
  const files = unzipSync(bytes);
  return zipSync({ ...files, [path]: strToU8(change(strFromU8(files[path]))) });
}
const post = async (body, query = "", path = "/v1/expiry-run") =>
  (await send(`${path}?${query}`, { method: "POST", body })).json();
const header = HEADER.split(",");
const one = (month, account = "A") => ({ Book: [header, [account, "corn", month, "call", 450, 2, 452.25]] });

describe("reading", () => {
  test.each([{ bookSST: true }, { bookSST: false }, { compression: false }])(
    "finds the book and its prices among the sheets, with %o",
    async (options) => {
      const sheets = {
        Notes: [["Hedges"], ["checked", "by Tuesday"]],
        Old: one("K27").Book,
        Prices: [
          ["Future", "Month", "Settle"],
          ["CSC", "2027-02", { t: "n", f: "1.7+0.125", v: 1.8250000000000002 }],
        ],
        Book: [
          ["Open options"],
          [],
          header.slice(0, 6),
          ["Å & <B>", "cheese", { t: "n", v: 46419, z: "mmm-yy" }, "put", 1.825, { t: "n", f: "1+2", v: 3 }],
          ["Total", null, null, null, null, 3],
        ],
      };
      expect(await post(workbook(sheets, options))).toMatchObject({
        layouts: [{ sheet: "Book" }, { sheet: "Prices" }],
        notes: expect.arrayContaining([
          { code: "ignored-input", level: "info", text: expect.stringContaining('"Old" (hidden)') },
        ]),
        rows: [{ line: 4, account: "Å & <B>", month: "2027-02", strike: "1.825", moneyness: "at", quantity: "3" }],
        skipped: [{ line: 5, reason: "not-a-position" }],
      });
    },
  );

  test.each([
    [46447, "yyyy-mm-dd", false],
    [46447, "General", false],
    [44985, "m/d/yy", true],
    [44985, "General", true],
  ])("%i as %s is March 2027 (1904 system: %s)", async (v, z, date1904) =>
    expect(nets(await post(workbook(one({ t: "n", v, z }), { date1904 })))).toEqual(["A ZC 2027-03 2"]),
  );

  test("an account keeps the zeros that its format shows", async () =>
    expect(nets(await post(workbook(one("H27", { t: "n", v: 42, z: "00000" }))))).toEqual(["00042 ZC 2027-03 2"]));

  test("inline and rich text, prefixes, and cells with no reference", async () => {
    const rewritten = edited(workbook(one("H27")), (xml) =>
      xml
        .replace(/t="str"><v>A<\/v>/, 't="inlineStr"><is><r><t>Big </t></r><r><t>A</t></r><rPh><t>no</t></rPh></is>')
        .replace(/ r="[A-Z]*\d+"/g, "")
        .replace(/<(\/?)(?=[a-z])/g, "<$1x:"),
    );
    expect(nets(await post(rewritten))).toEqual(["Big A ZC 2027-03 2"]);
  });

  test.each([
    ["Mar-27 that Excel took for a day", workbook(one({ t: "n", v: 46108, z: "d-mmm" })), "has no year"],
    [
      "an error value",
      workbook({
        Book: [
          [...header, "series"],
          [...one("H27").Book[1], { t: "e", v: 0x2a }],
        ],
      }),
      "#N/A",
    ],
    [
      "a formula with no stored value",
      edited(workbook(one("H27")), (xml) => xml.replace("<v>2</v>", "<f>1+1</f>")),
      "no stored value",
    ],
  ])("%s is a bad row", async (_, bytes, words) =>
    expect(await post(bytes)).toMatchObject({ status: 422, detail: expect.stringContaining(words) }),
  );

  test("two sheets of positions need sheet=", async () => {
    const bytes = workbook({ North: one("H27").Book, South: one("K27").Book });
    const picked = await post(bytes, "sheet=south");
    expect([(await post(bytes)).parameter, nets(picked), codes(picked)]).toEqual([
      "sheet",
      ["A ZC 2027-05 2"],
      ["ignored-input"],
    ]);
  });

  test("a broker's statement, position limits and palm oil come as workbooks too", async () => {
    const saved = (name) =>
      workbook({
        Sheet1: Papa.parse(readFileSync(`samples/${name}.csv`, "utf8"), { dynamicTyping: (place) => place > 0 }).data,
      });
    expect(
      nets(
        await post(multipart({ positions: saved("layouts/ib-activity"), prices: saved("prices") }), "on=2027-02-19"),
      ),
    ).toEqual(["U7700001 ZC 2027-03 -8"]);
    expect((await post(saved("deltas"), "edition=2003", "/v1/products/52B/position-limit")).breaches).toMatchObject([
      { net: "1510" },
    ]);
    expect((await post(saved("palm-oil"), "month=2026-11", "/v1/products/palm-oil/settlement")).price).toBe("988");
  });
});

describe("reading what other programs write", () => {
  const WRITERS = {
    whole: async (fill) => {
      const book = new ExcelJS.Workbook();
      fill(book.addWorksheet("Book"));
      return book.xlsx.writeBuffer();
    },
    // A streamed archive gives its sizes after its data.
    streamed: async (fill) => {
      const stream = new PassThrough();
      const book = new ExcelJS.stream.xlsx.WorkbookWriter({ stream, useStyles: true });
      fill(book.addWorksheet("Book"));
      return (await Promise.all([buffer(stream), book.commit()]))[0];
    },
  };

  describe.each(Object.keys(WRITERS))("exceljs, %s", (way) => {
    const withQuantity = (quantity) =>
      WRITERS[way]((sheet) => {
        const account = { richText: [{ text: "Big ", font: { bold: true } }, { text: "𠮷" }] };
        sheet.addRow(header);
        sheet.addRow([account, "corn", new Date("2027-03-01"), "call", 450, 2, 452.25]);
        sheet.addRow([null, "corn", "H27", "call", 440, quantity, 452.25]);
        sheet.mergeCells("A2:A3");
      });

    test("rich text, a date, a merged account and a formula", async () =>
      expect(nets(await post(await withQuantity({ formula: "1+2", result: 3 })))).toEqual(["Big 𠮷 ZC 2027-03 5"]));

    test("a formula with no result is refused", async () =>
      expect((await post(await withQuantity({ formula: "1+2" }))).detail).toContain("formula"));
  });

  test("ZIP64, with parts in UTF-16", async () => {
    const files = Object.entries(parts({ sheets: { Book: BOOK } }));
    const wide = Object.fromEntries(files.map(([path, xml]) => [path, Buffer.from(`\ufeff${xml}`, "utf16le")]));
    expect(nets(await post(zip(wide, { zip64: true })))).toEqual([NET]);
  });
});

describe("refusing", () => {
  const padded = edited(workbook(one("H27")), (xml) =>
    xml.replace("</sheetData>", `${"<row/>".repeat(12e6)}</sheetData>`),
  );
  const understated = Buffer.from(padded);
  understated.writeUInt32LE(5000, understated.lastIndexOf("xl/worksheets/sheet1.xml") - 22);

  test.each([
    ["an old .xls", workbook(one("H27"), { bookType: "xls" }), 415, "Save it as .xlsx"],
    ["an .ods", workbook(one("H27"), { bookType: "ods" }), 415, "Save it again"],
    ["half a workbook", workbook(one("H27")).subarray(0, 3000), 415, "damaged"],
    ["72 MB unpacked", padded, 413, "64 MB"],
    ["the same with a false size", understated, 415, "damaged"],
  ])("%s", async (_, bytes, status, words) =>
    expect(await post(bytes)).toMatchObject({ status, detail: expect.stringContaining(words) }),
  );
});

describe("format=xlsx", () => {
  const write = async (body, query = "") => {
    const response = await send(`/v1/expiry-run?on=2027-02-19&format=xlsx${query}`, { method: "POST", body });
    return XLSX.read(await response.arrayBuffer(), { cellNF: true });
  };

  test("has real numbers and dates, and users' text as text", async () => {
    const names = ["=1+1", "007", 'a<b>&"c"', "_x0041_\u0007"];
    const { SheetNames, Sheets } = await write(
      JSON.stringify(
        names.map((account) => ({
          account,
          symbol: "OZCH27 C0450",
          quantity: -2,
          settlement: "450.25000000000000001",
        })),
      ),
    );
    expect(SheetNames).toEqual([
      "holdings",
      "rows",
      "futures",
      "cash",
      "variation",
      "carried",
      "skipped",
      "futuresRows",
      "errors",
      "notes",
      "about",
      "totals",
      "prices",
      "trades",
      "book",
      "next",
    ]);
    expect(names.map((_, index) => Sheets.rows[`B${index + 2}`])).toMatchObject(names.map((v) => ({ t: "s", v })));
    expect([Sheets.holdings.F2, Sheets.holdings.I2, Sheets.rows.N2]).toMatchObject([
      { t: "n", v: -2 },
      { t: "n", w: "2027-02-26" },
      { t: "s", v: "450.25000000000000001" },
    ]);
  });

  test("is what Accept asks for, and opens in exceljs with its line breaks as they were", async () => {
    const account = "two\nlines\r\tand <𠮷>";
    const response = await send("/v1/expiry-run", {
      method: "POST",
      headers: { Accept: "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet" },
      body: JSON.stringify([{ account, symbol: "OZCH27 C0450", quantity: 2, settlement: 460 }]),
    });
    const bytes = new Uint8Array(await response.arrayBuffer());
    const book = await new ExcelJS.Workbook().xlsx.load(bytes);
    expect(book.getWorksheet("futures").getRow(2).values.slice(1)).toEqual([account, "ZC", "2027-03", 2]);
    // openpyxl warns of a workbook with no default style, and does not undo Excel's escapes.
    const texts = Object.values(unzipSync(bytes)).map((part) => strFromU8(part));
    expect([/<cellStyle name="Normal"/.test(texts.join()), /_x00/.test(texts.join())]).toEqual([true, false]);
  });

  test("says which day it is for, and whose row is in error", async () => {
    const { Sheets } = await write(lines(HEADER, "A,corn,H27,cal,450,1,452"), "&partial=true&closed=2027-02-18");
    expect(XLSX.utils.sheet_to_json(Sheets.errors)).toMatchObject([{ line: 2, account: "A" }]);
    expect(XLSX.utils.sheet_to_json(Sheets.about).slice(0, 3)).toMatchObject([
      { item: "Expiry day", value: "2027-02-19" },
      { item: "Made on" },
      { item: "Taken as closed", value: "2027-02-18" },
    ]);
  });

  test("a partial run opens on its errors", async () =>
    expect((await write(lines(HEADER, "A,corn,H27,cal,450,1,452"), "&partial=true")).SheetNames[0]).toBe("errors"));
});

test("a sheet of futures positions is not taken for prices, unless sheet= says so", async () => {
  const body = workbook({
    Options: [header.slice(0, 6), ["A", "corn", "2027-03", "call", 450, 1]],
    Futures: [
      ["account", "product", "month", "quantity", "settlement"],
      ["A", "corn", "2027-03", -5, 452.25],
    ],
  });
  expect(await post(body)).toMatchObject({ status: 400, parameter: "sheet", suggestions: ["Options", "Futures"] });
  expect((await post(body, "sheet=Options")).rows).toMatchObject([{ underlying: "452.25" }]);
});
