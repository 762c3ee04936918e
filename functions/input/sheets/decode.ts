import { Refusal, refusal } from "../../base/refusal";
import type { Trace } from "../../base/trace";
import { quoted } from "../../base/words";

const OTHER_BINARY = "This is not a text file, or it holds a NUL byte. Save the table as CSV or .xlsx, and send that.";
const MARKUP = "This is a web page or XML, whatever its name says. Open it, save it as CSV or .xlsx, and send that.";
export const ZIP = [0x50, 0x4b, 0x03, 0x04];
export const GZIP = [0x1f, 0x8b];
const SIGNATURES: [number[], string][] = [
  [ZIP, OTHER_BINARY],
  [
    [0xd0, 0xcf, 0x11, 0xe0],
    "This is an old .xls workbook, or one that is locked with a password. Save it as .xlsx or CSV, with no password.",
  ],
  [[0x25, 0x50, 0x44, 0x46], OTHER_BINARY],
  [GZIP, "This file is compressed. Unpack it, and send the table."],
];
const SNIFFED_BYTES = 512;
const UTF8_MARK = [0xef, 0xbb, 0xbf];
const CLIENT_DEFAULT = /^(utf-?8|iso-?8859-1|latin-?1|(us-)?ascii|binary|unknown-8bit)$/i;

export function startsWith(bytes: Uint8Array, signature: readonly number[]): boolean {
  return signature.every((byte, index) => bytes[index] === byte);
}

/** Without a byte-order mark, UTF-16 shows in the zero that accompanies each Latin letter. */
export function utf16Flavour(bytes: Uint8Array): string | undefined {
  if (startsWith(bytes, [0xff, 0xfe])) return "utf-16le";
  if (startsWith(bytes, [0xfe, 0xff])) return "utf-16be";
  const head = bytes.subarray(0, SNIFFED_BYTES);
  const zeros = (parity: number): number => head.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  if (zeros(1) > head.length / 4) return "utf-16le";
  return zeros(0) > head.length / 4 ? "utf-16be" : undefined;
}

export function strictly(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    // Some releases of Node.js 20 read Windows-1252 as Latin-1 unless they are streaming.
    const decoder = new TextDecoder(encoding, { fatal: true, ignoreBOM: false });
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    return undefined;
  }
}

/** Windows-1252 hardly ever forms valid UTF-8, so a file with as much of that as of faults is damaged UTF-8. */
function checkNotDamaged(bytes: Uint8Array, file: string): void {
  const text = new TextDecoder().decode(bytes);
  let balance = startsWith(bytes, UTF8_MARK) ? Number.POSITIVE_INFINITY : 0;
  for (let index = 0; index < text.length; index++) {
    if (text.charCodeAt(index) > 0x7f) balance += text[index] === "\ufffd" ? -1 : 1;
  }
  if (balance < 0) return;
  let line = 1;
  for (let index = text.indexOf("\ufffd"); index >= 0; index--) if (text[index] === "\n") line++;
  throw refusal(
    "bad-encoding",
    "encoding",
    `${file} looks like UTF-8, but line ${line} has a byte that is not. Save it again as UTF-8, or name its encoding, as in encoding=windows-1252.`,
  );
}

/**
 * Clients label a file with their own default, so a Content-Type's charset yields to what the bytes plainly are: it
 * decides only where we would otherwise assume Windows-1252, or where it is ISO 2022, which passes for UTF-8.
 */
function inDeclared(bytes: Uint8Array, charset: string, file: string): string | undefined {
  if (CLIENT_DEFAULT.test(charset) || utf16Flavour(bytes) || startsWith(bytes, UTF8_MARK)) return undefined;
  const text = (/2022/.test(charset) ? undefined : strictly(bytes, "utf-8")) ?? strictly(bytes, charset);
  if (text !== undefined) return text;
  throw refusal(
    "bad-encoding",
    "encoding",
    `${file} cannot be read in the charset ${quoted(charset)}, which its Content-Type names. Save it as UTF-8, or name its encoding, as in encoding=windows-1251.`,
  );
}

function decoded(bytes: Uint8Array, file: string, stated: string | undefined, trace: Trace | undefined): string {
  const encoding = stated ?? utf16Flavour(bytes);
  const text = strictly(bytes, encoding ?? "utf-8");
  if (text !== undefined) return text;
  if (encoding) {
    throw refusal(
      "bad-encoding",
      "encoding",
      `${file} cannot be read in the encoding ${quoted(encoding)}. Save it as UTF-8, or name another, such as windows-1251 or shift_jis.`,
    );
  }
  checkNotDamaged(bytes, file);
  trace?.note(
    "assumed",
    `${file} is not UTF-8, and is read as Windows-1252. If names look wrong, give its encoding, as in encoding=windows-1251.`,
  );
  return strictly(bytes, "windows-1252") ?? "";
}

/** For a web page, and for XML of a kind that we do not know. */
export function unknownMarkup(file: string): Refusal {
  return refusal("unsupported-file", file, MARKUP);
}

/** A file's text: in the `encoding` that the caller names, or UTF-8, UTF-16, its declared `charset` or Windows-1252. */
export function decodeText(
  bytes: Uint8Array,
  file: string,
  encoding?: string,
  trace?: Trace,
  charset?: string,
): string {
  const refuse = (complaint: string): Refusal => new Refusal("unsupported-file", complaint, { parameter: file });
  const [, complaint] = SIGNATURES.find(([signature]) => startsWith(bytes, signature)) ?? [];
  if (complaint) throw refuse(complaint);
  if (!encoding && !utf16Flavour(bytes) && bytes.subarray(0, SNIFFED_BYTES).includes(0)) throw refuse(OTHER_BINARY);
  const declared = charset && !encoding ? inDeclared(bytes, charset, file) : undefined;
  const text = (declared ?? decoded(bytes, file, encoding, trace)).replace(/^\ufeff+/, "");
  if (/^\s*<(!doctype|html|table)/i.test(text.slice(0, SNIFFED_BYTES))) throw unknownMarkup(file);
  return text;
}
