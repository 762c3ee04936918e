export type Reason =
  "bad-input" | "not-found" | "wrong-method" | "too-large" | "unsupported-file" | "no-answer" | "too-many-requests";

/** Programs branch on these, so a released code keeps its name and its reason. docs/api.md explains each. */
export const ERROR_CODES = {
  "missing-input": "bad-input",
  "malformed-value": "bad-input",
  "ambiguous-value": "bad-input",
  "unknown-parameter": "bad-input",
  "repeated-parameter": "bad-input",
  "conflicting-parameters": "bad-input",
  "malformed-body": "bad-input",
  "malformed-row": "bad-input",
  "bad-encoding": "bad-input",
  "unmatched-columns": "bad-input",
  "ambiguous-columns": "bad-input",
  "unknown-product": "not-found",
  "unknown-future": "not-found",
  "unknown-calendar": "not-found",
  "unknown-route": "not-found",
  "wrong-method": "wrong-method",
  "too-large": "too-large",
  "unsupported-file": "unsupported-file",
  "not-applicable": "no-answer",
  "not-covered": "no-answer",
  "unknown-edition": "no-answer",
  "no-such-contract": "no-answer",
  "ambiguous-contract": "no-answer",
  "expired-contract": "no-answer",
  "not-exercisable": "no-answer",
  disagreement: "no-answer",
  "out-of-range": "no-answer",
  "too-many-items": "no-answer",
  "unbelievable-price": "no-answer",
  "premium-as-settlement": "no-answer",
  "missing-price": "no-answer",
  "bad-rows": "no-answer",
  "in-doubt": "no-answer",
  "too-many-requests": "too-many-requests",
} as const satisfies Record<string, Reason>;

export type ErrorCode = keyof typeof ERROR_CODES;
