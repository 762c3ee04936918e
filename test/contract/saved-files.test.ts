import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { multipart, send } from "../support/http";

const sample = (name) => readFileSync(`samples/${name}.csv`, "utf8");
const cellsOf = (text) =>
  text
    .trimEnd()
    .split("\n")
    .map((line) => line.split(","));
const joined = (rows, delimiter = ",") => `${rows.map((row) => row.join(delimiter)).join("\n")}\n`;
const eachCell = (change, delimiter?) => (text) =>
  joined(
    cellsOf(text).map((row, index) => (index ? row.map(change) : row)),
    delimiter,
  );
const eachHeader = (change) => (text) => text.replace(/.*/, (header) => header.split(",").map(change).join());
const utf16 = (text) => Buffer.from(text, "utf16le");
const isNumber = (cell) => /^-?[\d.]+$/.test(cell);
const grouped = (cell, mark, point) =>
  isNumber(cell) ? cell.replace(".", point).replace(/^(-?\d+)(\d{3})/, `$1${mark}$2`) : cell;
const NAMES = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];
const dates = (write) => (text) =>
  text.replace(/(\d{4})-(\d\d)(?:-(\d\d))?/g, (_, year, month, day) => write(year, month, day));
const SYNONYMS = {
  account: "Acct #",
  quantity: "Qty",
  strike: "Strike Price",
  type: "Put/Call",
  settlement: "Settle",
  month: "Contract Month",
  date: "Trade Date",
  rate: "USD/MYR",
  delta: "Risk Factor",
  future: "Symbol",
};

const FORMS = {
  "UTF-8 with a byte-order mark": (text) => `\ufeff${text}`,
  "UTF-16, little-endian": (text) => utf16(`\ufeff${text}`),
  "UTF-16, big-endian": (text) => utf16(`\ufeff${text}`).swap16(),
  "UTF-16 with no mark": utf16,
  "Excel's Unicode text": (text) => utf16(`\ufeff${joined(cellsOf(text), "\t").replaceAll("\n", "\r\n")}`),
  "Windows-1252": (text) => Buffer.from(text, "latin1"),
  CRLF: (text) => text.replaceAll("\n", "\r\n"),
  CR: (text) => text.replaceAll("\n", "\r"),
  "mixed line endings": (text) => text.replace("\n", "\r\n"),
  "no last line ending": (text) => text.trimEnd(),
  semicolons: (text) => joined(cellsOf(text), ";"),
  "a sep= line": (text) => `sep=;\n${joined(cellsOf(text), ";")}`,
  "decimal commas": eachCell((cell) => cell.replace(".", ","), ";"),
  "decimal commas in quotes": eachCell((cell) => `"${cell.replace(".", ",")}"`),
  "commas between thousands": eachCell((cell) => `"${grouped(cell, ",", ".")}"`),
  "points between thousands": eachCell((cell) => grouped(cell, ".", ","), ";"),
  "spaces between thousands": eachCell((cell) => grouped(cell, "\u202f", ","), ";"),
  exponents: eachCell((cell) => (isNumber(cell) ? Number(cell).toExponential().toUpperCase() : cell)),
  "two decimal places on whole numbers": eachCell((cell) => (/^-?\d+$/.test(cell) ? `${cell}.00` : cell)),
  "brackets for negatives": eachCell((cell) => cell.replace(/^-(.+)/, "($1)")),
  "a Unicode minus": eachCell((cell) => cell.replace(/^-/, "\u2212")),
  eighths: (text) => text.replaceAll("450.25", "450'2").replaceAll("462.5", "462 1/2"),
  "dashes for blanks": eachCell((cell) => cell || "-"),
  "spaces around cells": (text) => joined(cellsOf(text), " , "),
  "a delimiter after each row": (text) => text.replaceAll("\n", ",\n"),
  "short rows": (text) => text.replace(/,+$/gm, ""),
  "a title": (text) => `[Desk 4] "Expiry; by account, month\n,,\n${text}`,
  "empty rows": (text) => `\n${text.replaceAll("\n", "\n\n,,,\n")}`,
  "a repeated header": (text) => `${text}${text.split("\n")[0]}\n`,
  "columns reversed": (text) => joined(cellsOf(text).map((row) => row.reverse())),
  "an extra column": (text) =>
    joined(cellsOf(text).map((row, index) => [index ? '"two\nlines, quoted"' : "Remarks", ...row])),
  "headers wrapped onto two lines": eachHeader((header) => `"${header}\n(as quoted)"`),
  "headers in capitals": eachHeader((header) => ` ${header.toUpperCase()} `),
  "synonyms for headers": eachHeader((header) => SYNONYMS[header] ?? `${header} (as quoted)`),
  "dates with the day first": dates((year, month, day = "01") => `${day}/${month}/${year}`),
  "dates with the month first": dates((year, month, day = "01") => `${+month}/${+day}/${year.slice(2)}`),
  "dates with month names": dates((year, month, day) => `${day ? `${+day}-` : ""}${NAMES[month - 1]}-${year.slice(2)}`),
  "dates with a time": dates((year, month, day = "01") => `${year}-${month}-${day} 00:00:00`),
  "dates as serial numbers": dates((year, month, day = "01") => Date.UTC(year, month - 1, day) / 86_400_000 + 25_569),
  JSON(text) {
    const [header, ...rows] = cellsOf(text);
    return JSON.stringify(
      rows.map((row) =>
        Object.fromEntries(row.map((cell, place) => [header[place], isNumber(cell) ? Number(cell) : cell || null])),
      ),
    );
  },
};

