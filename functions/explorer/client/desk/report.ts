import type { Note } from "../api";
import type { Draft } from "../request";
import { type Account, accountsOf } from "./accounts";
import type { Run } from "./answer";
import { notesOf } from "./own-notes";
import type { Attempt } from "./run";
import type { Desk } from "./state";

/** A run as the screen and the printout show it. */
export interface Report {
  run: Run;
  /** The request that gave it. */
  draft: Draft;
  accounts: Account[];
  notes: Note[];
}

export function reportOf(desk: Desk, attempt: Attempt & { horizon: string }): Report | undefined {
  const { value: run, draft, horizon } = attempt;
  return run && { run, draft, accounts: accountsOf(run, horizon), notes: notesOf(desk, attempt, run) };
}
