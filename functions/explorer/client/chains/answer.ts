import type { Note } from "../api";
import type { Contract } from "../catalogue";

export interface Chain extends Contract {
  product: string;
  code: string | null;
  unit: string;
  settlement: string | null;
  count: number;
  low: string;
  high: string;
  add: string[] | null;
  missing: string[] | null;
  offGrid: string[];
  offTick: string[];
  differences: { field: "lastTradingDay" | "underlying"; ours: string; theirs: string }[];
  agrees: boolean;
  notes: Note[];
}

export interface UnknownChain {
  product: string | null;
  future: string;
  root: string;
  month: string | null;
  line: number;
  detail: string;
}

/** What the page reads of /v1/chains. */
export interface Review {
  date: string;
  nextDay: string;
  chains: Chain[];
  unknown: UnknownChain[];
  notes: Note[];
}

export function countAdded(chains: readonly Chain[]): number {
  return chains.reduce((total, { add }) => total + (add?.length ?? 0), 0);
}
