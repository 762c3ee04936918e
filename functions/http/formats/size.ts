import { BOUNDS } from "../../base/bounds";
import { Refusal } from "../../base/refusal";
import { SLICE } from "./slices";

/** Shorter values are bounded by the count of rows. */
const LONG_TEXT = 32;
/** JSON or a workbook writes each of these as up to six characters. */
const ESCAPED = /[\p{Cc}\p{Cs}"\\&<>]+/gu;
const MEGABYTES = BOUNDS.answerBytes / 1024 ** 2;

function writtenLength(value: unknown): number {
  if (typeof value !== "string" || value.length <= LONG_TEXT) return 0;
  return 6 * value.length - 5 * value.replace(ESCAPED, "").length;
}

/** An account's or a file's name recurs on many lines, so a small upload can ask for a vast answer. Gives the refusal of one. */
export function oversized(answer: object): Refusal | undefined {
  let room: number = BOUNDS.answerBytes;
  for (const list of Object.values(answer)) {
    if (!Array.isArray(list) || list.length <= SLICE) continue;
    for (const item of list) {
      const { account, fileName, sheet, detail, root } = item;
      room -=
        writtenLength(account) +
        writtenLength(fileName) +
        writtenLength(sheet) +
        writtenLength(detail) +
        writtenLength(root);
      if (room < 0)
        return new Refusal(
          "too-large",
          `The answer would hold over ${MEGABYTES} MB of names and messages. Shorten the names of the accounts, files and sheets, or send fewer rows.`,
        );
    }
  }
  return undefined;
}

/** A text that has to be in memory whole. One character beyond Latin-1 makes every other take two bytes as well. */
export function joinedWithinBound(...runs: Iterable<string>[]): string {
  const pieces: string[] = [];
  let [length, width] = [0, 1];
  for (const run of runs) {
    for (const piece of run) {
      pieces.push(piece);
      length += piece.length;
      if (width === 1 && /[\u0100-\uffff]/.test(piece)) width = 2;
      if (length * width > BOUNDS.answerBytes)
        throw new Refusal(
          "too-large",
          `The answer would be over ${MEGABYTES} MB in this format. Ask for the whole of it as JSON, or send fewer rows.`,
        );
    }
  }
  return pieces.join("");
}
