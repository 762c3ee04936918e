import { BOUNDS } from "../../base/bounds";
import type { Fault, Line, Origin } from "../../base/lines";
import { Refusal, refusal } from "../../base/refusal";
import type { Future } from "../../catalogue/schema/future";
import type { OptionType } from "../../engine/exercise/option";
import { tooMany } from "../sheets/sheet";
import type { DateNotation } from "../values/date-notation";
import type { Name, Priced } from "./names";

/** How one file writes its figures. */
export interface Notation {
  origin: Origin;
  dates: DateNotation;
  /** A cell with a decimal point and no separators. */
  number(cell: string, name: string): string;
  /** A table gives strikes and premiums in one unit, be it dollars or cents. A report may drop the point of either. */
  isReport: boolean;
}

export interface OptionRow {
  line: number;
  type: OptionType;
  strike: string;
  premium: string;
  delta: string;
}

/** The rows that a file puts under one code and month, before any cell is read. A blank is what it does not say. */
export interface Listing extends Line {
  notation: Notation;
  root: string;
  name: Name;
  date: string;
  period: string;
  lastDay: string;
  underlying: string;
  rows: OptionRow[];
  /** The first row that could not be taken. */
  fault?: Refusal | undefined;
}

export interface FutureRow extends Line, Priced {
  notation: Notation;
  date: string;
  month: string;
  settlement: string;
  previous: string;
  high: string;
  low: string;
}

export interface Wanted {
  /** Whether to keep the chains on a future. The default is all of ours. */
  wants?: ((future: Future) => boolean) | undefined;
  /** Leaves out the strikes and the futures' prices, so that no chain has a body. */
  headsOnly?: boolean | undefined;
}

/** Some twenty times what CME lists. */
const MOST_CHAINS = 10_000;
/** More than the largest file holds, unless its lines are shorter than any exchange's. */
const MOST_OPTIONS = 8 * BOUNDS.rows;
/** A call and a put at each strike. */
export const MOST_IN_CHAIN = 2 * BOUNDS.strikes;
const MOST_OTHERS = 20;

/** What the readers of each layout collect. */
export class Gathered {
  readonly listings: Listing[] = [];
  readonly futureRows: FutureRow[] = [];
  /** Rows that could not be cut into cells, and so may be anybody's. */
  readonly faults: Fault[] = [];
  /** The first few codes of other markets. */
  readonly others = new Set<string>();
  private options = 0;

  constructor(readonly wanted: Wanted) {}

  /** Gives the listing to which the rows go, unless they are passed over. */
  open(name: Name | undefined, stated: Omit<Listing, "name" | "rows" | "origin">): Listing | undefined {
    if (!name) this.passOver(stated.root);
    if (!name || this.wanted.wants?.(name.future) === false) return undefined;
    const listing = { ...stated, origin: stated.notation.origin, name, rows: [] };
    if (this.listings.push(listing) <= MOST_CHAINS) return listing;
    throw refusal("too-large", "prices", `prices has more than ${MOST_CHAINS} chains of ours. Send one day's file.`);
  }

  list(listing: Listing, row: OptionRow): void {
    if (listing.fault) return;
    if (++this.options > MOST_OPTIONS)
      throw refusal(
        "too-large",
        "prices",
        `prices has more than ${MOST_OPTIONS} options of ours. Send one day's file.`,
      );
    if (listing.rows.push(row) < 2 * MOST_IN_CHAIN) return;
    // A file may repeat a block, and a repeat says nothing new.
    const distinct = new Map(
      listing.rows.map((one) => [[one.type, one.strike, one.premium, one.delta].join("\n"), one]),
    );
    if (distinct.size > MOST_IN_CHAIN) listing.fault = tooLong();
    this.options -= listing.rows.length - distinct.size;
    listing.rows = [...distinct.values()];
  }

  price(row: Omit<FutureRow, "origin">): void {
    if (this.futureRows.push({ ...row, origin: row.notation.origin }) > BOUNDS.rows) throw tooMany("prices", "rows");
  }

  passOver(code: string): void {
    if (code && this.others.size < MOST_OTHERS) this.others.add(code);
  }
}

export function tooLong(): Refusal {
  return refusal(
    "too-many-items",
    "prices",
    `It has more rows than ${BOUNDS.strikes} strikes would, the most that we read.`,
  );
}

export function atLine(line: number, { code, detail }: Refusal): Refusal {
  return new Refusal(code, `Line ${line}: ${detail}`, { parameter: "prices" });
}

export function failAt(listing: Listing, line: number, detail: string): void {
  listing.fault ??= atLine(line, new Refusal("malformed-row", detail));
}
