import { decode, Parser } from "saxen";
import { BOUNDS } from "../../base/bounds";
import { type Refusal, refusal } from "../../base/refusal";
import { STEPS } from "./allowance";

/** Of one tag, text or comment, which has to be in memory whole. */
const LONGEST_TOKEN = 1_000_000;
const LAST_CODE_POINT = 0x10ffff;

export interface XmlSource {
  file: string;
  pieces(): Iterable<string>;
  malformed(): Refusal;
  /** Is told of the steps that were taken, and may refuse. */
  charge?(steps: number): void;
}

export type Attributes = Record<string, string | undefined>;

export interface XmlHandlers {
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
  if (Number.isNaN(code)) return decode(reference);
  return code <= LAST_CODE_POINT ? String.fromCodePoint(code) : "\ufffd";
}

/** What XML means by a text or an attribute's value. */
export function xmlText(raw: string): string {
  const text = raw.includes("\r") ? raw.replace(/\r\n?/g, "\n") : raw;
  return text.includes("&") ? text.replace(/&#?\w{1,20};/g, referredTo) : text;
}

export function isTrue(value: string | undefined): boolean {
  return value === "1" || value === "true";
}

/** The same text, cut only where a tag begins. The parser would take a > in an unfinished attribute for the tag's end. */
export function* wholeTags(source: XmlSource): Generator<string> {
  let held = "";
  for (const piece of source.pieces()) {
    if (held.length > LONGEST_TOKEN) throw source.malformed();
    const cut = piece.lastIndexOf("<");
    if (cut !== -1) yield held + piece.slice(0, cut);
    held = cut === -1 ? held + piece : piece.slice(cut);
  }
  yield held;
}

/** Streams an XML document, of bounded depth and with no entities of its own. */
export function readXml(source: XmlSource, { open, close, wantsText, text, isDone }: XmlHandlers): void {
  const refuse = (): never => {
    throw source.malformed();
  };
  let [depth, steps] = [0, 0];
  let attributesOfTag = (): Attributes => ({});
  const countedAttributes = (): Attributes => {
    const attributes = attributesOfTag();
    let count = 0;
    for (const _ in attributes) count++;
    // Each is dearer where there are many.
    steps += count * Math.max(count / 8, 1);
    return attributes;
  };
  const parser = new Parser();
  parser.on("openTag", (name, attributes) => {
    steps++;
    if (++depth > BOUNDS.xmlDepth) throw tooDeep(source.file);
    attributesOfTag = attributes;
    open?.(localName(name), countedAttributes);
  });
  parser.on("closeTag", (name) => {
    depth--;
    close?.(localName(name));
  });
  parser.on("text", (raw) => {
    if (!wantsText?.()) return;
    const meant = xmlText(raw);
    // What a text has lost were its references, each dearer than a plain character.
    steps += raw.length * STEPS.character + (raw.length - meant.length) / 2;
    text?.(meant);
  });
  parser.on("cdata", (raw) => {
    steps += 1 + raw.length * STEPS.character;
    if (wantsText?.()) text?.(raw);
  });
  // After a warning the parser goes on without the attribute, which may be a cell's type. "attention" is a DTD.
  for (const event of ["error", "warn", "attention"] as const) parser.on(event, refuse);

  let [waiting, sinceTag] = ["", 0];
  const write = (): void => {
    parser.write(waiting);
    sinceTag = steps > 0 ? 0 : sinceTag + waiting.length;
    source.charge?.(steps + sinceTag * STEPS.character);
    waiting = "";
    steps = 0;
  };
  for (const next of wholeTags(source)) {
    if (sinceTag > LONGEST_TOKEN) refuse();
    waiting += next;
    // The parser reads an unfinished comment again with each piece, so the pieces must grow with it.
    if (waiting.length >= sinceTag) write();
    if (isDone?.()) return;
  }
  write();
  parser.end();
}

function tooDeep(file: string): Refusal {
  return refusal(
    "too-large",
    file,
    `${file} has XML that is nested more than ${BOUNDS.xmlDepth} deep, so it may be damaged. Save it again as .xlsx or CSV.`,
  );
}
