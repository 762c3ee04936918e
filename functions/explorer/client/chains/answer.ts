import type { CheckedChain } from "../../../engine/chains/check";
import type { Note } from "../api";

export type Chain = CheckedChain & { notes: Note[] };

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
