import { type Refusal, refusal } from "../../base/refusal";

// fflate's own unzip holds each entry whole and trusts its stated size, so the directory is read here.
// The offsets are those of PKWARE's APPNOTE, 4.3.

const SIGNATURE = { local: 0x04034b50, entry: 0x02014b50, end: 0x06054b50, zip64Locator: 0x07064b50 };
const LENGTH = { local: 30, entry: 46, end: 22, zip64Locator: 20, comment: 65_535 };
const ZIP64 = { field: 1, marker: 0xffffffff };

export interface Entry {
  method: number;
  checksum: number;
  size: number;
  packed: Uint8Array;
}

export function damagedWorkbook(file: string): Refusal {
  return refusal(
    "unsupported-file",
    file,
    `${file} is a damaged workbook, or an archive of another kind. Save it again as .xlsx or CSV.`,
  );
}

/** Little-endian numbers. Reading beyond either end throws a RangeError. */
class Fields extends DataView<ArrayBufferLike> {
  short(at: number): number {
    return this.getUint16(at, true);
  }
  long(at: number): number {
    return this.getUint32(at, true);
  }
  wide(at: number): number {
    return Number(this.getBigUint64(at, true));
  }
}

function directoryStart(fields: Fields): number {
  const last = fields.byteLength - LENGTH.end;
  for (let end = last; end >= last - LENGTH.comment; end--) {
    // The archive's comment may hold the signature too.
    if (fields.long(end) !== SIGNATURE.end || fields.short(end + 20) > last - end) continue;
    const locator = end - LENGTH.zip64Locator;
    const isZip64 = fields.long(locator) === SIGNATURE.zip64Locator;
    const start = isZip64 ? fields.wide(fields.wide(locator + 8) + 48) : fields.long(end + 16);
    if (start < end && fields.long(start) === SIGNATURE.entry) return start;
  }
  throw new RangeError("No directory");
}

/** An entry's size, packed size and place. Any of them may have moved to its ZIP64 field. */
function extentOf(fields: Fields, at: number): number[] {
  let extra = at + LENGTH.entry + fields.short(at + 28);
  const extraEnd = extra + fields.short(at + 30);
  while (extra < extraEnd && fields.short(extra) !== ZIP64.field) extra += 4 + fields.short(extra + 2);
  let moved = 0;
  return [24, 20, 42].map((offset) =>
    fields.long(at + offset) === ZIP64.marker ? fields.wide(extra + 4 + 8 * moved++) : fields.long(at + offset),
  );
}

/** Names in a package are alike whatever their letter case and their percent signs. */
export function partName(path: string): string {
  return path
    .replaceAll("\\", "/")
    .replace(/[^!-~]+/g, (others) => Array.from(new TextEncoder().encode(others), percentEncoded).join(""))
    .replace(/^\//, "")
    .toLowerCase();
}

function percentEncoded(byte: number): string {
  return `%${byte.toString(16).padStart(2, "0")}`;
}

function readEntries(bytes: Uint8Array, file: string): Map<string, Entry> {
  const fields = new Fields(bytes.buffer, bytes.byteOffset, bytes.length);
  const decoder = new TextDecoder();
  const entries = new Map<string, Entry>();
  let unclaimed = bytes.length;
  for (
    let at = directoryStart(fields);
    fields.long(at) === SIGNATURE.entry;
    at += LENGTH.entry + fields.short(at + 28) + fields.short(at + 30) + fields.short(at + 32)
  ) {
    if (fields.short(at + 8) & 1)
      throw refusal("unsupported-file", file, `${file} is locked with a password. Remove it, and save the file again.`);
    const name = partName(decoder.decode(bytes.subarray(at + LENGTH.entry, at + LENGTH.entry + fields.short(at + 28))));
    const [size = 0, packedSize = 0, local = 0] = extentOf(fields, at);
    const start = local + LENGTH.local + fields.short(local + 26) + fields.short(local + 28);
    unclaimed -= LENGTH.local + packedSize;
    // Entries that share their bytes are a forgery, and two parts of one name leave it open which is meant.
    if (unclaimed < 0 || fields.long(local) !== SIGNATURE.local || (size > 0 && entries.has(name)))
      throw damagedWorkbook(file);
    const packed = bytes.subarray(start, start + packedSize);
    if (size > 0) entries.set(name, { method: fields.short(at + 10), checksum: fields.long(at + 16), size, packed });
  }
  return entries;
}

/** The entries of a zip archive that hold anything, by `partName`. */
export function entriesOf(bytes: Uint8Array, file: string): Map<string, Entry> {
  try {
    return readEntries(bytes, file);
  } catch (thrown) {
    throw thrown instanceof RangeError ? damagedWorkbook(file) : thrown;
  }
}
