// Ways to make a small upload costly. Each is given the size in bytes that it should come to once unpacked, and
// holds the same one position: so it must settle as `NET`, or be refused. The fuzzer tries them at small and random
// sizes, and the benchmark at the largest that the limits allow.
import { deflateRawSync } from "node:zlib";
import { escaped, form, merged, parts, row, shared, stylesOf, workbook, zip } from "./packages.mjs";

export const COLUMNS = ["account", "product", "month", "type", "strike", "quantity", "settlement"];
export const position = (account, quantity) => [account, "corn", "2027-03", "call", 450, quantity, 460];
export const NET = "A ZC 2027-03 2";
export const BOOK = row(COLUMNS) + row(position("A", 2));
const CSV = `${COLUMNS}\n${position("A", 2)}\n`;

const MEGABYTE = 1024 ** 2;
const LONGEST_IN_EXCEL = 32_767;
const MOST_LINES = 599_000;
const atMost = (megabytes, size) => Math.min(size, megabytes * MEGABYTE - 8192);
const fill = (unit, size, most = Infinity) => unit.repeat(Math.min(Math.max(size / Buffer.byteLength(unit), 1), most));
const times = (count, write) => Array.from({ length: count }, (_, index) => write(index)).join("");
const string = (value) => `<si><t>${value}</t></si>`;
const bare = (body, query = "") => ({ body: Buffer.from(body), query });
const withParts = (others, query) => bare(workbook({ sheets: { Book: BOOK }, ...others }), query);
const beside = (sheet, others) => withParts({ sheets: { Book: BOOK, Side: sheet }, ...others });
const below = (rows, after, others) => withParts({ sheets: { Book: [BOOK + rows, after] }, ...others });
const sideSheets = (count, rows) =>
  withParts({
    sheets: { Book: BOOK, ...Object.fromEntries(Array.from({ length: count }, (_, n) => [`S${n}`, rows])) },
  });

/** Rows that cancel out, in one account that is a shared string. */
function longAccount(account, size, query, most = 24_999) {
  const pair = row(position(shared(0), 1)) + row(position(shared(0), -1));
  return withParts({ sheets: { Book: BOOK + fill(pair, size, most) }, strings: string(account) }, query);
}

/** One more column, which holds the same cell in every row. */
function withColumn(header, cell, size) {
  const pair = `${position("B", 1)},${cell}\n${position("B", -1)},${cell}\n`;
  return bare(`${COLUMNS},${header}\n${position("A", 2)},\n${fill(pair, atMost(8, size), 24_999)}`);
}

const asQuantity = (cell) => below(row(position("B", cell)));
const base64 = (content) => Buffer.from(content).toString("base64").replace(/.{76}/g, "$&\r\n");

/** The same pieces of XML are tried below the book, where rows are built, and in a sheet beside it. */
const IN_SHEETS = {
  "empty rows": "<row/>",
  "empty cells": `<row>${"<c/>".repeat(400)}</row>`,
  "cells with many attributes": `<row>${`<c t="n" ${times(20, (n) => `a${n}="" `)}/>`.repeat(50)}</row>`,
  "whole numbers": row(Array(400).fill(1)),
  "numbers of 17 digits": row(Array(400).fill(0.30000000000000004)),
  exponents: row(Array(400).fill("<c><v>1e308</v></c>")),
  "short texts": row(Array(400).fill('<c t="str"><v>x</v></c>')),
  "character references": row([`<c t="str"><v>${"&#9;&lt;".repeat(400)}</v></c>`]),
  "escapes and carriage returns": row([`<c t="str"><v>${"_x0041_\r".repeat(400)}</v></c>`]),
  "wide characters": row([`<c t="str"><v>${"x".repeat(990)}語</v></c>`]),
  "uncalculated formulas": row(Array(400).fill("<c><f/></c>")),
  "a cell in column 500": '<row><c r="SF1"><v>1</v></c></row>',
  "a cell in the last column": '<row><c r="XFD1"><v>1</v></c></row>',
  "tags of 3,000 attributes": `<row ${times(3000, (n) => `a${n}="" `)}/>`,
  "long comments": `<!--${"<".repeat(900_000)}--><row/>`,
  "long attributes": `<row a="${"<".repeat(900_000)}"/>`,
};

