import fc from "fast-check";
import * as v from "valibot";
import { expect, test } from "vitest";
import app from "../../functions";
import { ProblemSchema } from "../../functions/http/problems";
import { nets } from "../support/books";
import "../support/in-process";
import { escaped, form, merged, parts, row, shared, text, zip } from "../support/packages.mjs";
import { COLUMNS, NET, position, STRAINS } from "../support/strains.mjs";

// Random bytes never get past a zip's directory, so these generate what is valid, and vary how it is written.

const send = ({ body, type, query = "" }) =>
  app.request(`/v1/expiry-run?${query}`, { method: "POST", body, headers: type ? { "Content-Type": type } : {} });
const share = (fraction) => ({ numRuns: Math.ceil(fraction * fc.readConfigureGlobal().numRuns) });

/** Calls in the money, so each account gains as many futures as it has options. */
const books = fc.uniqueArray(
  fc.record({
    account: fc
      .string({ unit: fc.constantFrom(..."<&>'é語𠮷_xQ0"), maxLength: 490, size: "+1" })
      .map((name) => `K${name.replaceAll("_x0", "_y0")}`),
    quantities: fc.array(fc.integer({ min: 1, max: 9999 }), { minLength: 1, maxLength: 4 }),
  }),
  { minLength: 1, maxLength: 6, selector: ({ account }) => account.toLowerCase() },
);
const netsOf = (book) =>
  book.map(({ account, quantities }) => `${account} ZC 2027-03 ${quantities.reduce((sum, one) => sum + one)}`).sort();

async function expectSettled(upload, book) {
  const answer = await (await send(upload)).json();
  expect(answer.detail).toBeUndefined();
  expect(nets(answer).sort()).toEqual(netsOf(book));
}

const TEXTS = {
  inline: text,
  shared: (value, strings) => shared(strings.push(`<si><t>${escaped(value)}</t></si>`) - 1),
  rich(value, strings) {
    const runs = [...value].map((character) => `<r><rPr><b/></rPr><t>${escaped(character)}</t></r>`);
    return shared(strings.push(`<si>${runs.join("")}<rPh><t>no</t></rPh></si>`) - 1);
  },
  references: (value) =>
    `<c t="str"><f>A1</f><v>${[...value].map((one) => `&#${one.codePointAt(0)};`).join("")}</v></c>`,
  cdata: (value) => `<c t="str"><v><![CDATA[${value}]]></v></c>`,
};
const NUMBERS = [
  (value) => value,
  (value) => `${value}.0`,
  (value) => `0.${value}E+00${String(value).length}`,
  (value) => `${value - 1}.9999999999999999`,
  (value) => ` +00${value} `,
];
const ENCODINGS = [
  (xml) => xml,
  (xml) => `\ufeff<?xml version="1.0"?>\r\n${xml}`,
  (xml) => Buffer.from(`\ufeff${xml}`, "utf16le"),
  (xml) => Buffer.from(`\ufeff${xml}`, "utf16le").swap16(),
];

const dialects = fc.record({
  texts: fc.constantFrom(...Object.values(TEXTS)),
  numbers: fc.constantFrom(...NUMBERS),
  encode: fc.constantFrom(...ENCODINGS),
  prefix: fc.constantFrom("", "x:"),
  main: fc.constantFrom("xl/workbook.xml", "xl/Book2.xml", "xl/deep/er/w.xml"),
  lead: fc.constantFrom("", "./", "up/../"),
  top: fc.constantFrom(1, 7, 1_000_000),
  left: fc.constantFrom(0, 3, 493),
  isMerged: fc.boolean(),
  spareStrings: fc.constantFrom(0, 3000),
  side: fc.constantFrom("", row([1.5, 2]).repeat(900), '<row><c r="XFD1"><v>1</v></c></row>', row(["~".repeat(5000)])),
  archive: fc.record({
    zip64: fc.boolean(),
    stored: fc.boolean(),
    comment: fc.constantFrom("", `PK\x05\x06${"\0".repeat(30)}`),
  }),
});

const letters = (column) =>
  (column < 26 ? "" : letters(Math.floor(column / 26) - 1)) + String.fromCharCode(65 + (column % 26));

