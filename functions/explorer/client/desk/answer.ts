import type { InferOutput } from "valibot";
import type { CarriedRow, HoldingRow, PriceRow, SettledRow, TradeRow } from "../../../routes/general/run-schemas";
import type { Note, Problem } from "../api";

/** Where a row stands. Its file and sheet are given where there are several. */
export interface Line {
  line: number;
  fileName?: string | null | undefined;
  sheet?: string | null | undefined;
}

export type Settled = InferOutput<typeof SettledRow> & Line;
export type Carried = InferOutput<typeof CarriedRow> & Line;
export type Holding = InferOutput<typeof HoldingRow>;
export type PriceUsed = InferOutput<typeof PriceRow>;
export type Trade = InferOutput<typeof TradeRow>;
export type RowError = NonNullable<Problem["errors"]>[number];
export type Headers = NonNullable<Problem["table"]>;

export interface Layout {
  file: string;
  fileName: string | null;
  name: string;
  sheet: string | null;
  table?: Headers;
  days?: string[];
}

export interface Skipped extends Line {
  reason: string;
  detail: string;
  doubtful: boolean;
  root?: string;
}

export interface Doubt extends Line {
  detail: string;
  harmless: string;
}

/** What the desk reads of an expiry run. */
export interface Run {
  on: string;
  complete: boolean;
  layouts: Layout[];
  expiryDays: { date: string; rows: number }[];
  holdings: Holding[];
  cash: { account: string; amount: string }[];
  variation: { account: string; amount: string | null }[];
  rows: Settled[];
  carried: Carried[];
  futuresRows: (Line & { account: string })[];
  skipped: Skipped[];
  doubts: Doubt[];
  totals: { account: string; long: string; short: string }[];
  prices: PriceUsed[];
  trades: Trade[];
  errors: RowError[];
  notes: Note[];
  rules: string[];
}