/** Lines that may be a title or a header, each of which is weighed as one. */
const LINES = {
  "lines of one word": () => "corn\n",
  "distinct titles": (n) => `Desk ${n.toString(36)} corn\n\n`,
  "unknown tables": () => "\nfoo,bar\ncorn,1\n",
  "repeated headers": () => `${COLUMNS}\n`,
  "wide headers": (n) => `account,month,${times(490, (place) => `h${n}x${place},`)}\n`,
  "wide headers that fit": (n) => `${COLUMNS},${times(490, (place) => `h${place},`)}x${n}\n${position("B", 0)}\n`,
  "headers with empty cells": () => `${COLUMNS}${",".repeat(60_000)}x\n`,
  "a statement's marks": () => `Options Symbol ${"Exp ".repeat(2000)}\n`,
};

/** Rows that cancel out, with remarks that all differ and so are each weighed. */
function withRemarks(columns, write, size) {
  const line = (n, count) => `${position(`B${n}`, count)}${times(columns, (place) => `,${write(`${n}.${place}`)}`)}\n`;
  const rows = numbered((n) => line(n, 1) + line(n, -1), atMost(8, size), 49_990);
  return bare(`${COLUMNS}${",Notes".repeat(columns)}\n${position("A", 2)}\n${rows}`);
}

const STATEMENT =
  "Statement,Header,Field Name\nOpen Positions,Header,DataDiscriminator,Account,Symbol,Quantity,Settlement\nOpen Positions,Data,Summary,A,OZCH7 C0450,2,460\n";

/** Pieces that differ by their number, to about that size. */
function numbered(write, size, most = Infinity) {
  const sample = write(999_999);
  return times(Math.max(Math.min(size / sample.length, most / (sample.split("\n").length - 1)), 1), write);
}

/** The faults that were found in use, at the sizes at which they were found. */
export const REPORTED = {
  "a long text in 10,000 cells of a side sheet": (size) =>
    beside(fill(row(Array(100).fill(shared(0))), size, 100), { strings: string("x".repeat(LONGEST_IN_EXCEL)) }),
  "a long text as the account of 20,000 rows": (size) =>
    longAccount("x".repeat(LONGEST_IN_EXCEL), size, "format=csv", 10_000),
  "millions of unclosed tags": (size) => below(fill("<a>", size)),
  "ten side sheets with a cell in column 500": (size) =>
    sideSheets(10, fill(IN_SHEETS["a cell in column 500"], size / 10, 500)),
  "three million styles with one long format": (size) =>
    withParts({ styles: stylesOf(["[".repeat(255)]).replace(/<xf .*?>/, (style) => fill(style, size, 3e6)) }),
  "a cell of 300,000 zeros": (size) => asQuantity(fill("0", size, 300_000)),
  "a cell of 300,000 dashes": (size) => asQuantity(fill("-", size, 300_000)),
  "the same in JSON": (size) =>
    bare(JSON.stringify([2, fill("-", size, 300_000)].map((count) => recordOf(position("A", count))))),
  "a part of 15 MB in base64": (size) =>
    form([
      ["positions", CSV],
      ["prices", base64(fill(" ", size, 15 * MEGABYTE)), "\r\nContent-Transfer-Encoding: base64"],
    ]),
};

function recordOf(cells) {
  return Object.fromEntries(COLUMNS.map((column, place) => [column, cells[place]]));
}

