import { BOUNDS } from "../../base/bounds";
import { refusal } from "../../base/refusal";
import { isTrue, readXml, xmlText } from "./xml";
import type { Archive } from "./zip";
import { damagedWorkbook, partName } from "./zip-directory";

// A package is followed by its relationships, as ECMA-376 part 2 has it. No part's name is fixed.

const USUAL_PATH = "xl/workbook.xml";
const MOST_RELATIONS = 10_000;
const LONGEST_NAME = 255;

interface Relation {
  id: string;
  /** The last word of its type, which strict and transitional workbooks share. */
  kind: string;
  path: string;
}

/** Where a workbook's parts are, and what it says of itself. */
export interface Contents {
  sheets: { name: string; path: string }[];
  hidden: string[];
  stringsPath: string | undefined;
  stylesPath: string | undefined;
  countsFrom1904: boolean;
  asksRecalculation: boolean;
}

function resolved(target: string, folder: string): string {
  const segments: string[] = [];
  for (const segment of (/^[/\\]/.test(target) ? target : folder + target).split(/[/\\]/)) {
    if (segment === "..") segments.pop();
    else if (segment !== "." && segment !== "") segments.push(segment);
  }
  return segments.join("/");
}

/** What a part points to. The package itself is the part with no name. */
export function relationsOf(archive: Archive, part: string): Relation[] {
  const folder = part.slice(0, part.lastIndexOf("/") + 1);
  const path = `${folder}_rels/${part.slice(folder.length)}.rels`;
  const relations: Relation[] = [];
  if (!archive.has(path)) return relations;
  readXml(archive.source(path), {
    open(name, attributes) {
      if (name !== "Relationship") return;
      const { Id: id = "", Type = "", Target = "", TargetMode } = attributes();
      if (TargetMode === "External") return;
      const kind = Type.slice(Type.lastIndexOf("/") + 1);
      const count = relations.push({ id, kind, path: resolved(xmlText(Target.slice(0, LONGEST_NAME)), folder) });
      if (count > MOST_RELATIONS) throw damagedWorkbook(archive.file);
    },
  });
  return relations;
}

export function contentsOf(archive: Archive): Contents {
  const { file } = archive;
  const pathOf = (relations: Relation[], wanted: string): string | undefined =>
    relations.find(({ kind, path }) => kind === wanted && archive.has(path))?.path;
  const main = pathOf(relationsOf(archive, ""), "officeDocument") ?? USUAL_PATH;
  const relations = relationsOf(archive, main);
  const byId = new Map(relations.map((relation) => [relation.id, relation]));
  const contents: Contents = {
    sheets: [],
    hidden: [],
    stringsPath: pathOf(relations, "sharedStrings"),
    stylesPath: pathOf(relations, "styles"),
    countsFrom1904: false,
    asksRecalculation: false,
  };
  const { sheets, hidden } = contents;
  readXml(archive.source(main), {
    open(tag, attributes) {
      // Excel's extensions have a workbookPr of their own.
      if (tag === "workbookPr") contents.countsFrom1904 ||= isTrue(attributes().date1904);
      if (tag === "calcPr") contents.asksRecalculation ||= isTrue(attributes().fullCalcOnLoad);
      if (tag !== "sheet") return;
      const { name: rawName = "", state = "visible", ...others } = attributes();
      const name = xmlText(rawName.slice(0, LONGEST_NAME));
      const id = Object.entries(others).find(([key]) => key.endsWith(":id"))?.[1] ?? "";
      const relation = byId.get(id);
      byId.delete(id);
      if (state !== "visible") {
        if (relation?.kind === "worksheet" && hidden.length < BOUNDS.sheets) hidden.push(name);
        return;
      }
      // A sheet that is listed and lost may have held positions.
      if (!relation) throw damagedWorkbook(file);
      if (relation.kind === "worksheet" && sheets.push({ name, path: relation.path }) > BOUNDS.sheets)
        throw refusal(
          "too-large",
          file,
          `${file} has more than ${BOUNDS.sheets} sheets. Save those that matter in a workbook of their own.`,
        );
    },
  });
  const parts = new Set(sheets.map(({ path }) => partName(path)));
  if (sheets.length === 0 || parts.size < sheets.length) throw damagedWorkbook(file);
  return contents;
}
