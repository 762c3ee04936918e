import { MONTH_LETTERS } from "../../engine/calendar/days";
import { SHORT_MONTHS } from "../values/dates";
import type { Roots } from "./roots";

/** What a symbol says, before its root is looked up and its strike scaled. */
export interface SymbolParts {
  root: string;
  /** A letter or a name, and a year of one, two or four digits. */
  month?: [month: string, year: string] | undefined;
  /** The last trading day. */
  day?: [year: string, month: string, day: string] | undefined;
  /** A year that fixes the decade of a one-digit one. */
  nearYear?: string | undefined;
  /** The root and the month of an option's future, where the symbol names them too. */
  parent?: string | undefined;
  underlying?: [month: string, year: string] | undefined;
  /** Begins with C or P. A future has none. */
  right?: string | undefined;
  strike?: string | undefined;
  /** `plain` is in the product's unit. So is `run-together`, whose first digit may have gone to the year. */
  scale?: "globex" | "plain" | "run-together" | "grain-tenths" | undefined;
  /** The root is a name in words, which says nothing of the series. */
  isInWords?: true;
  /** Another way to split a year and a strike that are run together. */
  otherwise?: Pick<SymbolParts, "month" | "strike"> | undefined;
}

/** One vendor's way to write symbols. */
export interface Spelling {
  name: string;
  /** Our roots that mean something else in this spelling. */
  roots?: Roots;
  /** `text` is in capitals, with single spaces. */
  read(text: string): SymbolParts | undefined;
}

export const ROOT = "([A-Z0-9]{1,4})";
export const LETTER = `([${MONTH_LETTERS}])`;
export const YEAR = "(\\d\\d?)";
export const MONTH_NAME = `(${SHORT_MONTHS.toUpperCase()}|JLY)`;
export const STRIKE = "(-?(?:\\d{1,8}(?:\\.\\d{1,6})?|\\.\\d{1,6}))";

/** A pattern for a whole symbol. */
export function whole(pattern: string): RegExp {
  return new RegExp(`^${pattern}$`);
}
