import * as v from "valibot";
import { ERROR_CODES, type ErrorCode, type Reason } from "../base/error-codes";
import type { Refusal } from "../base/refusal";

const CODES = Object.keys(ERROR_CODES) as ErrorCode[];

export const HeaderReportSchema = v.object({
  headers: v.array(v.string()),
  matched: v.record(v.string(), v.string()),
  missing: v.array(v.string()),
  known: v.array(v.string()),
});

export const NoteSchema = v.object({ code: v.string(), text: v.string(), level: v.picklist(["info", "warning"]) });

/** Given where there are several files or sheets of one kind. */
export const originFields = { fileName: v.nullish(v.string()), sheet: v.nullish(v.string()) };

export const RowErrorSchema = v.object({
  file: v.optional(v.string()),
  line: v.number(),
  column: v.nullable(v.string()),
  detail: v.string(),
  code: v.picklist(CODES),
  account: v.optional(v.string()),
  needs: v.optional(v.object({ future: v.string(), month: v.string(), unit: v.string() })),
  ...originFields,
});

export const ProblemSchema = v.object({
  type: v.string(),
  title: v.string(),
  status: v.number(),
  detail: v.string(),
  code: v.picklist([...CODES, "internal-error"]),
  parameter: v.optional(v.string()),
  suggestions: v.optional(v.array(v.string())),
  errors: v.optional(v.array(RowErrorSchema)),
  table: v.optional(HeaderReportSchema),
  notes: v.optional(v.array(NoteSchema)),
});

export type Problem = v.InferOutput<typeof ProblemSchema>;

export const PROBLEM_TYPE = "application/problem+json";

/** With the type about:blank, RFC 9457 wants the title to be the status's own phrase. */
export const STATUSES: Record<Reason, { status: number; title: string }> = {
  "bad-input": { status: 400, title: "Bad Request" },
  "not-found": { status: 404, title: "Not Found" },
  "wrong-method": { status: 405, title: "Method Not Allowed" },
  "too-large": { status: 413, title: "Content Too Large" },
  "unsupported-file": { status: 415, title: "Unsupported Media Type" },
  "no-answer": { status: 422, title: "Unprocessable Content" },
  "too-many-requests": { status: 429, title: "Too Many Requests" },
};

export function problemOf({ reason, code, detail, particulars }: Refusal): Problem {
  return { type: "about:blank", ...STATUSES[reason], detail, code, ...particulars };
}

export const INTERNAL_PROBLEM: Problem = {
  type: "about:blank",
  title: "Internal Server Error",
  status: 500,
  code: "internal-error",
  detail:
    "Strikebook failed on this request. That is a fault in the service; please report the request that caused it.",
};
