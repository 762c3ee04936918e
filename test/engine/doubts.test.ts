import * as XLSX from "@e965/xlsx";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { post } from "../support/in-process";
import { row, stylesOf, workbook } from "../support/packages.mjs";

const run = (body, query = "") => post(`/v1/expiry-run?on=2027-02-04${query}`, body);
const itemsOf = ({ doubts }) => doubts.map(({ harmless }) => harmless);
const HEADER = ["Account", "Product", "Month", "Qty"];

describe("a workbook's looks", () => {
  const withFont = (font) =>
    `<fonts><font/><font>${font}</font></fonts><cellXfs><xf fontId="0"/><xf fontId="1"/></cellXfs>`;
  const book = (styles, other = 2) =>
    workbook({
      styles,
      sheets: {
        Book: row(HEADER) + row(["A", "Corn", "May 27", '<c s="1"><v>5</v></c>']) + row(["A", "Oats", "May 27", other]),
      },
    });
  const RED = withFont('<color rgb="FFFF0000"/>');

  test.each([
    ["a struck count", book(withFont("<strike/>"), -2), ["2"]],
    ["a red count where none is short", book(RED), ["2"]],
    ["a red count beside signs", book(RED, -2), []],
    ["a count shown in parentheses", book(stylesOf([0, "(0)"]), -2), ["2"]],
    ["a count shown as short", book(stylesOf([0, '0" short"'])), ["2"]],
    ["a count shown as thousands of bushels", book(stylesOf([0, '0"k bu"'])), ["2"]],
    ["a count shown as lots", book(stylesOf([0, '0" lots"'])), []],
    ["a format for negatives alone", book(stylesOf([0, "0;[Red](0)"])), []],
  ])("%s", async (_, bytes, items) => expect(itemsOf(await run(bytes))).toEqual(items));

  test.each([
    ["D2", "Only 1 left", ["2"]],
    ["D2", "Agreed with the statement", []],
    ["A1", "Sold 7 after the bell", ["1"]],
  ])("a comment on %s, %s", async (cell, text, items) => {
    const sheet = XLSX.utils.aoa_to_sheet([HEADER, ["A", "Corn", "May 27", 5]]);
    sheet[cell].c = [{ a: "Ann", t: text }];
    const bytes = XLSX.write({ SheetNames: ["Book"], Sheets: { Book: sheet } }, { type: "buffer", bookType: "xlsx" });
    expect(itemsOf(await run(bytes))).toEqual(items);
  });
});

describe("a workbook's other sheets", () => {
  const BOOK = row(HEADER) + row(["A", "Corn", "May 27", 5]);
  const sheetOf = (...rows) => rows.map((cells) => row(cells)).join("");

  test.each([
    ["Hogs", sheetOf([null, "Jun 27"], ["Hedged", -2]), ["Hogs"]],
    ["Hamburg", sheetOf(["Ware", "Monat", "Menge"], ["Weizen", "Jul 2027", 3]), ["Hamburg"]],
    ["Dad", sheetOf(["Commodity", "Wheat"], ["Month", "Jul 2027"], ["Contracts", 3]), ["Dad"]],
    ["Futures trades", sheetOf(["Product", "Month", "Lots"], ["Corn", "Dec 27", -10]), ["Futures trades"]],
    ["New crop", sheetOf(["Contracts sold", "Price"], [6, 462.25]), ["New crop"]],
    ["Bids", sheetOf(["Grain", "Delivery", "Basis"], ["Corn", "May 27", -32]), []],
    ["Staff", sheetOf(["Who", "Shifts"], ["Ann", 4]), []],
  ])("%s", async (name, xml, items) => {
    const bytes = workbook({ sheets: { Book: BOOK, [name]: xml } });
    expect(itemsOf(await run(bytes))).toEqual(items);
    for (const cure of ["sheet=Book", `harmless=${name}`]) expect((await run(bytes, `&${cure}`)).complete).toBe(true);
  });

  test.each([
    ["Open options", ["Open options"]],
    ["Lists", []],
  ])("a hidden one called %s", async (name, items) => {
    const sheet = XLSX.utils.aoa_to_sheet([HEADER, ["A", "Corn", "May 27", 5]]);
    const made = {
      SheetNames: ["Book", name],
      Sheets: { Book: sheet, [name]: sheet },
      Workbook: { Sheets: [{}, { Hidden: 1 }] },
    };
    expect(itemsOf(await run(XLSX.write(made, { type: "buffer", bookType: "xlsx" })))).toEqual(items);
  });

  test.each([
    ["&amp;CAlso long 3 July wheat", ["1"]],
    ["&amp;L&amp;12Page &amp;P of &amp;N", []],
  ])("a page's footer, %s", async (text, items) => {
    const footer = `<headerFooter><oddFooter>${text}</oddFooter></headerFooter>`;
    expect(itemsOf(await run(workbook({ sheets: { Book: [BOOK, footer] } })))).toEqual(items);
  });
});

