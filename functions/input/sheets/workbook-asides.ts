import { BOUNDS } from "../../base/bounds";
import { refusal } from "../../base/refusal";
import type { Aside } from "./sheet";
import { columnOf } from "./workbook-cells";
import { relationsOf } from "./workbook-package";
import { detached, unescaped } from "./workbook-strings";
import { type Attributes, readXml } from "./xml";
import type { Archive } from "./zip";
import { damagedWorkbook } from "./zip-directory";

/** Excel's notice in the copy of a thread that it keeps for older versions. */
const NOTICE = /^\[Threaded comment\]\s+Your version of Excel.{0,400}?\sComment:/s;

type Take = (name: string, text: string, attributes: Attributes) => void;

/** Hands on each of the `items` as it closes, with the text of the `leaves` in it. */
function readTexts(archive: Archive, path: string, items: string[], leaves: string[], take: Take): void {
  const { file } = archive;
  let [current, isInText, skipped] = ["", false, 0];
  let itemAttributes: Attributes = {};
  readXml(archive.source(path), {
    open(name, attributes) {
      // A fallback repeats a shape, or says that this version of Excel cannot show it.
      if (name === "rPh" || name === "Fallback") skipped++;
      isInText = skipped === 0 && leaves.includes(name);
      if (name === "br" && current) current += "\n";
      if (items.includes(name)) itemAttributes = attributes();
    },
    wantsText: () => isInText,
    text(text) {
      archive.allowance.spend("asideText", text.length, file);
      current += detached(text);
      if (current.length <= BOUNDS.asideLength) return;
      const cure = `${BOUNDS.asideLength} characters. Shorten it, or delete it`;
      throw refusal("too-large", file, `${file} has a comment or a text box of more than ${cure}.`);
    },
    close(name) {
      isInText = false;
      if (name === "rPh" || name === "Fallback") skipped--;
      if (skipped > 0 || !items.includes(name)) return;
      take(name, unescaped(current).trim(), itemAttributes);
      current = "";
    },
  });
}

function cellOf(reference: string): [line: number, place: number] {
  const [, column = "", line] = /^\$?([A-Z]{1,3})\$?(\d{1,7})(?::|$)/i.exec(reference) ?? [];
  return [Number(line), columnOf(column)];
}

/** A worksheet's comments, and then the paragraphs of its shapes. */
export function readAsides(archive: Archive, sheetPath: string): Aside[] {
  const asides: Aside[] = [];
  const relations = relationsOf(archive, sheetPath);
  const read = (wanted: string, items: string[], leaves: string[], take: Take): void => {
    for (const path of new Set(relations.filter(({ kind }) => kind === wanted).map(({ path }) => path)))
      readTexts(archive, path, items, leaves, take);
  };
  const add = (line: number, place: number | undefined, text: string): void => {
    if (!text) return;
    if (!Number.isInteger(line) || line < 1) throw damagedWorkbook(archive.file);
    archive.allowance.spend("asides", 1, archive.file);
    asides.push({ line, place, text });
  };

  read("threadedComment", ["threadedComment"], ["text"], (_, text, { ref = "" }) => add(...cellOf(ref), text));
  const threads = new Set(asides.map(({ line, place }) => [line, place].join()));
  const authors: string[] = [];
  read("comments", ["author", "comment"], ["author", "t"], (name, text, { ref = "", authorId }) => {
    if (name === "author") {
      archive.allowance.spend("asides", 1, archive.file);
      authors.push(text);
      return;
    }
    const author = authors[Number(authorId)] ?? "";
    // The notice comes in Excel's own language, so a thread's copy is best known by its author.
    const isCopy = author.startsWith("tc=") || NOTICE.test(text);
    if (isCopy && threads.has(cellOf(ref).join())) return;
    // Any other first line may be what matters: "Sold:".
    const isSigned = author !== "" && text.startsWith(`${author}:`);
    add(...cellOf(ref), (isSigned ? text.slice(author.length + 1) : text.replace(NOTICE, "")).trim());
  });

  let anchor: number | undefined;
  const anchors = ["twoCellAnchor", "oneCellAnchor", "absoluteAnchor"];
  read("drawing", ["row", "p", ...anchors], ["row", "t"], (name, text) => {
    // The top corner comes first. A shape at a fixed position has none.
    if (name === "row") anchor ??= Number(text) + 1;
    else if (name === "p") add(anchor ?? 1, undefined, text);
    else anchor = undefined;
  });
  return asides;
}