/** Deflate allows any number of blocks that hold nothing. This one comes with codes of 15 bits, the dearest to set up. */
function emptyBlock() {
  const bits = [];
  const put = (value, count) => bits.push(...Array.from({ length: count }, (_, bit) => (value >> bit) & 1));
  const code = (value, count) =>
    bits.push(...Array.from({ length: count }, (_, bit) => (value >> (count - 1 - bit)) & 1));
  // RFC 1951, 3.2.7. Lengths 1 to 15 and the long run of zeros each get a code of four bits.
  put(0b100, 3);
  put(0, 5);
  put(15, 5);
  put(15, 4);
  for (const symbol of [16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15])
    put([16, 17, 0].includes(symbol) ? 0 : 4, 3);
  const lengths = (list) => list.map((length) => code(length - 1, 4));
  const stairs = Array.from({ length: 14 }, (_, step) => step + 2);
  lengths([...stairs, 15]);
  for (const zeros of [138, 103]) {
    code(15, 4);
    put(zeros - 11, 7);
  }
  lengths([1, 1, ...stairs, 15]);
  code(0, 1);
  // Eight blocks end on a byte.
  const all = Array(8).fill(bits).flat();
  return Buffer.from(bits.map((_, byte) => all.slice(8 * byte, 8 * byte + 8).reduceRight((sum, bit) => 2 * sum + bit)));
}

const edited = (path, change) => {
  const files = parts({ sheets: { Book: BOOK } });
  return bare(zip({ ...files, [path]: change(files[path]) }));
};

