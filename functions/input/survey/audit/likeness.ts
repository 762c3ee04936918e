import type { Doubt } from "../../../base/lines";
import { attempt, Refusal, succeeds } from "../../../base/refusal";
import { quoted } from "../../../base/words";
import { UNIT_WORDS } from "../../layouts/position-columns";
import { isPlaceholder, UNCALCULATED } from "../../sheets/sheet";
import { sides } from "../../values/choices";
import { readMonth } from "../../values/dates";
import type { Block, SpareColumn } from "../block";
import { hasColumn } from "../columns";
import { explainsNumbers, isOfGoods } from "./headings";

// What a column that is not read seems to hold, going by its values and its header.

const WHOLE = /^[-+(−–]?\d[\d,' ]{0,12}(\.0+)?[-)]?$/;
export const SMALL_COUNT =
  /^(?:[LS] ?)?[-+(−–]?[1-9]\d{0,2}(?:\.0+)?[-)]?(?: ?(?:[LS]|lots?|contracts?|long|short))?$/i;
const NUMBER = /^[-+(−–$ ]{0,3}\d[\d,.' ]{0,20}[-)c]?$/;
const OPTION_IN_WORDS = /(?<!margin |'s )\b(calls?|puts?)\b(?! (on|in|her|him|me|them|before|if|when)\b)|\d ?[cp]\b/i;
const A_UNIT = new RegExp(`^(${UNIT_WORDS})$`, "i");
const A_TYPE = /^(c|p|f|calls?|puts?|fut|futures?|opt|options?)$/i;
const NO_STRIKE = /\b(net|total|balance|qty|quantity|lots|contracts|long|short|bought|sold)\b/i;

export function valuesOf({ values }: SpareColumn): string[] {
  return [...values].filter((value) => value && !isPlaceholder(value));
}

/** Whether more than half of its distinct values fit. */
export function mostly(column: SpareColumn, fits: RegExp | ((value: string) => boolean)): boolean {
  const values = valuesOf(column);
  return 2 * values.filter((value) => (fits instanceof RegExp ? fits.test(value) : fits(value))).length > values.length;
}

export function some(column: SpareColumn, fits: RegExp): boolean {
  return valuesOf(column).some((value) => fits.test(value));
}

/** Programs number the rows in a first column with no header. */
export function isRowNumbers(column: SpareColumn): boolean {
  const numbers = valuesOf(column).map(Number);
  return column.place === 0 && !column.header && numbers.every((number, index) => number > (numbers[index - 1] ?? -1));
}

export function holdsCounts(column: SpareColumn): boolean {
  const isCount = (value: string): boolean => WHOLE.test(value) || value === UNCALCULATED;
  return (
    mostly(column, isCount) &&
    valuesOf(column).some((value) => /[1-9]/.test(value) || value === UNCALCULATED) &&
    !explainsNumbers(column.header)
  );
}

export function holdsSides(column: SpareColumn): boolean {
  // A closing trade is no side of a position, but marks a column of buys and sells as well as any.
  const sideIn = (value: string): unknown =>
    /^(sale|written|writer|wrote|seller|-1)$/i.test(value)
      ? "short"
      : /^(purchased?|buyer|held|owned|\+?1)$/i.test(value)
        ? "long"
        : attempt(() => sides.read(value.replace(/to.?close$/i, ""), "side"));
  const isSigns = column.values.has("+") && column.values.has("-");
  return (
    isSigns ||
    (mostly(column, (value) => !(sideIn(value) instanceof Refusal)) &&
      valuesOf(column).some(
        (value) => sideIn(value) === "short" && (value !== "-1" || !explainsNumbers(column.header)),
      ))
  );
}

function holdsTypes(column: SpareColumn): boolean {
  return mostly(column, A_TYPE) && some(column, /^[cpo]/i);
}

/** A type or a strike in any form: under a header that says so, beside each other in one cell, or as numbers that nothing explains. */
export function mayHoldOptions(column: SpareColumn, isStrict: boolean): boolean {
  const isInWords = isStrict
    ? some(column, OPTION_IN_WORDS)
    : mostly(column, OPTION_IN_WORDS) && !/note|remark|comment/i.test(column.header);
  const isUnexplained =
    isStrict &&
    !explainsNumbers(column.header) &&
    !isRowNumbers(column) &&
    !NO_STRIKE.test(column.header) &&
    !isOfGoods(column.header) &&
    !some(column, /^[-(−]/);
  return (
    holdsTypes(column) ||
    isInWords ||
    (holdsFigures(column) && (isUnexplained || /stri?k|exercise/i.test(column.header)))
  );
}

export function holdsMonths(column: SpareColumn): boolean {
  return mostly(column, (value) => succeeds(() => readMonth(value, "month")));
}

export function holdsUnits(column: SpareColumn): boolean {
  return some(column, A_UNIT);
}

export function holdsFigures(column: SpareColumn): boolean {
  return mostly(column, NUMBER);
}

/** A column's header or, where it has none, its place as a spreadsheet names it. */
export function nameOfColumn({ header, place }: SpareColumn): string {
  const letter = (index: number): string => String.fromCharCode(65 + index);
  return header || `Column ${place < 26 ? "" : letter(Math.floor(place / 26) - 1)}${letter(place % 26)}`;
}

export function columnInWords(column: SpareColumn): string {
  return column.header ? `The column ${quoted(column.header)}` : `${nameOfColumn(column)}, which has no header,`;
}

/** Whether no spare column can be `name`: the kind has none, the file has it, or the caller says that it has not. */
export function isSettled(block: Block, name: string): boolean {
  return !(name in block.kind.columns) || hasColumn(block, name) || block.named.get(name) === "";
}

export function doubtOnColumn({ origin, rows }: Block, column: SpareColumn, code: Doubt["code"], what: string): Doubt {
  const detail = `${columnInWords(column)} ${what}`;
  return { origin, line: rows[0]?.line ?? 0, code, detail, column: nameOfColumn(column), isOfColumn: true };
}

/** The spare column that seems to hold `name`, unless the file or the caller has settled that column. */
export function suspect(
  block: Block,
  name: string | undefined,
  seems: (column: SpareColumn) => boolean,
): SpareColumn | undefined {
  return name !== undefined && isSettled(block, name)
    ? undefined
    : block.spare.find((column) => column.values.size > 0 && seems(column));
}
