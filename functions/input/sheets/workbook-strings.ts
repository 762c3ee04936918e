import { BOUNDS } from "../../base/bounds";
import { readXml } from "./xml";
import type { Archive } from "./zip";

/** One character too many is kept, so that a reader can tell. */
const KEPT = BOUNDS.cellLength + 1;
/** An escape takes seven characters for one. */
export const LONGEST_STORED = 7 * KEPT;
/** V8 keeps a shorter slice as a copy, and a longer one as a view that holds its whole source in memory. */
const SHORTEST_VIEW = 13;

/** A cell's text, cut to its bound and set free of the XML around it. */
export function cutToLength(text: string): string {
  return text.length < SHORTEST_VIEW ? text : [text.charAt(0), text.slice(1, KEPT)].join("");
}

/** Excel writes a control character in a string as _x000D_. */
export function storedText(stored: string): string {
  if (!stored.includes("_x")) return cutToLength(stored);
  return cutToLength(
    stored
      .slice(0, LONGEST_STORED)
      .replace(/_x([\dA-Fa-f]{4})_/g, (_, code: string) => String.fromCharCode(Number.parseInt(code, 16))),
  );
}

export function readSharedStrings(archive: Archive, path: string): string[] {
  const strings: string[] = [];
  let [current, isInText, isInPhonetics] = ["", false, false];
  readXml(archive.source(path), {
    open(name) {
      isInPhonetics ||= name === "rPh";
      isInText = name === "t" && !isInPhonetics;
    },
    wantsText: () => isInText && current.length < LONGEST_STORED,
    text(text) {
      current += text;
    },
    close(name) {
      isInText = false;
      isInPhonetics &&= name !== "rPh";
      if (name !== "si") return;
      const text = storedText(current);
      archive.allowance.spend("sharedStrings", 1, archive.file);
      archive.allowance.spend("sharedText", text.length, archive.file);
      strings.push(text);
      current = "";
    },
  });
  return strings;
}