const net = (account, future, month, net) => ({ account, future, month, net });
// Model-computed from samples/positions.csv. The crush is 147.5, and the palm oil call is 34.25 in the money.
const BOOK = {
  futures: [
    net("Moulins Réunis", "ZL", "2027-03", "-1182"),
    net("Moulins Réunis", "ZM", "2027-03", "22"),
    net("Moulins Réunis", "ZS", "2027-03", "-20"),
    net("Prairie Grain", "ZC", "2027-03", "10"),
    net("Prairie Grain", "ZC", "2027-05", "15"),
    net("Prairie Grain", "ZS", "2027-03", "-12"),
    net("Valley Dairy", "CSC", "2027-02", "-6"),
    net("Valley Dairy", "DC", "2027-02", "-1.5"),
  ],
  cash: [{ account: "Moulins Réunis", amount: "-3425" }],
};

describe.each([
  ["positions", "/v1/expiry-run", (file) => file, BOOK],
  ["prices", "/v1/expiry-run", (prices) => multipart({ positions: sample("positions-unpriced"), prices }), BOOK],
  [
    "palm-oil",
    "/v1/products/palm-oil/settlement?month=2026-11",
    (file) => file,
    { average: "988.037500", price: "988", final: true },
  ],
  [
    "deltas",
    "/v1/products/52B/position-limit?edition=2003",
    (file) => file,
    { months: [{ net: "1510", breached: true }, { net: "-130" }] },
  ],
])("samples/%s.csv", (name, path, bodyOf, expected) => {
  async function resultOf(file) {
    const {
      notes: _,
      skipped: __,
      ...answer
    } = await (await send(path, { method: "POST", body: bodyOf(file) })).json();
    const unplaced = (list) => list?.map(({ line: _, ...row }) => row);
    return { ...answer, rows: unplaced(answer.rows), prices: unplaced(answer.prices) };
  }

  test("as it is", async () => expect(await resultOf(sample(name))).toMatchObject(expected));

  test.each(Object.entries(FORMS))("with %s", async (_, rewrite) => {
    expect(await resultOf(rewrite(sample(name)))).toEqual(await resultOf(sample(name)));
  });
});
