import { constants, deflateRawSync } from "node:zlib";
import { deflateSync } from "fflate";
import { describe, expect, test } from "vitest";
import { attempt } from "../../functions/base/refusal";
import { Allowance } from "../../functions/input/sheets/allowance";
import { UNCALCULATED } from "../../functions/input/sheets/sheet";
import { workbookSheets } from "../../functions/input/sheets/workbook";
import { xmlSheet } from "../../functions/input/sheets/xml-sheet";
import { merged, parts, relations, row, shared, stylesOf, workbook, zip } from "../support/packages.mjs";

function rowsIn(sheet) {
  const rows = [];
  sheet.whole().scan((cells, line, fault, marks) => rows.push({ cells: [...cells], line, fault, ...marks }));
  return rows;
}
const sheetsOf = (bytes) => workbookSheets(bytes, "positions").sheets;
const sheetOf = (xml, others = {}) => sheetsOf(workbook({ sheets: { Book: xml }, ...others }))[0];
const rowsOf = (xml, others?) => rowsIn(sheetOf(xml, others));
const cellOf = (xml, others?) => rowsOf(row([xml, "end"]), others)[0].cells[0];
const refusalOf = (bytes) => attempt(() => sheetsOf(bytes).map(rowsIn));

describe("a cell", () => {
  test.each([
    ["<c><v>1001.0</v></c>", "1001"],
    ["<c><v>-0.0</v></c>", "0"],
    ["<c><v>4.50</v></c>", "4.5"],
    ["<c><v>-0.5E+001</v></c>", "-5"],
    ["<c><v> +.25 </v></c>", "0.25"],
    ["<c><v>0.30000000000000004</v></c>", "0.3"],
    ['<c t="inlineStr"><v>7</v><is><t>7</t></is></c>', "7"],
    ['<c t="str"><v>&#x20BB7;&#134071;&amp;lt;</v></c>', "𠮷𠮷&lt;"],
    ['<c t="str"><v><![CDATA[a<b]]><!-- no -->c</v></c>', "a<bc"],
    ['<c t="str"><v>a_x000a__x005F_x0041_</v></c>', "a\n_x0041_"],
    ["<c t='b'><v>true</v></c>", "TRUE"],
    ['<c t="d"><v>2027-02-19T00:00:00Z</v></c>', "2027-02-19"],
    ['<c t="s"><v>9</v></c>', "#missing string"],
  ])("%s is %j", (xml, text) => expect(cellOf(xml)).toBe(text));

  test.each([
    ["<c><f>A1</f></c>", UNCALCULATED, UNCALCULATED],
    ["<c><f>A1</f><v/></c>", UNCALCULATED, UNCALCULATED],
    ['<c t="str"><f>A1</f></c>', UNCALCULATED, UNCALCULATED],
    ['<c t="str"><f>A1</f><v></v></c>', "", UNCALCULATED],
    ["<c><f>A1</f><v>0</v></c>", "0", UNCALCULATED],
    ["<c><f>A1</f><v>8</v></c>", "8", "8"],
    ["<c><v>0</v></c>", "0", "0"],
  ])("%s is %j, or %j where a recalculation is asked for", (xml, ...texts) =>
    expect([cellOf(xml), cellOf(xml, { settings: '<calcPr fullCalcOnLoad="1"/>' })]).toEqual(texts),
  );

  test.each([1000, 1001, 32_767])("of %i characters keeps at most 1,001", (length) => {
    const long = "x".repeat(length);
    const [{ cells }] = rowsOf(row([long, shared(0)]), { strings: `<si><t>${long}</t></si>` });
    expect(cells).toEqual(Array(2).fill(long.slice(0, 1001)));
  });

  test.each([
    ...[
      5,
      7,
      44,
      "$0.00",
      '"$"#,##0.00_);[Red]\\("$"#,##0.00\\)',
      "[$$-409]#,##0.00",
      "[$$-en-US]0",
      "0.00\\ [$USD]",
    ].map((format) => [format, [0]]),
    ['_("$"* #,##0.00_);_("$"* \\(#,##0.00\\);_("$"* "-"??_);_(@_)', [0]],
    ...[0, 4, 43, "[$€-407]0.00", "[$$-1009]0.00", '"R$"0.00', "[$-409]0.00", "0.00_$", '0.00"¢"'].map((format) => [
      format,
      undefined,
    ]),
  ])("in the format %s has dollars at %j", (format, places) => {
    const cells = ['<c s="0"><v>4.5</v></c>', '<c s="0" t="str"><v>4.5</v></c>'];
    expect(rowsOf(row(cells), { styles: stylesOf([format]) })[0].dollars).toEqual(places);
  });

  test("takes no format from a conditional style", () => {
    const styles = `<dxfs><dxf><numFmt numFmtId="2" formatCode="yyyy"/></dxf></dxfs>${stylesOf([2])}`;
    expect(cellOf("<c><v>46447</v></c>", { styles })).toBe("46447");
  });
});

