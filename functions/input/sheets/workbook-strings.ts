import { BOUNDS } from "../../base/bounds";
import { isOn } from "./workbook-looks";
import { readXml } from "./xml";
import type { Archive } from "./zip";

/** One character too many is kept, so that a reader can tell. */
const KEPT = BOUNDS.cellLength + 1;
/** An escape takes seven characters for one. */
export const LONGEST_STORED = 7 * KEPT;
/** V8 keeps a shorter slice as a copy, and a longer one as a view that holds its whole source in memory. */
const SHORTEST_VIEW = 13;

/** A text, or its start, set free of the XML around it. */
export function detached(text: string, length: number = text.length): string {
  return text.length < SHORTEST_VIEW ? text : [text.charAt(0), text.slice(1, length)].join("");
}

/** A cell's text, cut to its bound. */
export function cutToLength(text: string): string {
  return detached(text, KEPT);
}

/** Excel writes a control character in a string as _x000D_. */
export function unescaped(stored: string): string {
  return stored.replace(/_x([\dA-Fa-f]{4})_/g, (_, code: string) => String.fromCharCode(Number.parseInt(code, 16)));
}

export function storedText(stored: string): string {
  return cutToLength(stored.includes("_x") ? unescaped(stored.slice(0, LONGEST_STORED)) : stored);
}

export interface SharedStrings {
  strings: string[];
  /** Holds 1 for each string with a run that is struck through, if there is any. */
  struckStrings?: Uint8Array | undefined;
}

export function readSharedStrings(archive: Archive, path: string): SharedStrings {
  const strings: string[] = [];
  let struckStrings: Uint8Array | undefined;
  let [current, isInText, isInPhonetics, isRunStruck] = ["", false, false, false];
  readXml(archive.source(path), {
    open(name, attributes) {
      if (name === "strike") isRunStruck = isOn(attributes());
      isInPhonetics ||= name === "rPh";
      isInText = name === "t" && !isInPhonetics;
    },
    wantsText: () => isInText && current.length < LONGEST_STORED,
    text(text) {
      current += text;
      if (!isRunStruck || !text.trim()) return;
      struckStrings ??= new Uint8Array(BOUNDS.sharedStrings);
      struckStrings[strings.length] = 1;
    },
    close(name) {
      isInText = false;
      isRunStruck &&= name !== "r";
      isInPhonetics &&= name !== "rPh";
      if (name !== "si") return;
      const text = storedText(current);
      archive.allowance.spend("sharedStrings", 1, archive.file);
      archive.allowance.spend("sharedText", text.length, archive.file);
      strings.push(text);
      current = "";
    },
  });
  return { strings, struckStrings };
}
