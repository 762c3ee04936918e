import type { Decimal } from "../../base/decimal";
import type { Doubt, Fault, Line, Reading, Skipped } from "../../base/lines";
import type { Refusal } from "../../base/refusal";
import type { Future } from "../../catalogue/schema/future";
import type { Day, Month } from "../calendar/days";
import type { Instruction } from "../exercise/automatic";
import type { OptionType } from "../exercise/option";
import type { BookContract } from "./contracts";

// What the readers hand to the engine. A cell that matters only on some days stays a Reading until that is known.

interface Held extends Line {
  account: string;
  /** Negative when short. */
  quantity: Decimal;
  /** A gross row's shorts, beside its longs. They are a second position. */
  alsoShort: Decimal | undefined;
  instruction: Reading<Instruction>;
  assigned: Reading<Decimal>;
}

export interface FuturePosition extends Held {
  type: "future";
  future: Future;
  month: Month;
}

/** The prices in a row's own cells. */
export interface OwnPrices {
  /** By the name of each leg, with a spread's own value under `settlement`. */
  given: Record<string, Reading<Decimal>>;
  /** An outright's settlement where it is a bare number, believable or not, and its header. It may be a premium. */
  bare: Decimal | undefined;
  header: string;
}

export interface OptionPosition extends Held {
  type: OptionType;
  held: BookContract;
  /** Position limits need none. */
  strike: Reading<Decimal>;
  prices: OwnPrices | undefined;
  delta: Reading<Decimal>;
}

export type Position = FuturePosition | OptionPosition;

/** Every line of a book is in one of the three lists. */
export interface Book {
  positions: Position[];
  skipped: Skipped[];
  faults: Fault[];
  /** Those that the caller has not settled. */
  doubts: Doubt[];
  /** The days that its files say they are of, each with both its readings where it has two. */
  days: Set<readonly Day[]>;
  hasAccounts: boolean;
}

/** One row of a prices file. */
export interface ListedPrice extends Line {
  future: Future;
  month: Month;
  price: Reading<Decimal>;
  /** Two where the file does not show which number of a date is the month. */
  days: readonly Day[];
  /** Whether the file marks settlements, and does not mark this price. */
  isTrade: boolean;
}

export interface PriceList {
  prices: ListedPrice[];
  /** Rows that could not be placed, with their future where that is known. They matter only if a price is missing. */
  unplaced: (Line & { refusal: Refusal; future?: Future })[];
}