describe("a row", () => {
  test("that is hidden is visited, and says so", () =>
    expect(rowsOf(row(["a"], ' r="3" hidden="1"') + row(["b"], ' hidden="0"'))).toEqual([
      { cells: ["a"], line: 3, isHidden: true },
      { cells: ["b"], line: 4 },
    ]));

  test.each([
    ['<c r="SG1"><v>1</v></c>', "500 columns"],
    ['<c r="A1"><v>1</v></c><c r="A1"><v>2</v></c>', "two values"],
  ])("with %s has a fault", (cells, words) => expect(rowsOf(`<row>${cells}</row>`)[0].fault).toContain(words));

  test("is the last where its visitor gives false", () => {
    const lines = [];
    sheetOf(row([1]).repeat(9))
      .whole()
      .scan((_, line) => lines.push(line) < 2);
    expect(lines).toEqual([1, 2]);
  });
});

describe("a merged range", () => {
  test("fills down and not across, in the rows that hold anything", () =>
    expect(rowsOf([row([1, "a"]) + row([2]) + row([]) + row([4]) + row([5]), merged("B1:C4")])).toEqual([
      { cells: ["1", "a"], line: 1, merges: [{ from: 1, to: 2, isContinued: false }] },
      { cells: ["2", "a"], line: 2, merges: [{ from: 1, to: 2, isContinued: true }] },
      { cells: ["4", "a"], line: 4, merges: [{ from: 1, to: 2, isContinued: true }] },
      { cells: ["5"], line: 5 },
    ]));

  test.each(["A:A", "A1:A1048576", "$A$1:$A$900000"])("may be %s", (range) =>
    expect(rowsOf([row(["a", 1]) + row([null, 2], ' r="900000"'), merged(range)])[1].cells).toEqual(["a", "2"]),
  );

  test("is found after any length of rows", () =>
    expect(rowsOf([row(["a", 1]) + row([null, 2]).repeat(9000), merged("A1:A9001")]).at(-1).cells).toEqual(["a", "2"]));

  test("may cover a copy of its text, but no other", () =>
    expect(rowsOf([row(["a"]) + row(["a"]) + row(["b"]), merged("A1:A3")]).map(({ fault }) => fault)).toEqual([
      undefined,
      undefined,
      expect.stringContaining("covers another value"),
    ]));
});

describe("what a sheet mentions", () => {
  test("is its own texts, with each shared one tested once", () => {
    const numbers = row([0, 1]).repeat(5000);
    const sheets = {
      A: row([shared(0), shared(0)]) + numbers,
      B: numbers + row([shared(0), shared(1)]),
      C: row(["corn"]),
    };
    const tested = [];
    const isCorn = (text) => tested.push(text) && text === "corn";
    const bytes = workbook({ sheets, strings: "<si><t>hay</t></si><si><t>corn</t></si>" });
    expect([sheetsOf(bytes).map((sheet) => sheet.mentions(isCorn)), tested]).toEqual([
      [false, true, true],
      ["hay", "corn", "corn"],
    ]);
  });

  test.each([
    ['<c r="A1" s="0"><f>B1</f><v>0.5</v></c><c t="n"><v>0</v></c>', []],
    ['<c r="A1"><f>B1</f><v>0</v></c>', [UNCALCULATED]],
    ['<c r="A1" t="str"><f>B1</f><v>5</v></c>', ["5"]],
  ])("in %s is %j, each time that it is asked", (cells, texts) => {
    const [sheet, tested] = [sheetOf(`<row>${cells}</row>`, { settings: '<calcPr fullCalcOnLoad="1"/>' }), []];
    for (let round = 0; round < 2; round++) sheet.mentions((text) => tested.push(text) < 0);
    expect(tested).toEqual([...texts, ...texts]);
  });

  test("is told of a sheet that is too large to read", () => {
    const sheet = sheetOf(row(Array(400).fill(shared(0))).repeat(100), {
      strings: `<si><t>${"x".repeat(999)}</t></si>`,
    });
    expect([sheet.mentions(() => false), attempt(() => rowsIn(sheet)).detail]).toEqual([
      false,
      expect.stringContaining("as CSV"),
    ]);
  });
});

