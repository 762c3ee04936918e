import type { Line } from "../../base/lines";
import type { Sheet } from "../sheets/sheet";
import { type Block, type SheetSurvey, textOf } from "./block";
import { addRemark } from "./spare-cells";
import { beginsAsTotal } from "./titles";

/** Text that stands on no row of a sheet, and so may speak of any. */
export interface SheetRemark extends Line {
  text: string;
  /** The block that it is a title of. */
  above?: Block;
}

/** A sheet's titles, footers, text boxes and loose comments. A comment on a row goes to that row instead. */
export function remarksOn(sheet: Sheet, { origin, footer }: SheetSurvey, read: readonly Block[]): SheetRemark[] {
  const asides = sheet.asides?.() ?? [];
  const rows = new Map(asides.length > 0 ? read.flatMap((block) => block.rows.map((row) => [row.line, row])) : []);
  const loose = asides.flatMap(({ line, place, text }) => {
    const row = place === undefined ? undefined : rows.get(line);
    if (row) addRemark(row, { text });
    return row ? [] : { origin, line, text };
  });
  const lines = [
    ...read.flatMap((above) => above.titles.map((title) => ({ ...title, above }))),
    ...footer.map((line) => ({ ...line, above: undefined })),
  ].filter(({ cells }) => !beginsAsTotal(cells));
  return [
    ...lines.map((one) => ({ origin, line: one.line, text: textOf(one), ...(one.above && { above: one.above }) })),
    ...loose,
  ];
}
