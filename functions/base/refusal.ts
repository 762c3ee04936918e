import { ERROR_CODES, type ErrorCode, type Reason } from "./error-codes";
import type { Note } from "./trace";

export interface RowError {
  /** Which of two uploaded files, where it is not the positions. */
  file?: string | undefined;
  line: number;
  column: string | null;
  detail: string;
  code: ErrorCode;
  /** Whose row it is, where the row says. */
  account?: string | undefined;
  /** With missing-price: the price to supply. */
  needs?: { future: string; month: string; unit: string } | undefined;
  /** Where there are several files or sheets of one kind. */
  fileName?: string | null | undefined;
  sheet?: string | null | undefined;
}

/** What a table's header held, where it could not be matched. */
export interface HeaderReport {
  headers: string[];
  /** The header that each column was found under. */
  matched: Record<string, string>;
  missing: string[];
  /** Every column that the table may have. */
  known: string[];
}

interface Particulars {
  /** The parameter or column to mend. */
  parameter?: string;
  suggestions?: string[];
  errors?: RowError[];
  table?: HeaderReport;
  needs?: RowError["needs"];
  /** The warnings that strict refuses. */
  notes?: Note[];
}

/**
 * The one way to decline a question. `detail` names the cause and the cure.
 * It is not an Error, because a book may hold thousands of bad rows and a stack trace for each would be waste.
 */
export class Refusal {
  constructor(
    readonly code: ErrorCode,
    readonly detail: string,
    readonly particulars: Particulars = {},
  ) {}

  get reason(): Reason {
    return ERROR_CODES[this.code];
  }
}

export function refusal(code: ErrorCode, parameter: string, detail: string): Refusal {
  return new Refusal(code, detail, { parameter });
}

export function missingInput(parameter: string, detail: string): Refusal {
  return refusal("missing-input", parameter, detail);
}

/** Runs `work`, and returns its refusal instead of throwing it. Any other failure is a bug, and passes through. */
export function attempt<Result>(work: () => Result): Result | Refusal {
  try {
    return work();
  } catch (thrown) {
    if (thrown instanceof Refusal) return thrown;
    throw thrown;
  }
}

/** Whether `work` runs without a refusal. */
export function succeeds(work: () => unknown): boolean {
  return !(attempt(work) instanceof Refusal);
}
