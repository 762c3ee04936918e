import { BOUNDS } from "../../base/bounds";
import { Refusal, refusal } from "../../base/refusal";
import { inWords, quoted } from "../../base/words";
import type { Block, SheetSurvey } from "./block";
import { type NamedHeaders, placeOfNamed, unmatchedColumns } from "./headers";

// Why a sheet gives no table that can be read.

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
      `${file} is in the layout "${layout.name}", but has no section of open positions${needed}. Export it with that section, in English.${ruledOut}`,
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
