import type { Problem } from "../../http/problems";
import type { Form } from "../../routes/general/forms";

export type { Form, Problem };
export type Answer = Record<string, unknown>;
export type Outcome<Value> = { value: Value; problem?: undefined } | { value?: undefined; problem: Problem };

export type Query = Record<string, string>;

export interface Note {
  code: string;
  text: string;
  level: "warning" | "info";
}

export interface ProductSummary {
  id: string;
  name: string;
  exchange: string;
  chapter: string;
  unit: string;
  aliases: string[];
}

const NO_ANSWER: Problem = {
  type: "about:blank",
  title: "No answer",
  status: 0,
  code: "internal-error",
  detail: "The service did not answer. Check the connection, and try again.",
};

/** Where the app is mounted. */
const BASE = location.origin + location.pathname.replace(/\/$/, "");

export function urlOf(path: string, query: Query = {}): string {
  // These four are safe in a query, and far easier to read unescaped.
  const search = new URLSearchParams(query).toString().replace(/%2C|%3A|%2F|%24/g, decodeURIComponent);
  return `${BASE}${path}${search && `?${search}`}`;
}

/** A response that succeeded, or the problem. A failure of the network is reported as a problem too. */
export async function send(url: string, signal?: AbortSignal, body?: BodyInit): Promise<Outcome<Response>> {
  try {
    const response = await fetch(url, { method: body === undefined ? "GET" : "POST", body, signal });
    return response.ok ? { value: response } : { problem: await response.json() };
  } catch {
    return { problem: NO_ANSWER };
  }
}

export async function fetchJson<Value = Answer>(
  url: string,
  signal?: AbortSignal,
  body?: BodyInit,
): Promise<Outcome<Value>> {
  const { value, problem } = await send(url, signal, body);
  if (!value) return { problem };
  // The connection can still fail part of the way through a long answer.
  return value.json().then(
    (answer: Value) => ({ value: answer }),
    () => ({ problem: NO_ANSWER }),
  );
}
