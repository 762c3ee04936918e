import { BOUNDS } from "../../base/bounds";
import type { Origin } from "../../base/lines";
import { type HeaderReport, Refusal, refusal } from "../../base/refusal";
import { inWords, quoted } from "../../base/words";
import { OWN_LAYOUT, type TableKind } from "../layouts/layout";
import type { Sheet } from "../sheets/sheet";
import { DateNotation } from "../values/date-notation";
import { NumberNotation } from "../values/number-notation";
import type { Block, SheetSurvey, TableOptions } from "./block";
import { BlockFinder } from "./blocks";
import { effortOn } from "./effort";
import { headerReport, type NamedHeaders, placeOfNamed, unmatchedColumns } from "./headers";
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
  const room = { rows: BOUNDS.rows, blocks: BOUNDS.blocks, spend: effortOn(kind.file) };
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

/** A header that the caller names may belong to one block alone, but must be in some. */
function unmetHeader(named: NamedHeaders, blocks: readonly Block[]): [string, string] | undefined {
  return [...named].find(
    ([, text]) => text !== "" && !blocks.some(({ header }) => placeOfNamed(header.cells, text) !== -1),
  );
}

/** Why a sheet gives no table, going by the header that came nearest. Undefined where it gives one. */
export function shortfallOf({ blocks, kind, layout, named, ruledOut }: SheetSurvey): Refusal | undefined {
  const { file, parameter, usual } = kind;
  const fitting = blocks.filter(({ fits }) => fits);
  const [best] =
    fitting.length > 0
      ? fitting
      : blocks.toSorted(
          (one, other) =>
            other.header.places.size - one.header.places.size || other.header.cells.length - one.header.cells.length,
        );
  if (fitting.length === 0 && (layout.sections || layout.element)) {
    const needed = layout.sections
      ? ` with ${inWords(layout.sections.needs.map(([first = ""]) => quoted(first)))}`
      : "";
    return refusal(
      "unmatched-columns",
      file,
      `${file} is in the layout "${layout.name}", but has no section of open positions${needed}. Export it with that section.${ruledOut}`,
    );
  }
  if (!best || best.header.cells.length === 0)
    return refusal(
      "unmatched-columns",
      file,
      `${file} has no header row, and is in no layout that we know. Export it as CSV or .xlsx, with a line that names the columns: ${inWords(usual)}.`,
    );
  const { header } = best;
  const [name, text] = unmetHeader(named, [best, ...fitting]) ?? [];
  if (name && text)
    return unmatchedColumns(
      kind,
      header,
      [...new Set([name, ...header.missing])],
      `${file} has no header ${quoted(text)}, which ${parameter} names.`,
    );
  if (!best.fits)
    return unmatchedColumns(
      kind,
      header,
      header.missing,
      `${file} has no ${header.missing[0]} column.${kind.isSubject ? " Each row must be one position, so months or products across the top need a row each." : ""}`,
    );
  if (!fitting.some(({ hasRows, faults }) => hasRows || faults.length > 0))
    return refusal(
      "malformed-body",
      file,
      `${file} has a header but no rows. With curl, use --data-binary, since -d drops the line breaks.`,
    );
  return undefined;
}

/** Of several sheets' shortfalls, the one whose header came nearest. */
export function nearestMiss(shortfalls: readonly Refusal[]): Refusal | undefined {
  const matchedIn = ({ code, particulars: { table } }: Refusal): number =>
    table ? Object.keys(table.matched).length : code === "malformed-body" ? BOUNDS.columns : -1;
  return shortfalls.toSorted((one, other) => matchedIn(other) - matchedIn(one))[0];
}

export function refuseRivals({ kind, header }: Block): void {
  if (!header.rivals) return;
  const [name, places] = header.rivals;
  const headers = inWords(places.slice(0, 3).map((place) => quoted(header.cells[place] ?? "")));
  throw new Refusal(
    "ambiguous-columns",
    `The columns ${headers} of ${kind.file} all mean ${name}. Say which holds it with ${kind.parameter}=${name}:HEADER, after renaming any two that are alike. If each holds positions, give them rows of their own instead.`,
    unmatchedColumns(kind, header, [name], "").particulars,
  );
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
