import { BOUNDS } from "../../base/bounds";
import { refusal } from "../../base/refusal";
import { SERIAL_ZERO } from "../values/date-notation";
import { HEADER_LINES, type Sheet, sheetOfRows, tooMany, UNCALCULATED, type Visit } from "./sheet";
import { numberText, readSharedStrings, readStyles, type Style, unescaped } from "./workbook-cells";
import { readXml } from "./xml";
import { Archive, damagedWorkbook } from "./zip";

const MOST_SHEETS = 100;
const LAST_COLUMN = 16_384;

interface Book {
  archive: Archive;
  strings: string[];
  styles: Style[];
  serialZero: string;
}

/** "AB12" is in column 27, counting from 0. */
function columnOf(reference: string): number {
  let column = 0;
  for (let at = 0; at < 3 && reference.charCodeAt(at) >= 65; at++)
    column = column * 26 + (reference.charCodeAt(at) & 31);
  return column - 1;
}

function cellText(
  { strings, styles, serialZero }: Book,
  { t: type, s: style }: Record<string, string>,
  stored: string,
): string {
  if (type === "s") return strings[Number(stored)] ?? "#missing string";
  if (type === "b") return stored === "1" ? "TRUE" : "FALSE";
  // #N/A would pass for a blank.
  if (type === "e") return `error ${stored}`;
  return type && type !== "n" ? unescaped(stored) : numberText(stored, styles[Number(style ?? 0)], serialZero);
}

function scanSheet(book: Book, path: string, visit: Visit, isDone?: () => boolean): void {
  let cells: string[] = [];
  let cell: Record<string, string> = {};
  let [line, column, stored, hasFormula, isInValue, isInPhonetics] = [0, -1, "", false, false, false];
  readXml(book.archive, path, {
    isDone,
    open(name, attributes) {
      if (name === "c") {
        cell = attributes();
        column = cell.r ? columnOf(cell.r) : column + 1;
        stored = "";
        hasFormula = false;
      } else if (name === "row") {
        line = Math.max(Number(attributes().r) || 0, line + 1);
        cells = [];
        column = -1;
      }
      hasFormula ||= name === "f";
      isInPhonetics ||= name === "rPh";
      isInValue = name === "v" || (name === "t" && !isInPhonetics);
    },
    text(text) {
      if (isInValue) stored += text;
    },
    close(name) {
      isInValue = false;
      isInPhonetics &&= name !== "rPh";
      if (name === "row" && cells.length > 0) visit(cells, line);
      if (name !== "c" || column < 0 || column >= LAST_COLUMN) return;
      const text = stored !== "" ? cellText(book, cell, stored) : hasFormula && cell.t !== "str" ? UNCALCULATED : "";
      if (text === "") return;
      if (column >= BOUNDS.columns) throw tooMany(book.archive.file, "columns");
      while (cells.length < column) cells.push("");
      cells[column] = text;
    },
  });
}

function sheetAt(book: Book, name: string, path: string): Sheet {
  const head: { line: number; cells: string[] }[] = [];
  const isFull = (): boolean => head.length >= HEADER_LINES;
  scanSheet(book, path, (cells, line) => isFull() || head.push({ line, cells: [...cells] }), isFull);
  return { ...sheetOfRows(head, (visit) => scanSheet(book, path, visit)), name, serialZero: book.serialZero };
}

/** The parts that the workbook points to, by their id and by their kind. */
function relationsOf(archive: Archive): Map<string, string> {
  const paths = new Map<string, string>();
  readXml(archive, "xl/_rels/workbook.xml.rels", {
    open(name, attributes) {
      const { Id = "", Type = "", Target = "" } = name === "Relationship" ? attributes() : {};
      const [kind, path] = [
        Type.slice(Type.lastIndexOf("/") + 1),
        Target.startsWith("/") ? Target.slice(1) : `xl/${Target}`,
      ];
      if (archive.has(path)) paths.set(kind === "worksheet" ? Id : `/${kind}`, path);
    },
  });
  return paths;
}

/** The visible sheets of an .xlsx workbook. Each is unpacked again as it is read, so none is ever in memory whole. */
export function workbookSheets(bytes: Uint8Array, file: string): { sheets: Sheet[]; hidden: string[] } {
  const archive = new Archive(bytes, file);
  if (!archive.has("xl/workbook.xml")) throw damagedWorkbook(file);
  const paths = relationsOf(archive);
  const [strings, styles] = [paths.get("/sharedStrings"), paths.get("/styles")];
  const book: Book = {
    archive,
    strings: strings ? readSharedStrings(archive, strings) : [],
    styles: styles ? readStyles(archive, styles) : [],
    serialZero: SERIAL_ZERO[1900],
  };
  const listed: [name: string, path: string][] = [];
  const hidden: string[] = [];
  readXml(archive, "xl/workbook.xml", {
    open(tag, attributes, decode) {
      if (tag === "workbookPr" && /^(1|true)$/.test(attributes().date1904 ?? "")) book.serialZero = SERIAL_ZERO[1904];
      if (tag !== "sheet") return;
      const { name = "", state = "visible", ...others } = attributes();
      const path = paths.get(Object.entries(others).find(([key]) => key.endsWith(":id"))?.[1] ?? "");
      if (path && state === "visible") listed.push([decode(name), path]);
      else if (path && hidden.length < MOST_SHEETS) hidden.push(decode(name));
    },
  });
  if (listed.length > MOST_SHEETS)
    throw refusal(
      "too-large",
      file,
      `${file} has more than ${MOST_SHEETS} sheets. Save those that matter in a workbook of their own.`,
    );
  if (listed.length === 0) throw damagedWorkbook(file);
  return { sheets: listed.map(([name, path]) => sheetAt(book, name, path)), hidden };
}
