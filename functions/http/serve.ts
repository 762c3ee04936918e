import type { HonoRequest } from "hono";
import { attempt, Refusal } from "../base/refusal";
import { isWarning, type Note } from "../base/trace";
import { quoted } from "../base/words";
import type { Upload } from "../input/sheets/upload";
import { didYouMean } from "../input/values/products";
import { nearestNames } from "../input/values/suggestions";
import type { Bindings } from "./bindings";
import { readUpload } from "./body";
import { Clock } from "./clock";
import { digestsOf } from "./digests";
import { streamedJson } from "./formats/json";
import { oversized } from "./formats/size";
import { asksForWorkbook, MEDIA_TYPES, tablesAsked, type Written, writtenAs } from "./presentation";
import { problemOf } from "./problems";
import { splitQuery } from "./query";
import { rateLimited } from "./rate-limit";
import { cacheable, preflight, problemResponse, uncached } from "./responses";
import type { Answer, Occasion, Route } from "./route";

export const NO_UPLOAD: Upload = new Uint8Array();

export interface Asked {
  subject: string;
  url: string;
  accept?: string | undefined;
  upload: Upload;
  clock: Clock;
  files?: Occasion["files"];
}

export interface Answered {
  answer: Answer;
  /** Absent where the caller wants JSON. */
  written: Written | undefined;
}

/** Runs a route. HTTP requests and the look-ups of a batch both come through here. */
export function ask(route: Route, { subject, url, accept, upload, clock, files = [] }: Asked): Answered {
  const query = splitQuery(url, route.parameters);
  const answer = route.evaluate({
    subject,
    query,
    upload,
    clock,
    tables: route.workbook && tablesAsked(route, query, accept),
  });
  const tooLarge = route.method === "POST" && oversized(answer);
  if (tooLarge) throw tooLarge;
  return { answer, written: writtenAs(route, answer, accept, { query, clock, files }) };
}

/** CSV and plain text have no room for notes, and a partial answer must not pass for a whole one. */
function warningHeaders({ notes, errors, complete }: Answer): Record<string, string> {
  const all = (notes ?? []) as Note[];
  const codesOf = (some: Note[]): string => [...new Set(some.map(({ code }) => code))].join(", ");
  const warnings = all.filter(isWarning);
  return {
    ...(all.length > 0 && { "Strikebook-Notes": codesOf(all) }),
    ...(warnings.length > 0 && { "Strikebook-Warnings": codesOf(warnings) }),
    ...(Array.isArray(errors) && errors.length > 0 && { "Strikebook-Errors": String(errors.length) }),
    ...(typeof complete === "boolean" && { "Strikebook-Complete": String(complete) }),
  };
}

function serveGet(route: Route, request: Request, subject: string): Response {
  const clock = new Clock(Date.now());
  const accept = request.headers.get("Accept") ?? undefined;
  const result = attempt(() => ask(route, { subject, url: request.url, accept, upload: NO_UPLOAD, clock }));
  if (result instanceof Refusal) return problemResponse(problemOf(result));
  const { answer, written } = result;
  if (written)
    return cacheable(request, String(written.body), written.type, clock.secondsValid(), warningHeaders(answer));
  // Joining makes one flat string, which is quicker to fingerprint.
  const text = [JSON.stringify(answer), "\n"].join("");
  const headers = (answer.notes as Note[] | undefined)?.some(isWarning) ? warningHeaders(answer) : undefined;
  return cacheable(request, text, MEDIA_TYPES.json, clock.secondsValid(), headers);
}

async function servePost(
  route: Route,
  request: HonoRequest,
  subject: string,
  bindings: Bindings | undefined,
): Promise<Response> {
  const limited = await rateLimited(request.raw, bindings);
  if (limited) return limited;
  try {
    const upload = await readUpload(request, route.body?.bareLimit);
    const accept = request.header("Accept");
    const { url } = request;
    const files = asksForWorkbook(route, splitQuery(url, route.parameters), accept) ? await digestsOf(upload) : [];
    const { answer, written } = ask(route, { subject, url, accept, upload, files, clock: new Clock(Date.now()) });
    return uncached(written?.body ?? streamedJson(answer), written?.type ?? MEDIA_TYPES.json, 200, {
      ...warningHeaders(answer),
      ...(written?.type === MEDIA_TYPES.xlsx && { "Content-Disposition": `attachment; filename="${route.name}.xlsx"` }),
    });
  } catch (thrown) {
    if (thrown instanceof Refusal) return problemResponse(problemOf(oversized(thrown.particulars) ?? thrown));
    throw thrown;
  }
}

/** Answers OPTIONS, and refuses any other method than those of a path. */
export function otherMethod(request: Request, methods: readonly string[]): Response {
  const allowed = [...methods.flatMap((method) => (method === "GET" ? ["GET", "HEAD"] : method)), "OPTIONS"].join(", ");
  if (request.method === "OPTIONS") return preflight(allowed);
  const declined = new Refusal(
    "wrong-method",
    `This route does not take ${quoted(request.method)}. Use ${methods.join(" or ")}.`,
  );
  return problemResponse(problemOf(declined), { Allow: allowed });
}

/** Serves one path, with whichever of its `routes` has the request's method. */
export function serve(
  routes: readonly Route[],
  request: HonoRequest,
  subject: string,
  bindings: Bindings | undefined,
): Response | Promise<Response> {
  const { method: asked } = request;
  const method = asked === "HEAD" ? "GET" : asked;
  const route = routes.find((candidate) => candidate.method === method);
  if (!route)
    return otherMethod(
      request.raw,
      routes.map((candidate) => candidate.method),
    );
  return method === "GET" ? serveGet(route, request.raw, subject) : servePost(route, request, subject, bindings);
}

export function unknownPath(path: string, routes: readonly Route[]): Refusal {
  const lastPart = (text: string): string => text.slice(text.lastIndexOf("/") + 1);
  const subject = /\/(?:products|calendars|futures)\/([\w.-]{1,40})\//.exec(path)?.[1];
  const paths = [...new Set(routes.map((route) => route.path))];
  const suggestions = nearestNames(lastPart(path), paths.map(lastPart))
    .flatMap((name) => paths.filter((candidate) => lastPart(candidate) === name))
    .map((candidate) => (subject ? candidate.replace(/\{(id|code)\}/, subject) : candidate));
  const detail = `There is no route ${quoted(path)}.${didYouMean(suggestions)} /openapi.json lists them all.`;
  return new Refusal("unknown-route", detail, { suggestions });
}
