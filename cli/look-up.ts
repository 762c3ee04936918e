import { readFileSync } from "node:fs";
import { basename } from "node:path";
import app from "../functions";
import { isWarning, type Note } from "../functions/base/trace";
import type { Problem } from "../functions/http/problems";
import { routes } from "../functions/routes";
import { complain, EXIT } from "./exit";

const STANDARD_INPUT = 0;

interface Noted {
  notes?: Note[];
}

/** The words are the API's own path, with /v1 or /v1/products left off. */
export function pathOf(words: readonly string[]): string {
  const tail = words.map(encodeURIComponent).join("/");
  const begins = (prefix: string): boolean =>
    routes.some(({ path }) => `${path}/`.startsWith(`${prefix}/${words[0]}/`));
  return `${["/v1", ""].find(begins) ?? "/v1/products"}/${tail}`;
}

/** `files` holds a path for each part of the upload. A part named body is sent as it is. */
function bodyOf(files: readonly [string, string][]): BodyInit {
  const form = new FormData();
  for (const [name, path] of files) {
    const content = new Blob([new Uint8Array(readFileSync(path === "-" ? STANDARD_INPUT : path))]);
    if (name === "body") return content;
    form.append(name, content, path === "-" ? "standard input" : basename(path));
  }
  return form;
}

function report({ status, detail, errors = [] }: Problem): number {
  const lines = errors.map(
    ({ file, fileName, sheet, line, detail }) =>
      `\n  ${[fileName ?? file, sheet, "line"].filter(Boolean).join(" ")} ${line}: ${detail}`,
  );
  return complain(detail + lines.join(""), status === 422 ? EXIT.noAnswer : status < 500 ? EXIT.misuse : EXIT.failure);
}

/** Asks the app in this process, and prints its answer. Gives the exit code. */
export async function lookUp(path: string, assignments: readonly string[]): Promise<number> {
  const query = new URLSearchParams();
  const files: [string, string][] = [];
  for (const assignment of assignments) {
    const equals = assignment.indexOf("=");
    const [name, value] = [assignment.slice(0, equals), assignment.slice(equals + 1)];
    // A DTN symbol begins with @ too.
    if (value.startsWith("@") && name !== "symbol") files.push([name, value.slice(1)]);
    else query.append(name, value);
  }

  let init: RequestInit = {};
  try {
    if (files.length > 0) init = { method: "POST", body: bodyOf(files) };
  } catch (error) {
    return complain(`cannot read a file. ${(error as Error).message}`, EXIT.misuse);
  }
  const response = await app.request(`${path}?${query}`, init);
  if (response.status === 405) {
    return complain(
      files.length > 0
        ? "this look-up takes no file."
        : "this needs a file, given as NAME=@FILE. Add --help for its name.",
      EXIT.misuse,
    );
  }
  if (!response.ok) return report(await response.json());

  const isJson = response.headers.get("Content-Type") === "application/json";
  const answer: Noted | undefined = isJson ? await response.json() : undefined;
  process.stdout.write(answer ? `${JSON.stringify(answer, null, 2)}\n` : new Uint8Array(await response.arrayBuffer()));

  // A table has no room for its notes, so they are asked for again. JSON holds them, and only its warnings are repeated.
  for (const name of ["format", "table", "field"]) query.delete(name);
  const again =
    !answer && response.headers.has("Strikebook-Notes") ? await app.request(`${path}?${query}`, init) : undefined;
  const notes = again ? ((await again.json()) as Noted).notes : answer?.notes?.filter(isWarning);
  for (const { level, code, text } of notes ?? []) complain(`${level} (${code}): ${text}`, EXIT.answered);
  const errors = response.headers.get("Strikebook-Errors");
  if (errors) return complain(`some rows were not settled (errors: ${errors}).`, EXIT.noAnswer);
  const isIncomplete = response.headers.get("Strikebook-Complete") === "false";
  return isIncomplete ? complain("the answer is not complete.", EXIT.answered) : EXIT.answered;
}