export const STRAINS = {
  ...REPORTED,
  ...Object.fromEntries(
    Object.entries(IN_SHEETS).flatMap(([name, unit]) => [
      [`${name}, below the book`, (size) => below(fill(unit, size), merged("A9:B9"))],
      [`${name}, beside it`, (size) => beside(fill(unit, size))],
    ]),
  ),
  "audited: a remark on every row": (size) => withRemarks(1, (n) => `closed ${n}`, size),
  "audited: long remarks": (size) => withRemarks(1, (n) => `${"sold 1 may corn if closed ".repeat(4)}${n}`, size),
  "audited: very long remarks": (size) => withRemarks(1, (n) => `${"if closed 450c ".repeat(60_000)}${n}`, size),
  "audited: remarks in many columns": (size) => withRemarks(400, (n) => `x ${n}`, size),
  "audited: totals": (size) => bare(CSV + fill("Total,,,,,7,\n", size, 49_990)),
  "audited: footers": (size) =>
    bare(CSV + numbered((n) => `${"if closed 1 c ".repeat(1000)}${n}\n`, atMost(8, size), 490)),
  "audited: lines outside a statement": (size) =>
    bare(`${STATEMENT}Other,Header,A,B\n${numbered((n) => `Other,Data,Zoom ${n},1\n`, atMost(8, size), MOST_LINES)}`),
  "a sheet that names a product at its end": (size) =>
    beside([fill(IN_SHEETS["short texts"], size) + row(["corn"]), merged("A9:B9")]),
  "99 sheets that name a product": (size) => sideSheets(99, row(["corn"]) + fill(row(["a", "b", "c"]), size / 100)),
  "rows of one word": (size) => below(fill(row([shared(0)]), size), "", { strings: string("corn") }),
  "rows of long words": (size) =>
    below(fill(row(Array(400).fill(shared(0))), size), "", { strings: string("corn ".repeat(199)) }),
  "short shared strings": (size) => withParts({ strings: fill("<si/>", size) }),
  "wide shared strings": (size) => withParts({ strings: fill(string(`${"x".repeat(15)}語`), size, 999_999) }),
  "long shared strings": (size) => withParts({ strings: fill(string(`${"x".repeat(30_000)}語`), size) }),
  "runs of rich text": (size) => withParts({ strings: `<si>${fill("<r><t>x</t></r>", size)}</si>` }),
  "number formats": (size) =>
    withParts({ styles: `<numFmts>${fill('<numFmt numFmtId="164" formatCode="y"/>', size)}</numFmts>` }),
  fonts: (size) => withParts({ styles: `<fonts>${fill("<b/>", size)}</fonts>` }),
  "merges of the whole sheet": (size) =>
    below("", `<mergeCells>${fill('<mergeCell ref="H3:XFD1048576"/>', size)}</mergeCells>`),
  "a long text merged down the sheet": (size) =>
    below(row([null, "x".repeat(1000)]) + fill(row([1]), size), merged("B3:B1048576")),
  relations: (size) =>
    edited("_rels/.rels", (xml) =>
      xml.replace("</", `${fill(`<Relationship Target="${"../".repeat(80)}"/>`, size)}</`),
    ),
  "hidden sheets": (size) =>
    edited("xl/workbook.xml", (xml) =>
      xml.replace("</", `${fill('<sheet name="x" state="hidden" r:id="x"/>', size)}</`),
    ),
  "entities that multiply": (size) =>
    edited("xl/strings.xml", (xml) => `<!DOCTYPE sst [<!ENTITY a "${fill("&b;", size, 1000)}">]>${xml}`),
  "entries of the archive": (size) => {
    const names = Array.from({ length: atMost(8, size) / 280 }, (_, n) => [`${"é".repeat(40)}${n}`, "x"]);
    return bare(
      zip({ ...parts({ sheets: { Book: BOOK } }), ...Object.fromEntries(names) }, { zip64: false, stored: true }),
    );
  },
  "empty blocks of deflate": (size) => {
    const block = emptyBlock();
    const padding = Buffer.concat(Array(Math.floor(atMost(8, size) / 6 / block.length)).fill(block));
    return bare(
      workbook({ sheets: { Book: BOOK } }, { pack: (content) => Buffer.concat([padding, deflateRawSync(content)]) }),
    );
  },
  ...Object.fromEntries(
    ["json", "csv", "xlsx"].flatMap((format) => [
      [`long accounts, as ${format}`, (size) => longAccount(`${"x".repeat(299)}語`, size, `format=${format}`)],
      [
        `accounts to escape, as ${format}`,
        (size) => longAccount(escaped('"<_x0001_'.repeat(200)), size, `format=${format}`),
      ],
    ]),
  ),
  "a form of 40 workbooks": (size) => {
    const { body } = beside(fill(IN_SHEETS["whole numbers"], size));
    return form([["positions", body], ...Array(39).fill(["prices", body])]);
  },
  "a form of empty lines": (size) => form([["positions", CSV]], { preamble: fill("\n", atMost(25, size)) }),
  "a form of near boundaries": (size) => form([["positions", CSV]], { preamble: fill("--Xa\n", atMost(25, size)) }),
  "a form of nested parts": (size) => {
    const inner = form(Array(40).fill(["a", CSV + fill("\n", atMost(25, size) / 1700)]), { boundary: "Y" });
    return form([["positions", CSV], ...Array(39).fill(["prices", inner.body, `\r\nContent-Type: ${inner.type}`])]);
  },
  "a long file name": (size) =>
    form([
      [
        "positions",
        CSV + fill(`${position("B", 1)}\n${position("B", -1)}\n`, size, 24_999),
        `; filename="${"語".repeat(2000)}"`,
      ],
    ]),
  ...Object.fromEntries(
    ["instruction", "symbol", "description", "expiry", "side", "unknown"].flatMap((header) =>
      Object.entries({ spaces: " ", zeros: "0", dashes: "-", words: "a " }).map(([name, unit]) => [
        `cells of ${name} under ${header}`,
        (size) => withColumn(header, `1${fill(unit, 996)}x!`, size),
      ]),
    ),
  ),
  ...Object.fromEntries(
    Object.entries(LINES).flatMap(([name, line]) => [
      [`${name}, above a CSV`, (size) => bare(numbered(line, atMost(8, size), MOST_LINES) + CSV)],
      [`${name}, below a CSV`, (size) => bare(CSV + numbered(line, atMost(8, size), MOST_LINES))],
    ]),
  ),
  "distinct words beside the book": (size) =>
    beside(numbered((n) => row([`<c t="str"><v>W${n.toString(36)}H7 C45</v></c>`]), atMost(63, size))),
  "a form of 40 workbooks of 100 sheets": (size) => {
    const { body } = sideSheets(99, row(["corn"]) + fill(row(["Options Symbol ", "Exp ".repeat(240)]), size / 4000));
    return form([["positions", body], ...Array(39).fill(["prices", body])]);
  },
  "XML of many positions": (size) =>
    bare(`<FlexQueryResponse>${fill('<OpenPosition a=""/>', atMost(8, size))}</FlexQueryResponse>`),
  "XML of many attributes": (size) =>
    bare(`<FlexQueryResponse><OpenPosition ${times(atMost(8, size) / 12, (n) => `a${n}="" `)}/></FlexQueryResponse>`),
};
