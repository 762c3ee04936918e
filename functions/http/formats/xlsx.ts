import { Zip, ZipDeflate } from "fflate";
import { dayFromIso } from "../../engine/calendar/days";
import { SERIAL_ZERO } from "../../input/values/date-notation";
import type { Answer, Fact, TableView, WorkbookView } from "../route";
import { cellText, columnsIn, inert } from "./csv";
import { inSlices } from "./slices";

const XML = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
const RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
const PACKAGE = "http://schemas.openxmlformats.org/package/2006";
const TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml";
/** The places of these in the styles below. */
const STYLE = { date: 1, header: 2, text: 3 };
const STYLES = `${XML}<styleSheet xmlns="${MAIN}"><numFmts count="1"><numFmt numFmtId="164" formatCode="yyyy\\-mm\\-dd"/></numFmts><fonts count="2"><font><sz val="11"/><name val="Calibri"/></font><font><b/><sz val="11"/><name val="Calibri"/></font></fonts><fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills><borders count="1"><border/></borders><cellStyleXfs count="1"><xf/></cellStyleXfs><cellXfs count="4"><xf xfId="0"/><xf xfId="0" numFmtId="164" applyNumberFormat="1"/><xf xfId="0" fontId="1" applyFont="1"/><xf xfId="0" quotePrefix="1"/></cellXfs><cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>`;
/** A spreadsheet keeps this many digits of a number, and this many characters of a text. */
const KEPT = { digits: 15, characters: 32_767 };
/** What XML cannot hold goes in Excel's own escape, as does what looks like one. Not every reader undoes it. */
const NOT_IN_XML = /[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]|_(?=x[\dA-Fa-f]{4}_)/gu;

interface Page {
  name: string;
  columns: readonly string[];
  rows: readonly object[];
}

function textCell(reference: string, text: string, style?: number): string {
  const escaped = text
    .slice(0, KEPT.characters)
    .replace(NOT_IN_XML, (character) => `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}_`)
    .replace(/[&<>\r]/g, (character) => `&#${character.charCodeAt(0)};`);
  // The quote prefix keeps what looks like a formula as text, even once the cell is edited.
  const own = style ?? (inert(text) === text ? undefined : STYLE.text);
  return `<c r="${reference}" t="inlineStr"${own ? ` s="${own}"` : ""}><is><t xml:space="preserve">${escaped}</t></is></c>`;
}

function cellOf(reference: string, value: unknown, kind: "number" | "date" | "text"): string {
  if (typeof value === "boolean") return `<c r="${reference}" t="b"><v>${Number(value)}</v></c>`;
  const text = cellText(value);
  if (text === "") return "";
  if (kind === "date")
    return `<c r="${reference}" s="${STYLE.date}"><v>${dayFromIso(text) - dayFromIso(SERIAL_ZERO[1900])}</v></c>`;
  // A longer number stays text, and so stays exact.
  const fits = kind === "number" && /^-?[\d.]+$/.test(text) && text.replace(/^[-0.]+|\./g, "").length <= KEPT.digits;
  return fits ? `<c r="${reference}"><v>${text}</v></c>` : textCell(reference, text);
}

function columnLetters(index: number): string {
  return (index < 26 ? "" : columnLetters(Math.floor(index / 26) - 1)) + String.fromCharCode(65 + (index % 26));
}

function* sheetXml({ columns, rows }: Page, { numbers, dates }: WorkbookView): Generator<string> {
  const letters = columns.map((_, index) => columnLetters(index));
  const kinds = columns.map((column) =>
    numbers.includes(column) ? "number" : dates.includes(column) ? "date" : "text",
  );
  const widths = columns.map((column, index) => {
    const longest = Math.max(
      column.length,
      ...rows.slice(0, 100).map((row) => cellText((row as Answer)[column]).length),
    );
    return `<col min="${index + 1}" max="${index + 1}" width="${Math.min(longest, 90) + 3}" customWidth="1"/>`;
  });
  yield `${XML}<worksheet xmlns="${MAIN}"><sheetViews><sheetView workbookViewId="0"><pane ySplit="1" topLeftCell="A2" state="frozen"/></sheetView></sheetViews><cols>${widths.join("")}</cols><sheetData>`;
  yield `<row r="1">${columns.map((column, index) => textCell(`${letters[index]}1`, column, STYLE.header)).join("")}</row>`;
  let line = 1;
  const rowXml = (row: object): string => {
    line++;
    return `<row r="${line}">${columns.map((column, index) => cellOf(`${letters[index]}${line}`, (row as Answer)[column], kinds[index] ?? "text")).join("")}</row>`;
  };
  yield* inSlices(rows, (slice) => slice.map(rowXml).join(""));
  yield "</sheetData></worksheet>";
}

