import { BOUNDS } from "../../base/bounds";
import { STEPS } from "./allowance";
import type { Marks, Visit } from "./sheet";
import { cellHandlers, cellText, columnOf, isNumber, lookOfCell, styleOfCell, type Workbook } from "./workbook-cells";
import { mergeFiller, type Outline, type Row } from "./workbook-merges";
import { isTrue, readXml, type XmlSource } from "./xml";

const TOO_WIDE = `This row has a cell beyond the first ${BOUNDS.columns} columns. Remove the columns that are not needed.`;
const TWICE = "This row has two values for one cell. Open the workbook, and save it again.";

function marksOfLooks({ cells, looks }: Row): Marks {
  const [struck, red, shown]: [number[], number[], { place: number; text: string }[]] = [[], [], []];
  for (let place = 0; place < cells.length; place++) {
    const look = looks?.get(place);
    if (!look || !cells[place]?.trim()) continue;
    if (look.isStruck) struck.push(place);
    if (look.isRed) red.push(place);
    for (const text of look.shown ?? []) shown.push({ place, text });
  }
  return { ...(struck.length > 0 && { struck }), ...(red.length > 0 && { red }), ...(shown.length > 0 && { shown }) };
}

function marksOf(row: Row): Marks | undefined {
  const { isHidden, dollars, merges, looks } = row;
  if (!isHidden && !looks && dollars.length === 0 && merges.length === 0) return undefined;
  return {
    ...(isHidden && { isHidden }),
    ...(dollars.length > 0 && { dollars }),
    ...(merges.length > 0 && { merges }),
    ...(looks && marksOfLooks(row)),
  };
}

function place(row: Row, column: number, text: string): void {
  const { cells } = row;
  if (column >= BOUNDS.columns) row.fault ??= TOO_WIDE;
  else if (cells[column]) row.fault ??= TWICE;
  else {
    while (cells.length < column) cells.push("");
    cells[column] = text;
  }
}

/** Hands on each row that holds anything, until `take` gives false. */
function readRows(book: Workbook, source: XmlSource, take: (row: Row) => unknown): void {
  let row: Row = { line: 0, cells: [], isHidden: false, dollars: [], merges: [] };
  let [column, isDone] = [-1, false];
  const handlers = cellHandlers({
    isDone: () => isDone,
    openRow({ r, hidden }) {
      const line = Math.max(r && /^\d{1,9}$/.test(r) ? Number(r) : 0, row.line + 1);
      row = { line, cells: [], isHidden: isTrue(hidden), dollars: [], merges: [] };
      column = -1;
    },
    cell(stored) {
      column = stored.attributes.r ? columnOf(stored.attributes.r) : column + 1;
      if (column < 0) throw source.malformed();
      const text = cellText(book, stored);
      if (text === "") return;
      place(row, column, text);
      if (!row.fault && styleOfCell(book, stored) === "dollars" && isNumber(book, stored)) row.dollars.push(column);
      const look = lookOfCell(book, stored);
      if (look && !row.fault) row.looks = (row.looks ?? new Map()).set(column, look);
    },
    closeRow() {
      if (!isDone && (row.cells.length > 0 || row.fault)) isDone = take(row) === false;
    },
  });
  readXml(source, handlers);
}

/** Visits a worksheet's rows, as often as is wanted. Its text counts once, as if it were written out as CSV. */
export function rowScanner(book: Workbook, source: XmlSource, outline: () => Outline): (visit: Visit) => void {
  const { allowance, file } = book.archive;
  let paidToLine = 0;
  return (visit) => {
    const fillMerges = mergeFiller(outline().ranges);
    readRows(book, source, (row) => {
      fillMerges(row);
      const marks = marksOf(row);
      const shownLength = marks?.shown?.reduce((sum, { text }) => sum + text.length, 0) ?? 0;
      const steps = STEPS.row + (row.looks?.size ?? 0) + (row.cells.length + shownLength) * STEPS.character;
      allowance.spend("steps", steps, file);
      if (row.line > paidToLine) {
        const length = row.cells.reduce((sum, cell) => sum + cell.length + 1, 0);
        allowance.spend("cellText", length, file);
        paidToLine = row.line;
      }
      return visit(row.cells, row.line, row.fault, marks);
    });
  };
}
