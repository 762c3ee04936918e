import { BOUNDS } from "../../base/bounds";
import type { Origin } from "../../base/lines";
import type { HeaderReport } from "../../base/refusal";
import { OWN_LAYOUT, type TableKind } from "../layouts/layout";
import type { Sheet } from "../sheets/sheet";
import { DateNotation } from "../values/date-notation";
import { NumberNotation } from "../values/number-notation";
import type { Block, SheetSurvey, TableOptions } from "./block";
import { BlockFinder } from "./blocks";
import { effortOn } from "./effort";
import { headerReport, type NamedHeaders } from "./headers";
import { headerFinder, recognise } from "./recognise";
import type { RowFilter } from "./rows";

/** Which layout a file was read in. */
export interface LayoutUsed extends Pick<Origin, "file" | "fileName" | "sheet"> {
  id: string;
  name: string;
  /** What each header was read as, where that was asked of a table in our own columns. */
  table?: HeaderReport | undefined;
  /** The days of a prices file's prices. */
  days?: string[];
}

export type Surveyor = (sheet: Sheet, fileName: string | null, named: NamedHeaders) => SheetSurvey;

function learnNotation({ kind, names, rows, numbers, dates }: Block): void {
  names.forEach((name, place) => {
    const holds = kind.columns[name]?.kind;
    if (!holds) return;
    for (const { cells } of rows) {
      const cell = cells[place];
      if (!cell) continue;
      if (holds === "date") dates.observe(cell);
      else numbers.observe(cell, holds === "fraction");
    }
  });
}

/** Makes the function that finds the blocks of a sheet. The sheets that it is given share one limit on rows. */
export function surveyor(kind: TableKind<string>, options: TableOptions, keep?: RowFilter): Surveyor {
  const room = { rows: BOUNDS.rows, blocks: BOUNDS.blocks, remarkText: BOUNDS.remarkText, spend: effortOn(kind.file) };
  return (sheet, fileName, named) => {
    const finder = headerFinder(kind, named, room.spend);
    const { layout, cut } = recognise(sheet, kind, finder);
    const { delimiter } = cut;
    const survey: SheetSurvey = {
      origin: { file: kind.file, fileName, sheet: sheet.name ?? null },
      kind,
      named,
      layout,
      margins: sheet.opening + (sheet.closing ?? ""),
      numbers: new NumberNotation(options.decimal, delimiter, layout !== OWN_LAYOUT),
      dates: new DateNotation(options.dateOrder, layout.dateOrder, sheet.serialZero),
      blocks: [],
      footer: [],
      hidden: [],
      outside: 0,
      ruledOut: "",
      suspects: [],
      notes: [],
    };
    const blocks = new BlockFinder(
      survey,
      { keepsSpaces: sheet.keepsSpaces, firstKeys: sheet.firstKeys, delimiter },
      finder,
      keep,
      room,
    );
    cut.scan((cells, line, fault, marks) => blocks.visit(cells, line, fault, marks));
    blocks.finish();
    survey.blocks.forEach(learnNotation);
    return survey;
  };
}

/** One entry for each sheet that was read. */
export function layoutsOf(blocks: readonly Block[], { headers }: TableOptions): LayoutUsed[] {
  const firsts = new Map(blocks.toReversed().map((block) => [block.origin, block]));
  return [...firsts.values()].reverse().map(({ origin: { file, fileName, sheet }, layout, kind, header }) => ({
    file,
    id: layout.id,
    name: layout.name,
    sheet,
    fileName,
    table: headers && layout === OWN_LAYOUT ? headerReport(kind, header) : undefined,
  }));
}

/** Gives each of several origins its place, so that their lines are named with it. */
export function rankOrigins(surveys: readonly SheetSurvey[]): void {
  if (surveys.length > 1) for (const [rank, { origin }] of surveys.entries()) origin.rank = rank;
}
