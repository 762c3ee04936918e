import { refusal } from "../../base/refusal";
import type { Trace } from "../../base/trace";
import { firstFew, quoted } from "../../base/words";
import { OWN_LAYOUT } from "../layouts/layout";
import { UNIT_WORDS } from "../layouts/position-columns";
import { withPlainMinus } from "../values/numbers";
import { nearestNames } from "../values/suggestions";
import type { Block, SpareColumn } from "./block";
import { hasColumn, headerOf, lacks, textColumn } from "./columns";
import { holdsCounts, holdsSides, holdsUnits, isRowNumbers, some } from "./likeness";
import { plainTitle } from "./titles";

const SHORTS = /short|sold|sell|writ/i;
const LONGS = /long|bought|buy/i;
const COUNTS = /qty|quantity|lots|contracts|posi?t?|futures|options|calls|puts/i;
const SAYS_UNIT = new RegExp(`\\b(${UNIT_WORDS}|lots|contracts)\\b`, "i");
const ONLY_SHORTS =
  /^(?:(?:open|net|positions?|futures|options|calls|puts) )*(?:shorts?|sold|written)(?: (?:positions?|futures|options|calls|puts))*$/;
const IN_UNITS = new RegExp(
  `(?:^|\\bin (?:thousands? (?:of )?)?|quantit\\w{1,3} |positions? |futures |options )(?:${UNIT_WORDS})$|\\bin (?:${UNIT_WORDS})\\b`,
);
const OTHER_SERIES = /\bweekly (options|calls|puts)|^weekl(y|ies)$|short dated|\b(mini|micro)s?\b/;

/** A column's place as a spreadsheet names it, where it has no header. */
export function columnInWords({ header, place }: SpareColumn): string {
  const letter = (index: number): string => String.fromCharCode(65 + index);
  return header
    ? `The column ${quoted(header)}`
    : `Column ${place < 26 ? "" : letter(Math.floor(place / 26) - 1)}${letter(place % 26)}, which has no header,`;
}

/** The spare column that seems to hold `name`, unless the file or the caller has settled that column. */
export function suspect(block: Block, name: string, seems: (column: SpareColumn) => boolean): SpareColumn | undefined {
  return hasColumn(block, name) || block.named.get(name) === "" ? undefined : block.spare.find(seems);
}

function anyCell(block: Block, name: string, test: (text: string) => boolean): boolean {
  const textOf = textColumn(block, name);
  return hasColumn(block, name) && block.rows.some((row) => test(textOf(row)));
}

