import { type Form, fetchJson, type Outcome, type Problem, type Query, send, urlOf } from "./api";

/** The parts of an upload, each a file or typed text. */
export type Parts = [name: string, content: File | string][];

/** What a form would send. Without parts, it is a GET. */
export interface Draft {
  path: string;
  query: Query;
  parts: Parts;
}

function formDataOf(parts: Parts): FormData | undefined {
  if (parts.length === 0) return undefined;
  const data = new FormData();
  for (const [name, content] of parts) data.append(name, content instanceof File ? content : new Blob([content]));
  return data;
}

export function withQuery(draft: Draft, extra: Query): Draft {
  return { ...draft, query: { ...draft.query, ...extra } };
}

export function ask<Value>({ path, query, parts }: Draft, signal?: AbortSignal): Promise<Outcome<Value>> {
  return fetchJson(urlOf(path, query), signal, formDataOf(parts));
}

function shellQuoted(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`;
}

export function curlLine({ path, query, parts }: Draft): string {
  // Without the inner quotes, curl reads a comma or a semicolon in the name as its own syntax.
  const attached = parts.map(([name, content]) =>
    content instanceof File
      ? `-F ${shellQuoted(`${name}=@"${content.name.replace(/["\\]/g, "\\$&")}"`)}`
      : `--form-string ${shellQuoted(`${name}=${content}`)}`,
  );
  return ["curl", ...attached, shellQuoted(urlOf(path, query))].join(" ");
}

/** Saves the answer as a file, or gives the reason why there is none. */
export async function download({ path, query, parts }: Draft, name: string): Promise<Problem | undefined> {
  const { value, problem } = await send(urlOf(path, query), undefined, formDataOf(parts));
  if (!value) return problem;
  const href = URL.createObjectURL(await value.blob());
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
  return undefined;
}

export const EXAMPLE_NAME = "invented example.csv";

export function exampleFile({ body }: Form): File {
  return new File([body?.example ?? ""], EXAMPLE_NAME);
}

/** A browser refuses to send a file again once it has changed on disk, so a page that may do so keeps a copy. */
export function copyOf(file: File): Promise<File> {
  return file.arrayBuffer().then(
    (bytes) => new File([bytes], file.name),
    () => file,
  );
}
