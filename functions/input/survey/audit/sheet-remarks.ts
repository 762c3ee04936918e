import type { Line } from "../../../base/lines";
import { stemOf } from "../../../base/lines";
import type { Sheet } from "../../sheets/sheet";
import { type Block, type SheetSurvey, type StrayLine, textOf } from "../block";
import { beginsAsTotal, plainTitle } from "../titles";
import { isNamedFigure } from "./headings";
import { SAYS_SHORT } from "./refused-columns";
import { hasCountInWords } from "./remark-words";
import { addRemark } from "./spare-cells";

/** Text that stands on no row of a sheet, and so may speak of any. */
export interface SheetRemark extends Line {
  text: string;
  /** The block that it is a title of. */
  above?: Block | undefined;
}

type Placed = StrayLine & Pick<SheetRemark, "above">;

/** Headers with nothing under them may be a note that only shares their line. */
function strayHeaders({ spare, rows }: Block): StrayLine | undefined {
  const cells = spare.flatMap(({ header, values }) => (values.size === 0 && header) || []);
  const line = Math.max((rows[0]?.line ?? 0) - 1, 1);
  return hasCountInWords(cells.join(", ")) ? { line, cells } : undefined;
}

/** A sheet's titles, footers, text boxes and loose comments. A comment on a row goes to that row instead. */
export function remarksOn(sheet: Sheet, { origin, footer, notes }: SheetSurvey, read: readonly Block[]): SheetRemark[] {
  const asides = sheet.asides?.() ?? [];
  const rows = new Map(asides.length > 0 ? read.flatMap((block) => block.rows.map((row) => [row.line, row])) : []);
  const loose = asides.flatMap(({ line, place, text }) => {
    const row = place === undefined ? undefined : rows.get(line);
    if (row) addRemark(row, { text });
    return row ? [] : { origin, line, text };
  });
  const name = plainTitle([stemOf(origin)]);
  const lines: Placed[] = [
    ...read.flatMap((above) => above.titles.map((title) => ({ ...title, above }))),
    ...footer,
    ...notes,
    ...read.flatMap((block) => strayHeaders(block) ?? []),
    // A file's name says little, unless it says that its rows are short.
    ...(SAYS_SHORT.test(name) ? [{ line: 1, cells: [name] }] : []),
  ];
  const telling = lines.filter(({ cells }) => !beginsAsTotal(cells) && !isNamedFigure(cells));
  return [...telling.map((one) => ({ origin, line: one.line, text: textOf(one), above: one.above })), ...loose];
}
