import { ZipPassThrough } from "fflate";
import { Z_BLOCK, Z_BUF_ERROR, Z_STREAM_END, ZStream, zlibInflate, zlibInflateInit2 } from "pako";
import { Refusal } from "../../base/refusal";
import { type Allowance, STEPS } from "./allowance";
import { utf16Flavour } from "./decode";
import type { XmlSource } from "./xml";
import { damagedWorkbook, type Entry, entriesOf, partName } from "./zip-directory";

const METHOD = { stored: 0, deflated: 8 };
const PIECE_BYTES = 65_536;
/** zlib's way to ask for deflate with no wrapper, and the largest window. */
const RAW = -15;
const AT_BLOCK_END = 128;

/** fflate builds tables of 32,768 entries for each block, even an empty one, and cannot stop between blocks. */
function* inflated(packed: Uint8Array, charge: (steps: number) => void): Generator<Uint8Array> {
  const stream = Object.assign(new ZStream(), { input: packed, next_in: 0, avail_in: packed.length });
  for (let status = zlibInflateInit2(stream, RAW); status !== Z_STREAM_END; ) {
    Object.assign(stream, { output: new Uint8Array(PIECE_BYTES), next_out: 0, avail_out: PIECE_BYTES });
    while (stream.avail_out > 0 && status !== Z_STREAM_END) {
      charge(STEPS.block);
      status = zlibInflate(stream, Z_BLOCK);
      // A block's end may be reached without taking a byte, which zlib reports as a lack of progress.
      const isAtBlockEnd = status === Z_BUF_ERROR && (stream.data_type & AT_BLOCK_END) !== 0;
      if (status < 0 && !isAtBlockEnd) throw new Error(stream.msg);
    }
    yield stream.output.subarray(0, stream.next_out);
  }
}

function* sliced(bytes: Uint8Array): Generator<Uint8Array> {
  for (let at = 0; at < bytes.length; at += PIECE_BYTES) yield bytes.subarray(at, at + PIECE_BYTES);
}

function* unpacked({ method, packed, size }: Entry, charge: (steps: number) => void): Generator<Uint8Array> {
  if (method !== METHOD.stored && method !== METHOD.deflated) throw new Error("Unknown method");
  let left = size;
  for (const piece of method === METHOD.stored ? sliced(packed) : inflated(packed, charge)) {
    left -= piece.length;
    if (left < 0) throw new Error("Longer than stated");
    charge(piece.length * STEPS.byte);
    yield piece;
  }
  if (left > 0) throw new Error("Shorter than stated");
}

/** The same pieces, with their checksum tested after the last. */
function* checked(pieces: Iterable<Uint8Array>, checksum: number): Generator<Uint8Array> {
  // This is the one way in which fflate offers its CRC-32.
  const sum = new ZipPassThrough("");
  sum.ondata = () => {};
  for (const piece of pieces) {
    sum.push(piece);
    yield piece;
  }
  sum.push(new Uint8Array(), true);
  if (sum.crc >>> 0 !== checksum) throw new Error("Wrong checksum");
}

/** A package's XML is in UTF-8 or UTF-16. */
function* decoded(pieces: Iterable<Uint8Array>): Generator<string> {
  let decoder: TextDecoder | undefined;
  for (const piece of pieces) {
    decoder ??= new TextDecoder(utf16Flavour(piece) ?? "utf-8", { fatal: true, ignoreBOM: false });
    yield decoder.decode(piece, { stream: true });
  }
}

/** The files of a zip archive. Only those that are read count against the allowance. */
export class Archive {
  private readonly entries: Map<string, Entry>;

  constructor(
    bytes: Uint8Array,
    readonly file: string,
    readonly allowance: Allowance,
  ) {
    this.entries = entriesOf(bytes, file);
  }

  has(path: string): boolean {
    return this.entries.has(partName(path));
  }

  /** One file's text. It is unpacked anew at each reading, so it is never in memory whole. */
  source(path: string): XmlSource {
    const { file, allowance } = this;
    const entry = this.entries.get(partName(path));
    const charge = (steps: number): void => allowance.spend("steps", steps, file);
    let [isPaidFor, isChecked] = [false, false];
    return {
      file,
      malformed: () => damagedWorkbook(file),
      charge,
      *pieces() {
        if (!entry) throw damagedWorkbook(file);
        if (!isPaidFor) allowance.spend("unpackedBytes", entry.size, file);
        isPaidFor = true;
        try {
          const bytes = unpacked(entry, charge);
          yield* decoded(isChecked ? bytes : checked(bytes, entry.checksum));
        } catch (thrown) {
          throw thrown instanceof Refusal ? thrown : damagedWorkbook(file);
        }
        isChecked = true;
      },
    };
  }
}
