import { once } from "../../base/remembered";
import { SERIAL_ZERO } from "../values/date-notation";
import { Allowance } from "./allowance";
import { type Aside, type Sheet, sheetOfRows } from "./sheet";
import { readAsides } from "./workbook-asides";
import type { Workbook } from "./workbook-cells";
import { mentionFinder } from "./workbook-mentions";
import { readOutline } from "./workbook-merges";
import { contentsOf } from "./workbook-package";
import { rowScanner } from "./workbook-rows";
import { readSharedStrings } from "./workbook-strings";
import { readStyles } from "./workbook-styles";
import { Archive } from "./zip";

/** The visible sheets of an .xlsx workbook, none of them read yet. The workbooks of one request share an allowance. */
export function workbookSheets(
  bytes: Uint8Array,
  file: string,
  allowance: Allowance = new Allowance(),
): { sheets: Sheet[]; hidden: string[] } {
  allowance.admit(bytes.length);
  const archive = new Archive(bytes, file, allowance);
  const { sheets, hidden, stringsPath, stylesPath, countsFrom1904, asksRecalculation } = contentsOf(archive);
  const book: Workbook = {
    archive,
    ...(stringsPath ? readSharedStrings(archive, stringsPath) : { strings: [] }),
    ...(stylesPath ? readStyles(archive, stylesPath) : { styles: [], looks: new Map() }),
    serialZero: SERIAL_ZERO[countsFrom1904 ? 1904 : 1900],
    isUncalculated: asksRecalculation,
  };
  const findMention = mentionFinder(book);
  const sheetOf = (name: string, path: string): Sheet => {
    const source = archive.source(path);
    const mentions: Sheet["mentions"] = (test) => findMention(source, test);
    const outline = once(() => readOutline(source, allowance));
    const asides = once((): Aside[] => {
      const { margins } = outline();
      return [...readAsides(archive, path), ...(margins ? [{ line: 1, place: undefined, text: margins }] : [])];
    });
    return sheetOfRows(rowScanner(book, source, outline), { name, serialZero: book.serialZero, mentions, asides });
  };
  return { sheets: sheets.map(({ name, path }) => sheetOf(name, path)), hidden };
}
