import { Inflate, ZipPassThrough } from "fflate";
import { Refusal } from "../../base/refusal";
import { type Allowance, STEPS } from "./allowance";
import { utf16Flavour } from "./decode";
import type { XmlSource } from "./xml";
import { damagedWorkbook, type Entry, entriesOf, partName } from "./zip-directory";

const METHOD = { stored: 0, deflated: 8 };
/** Deflate expands at most a thousandfold, so one slice unpacks to at most 8 MB. */
const SLICE_BYTES = 8192;
const PIECE_BYTES = 65_536;

function* unpacked({ method, packed, size }: Entry): Generator<Uint8Array> {
  if (method !== METHOD.stored && method !== METHOD.deflated) throw new Error("Unknown method");
  const ready: Uint8Array[] = [];
  const inflater = new Inflate((bytes) => ready.push(bytes));
  let left = size;
  for (let at = 0; at < packed.length && left > 0; at += SLICE_BYTES) {
    const slice = packed.subarray(at, at + SLICE_BYTES);
    if (method === METHOD.stored) ready.push(slice);
    else inflater.push(slice, at + SLICE_BYTES >= packed.length);
    for (const bytes of ready.splice(0)) {
      left -= bytes.length;
      if (left < 0) throw new Error("Longer than stated");
      for (let from = 0; from < bytes.length; from += PIECE_BYTES) yield bytes.subarray(from, from + PIECE_BYTES);
    }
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
    let [isPaidFor, isChecked] = [false, false];
    return {
      file,
      malformed: () => damagedWorkbook(file),
      charge: (steps) => allowance.spend("steps", steps, file),
      *pieces() {
        if (!entry) throw damagedWorkbook(file);
        if (!isPaidFor) allowance.spend("unpackedBytes", entry.size, file);
        isPaidFor = true;
        try {
          for (const piece of decoded(isChecked ? unpacked(entry) : checked(unpacked(entry), entry.checksum))) {
            allowance.spend("steps", piece.length * STEPS.byte, file);
            yield piece;
          }
        } catch (thrown) {
          throw thrown instanceof Refusal ? thrown : damagedWorkbook(file);
        }
        isChecked = true;
      },
    };
  }
}