describe("several files", () => {
  function formOf(files) {
    const form = new FormData();
    for (const [name, text] of Object.entries(files)) form.append("positions", new Blob([text]), name);
    return form;
  }
  const [CORN, OATS] = ["Corn", "Oats"].map((name) => `Product,Month,Qty\n${name},May 27,5\n`);

  test.each([
    [{ "smith.csv": CORN, "jones.csv": OATS }, ["jones.csv!2"]],
    [{ "book.csv": CORN, "book (1).csv": CORN }, ["book (1).csv!2"]],
    [{ "written calls.csv": CORN }, ["1"]],
    [{ "part-1.csv": CORN, "part-2.csv": OATS }, []],
  ])("%j", async (files, items) => {
    expect(itemsOf(await run(formOf(files)))).toEqual(items);
    expect((await run(formOf(files), `&harmless=${encodeURIComponent(items.join())}`)).complete).toBe(true);
  });
});

test("a few doubts are warned of, and all are listed", async () => {
  const rows = Array.from({ length: 30 }, (_, index) => `A${index},Corn,May 27,${index + 1},closed`);
  const { doubts, notes } = await run([`${HEADER},Notes`, ...rows].join("\n"));
  expect(doubts).toHaveLength(30);
  expect(notes.filter(({ level }) => level === "warning")).toHaveLength(11);
});

test("remarks beyond the bound are a doubt of their column", async () => {
  const rows = Array.from({ length: 2000 }, (_, index) => `A${index},Corn,May 27,-1,${"field ".repeat(150)}${index}`);
  const book = [`${HEADER},Notes`, ...rows].join("\n");
  expect(itemsOf(await run(book))).toEqual(["Notes"]);
  expect((await run(book, "&harmless=Notes")).complete).toBe(true);
});

describe("in words that we cannot know", () => {
  const word = fc.stringMatching(/^Zz[a-z]{2,7}$/);
  const counts = fc.array(fc.integer({ min: 1, max: 99 }), { minLength: 2, maxLength: 5 });
  const MONTHS = ["Mar 27", "May 27", "Jul 27", "Sep 27", "Dec 27"];
  const rowsOf = (held, account, more = () => []) =>
    held.map((count, index) => [account, "Corn", MONTHS[index], count, ...more(index)].join());
  const shortsOf = (held, more) =>
    rowsOf(
      held.map((count) => -count),
      "A",
      more,
    );
  async function expectNotComplete(header, rows) {
    const { status, complete } = await run([[...HEADER, ...header].join(), ...rows].join("\n"));
    expect(status === 200 ? complete : status >= 500).toBe(false);
  }
  const holds = (...given) =>
    fc.assert(fc.asyncProperty(word, fc.uniqueArray(word, { minLength: 2 }), counts, ...given));

  test("sides are not lost", () =>
    holds((header, sides, held) =>
      expectNotComplete(
        [header],
        rowsOf(held, "A", (index) => [sides[index % 2]]),
      ),
    ));

  test("a further count is not lost", () =>
    holds((header, _, held) =>
      expectNotComplete(
        [header],
        shortsOf(held, (index) => [held[index] + 1]),
      ),
    ));

  test("a mark on some rows is not lost", () =>
    holds((header, _, held) =>
      expectNotComplete(
        [header],
        shortsOf(held, (index) => [index % 2 ? "x" : ""]),
      ),
    ));

  test("a roll-up account does not double the book", () =>
    holds((total, [one, other], held) =>
      expectNotComplete(
        [],
        [
          ...rowsOf(held, one),
          ...rowsOf(
            held.map((count) => count + 1),
            other,
          ),
          ...rowsOf(
            held.map((count) => 2 * count + 1),
            `${total}1`,
          ),
        ],
      ),
    ));

  test("two editions of a book do not double it", () =>
    holds((header, editions, held) =>
      expectNotComplete(
        [header],
        editions.slice(0, 2).flatMap((edition) => shortsOf(held, () => [edition])),
      ),
    ));

  test("a further table's title is not passed over", () =>
    holds((title, _, [one, other]) =>
      expectNotComplete([], [`A,Corn,May 27,${one}`, "", title, HEADER, `A,Oats,May 27,${other}`]),
    ));
});
