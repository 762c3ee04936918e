import type { InferOutput } from "valibot";
import type { CarriedRow, HoldingRow, SettledRow } from "../../../routes/general/run-schemas";
import type { Note, Problem } from "../api";

export type Settled = InferOutput<typeof SettledRow>;
export type Carried = InferOutput<typeof CarriedRow>;
export type Holding = InferOutput<typeof HoldingRow>;
export type RowError = NonNullable<Problem["errors"]>[number];
export type Headers = NonNullable<Problem["table"]>;

export interface Layout {
  file: string;
  name: string;
  sheet: string | null;
  table?: Headers;
  days?: string[];
}

/** What the desk reads of an expiry run. */
export interface Run {
  on: string;
  layouts: Layout[];
  expiryDays: { date: string; rows: number }[];
  holdings: Holding[];
  cash: { account: string; amount: string }[];
  variation: { account: string; amount: string | null }[];
  rows: Settled[];
  carried: Carried[];
  skipped: { line: number; reason: string; detail: string }[];
  errors: RowError[];
  notes: Note[];
  rules: string[];
}
