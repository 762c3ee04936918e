import * as XLSX from "@e965/xlsx";
import { describe, expect, test } from "vitest";
import { attempt } from "../../functions/base/refusal";
import { workbookSheets } from "../../functions/input/sheets/workbook";
import { merged, parts, relations, row, shared, stylesOf, workbook, zip } from "../support/packages.mjs";

const sheetOf = (bytes) => workbookSheets(bytes, "positions").sheets[0];
function marksIn(sheet) {
  const all = [];
  sheet.whole().scan((_cells, _line, _fault, marks) => all.push(marks ?? {}));
  return all;
}
const marksOf = (xml, others = {}) => marksIn(sheetOf(workbook({ sheets: { Book: xml }, ...others })));
const withFont = (font) =>
  `<fonts><font/><font>${font}</font></fonts><cellXfs><xf fontId="0"/><xf fontId="1"/></cellXfs>`;
const [NUMBER, TEXT] = ['<c s="1"><v>5</v></c>', '<c s="1" t="str"><v>corn</v></c>'];

describe("a font", () => {
  test.each([
    ...["<strike/>", '<strike val="1"/>', '<strike val="true"/>'].map((font) => [font, { struck: [1, 3] }]),
    ...['<strike val="0"/>', '<strike val="false"/>', '<color theme="1"/>', '<color indexed="8"/>'].map((font) => [
      font,
      {},
    ]),
    ...["FFFF0000", "00FF0000", "C00000", "FF9C0006"].map((rgb) => [`<color rgb="${rgb}"/>`, { red: [1] }]),
    ...["FF000000", "FFFFFFFF", "FFFF6600", "FFFF00FF", "FF993300", "red"].map((rgb) => [`<color rgb="${rgb}"/>`, {}]),
    ...[2, 10].map((index) => [`<color indexed="${index}"/>`, { red: [1] }]),
  ])("with %s gives %j", (font, marks) =>
    expect(marksOf(row([1, NUMBER, '<c s="1"/>', TEXT]), { styles: withFont(font) })).toEqual([marks]),
  );

  test("of a conditional format is no cell's", () => {
    const dxfs = '<dxfs><dxf><font><strike/><color rgb="FFFF0000"/></font></dxf></dxfs>';
    expect(marksOf(row([1, NUMBER]), { styles: dxfs + withFont("") + dxfs })).toEqual([{}]);
  });

  test("follows a merged cell down", () => {
    const marks = marksOf([row([TEXT, 1]) + row([null, 2]) + row([null, 3]), merged("A1:A2")], {
      styles: withFont("<strike/>"),
    });
    expect(marks.map(({ struck }) => struck)).toEqual([[0], [0], undefined]);
  });

  test.each([
    ["<r><rPr><strike/></rPr><t>5</t></r><r><t> 10</t></r>", { struck: [0, 2] }],
    ['<r><rPr><strike val="0"/></rPr><t>5</t></r>', {}],
    ["<r><rPr><strike/></rPr><t> </t></r><r><t>10</t></r>", {}],
  ])("in the runs %s gives %j", (runs, marks) => {
    const cells = [shared(0), shared(1), `<c t="inlineStr"><is>${runs}</is></c>`, "plain"];
    expect(marksOf(row(cells), { strings: `<si>${runs}</si><si><t>plain</t></si>` })).toEqual([marks]);
  });

  test("beyond the bound is refused", () =>
    expect(attempt(() => marksOf(row([1]), { styles: `<fonts>${"<font/>".repeat(65_537)}</fonts>` })).detail).toContain(
      "fonts",
    ));
});

describe("a number format", () => {
  const marksFor = (format) => marksOf(row([NUMBER, TEXT]), { styles: stylesOf([0, format]) })[0];

  test.each([
    ['#,##0" bu"', ["bu"]],
    ["0\\ \\S", ["S"]],
    ['"short "General', ["short"]],
    ['0" a;b"', ["a b"]],
    ['0" L";0" S"', ["L"]],
    ['[<0]0" S";0" L"', ["L"]],
    ['0" (bu)"', ["bu"]],
    ['0" short-dated"', ["short dated"]],
    ...["(0)", "\\(#,##0\\);0", "-0", "0\\-", '"−"0', '("$"0)'].map((format) => [format, ["-"]]),
    ...["#,##0,", "0.0,_)", "0,.0"].map((format) => [format, ["thousands"]]),
    ['(#,##0," bu")', ["bu", "-", "thousands"]],
    ...[
      ...[
        37,
        38,
        "General",
        "@",
        "#,##0.00",
        "+0;-0",
        "0%",
        "0.00E-00",
        "# ?/8",
        "000-0000",
        "(000) 000-0000",
        "0_S*x",
      ],
      ...['"$"0', '"US$"0', '0" USD"', "0\\ \\E\\U\\R", '"RM"0', "[$CHF-807] 0", '0"¢"', '0" DKK"'],
      ...["d-mmm-yy", 'yyyy"年"m"月"', "h:mm AM/PM", '[h]" hours"', "#,##0_);[Red](#,##0)", "[Red][<0]0;0"],
      '_("$"* #,##0.00_);_("$"* \\(#,##0.00\\);_("$"* "-"??_);_(@_)',
    ].map((format) => [format, undefined]),
  ])("%s shows %j", (format, texts) => {
    const { shown, red } = marksFor(format);
    expect([shown, red]).toEqual([texts?.map((text) => ({ place: 0, text })), undefined]);
  });

  test.each(["[Red]0", "[RED]0;[Blue]0", "[Color 3]0"])("%s is red", (format) =>
    expect(marksFor(format)).toEqual({ red: [0] }),
  );
});

