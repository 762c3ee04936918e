import { UNCALCULATED } from "./sheet";
import { isOn, type Look } from "./workbook-looks";
import { dateText, numberText } from "./workbook-numbers";
import { cutToLength, LONGEST_STORED, type SharedStrings, storedText } from "./workbook-strings";
import type { Style, Styles } from "./workbook-styles";
import type { Attributes, XmlHandlers } from "./xml";
import type { Archive } from "./zip";

/** What the sheets of a workbook share. */
export interface Workbook extends SharedStrings, Styles {
  archive: Archive;
  serialZero: string;
  /** Its writer asks for a recalculation on opening, so a formula's stored zero is only a stand-in. */
  isUncalculated: boolean;
}

/** A cell as the XML has it. */
export interface Stored {
  attributes: Attributes;
  value: string | undefined;
  inline: string | undefined;
  hasFormula: boolean;
  hasStruckRun: boolean;
}

interface CellHandlers extends Pick<XmlHandlers, "isDone"> {
  openRow?(attributes: Attributes): void;
  /** The same object comes each time. */
  cell(stored: Stored): void;
  closeRow?(): void;
}

/** Turns the tags of a worksheet into its rows and cells. */
export function cellHandlers({ openRow, cell, closeRow, ...others }: CellHandlers): XmlHandlers {
  const stored: Stored = {
    attributes: {},
    value: undefined,
    inline: undefined,
    hasFormula: false,
    hasStruckRun: false,
  };
  let [isInData, isInPhonetics, isRunStruck] = [false, false, false];
  let target: "value" | "inline" | undefined;
  return {
    ...others,
    open(name, attributes) {
      if (name === "c") {
        stored.attributes = attributes();
        stored.value = stored.inline = undefined;
        stored.hasFormula = stored.hasStruckRun = isRunStruck = false;
      } else if (name === "v") {
        target = "value";
        stored.value = "";
      } else if (name === "t" && !isInPhonetics) {
        target = "inline";
        stored.inline ??= "";
      } else if (name === "row" && isInData) openRow?.(attributes());
      else if (name === "f") stored.hasFormula = true;
      else if (name === "rPh") isInPhonetics = true;
      else if (name === "sheetData") isInData = true;
      else if (name === "r" || name === "strike") isRunStruck = name === "strike" && isOn(attributes());
    },
    wantsText: () => target !== undefined && (stored[target] ?? "").length < LONGEST_STORED,
    text(text) {
      if (target) stored[target] += text;
      if (isRunStruck && text.trim()) stored.hasStruckRun = true;
    },
    close(name) {
      target = undefined;
      if (name === "c" && isInData) cell(stored);
      else if (name === "row" && isInData) closeRow?.();
      else if (name === "rPh") isInPhonetics = false;
      else if (name === "sheetData") isInData = false;
    },
  };
}

/** Excel stores a formula that gives "" as a text with an empty value. */
function isUncalculated(book: Workbook, { attributes, value, inline, hasFormula }: Stored): boolean {
  if (!hasFormula || inline !== undefined) return false;
  if (value === undefined) return true;
  if (value === "") return attributes.t !== "str" || book.isUncalculated;
  return book.isUncalculated && attributes.t !== "s" && attributes.t !== "b" && Number(value) === 0;
}

export function isNumber(book: Workbook, stored: Stored): boolean {
  return (stored.attributes.t ?? "n") === "n" && stored.inline === undefined && !isUncalculated(book, stored);
}

export function styleOfCell({ styles }: Workbook, { attributes }: Stored): Style | undefined {
  return styles[Number(attributes.s ?? 0)];
}

/** A text can be struck through, in whole or in part. Only a number is red, or has a format. */
export function lookOfCell(book: Workbook, stored: Stored): Look | undefined {
  const { attributes, value, hasStruckRun } = stored;
  const look = book.looks.size > 0 ? book.looks.get(Number(attributes.s ?? 0)) : undefined;
  if (look && isNumber(book, stored)) return look;
  const isStruck = look?.isStruck || hasStruckRun || (attributes.t === "s" && book.struckStrings?.[Number(value)]);
  return isStruck ? { isStruck: true } : undefined;
}

export function cellText(book: Workbook, stored: Stored): string {
  if (isUncalculated(book, stored)) return UNCALCULATED;
  const { attributes, inline, value = "" } = stored;
  if (inline) return storedText(inline);
  if (attributes.t === "str" || attributes.t === "inlineStr") return storedText(value);
  const bare = value.trim();
  if (bare === "") return "";
  switch (attributes.t) {
    case "s":
      return book.strings[Number(bare)] ?? "#missing string";
    case "b":
      return bare === "1" || bare === "true" ? "TRUE" : "FALSE";
    case "e":
      // #N/A would pass for a blank.
      return cutToLength(`error ${bare}`);
    case "d":
      return dateText(bare, styleOfCell(book, stored));
    default:
      return numberText(bare, styleOfCell(book, stored), book.serialZero, book.archive);
  }
}

/** "AB12" is in column 27, counting from 0. With no letters it is -1. */
export function columnOf(reference: string): number {
  let column = 0;
  for (let at = 0; at < 4 && reference.charCodeAt(at) >= 65; at++)
    column = column * 26 + (reference.charCodeAt(at) & 31);
  return column - 1;
}
