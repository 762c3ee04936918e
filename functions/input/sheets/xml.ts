import { decode, Parser } from "saxen";
import { BOUNDS } from "../../base/bounds";
import { type Refusal, refusal } from "../../base/refusal";

/** The parser reads an unfinished tag or text again with each piece, so one must not run on for ever. */
const LONGEST_TOKEN = 1_000_000;
const LAST_CODE_POINT = 0x10ffff;

export interface XmlSource {
  file: string;
  pieces(): Iterable<string>;
  malformed(): Refusal;
}

export type Attributes = Record<string, string | undefined>;

export interface XmlHandlers {
  /** Sees each piece before its tags are reported. No tag spans two pieces. */
  piece?(text: string): void;
  /** Names come without their namespace prefix. Attribute values are still to go through `xmlText`. */
  open?(name: string, attributes: () => Attributes): void;
  close?(name: string): void;
  /** Asked before any work is done on a text. */
  wantsText?(): boolean;
  text?(text: string): void;
  isDone?(): boolean;
}

function localName(name: string): string {
  return name.includes(":") ? name.slice(name.indexOf(":") + 1) : name;
}

function referredTo(reference: string): string {
  // saxen cuts a character's number to 16 bits.
  const code = reference[1] === "#" ? Number(`0${reference.slice(2, -1)}`) : Number.NaN;
  return code <= LAST_CODE_POINT ? String.fromCodePoint(code) : Number.isNaN(code) ? decode(reference) : "\ufffd";
}

/** What XML means by a text or an attribute's value. */
export function xmlText(raw: string): string {
  const text = raw.includes("\r") ? raw.replace(/\r\n?/g, "\n") : raw;
  return text.includes("&") ? text.replace(/&#?\w{1,20};/g, referredTo) : text;
}

export function isTrue(value: string | undefined): boolean {
  return value === "1" || value === "true";
}

/** Streams an XML document, of bounded depth and with no entities of its own. */
export function readXml(source: XmlSource, { piece, open, close, wantsText, text, isDone }: XmlHandlers): void {
  const refuse = (): never => {
    throw source.malformed();
  };
  let [depth, sinceTag, held] = [0, 0, ""];
  const parser = new Parser();
  parser.on("openTag", (name, attributes) => {
    sinceTag = 0;
    if (++depth > BOUNDS.xmlDepth) throw tooDeep(source.file);
    open?.(localName(name), attributes);
  });
  parser.on("closeTag", (name) => {
    depth--;
    close?.(localName(name));
  });
  parser.on("text", (raw) => wantsText?.() && text?.(xmlText(raw)));
  parser.on("cdata", (raw) => wantsText?.() && text?.(raw));
  // After a warning the parser goes on without the attribute, which may be a cell's type. "attention" is a DTD.
  for (const event of ["error", "warn", "attention"] as const) parser.on(event, refuse);
  const write = (whole: string): void => {
    piece?.(whole);
    parser.write(whole);
  };
  for (const next of source.pieces()) {
    if (sinceTag > LONGEST_TOKEN) refuse();
    sinceTag += next.length;
    // The parser would take a > inside an unfinished attribute for the end of its tag.
    const cut = next.lastIndexOf("<");
    if (cut !== -1) write(held + next.slice(0, cut));
    held = cut === -1 ? held + next : next.slice(cut);
    if (isDone?.()) return;
  }
  write(held);
  parser.end();
}

function tooDeep(file: string): Refusal {
  return refusal(
    "too-large",
    file,
    `${file} has XML that is nested more than ${BOUNDS.xmlDepth} deep, so it may be damaged. Save it again as .xlsx or CSV.`,
  );
}