describe("a package", () => {
  const files = parts({ sheets: { Book: row(["a"]) } });
  const SHEET = "xl/sheets/0.xml";
  const withSheet = (change) => zip({ ...files, [SHEET]: change(files[SHEET]) });

  test.each([
    ["a name with a space", "xl/My Sheet.xml", "my%20sheet.xml"],
    ["a name that is not ASCII", "xl/bl%C3%A4tter.xml", "blätter.xml"],
    ["a part in another folder", "data/s.xml", "../data/./s.xml"],
    ["backslashes", "xl\\s.xml", "/xl/s.xml"],
  ])("may have %s", (_, name, target) => {
    const links = relations([["s0", "worksheet", target]]);
    const bytes = zip({
      ...files,
      [name]: row(["b"]).replace(/.*/, "<s><sheetData>$&</sheetData></s>"),
      "xl/_rels/workbook.xml.rels": links,
    });
    expect(rowsIn(sheetsOf(bytes)[0])[0].cells).toEqual(["b"]);
  });

  const flushed = (bytes) => deflateRawSync(bytes, { finishFlush: constants.Z_SYNC_FLUSH });

  test.each([
    ["stored blocks", (bytes) => deflateRawSync(bytes, { level: 0 })],
    ["fixed codes", (bytes) => deflateRawSync(bytes, { strategy: constants.Z_FIXED })],
    ["small blocks", (bytes) => deflateRawSync(bytes, { memLevel: 1 })],
    ["an empty last block", (bytes) => Buffer.concat([flushed(bytes), deflateRawSync("")])],
    ["fflate's blocks", (bytes) => deflateSync(bytes)],
  ])("may be deflated in %s, and end on or near the edge of a piece", (_, pack) => {
    const rows = Array.from({ length: 2000 }, (_, n) => row([n])).join("");
    const spare = 2 ** 17 - parts({ sheets: { Book: rows } })[SHEET].length;
    for (const length of [spare - 1, spare, spare + 1]) {
      const bytes = workbook({ sheets: { Book: " ".repeat(length) + rows } }, { pack });
      expect(rowsIn(sheetsOf(bytes)[0]).at(-1)).toEqual({ cells: ["1999"], line: 2000 });
    }
  });

  test("may have a > in an attribute, wherever it is cut", () =>
    expect(rowsOf(row([1], ` a="${">".repeat(200_000)}"`))).toHaveLength(1));

  test("is not charged for parts that are never read", () =>
    expect(refusalOf(zip({ ...files, "xl/pivotCache/records.xml": Buffer.alloc(70e6) }))).toHaveLength(1));

  const flipped = zip(files, { stored: true });
  flipped.write("b", flipped.indexOf("<t>a") + 3);
  const { [SHEET]: _lost, ...withoutSheet } = files;

  test.each([
    ["a wrong checksum", flipped, "damaged"],
    ["a stream that is cut off", zip(files, { pack: (bytes) => deflateRawSync(bytes).subarray(0, -9) }), "damaged"],
    ["a stream with no last block", zip(files, { pack: flushed }), "damaged"],
    ["a sheet that is lost", zip(withoutSheet), "damaged"],
    ["two parts of one name", zip({ ...files, [SHEET.toUpperCase()]: files[SHEET] }), "damaged"],
    ["a DTD", withSheet((xml) => `<!DOCTYPE a>${xml}`), "damaged"],
    ["an attribute with no quotes", withSheet((xml) => xml.replace('"inlineStr"', "s")), "damaged"],
    ["65 levels", withSheet(() => "<a>".repeat(65)), "64 deep"],
    ["65,537 styles", workbook({ sheets: { Book: "" }, styles: stylesOf(Array(65_537).fill(0)) }), "65536 cell styles"],
  ])("with %s is refused", (_, bytes, words) => expect(refusalOf(bytes).detail).toContain(words));

  test("shares its allowance with the others of its request", () => {
    const [bytes, allowance] = [workbook({ sheets: { Book: "" }, strings: "<si/>".repeat(600_000) }), new Allowance()];
    const open = () => attempt(() => workbookSheets(bytes, "positions", allowance)).code;
    expect([open(), open()]).toEqual([undefined, "too-large"]);
  });
});

describe("XML elements as a sheet", () => {
  test("have every attribute as a column, and the file's own lines", () => {
    const text =
      '<?xml version="1.0"?>\r\n<All>\r\n<!-- <P a="0"/> -->\n<P a="1"\n b="&lt;"/><Ps/>\n<P c="3" a="2"></P></All>';
    expect(rowsIn(xmlSheet(text, ["Statement", "P"], "positions"))).toEqual([
      { cells: ["a", "b", "c"], line: 0 },
      { cells: ["1", "<", ""], line: 4 },
      { cells: ["2", "", "3"], line: 6 },
    ]);
  });

  test.each([
    ['<All><P a="1"/>', "cut off"],
    [`<All>${"<P/>".repeat(50_001)}</All>`, "50000 rows"],
  ])("are refused where they are cut off or too many (%#)", (text, words) =>
    expect(attempt(() => rowsIn(xmlSheet(text, ["Statement", "P"], "positions"))).detail).toContain(words),
  );
});