function packageParts(pages: readonly Page[]): [path: string, xml: string][] {
  const each = (write: (number: number, name: string) => string): string =>
    pages.map(({ name }, index) => write(index + 1, name)).join("");
  const override = (part: string, type: string): string =>
    `<Override PartName="/xl/${part}.xml" ContentType="${TYPE}.${type}+xml"/>`;
  const relations = (list: string): string =>
    `${XML}<Relationships xmlns="${PACKAGE}/relationships">${list}</Relationships>`;
  const relation = (id: string, type: string, target: string): string =>
    `<Relationship Id="${id}" Type="${RELATIONS}/${type}" Target="${target}"/>`;
  return [
    [
      "[Content_Types].xml",
      `${XML}<Types xmlns="${PACKAGE}/content-types"><Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/><Default Extension="xml" ContentType="application/xml"/>${override("workbook", "sheet.main")}${override("styles", "styles")}${each((number) => override(`worksheets/sheet${number}`, "worksheet"))}</Types>`,
    ],
    ["_rels/.rels", relations(relation("rId1", "officeDocument", "xl/workbook.xml"))],
    [
      "xl/workbook.xml",
      `${XML}<workbook xmlns="${MAIN}" xmlns:r="${RELATIONS}"><bookViews><workbookView/></bookViews><sheets>${each((number, name) => `<sheet name="${name}" sheetId="${number}" r:id="rId${number}"/>`)}</sheets></workbook>`,
    ],
    [
      "xl/_rels/workbook.xml.rels",
      relations(
        each((number) => relation(`rId${number}`, "worksheet", `worksheets/sheet${number}.xml`)) +
          relation("rIdStyles", "styles", "styles.xml"),
      ),
    ],
    ["xl/styles.xml", STYLES],
  ];
}

/** Every table of an answer as a sheet, with its errors, its notes and what it is about. Each sheet is packed a slice at a time. */
export function workbookOf(
  answer: Answer,
  tables: Record<string, TableView>,
  view: WorkbookView,
  about: readonly Fact[],
): Uint8Array<ArrayBuffer> {
  const listed = Object.entries(tables).sort(
    ([one], [other]) => Number(other === view.first) - Number(one === view.first),
  );
  const tablePages = listed.map(([name, table]): Page => {
    const rows = table.rows(answer as never);
    return { name, columns: [...columnsIn(table, rows), ...(table.added ?? []), ...(table.latest ?? [])], rows };
  });
  const isLate = ({ name }: Page): boolean => view.late.includes(name);
  const pages: Page[] = [
    ...tablePages.filter((page) => !isLate(page)),
    {
      name: "errors",
      columns: ["file", "line", "column", "code", "detail", "account", "fileName", "sheet"],
      rows: (answer.errors ?? []) as object[],
    },
    { name: "notes", columns: ["code", "text", "level"], rows: answer.notes as object[] },
  ];
  // Totals that leave rows out must not be the first thing seen.
  if (pages.at(-2)?.rows.length) pages.unshift(...pages.splice(-2, 1));
  else if (answer.complete === false) pages.unshift(...pages.splice(-1, 1));
  const facts = about.flatMap(([item, value]) => (value ? { item, value } : []));
  pages.push({ name: "about", columns: ["item", "value"], rows: facts }, ...tablePages.filter(isLate));

  const packed: Uint8Array[] = [];
  const zip = new Zip((error, piece) => {
    if (error) throw error;
    packed.push(piece);
  });
  const add = (path: string, pieces: Iterable<string>): void => {
    const file = new ZipDeflate(path, { level: 1 });
    zip.add(file);
    for (const piece of pieces) file.push(new TextEncoder().encode(piece));
    file.push(new Uint8Array(), true);
  };
  for (const [path, xml] of packageParts(pages)) add(path, [xml]);
  for (const [index, page] of pages.entries()) add(`xl/worksheets/sheet${index + 1}.xml`, sheetXml(page, view));
  zip.end();

  const bytes = new Uint8Array(packed.reduce((size, piece) => size + piece.length, 0));
  let offset = 0;
  for (const piece of packed) {
    bytes.set(piece, offset);
    offset += piece.length;
  }
  return bytes;
}
