import { getRuntimeKey } from "hono/adapter";
import { catalogueVersion } from "../catalogue/version";
import { fingerprint } from "./fingerprint";
import { streamedJson } from "./formats/json";
import { MEDIA_TYPES } from "./presentation";
import { PROBLEM_TYPE, type Problem } from "./problems";

type Headers = Record<string, string>;

/** A corrected rule reaches every client within this time. */
const MAX_AGE_SECONDS = 3600;

function headersFor(type: string, cacheControl: string): Headers {
  return {
    "Content-Type": type,
    "Cache-Control": cacheControl,
    "Access-Control-Allow-Origin": "*",
    "Access-Control-Expose-Headers": "*",
    "X-Content-Type-Options": "nosniff",
  };
}

export function uncached(body: BodyInit, type: string, status = 200, extra: Headers = {}): Response {
  return new Response(body, { status, headers: { ...headersFor(type, "no-store"), ...extra } });
}

export function problemResponse(problem: Problem, extra: Headers = {}): Response {
  return uncached(streamedJson(problem), PROBLEM_TYPE, problem.status, extra);
}

function matchesTag(ifNoneMatch: string | null, tag: string): boolean {
  return ifNoneMatch !== null && (ifNoneMatch.trim() === "*" || ifNoneMatch.includes(tag));
}

function cachingHeaders(type: string, seconds: number, tag: string): Headers {
  const headers = headersFor(type, `public, max-age=${seconds}`);
  headers.ETag = tag;
  headers.Vary = "Accept";
  return headers;
}

/**
 * The headers of the usual answer. workerd copies another Response's headers faster than it reads an object's.
 * Hono's server for Node.js may share them instead of copying them, so other hosts go without.
 */
const USUAL =
  getRuntimeKey() === "workerd"
    ? new Response(null, { headers: cachingHeaders(MEDIA_TYPES.json, MAX_AGE_SECONDS, "") })
    : undefined;

/** A GET answer, or a 304 with the same headers where the client already holds it. */
export function cacheable(
  request: Request,
  text: string,
  type: string,
  secondsValid = MAX_AGE_SECONDS,
  extra?: Headers,
): Response {
  if (secondsValid <= 0) return uncached(text, type, 200, extra);
  // The body is part of the tag, so that a corrected computation changes it even when the catalogue has not.
  const tag = `"${catalogueVersion}-${fingerprint(text)}"`;
  const isHeld = matchesTag(request.headers.get("If-None-Match"), tag);
  if (USUAL && !isHeld && !extra && type === MEDIA_TYPES.json && secondsValid >= MAX_AGE_SECONDS) {
    USUAL.headers.set("ETag", tag);
    return new Response(text, USUAL);
  }
  const headers = Object.assign(cachingHeaders(type, Math.min(secondsValid, MAX_AGE_SECONDS), tag), extra);
  return isHeld ? new Response(null, { status: 304, headers }) : new Response(text, { headers });
}

export function preflight(allowed: string): Response {
  return new Response(null, {
    status: 204,
    headers: {
      Allow: allowed,
      "Access-Control-Allow-Origin": "*",
      "Access-Control-Allow-Methods": allowed,
      "Access-Control-Allow-Headers": "*, Authorization",
      "Access-Control-Max-Age": "86400",
    },
  });
}
