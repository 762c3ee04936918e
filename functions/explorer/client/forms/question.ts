import type { Answer, Form, Note, Outcome, Query } from "../api";
import type { Parameter } from "../parts/fields";
import { ask, type Draft, type Parts, withQuery } from "../request";
import { listedAfter, withEarlierSettlement } from "./added-strikes";

/** On a route across products, the path's placeholder is a field like any other. */
function subjectParameter({ path, subject }: Form): Parameter | undefined {
  if (subject === null || path.startsWith("/v1/products/")) return undefined;
  const name = path.includes("{symbol}") ? "symbol" : path.includes("{code}") ? "future" : "calendar";
  const description = `The ${name}, like ${subject}.`;
  return { name, description, required: true, choices: null, unit: null, example: subject };
}

export function parametersOf(form: Form): Parameter[] {
  const subject = subjectParameter(form);
  const own = form.name === "strikes" ? withEarlierSettlement(form.parameters) : form.parameters;
  return subject ? [subject, ...own] : own;
}

export interface Worked {
  /** The request that gave the answer. */
  draft: Draft;
  answer: Answer;
}

export async function workOut(
  form: Form,
  values: Query,
  table: File | string,
  signal: AbortSignal,
): Promise<Outcome<Worked>> {
  const { [subjectParameter(form)?.name ?? ""]: subject = form.subject ?? "", earlier, ...query } = values;
  const path = form.path.replace(/\{\w+\}/, () => encodeURIComponent(subject));
  const parts: Parts = form.body?.files.slice(0, 1).map((name) => [name, table]) ?? [];
  const assumed = earlier ? await listedAfter(earlier, path, query, signal) : undefined;
  if (assumed?.problem) return assumed;

  const draft = { path, query: { ...query, ...(assumed && { listed: assumed.value.listed }) }, parts };
  const { value, problem } = await ask<{ notes: Note[] }>(withQuery(draft, { explain: "true" }), signal);
  if (!value) return { problem };
  return { value: { draft, answer: assumed ? { ...value, notes: [assumed.value.note, ...value.notes] } : value } };
}