/** Whether the columns that are read say of any row that it is short. */
function showsShorts(block: Block): boolean {
  return (
    anyCell(block, "quantity", (text) => /^\W{0,2}[-(]|-$/.test(withPlainMinus(text)) && /[1-9]/.test(text)) ||
    ["short", "sold"].some((name) => anyCell(block, name, (text) => /[1-9]/.test(text)))
  );
}

/** Refuses a block whose titles say what its columns do not. */
function auditTitles(block: Block, titles: readonly string[], isOneSided: () => boolean, saysUnit: boolean): void {
  const { file } = block.kind;
  const namesSeries = ["series", "week", "symbol", "description", "expires", "expiry", "underlyingMonth"].some((name) =>
    hasColumn(block, name),
  );
  for (const title of titles) {
    const text = plainTitle([title]);
    const cure =
      (ONLY_SHORTS.test(text) &&
        isOneSided() &&
        "are short, and no count does. Give them a minus sign, or head their column Short") ||
      (IN_UNITS.test(text) &&
        !saysUnit &&
        "are not counted in contracts. Head the count Bushels, or whichever unit it is in, or else Contracts") ||
      (OTHER_SERIES.test(text) &&
        !namesSeries &&
        "are no standard contracts, and no column does. Give each row its series or its symbol");
    if (cure)
      throw refusal(
        "ambiguous-columns",
        file,
        `The title ${quoted(title)} says that the rows of ${file} under it ${cure}.`,
      );
  }
}

/** Goes over the columns that a block does not read. One is harmless only if it holds no sides, counts or other terms of a position. */
export function auditColumns(block: Block, titles: readonly string[], trace: Trace): void {
  const { kind, spare, layout, header } = block;
  const countHeaders = kind.figures.map((name) => headerOf(block, name)).filter(Boolean);
  const saysUnit = countHeaders.some((text) => SAYS_UNIT.test(text));
  const isOneSided = (): boolean => !hasColumn(block, "side") && !showsShorts(block);
  const refuse = (
    name: string,
    seems: (column: SpareColumn) => boolean,
    what: string,
    isDoubt = (): boolean => true,
  ): void => {
    const column = suspect(block, name, seems);
    if (column && isDoubt())
      throw lacks(
        block,
        name,
        `${columnInWords(column)} seems to ${what}. Rename it ${name}, or name it. If it does not, leave out the word HEADER below.`,
      );
  };

  auditTitles(block, titles, isOneSided, saysUnit);
  if (SHORTS.test(headerOf(block, "quantity")) && !LONGS.test(headerOf(block, "quantity")) && isOneSided())
    throw refusal(
      "ambiguous-columns",
      kind.file,
      `The column ${quoted(headerOf(block, "quantity"))} is read as the quantity, so its rows would be long. Head it Short.`,
    );
  refuse("side", holdsSides, "say which positions are short, and no quantity does", isOneSided);
  if ("instruction" in kind.columns)
    refuse("instruction", (column) => some(column, /^(exercise|abandon|dne|do not exercise)$/i), "hold instructions");
  if (!["symbol", "expires", "expiry", "week"].some((name) => hasColumn(block, name)))
    refuse(
      "series",
      (column) => some(column, /^(\w+[- ])?(weekly|short[- ]dated)$/i) && !/freq|report|review/i.test(column.header),
      "say which series each option is of",
    );

  const hasNet = hasColumn(block, "quantity");
  const isIndex = (column: SpareColumn): boolean => (hasNet || countHeaders.length > 1) && isRowNumbers(column);
  const counts = spare.filter(
    (column) => (layout === OWN_LAYOUT || !column.header) && holdsCounts(column) && !isIndex(column),
  );
  const product =
    kind.isSubject &&
    spare.find(({ values }) => [...values].some((value) => value.length < 30 && kind.isSubject?.(value)));
  for (const column of counts) {
    const isSecondTable =
      countHeaders.includes(column.header) ||
      (product &&
        product.place < column.place &&
        header.cells.slice(0, product.place).includes("") &&
        COUNTS.test(column.header));
    if (
      !column.header ||
      isSecondTable ||
      (column.fillsGaps && COUNTS.test(column.header) && !SHORTS.test(column.header))
    )
      throw refusal(
        "ambiguous-columns",
        kind.file,
        `${columnInWords(column)} holds counts that are not read. If they are positions, give them a header such as Short, or move them into the table. If not, head them with what they are.`,
      );
  }
  if (!hasColumn(block, "sold"))
    refuse(
      "short",
      (column) =>
        counts.includes(column) &&
        (!hasNet ||
          column.fillsGaps ||
          (SHORTS.test(column.header) && !spare.some((other) => LONGS.test(other.header)))),
      "count the shorts beside the longs",
      isOneSided,
    );
  if (!hasNet && !hasColumn(block, "bought"))
    refuse("long", (column) => counts.includes(column), "count the longs beside the shorts");
  const units = spare.find(holdsUnits);
  if (units && !saysUnit && kind.figures.some((name) => anyCell(block, name, (text) => /\d{4}|\d,\d{3}/.test(text))))
    throw refusal(
      "ambiguous-columns",
      kind.file,
      `${columnInWords(units)} names a unit, so the counts may not be of contracts. Head them Bushels, or whichever unit they are in, or else Contracts.`,
    );

  const { file, added = [], quiet = [] } = kind;
  const unsure = spare.filter(
    (column) =>
      column.values.size > 0 &&
      ((nearestNames(
        column.header,
        added.filter((name) => !hasColumn(block, name)),
      ).length > 0 &&
        /^(as|in)/i.test(column.header) &&
        !/^instrument|^asset|^ask/i.test(column.header)) ||
        some(column, /^(closed|cancell?ed|offset|liquidated|mini|micro)$/i) ||
        (counts.includes(column) &&
          hasNet &&
          /^(qty|quantity|lots)|^(futures|options?) ?(qty|lots)?$/i.test(column.header) &&
          !SAYS_UNIT.test(column.header.replace(/lots/i, "")) &&
          !block.named.has("quantity"))),
  );
  const namesOf = (columns: readonly SpareColumn[]): string => firstFew(columns.map((column) => quoted(column.header)));
  if (unsure.length > 0)
    trace.warn(
      "ignored-input",
      `These columns of ${file} are not read, but may bear on its positions: ${namesOf(unsure)}. Name each with ${kind.parameter}=, or remove it.`,
    );
  // An export has dozens of columns that we know to pass over.
  const others = spare.filter(
    (column) => column.header && !unsure.includes(column) && !quiet.includes(column.header.toLowerCase()),
  );
  if (layout === OWN_LAYOUT && others.length > 0)
    trace.note("ignored-input", `Passed over these columns of ${file}: ${namesOf(others)}.`);
}
