import { type Refusal, refusal } from "../base/refusal";
import { quoted } from "../base/words";
import type { Part } from "../input/sheets/upload";
import { boundaryOf, fileNameOf, parameterOf } from "./header-parameters";

// The platforms' formData() will not do: it decodes a part with no file name as lossy UTF-8, and workerd's refuses
// the unquoted names that .NET sends. @remix-run/multipart-parser refuses bare line feeds, and an inner boundary that
// begins with the outer one, and leaves base64 and nested parts to its caller.

const [LINE_FEED, CARRIAGE_RETURN, HYPHEN] = [0x0a, 0x0d, 0x2d];
const MOST_PARTS = 40;
const LONGEST_HEAD = 8192;
const BASE64_SLICE = 65_536;

function malformedForm(cause: string): Refusal {
  return refusal("malformed-body", "body", `The multipart body ${cause}. Send the files with curl -F name=@file.csv.`);
}

/** Where the next line that is a delimiter begins, or -1. */
function nextDelimiter(bytes: Uint8Array, delimiter: Uint8Array, from: number): number {
  for (let start = from; ; ) {
    if (bytes[start] === HYPHEN && delimiter.every((byte, index) => bytes[start + index] === byte)) {
      // A longer boundary may begin with this one.
      const [after = 0, further] = bytes.subarray(start + delimiter.length, start + delimiter.length + 2);
      if (after <= 0x20 || (after === HYPHEN && further === HYPHEN)) return start;
    }
    start = bytes.indexOf(LINE_FEED, start) + 1;
    if (start === 0) return -1;
  }
}

/** A slice at a time, since the text and the result of one call to atob would each be a copy of the whole. */
function fromBase64(content: Uint8Array): Uint8Array {
  const bytes = new Uint8Array(Math.ceil((content.length * 3) / 4));
  const decoder = new TextDecoder();
  let [size, rest] = [0, ""];
  for (let at = 0; at < content.length; at += BASE64_SLICE) {
    const text = rest + decoder.decode(content.subarray(at, at + BASE64_SLICE)).replace(/\s+/g, "");
    const whole = at + BASE64_SLICE < content.length ? text.length - (text.length % 4) : text.length;
    const binary = atob(text.slice(0, whole));
    for (let index = 0; index < binary.length; index++) bytes[size++] = binary.charCodeAt(index);
    rest = text.slice(whole);
  }
  return bytes.subarray(0, size);
}

function unpacked(content: Uint8Array, transferEncoding: string): Uint8Array {
  if (/^(|binary|[78]bit)$/i.test(transferEncoding)) return content;
  if (transferEncoding.toLowerCase() !== "base64")
    throw malformedForm(`has a part in the transfer encoding ${quoted(transferEncoding)}`);
  try {
    return fromBase64(content);
  } catch {
    throw malformedForm("has a part that is not valid base64");
  }
}

function readPart(bytes: Uint8Array, outerName: string | undefined): Part[] {
  const opening = String.fromCharCode(...bytes.subarray(0, LONGEST_HEAD));
  const [head] = /^(?:[^\r\n]+\r?\n)*(?:\r?\n|$)/.exec(opening) ?? [];
  if (head === undefined) throw malformedForm("has a part with no empty line after its headers");
  const header = (name: string): string => new RegExp(`^${name}:(.*)`, "im").exec(head)?.[1]?.trim() ?? "";
  const name = outerName ?? parameterOf(header("content-disposition"), "name");
  if (name === undefined) throw malformedForm("has a part with no name");

  const content = unpacked(bytes.subarray(head.length), header("content-transfer-encoding"));
  // curl -F prices=@a.csv,b.csv nests the files in one part.
  const inner = outerName === undefined && boundaryOf(header("content-type"));
  if (inner) return partsOf(content, inner, name);
  // A browser sends an empty part for a file field that was left blank.
  if (content.length === 0) return [];
  const fileName = fileNameOf(header("content-disposition"));
  const charset = parameterOf(header("content-type"), "charset");
  return [{ name, bytes: content, fileName, charset }];
}

/** The parts of a form, as views of its bytes. */
export function partsOf(bytes: Uint8Array, boundary: string, outerName?: string): Part[] {
  const delimiter = new TextEncoder().encode(`--${boundary}`);
  const parts: Part[] = [];
  let at = nextDelimiter(bytes, delimiter, 0);
  if (at === -1) throw malformedForm("does not hold the boundary that its Content-Type names");
  for (let count = 1; bytes[at + delimiter.length] !== HYPHEN; count++) {
    const start = bytes.indexOf(LINE_FEED, at) + 1;
    at = start === 0 ? -1 : nextDelimiter(bytes, delimiter, start);
    if (at === -1) throw malformedForm("is cut off before its closing boundary");
    parts.push(...readPart(bytes.subarray(start, at - (bytes[at - 2] === CARRIAGE_RETURN ? 2 : 1)), outerName));
    if (Math.max(count, parts.length) > MOST_PARTS) throw malformedForm(`has more than ${MOST_PARTS} parts`);
  }
  return parts;
}