describe("asides", () => {
  /** Each part goes by the kind of its relationship. One that is null is listed and lost. */
  function sheetWith(extras) {
    const files = parts({ sheets: { Book: row([1]) } });
    files["xl/sheets/_rels/0.xml.rels"] = relations(
      Object.keys(extras).map((kind) => [kind, kind, `../../any/${kind}`]),
    );
    for (const [kind, xml] of Object.entries(extras)) if (xml !== null) files[`any/${kind}`] = xml;
    return sheetOf(zip(files));
  }
  const note = (ref, text, author = 0) =>
    `<comment ref="${ref}" authorId="${author}"><text><r><t>${text}</t></r></text></comment>`;
  const notes = (xml) =>
    `<comments><authors><author>Ann</author><author>tc={1}</author></authors><commentList>${xml}</commentList></comments>`;
  const shape = (...texts) =>
    `<x:sp><x:txBody>${texts.map((text) => `<a:p><a:r><a:t>${text}</a:t></a:r></a:p>`).join("")}</x:txBody></x:sp>`;
  const from = (at) => `<x:from><x:col>2</x:col><x:row>${at}</x:row></x:from>`;
  const COPY =
    "[Threaded comment]\n\nYour version of Excel allows you to read this threaded comment; however, any edits to it will get removed.\n\nComment:\n    sold 5";

  test("are none in a plain sheet", () => expect(sheetWith({}).asides()).toEqual([]));

  test.each([
    ["Ann:\nsold 5 &amp; more", "sold 5 & more"],
    ["Ann:_x000D_\nsold", "sold"],
    ["Sold:\n5 more", "Sold:\n5 more"],
    [COPY, "sold 5"],
    ["Ann:\n", undefined],
  ])("give the note %j as %j", (stored, text) =>
    expect(sheetWith({ comments: notes(note("AB12", stored)) }).asides()).toEqual(
      text ? [{ line: 12, place: 27, text }] : [],
    ),
  );

  test("give a thread once, whatever the language of its copy", () => {
    const posts = ["sold 5", "done"].map((text) => `<threadedComment ref="B2"><text>${text}</text></threadedComment>`);
    const comments = notes(note("B2", "[Kommentarthread] sold 5", 1) + note("A3", "old"));
    expect(
      sheetWith({ comments, threadedComment: `<ThreadedComments>${posts.join("")}</ThreadedComments>` }).asides(),
    ).toEqual([
      { line: 2, place: 1, text: "sold 5" },
      { line: 2, place: 1, text: "done" },
      { line: 3, place: 0, text: "old" },
    ]);
  });

  test("are read as SheetJS writes them", () => {
    const sheet = XLSX.utils.aoa_to_sheet([[1, 2]]);
    sheet.A1.c = [{ a: "Ann", t: "a note" }];
    sheet.B1.c = [{ a: "Bo", t: "a thread", T: true }];
    expect(sheetOf(XLSX.write(XLSX.utils.book_new(sheet, "Book"), { type: "buffer" })).asides()).toEqual([
      { line: 1, place: 1, text: "a thread" },
      { line: 1, place: 0, text: "a note" },
    ]);
  });

  test("give each paragraph of a shape the line of its top corner", () => {
    const drawing = `<x:wsDr>
      <x:twoCellAnchor>${from(4)}<x:to><x:row>9</x:row></x:to><x:grpSp>${shape("one", "", "two")}</x:grpSp></x:twoCellAnchor>
      <x:oneCellAnchor>${from(6)}<mc:AlternateContent><mc:Choice>${shape("a</a:t></a:r><a:br/><a:r><a:t>b")}</mc:Choice>
        <mc:Fallback>${shape("again")}</mc:Fallback></mc:AlternateContent></x:oneCellAnchor>
      <x:absoluteAnchor>${shape("fixed")}</x:absoluteAnchor></x:wsDr>`;
    expect(sheetWith({ drawing, chart: shape("title") }).asides()).toEqual([
      { line: 5, text: "one" },
      { line: 5, text: "two" },
      { line: 7, text: "a\nb" },
      { line: 1, text: "fixed" },
    ]);
  });

  test("are whole up to their bounds, however often they are asked for", () => {
    const sheet = sheetWith({ comments: notes(note("A1", "x".repeat(32_767)).repeat(100)) });
    sheet.asides();
    expect(sheet.asides().map(({ text }) => text.length)).toEqual(Array(100).fill(32_767));
  });

  test.each([
    ["damaged", { comments: "<comments><comment" }],
    ["damaged", { comments: notes(note("nowhere", "sold")) }],
    ["damaged", { drawing: "<a><b></a>" }],
    ["damaged", { drawing: null }],
    ["32767 characters", { comments: notes(note("A1", "x".repeat(32_768))) }],
    ["4 MB of comments", { comments: notes(note("A1", "x".repeat(32_000)).repeat(132)) }],
    ["50000 comments", { drawing: shape(...Array(50_001).fill("x")) }],
  ])("are refused with %j, only when asked for", (words, extras) => {
    const sheet = sheetWith(extras);
    expect(marksIn(sheet)).toEqual([{}]);
    expect(attempt(() => sheet.asides()).detail).toContain(words);
  });
});
