import { strictly } from "../input/sheets/decode";

/** As on most file systems. */
const LONGEST_FILE_NAME = 255;

/** One parameter of a header, quoted or bare. */
export function parameterOf(header: string, name: string): string | undefined {
  for (const [, key, inQuotes, bare] of header.matchAll(/;\s*([\w*-]+)\s*=\s*(?:"((?:[^"\\]|\\.)*)"|([^; \t]*))/g)) {
    if (key?.toLowerCase() === name) return inQuotes ?? bare;
  }
  return undefined;
}

export function boundaryOf(contentType: string): string | undefined {
  return /^\s*multipart\//i.test(contentType) ? parameterOf(contentType, "boundary") || undefined : undefined;
}

function withoutEscapes(text: string, escapes: RegExp): string {
  return text.replace(escapes, (escaped) => String.fromCharCode(Number.parseInt(escaped.slice(1), 16)));
}

/** The name of a part's file, with no folder. `disposition` has one character for each byte that was sent. */
export function fileNameOf(disposition: string): string | undefined {
  const [, charset = "utf-8", extended] =
    /^([\w-]+)'[\w-]*'(.+)/.exec(parameterOf(disposition, "filename*") ?? "") ?? [];
  // Browsers escape a quotation mark and a line break with a percent sign, and nothing else. Others use a backslash.
  const sent = extended
    ? withoutEscapes(extended, /%[\da-f]{2}/gi)
    : withoutEscapes(parameterOf(disposition, "filename") ?? "", /%(22|0A|0D)/g).replaceAll('\\"', '"');
  const bytes = Uint8Array.from(sent, (character) => character.charCodeAt(0));
  const path = strictly(bytes, charset) ?? strictly(bytes, "windows-1252") ?? "";
  const name = path.slice(Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\")) + 1).replace(/\p{Cc}/gu, " ");
  return [...name.trim()].slice(0, LONGEST_FILE_NAME).join("") || undefined;
}