function written(
  book,
  { texts, numbers, encode, prefix, main, lead, top, left, isMerged, spareStrings, side, archive },
) {
  const strings = Array(spareStrings).fill("<si><t>spare</t></si>");
  const cell = (value) =>
    typeof value === "string" ? texts(value, strings) : value && `<c><v>${numbers(value)}</v></c>`;
  const [table, ranges] = [[COLUMNS], []];
  for (const { account, quantities } of book) {
    const [first, column] = [top + table.length, letters(left)];
    if (isMerged) ranges.push(`${column}${first}:${column}${first + quantities.length - 1}`);
    table.push(...quantities.map((quantity, index) => position(isMerged && index > 0 ? null : account, quantity)));
  }
  const rows = table.map((cells, index) => row([...Array(left).fill(null), ...cells.map(cell)], ` r="${top + index}"`));
  const sheets = { Side: side, Book: [rows.join(""), merged(...ranges)] };
  const files = Object.entries(parts({ sheets, strings: strings.join(""), main, lead }));
  const prefixed = (xml) =>
    xml.replace(/<!\[CDATA.*?]]>|(<\/?)(?=\w)/g, (whole, start) => (start ? start + prefix : whole));
  return zip(Object.fromEntries(files.map(([path, xml]) => [path, encode(prefixed(xml))])), archive);
}

test("a book settles alike, however its workbook is written", () =>
  fc.assert(
    fc.asyncProperty(books, dialects, (book, dialect) => expectSettled({ body: written(book, dialect) }, book)),
    share(0.2),
  ));

const forms = fc.record({
  boundary: fc.string({ unit: fc.constantFrom(..."-aZ0'(+_,./:=?"), minLength: 1, maxLength: 70, size: "max" }),
  newline: fc.constantFrom("\r\n", "\n"),
  fileName: fc.constantFrom(
    "",
    '; filename="a;b=\\".csv"',
    "; filename*=utf-8''%E8%AA%9E%",
    `; filename=${"x".repeat(7000)}`,
  ),
  blanks: fc.constantFrom(0, 1, 39),
  base64Line: fc.constantFrom(0, 1, 76, 1e6),
  isNested: fc.boolean(),
  padding: fc.constantFrom(0, 70_000),
});

test("and however its form is written", () =>
  fc.assert(
    fc.asyncProperty(books, forms, (book, { fileName, blanks, base64Line, isNested, padding, ...layout }) => {
      const rows = book.flatMap(({ account, quantities }) => quantities.map((one) => position(account, one)));
      const csv = [COLUMNS, ...rows].join(`\n`) + "\n".repeat(padding);
      const base64 = Buffer.from(csv).toString("base64");
      const file = base64Line
        ? [
            "positions",
            base64.replace(new RegExp(`.{1,${base64Line}}`, "g"), "$&\n"),
            `${fileName}\nContent-Transfer-Encoding: BASE64`,
          ]
        : ["positions", csv, fileName];
      const inner = form([file], { ...layout, boundary: `${layout.boundary}in` });
      const list = [
        ...Array(blanks).fill(["prices", ""]),
        isNested ? ["positions", inner.body, `\nContent-Type: ${inner.type}`] : file,
      ];
      return expectSettled(form(list, { ...layout, preamble: `--${layout.boundary}not\n` }), book);
    }),
    share(0.3),
  ));

/** `npm run bench -- hostile` takes each to the limits, and watches the time and the memory. */
test.each(Object.keys(STRAINS))("%s: the right answer, or a clear refusal", (name) =>
  fc.assert(
    fc.asyncProperty(fc.integer({ min: 8, max: 18 }), async (power) => {
      const response = await send(STRAINS[name](2 ** power));
      const type = response.headers.get("Content-Type");
      if (!response.ok) {
        const { status, detail } = v.parse(ProblemSchema, await response.json());
        expect([400, 413, 415, 422]).toContain(status);
        expect(detail).toMatch(/^.{30,2000}$/s);
      } else if (type.includes("json")) expect(nets(await response.json())).toEqual([NET]);
      else expect(Buffer.from(await response.arrayBuffer()).toString("latin1")).toMatch(/^PK|\r\n2,A,corn,/);
    }),
    share(0.01),
  ),
);

test("the bound on lines that are no rows spares a long table with one unknown header", async () => {
  const detailOf = async (body) => (await (await send({ body })).json()).detail;
  const rows = Array.from({ length: 20_000 }, (_, n) => `A${n},corn,H27,Future,Long,${n}\n`).join("");
  expect(await detailOf(`account,product,month,type,side,held up\n${rows}`)).toContain("no quantity column");
  expect(await detailOf(STRAINS["lines of one word, below a CSV"](1e6).body)).toContain("too many titles");
});

test.each(["json", "csv", "xlsx"])("an answer in %s that repeats too much text is refused", async (format) =>
  expect(await (await send(STRAINS[`accounts to escape, as ${format}`](2e6))).json()).toMatchObject({
    status: 413,
    detail: expect.stringContaining("The answer"),
  }),
);

test("a side sheet that would pass the bound on text does not refuse the book", async () =>
  expect(nets(await (await send(STRAINS["exponents, beside it"](3e6))).json())).toEqual([NET]));
