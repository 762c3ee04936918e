import type { HonoRequest } from "hono";
import { BOUNDS } from "../base/bounds";
import { refusal } from "../base/refusal";
import { quoted } from "../base/words";
import { GZIP, startsWith } from "../input/sheets/decode";
import { tooManyBytes, type Upload } from "../input/sheets/upload";
import { boundaryOf, parameterOf } from "./header-parameters";
import { partsOf } from "./multipart";

/** A client that is still sending often sees a reset connection instead of the 413, so a little more is discarded first. */
const GRACE = { bytes: 4 * BOUNDS.bodyBytes, ms: 500 };

type Reader = ReadableStreamDefaultReader<Uint8Array>;

async function discardRest(reader: Reader): Promise<void> {
  const timer = setTimeout(() => reader.cancel().catch(() => {}), GRACE.ms);
  for (let discarded = 0; discarded < GRACE.bytes; ) {
    const read = await reader.read().catch(() => undefined);
    discarded += read?.value?.length ?? GRACE.bytes;
  }
  clearTimeout(timer);
}

/** Counts while it reads, so that a body with no Content-Length is cut off at the limit too. */
async function streamedBytes(request: Request, limit: number): Promise<Uint8Array> {
  if (!request.body) return new Uint8Array();
  const announced = Number(request.headers.get("Content-Length"));
  if (announced > 0 && announced <= limit && !request.headers.has("Transfer-Encoding")) {
    // HTTP holds the body to that length, and workerd reads it whole much faster than it hands over small chunks.
    const whole = new Uint8Array(await request.arrayBuffer());
    if (whole.length > limit) throw tooManyBytes("The body", limit);
    return whole;
  }
  const reader: Reader = request.body.getReader();
  const refuse = async (): Promise<never> => {
    await discardRest(reader);
    throw tooManyBytes("The body", limit);
  };
  if (announced > limit) return refuse();
  let bytes = new Uint8Array();
  let size = 0;
  for (let read = await reader.read(); !read.done; read = await reader.read()) {
    const needed = size + read.value.length;
    if (needed > limit) return refuse();
    if (needed > bytes.length) {
      const larger = new Uint8Array(Math.min(2 * needed, limit));
      larger.set(bytes);
      bytes = larger;
    }
    bytes.set(read.value, size);
    size = needed;
  }
  return bytes.subarray(0, size);
}

/** What an outer app's middleware has read is in Hono's cache, though perhaps no longer as the bytes that were sent. */
async function cachedBytes(request: HonoRequest, limit: number): Promise<Uint8Array> {
  const wasDecoded = !request.bodyCache.arrayBuffer && !request.bodyCache.blob;
  const bytes = await request.arrayBuffer().then(
    (buffer) => new Uint8Array(buffer),
    () => undefined,
  );
  if (!bytes || (wasDecoded && !request.bodyCache.formData && new TextDecoder().decode(bytes).includes("\ufffd"))) {
    throw refusal(
      "malformed-body",
      "body",
      "Other middleware has consumed the body. Have it read with c.req.arrayBuffer(), or from a clone.",
    );
  }
  if (bytes.length > limit) throw tooManyBytes("The body", limit);
  return bytes;
}

/** Some clients put a charset in this header, and a proxy may leave it behind once it has unpacked a gzip. */
function refuseCompressed(coding: string, bytes: Uint8Array): void {
  if (!/\b(deflate|br|zstd|compress)\b/i.test(coding) && !(/gzip/i.test(coding) && startsWith(bytes, GZIP))) return;
  throw refusal(
    "unsupported-file",
    "body",
    `The body has the Content-Encoding ${quoted(coding)}, and we take none. Send it uncompressed, without that header.`,
  );
}

/** The body is judged by its content. Its Content-Type gives only a form's boundary, or a charset. */
export async function readUpload(request: HonoRequest, bareLimit: number = BOUNDS.bodyBytes): Promise<Upload> {
  const type = request.header("Content-Type") ?? "";
  const boundary = boundaryOf(type);
  const limit = boundary ? BOUNDS.formBytes : bareLimit;
  const bytes = await (request.raw.bodyUsed ? cachedBytes(request, limit) : streamedBytes(request.raw, limit));
  refuseCompressed(request.header("Content-Encoding") ?? "", bytes);
  if (!boundary) return Object.assign(bytes, { charset: parameterOf(type, "charset") });
  // A form that Hono has parsed is written anew, with another boundary.
  const rewritten = request.bodyCache.formData && /^--(\S+)/.exec(new TextDecoder().decode(bytes.subarray(0, 100)));
  return partsOf(bytes, rewritten?.[1] ?? boundary);
}
