/** `warning` is for input that may be wrong, stale or partly unused in a way that changes the answer. */
export type Level = "info" | "warning";

/** Each code's usual level. */
export const NOTE_LEVELS = {
  assumed: "info",
  capped: "info",
  "cash-settled": "info",
  "closed-day": "warning",
  delisted: "info",
  "delisting-condition": "info",
  "exchange-differs": "warning",
  expired: "warning",
  "first-notice": "info",
  "ignored-input": "info",
  incomplete: "warning",
  "missing-leg-price": "info",
  "missing-price": "warning",
  "mixed-expiries": "warning",
  "not-a-settlement": "warning",
  "not-covered": "info",
  "not-deliverable": "info",
  "not-in-catalogue": "info",
  "not-listed": "warning",
  "nothing-expires": "info",
  "off-grid-strike": "info",
  "on-demand": "info",
  "prices-differ": "warning",
  "provisional-date": "info",
  "rule-changed": "info",
  "similar-accounts": "warning",
  "stale-book": "warning",
  "stale-prices": "warning",
  tie: "info",
  "unusual-price": "warning",
} as const satisfies Record<string, Level>;

export type NoteCode = keyof typeof NOTE_LEVELS;

export interface Note {
  code: NoteCode;
  text: string;
  level: Level;
}

export function isWarning({ level }: Note): boolean {
  return level === "warning";
}

export interface Step {
  rule: string;
  text: string;
  value: string | boolean | null;
}

interface Explainer {
  explain(text: string, value: Step["value"]): void;
}

/** Collects the rules, notes and steps of one evaluation, so that an answer and its explanation cannot drift apart. */
export class Trace {
  readonly rules: string[];
  readonly notes: Note[];
  readonly steps: Step[] | undefined;

  /** Given `start`, it carries on from a copy of that trace. */
  constructor(explain = false, start?: Trace) {
    this.rules = start ? start.rules.slice() : [];
    this.notes = start ? start.notes.slice() : [];
    this.steps = explain ? (start?.steps?.slice() ?? []) : undefined;
  }

  /** Use as `trace.cite(rule)?.explain(...)`: the sentence is then only built when somebody asked for steps. */
  cite(rule: string): Explainer | undefined {
    if (!this.rules.includes(rule)) this.rules.push(rule);
    const { steps } = this;
    return steps && { explain: (text, value) => steps.push({ rule, text, value }) };
  }

  note(code: NoteCode, text: string, level: Level = NOTE_LEVELS[code]): void {
    if (!this.notes.some((note) => note.text === text)) this.notes.push({ code, text, level });
  }

  warn(code: NoteCode, text: string): void {
    this.note(code, text, "warning");
  }
}
