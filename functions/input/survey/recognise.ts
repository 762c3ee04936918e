import { BOUNDS } from "../../base/bounds";
import { Refusal, refusal } from "../../base/refusal";
import { inWords, quoted } from "../../base/words";
import type { Layout, TableKind } from "../layouts/layout";
import { type Sheet, type Start, tooMany } from "../sheets/sheet";
import { type Header, matchHeader, meets, type NamedHeaders, unmatchedColumns } from "./headers";

/** A sheet whose layout is known. A statement of sections has no one header. */
export interface Recognised {
  sheet: Sheet;
  layout: Layout<string>;
  /** The caller's word on its headers. */
  named: NamedHeaders;
  found?: { start: Start; header: Header } | undefined;
}

function missingFrom({ required, usual }: TableKind<string>, { places }: Header): string[] {
  const absent = required.filter((group) => !group.some((name) => places.has(name))).map(([first = ""]) => first);
  const hasSymbol = places.has("symbol");
  return absent.length === 0
    ? []
    : [...absent, ...usual.filter((name) => !hasSymbol && !places.has(name) && !absent.includes(name))];
}

export function refuseRivals(kind: TableKind<string>, header: ReturnType<typeof matchHeader>): void {
  if (!header.rivals) return;
  const [name, places] = header.rivals;
  const headers = inWords(places.slice(0, 3).map((place) => quoted(header.cells[place] ?? "")));
  const { particulars } = unmatchedColumns(kind, header, [name], "");
  throw new Refusal(
    "ambiguous-columns",
    `The columns ${headers} of ${kind.file} all mean ${name}. Say which holds it with ${kind.parameter}=${name}:HEADER, after renaming any two that are alike.`,
    particulars,
  );
}

function looksLikeHeader(cells: readonly string[]): boolean {
  const filled = cells.filter((cell) => cell.trim());
  return filled.length > 1 && !filled.some((cell) => /^\W*\d[\d\W]*$|\d\.\d/.test(cell));
}

function nothingFits(kind: TableKind<string>, best: Header | undefined, named: NamedHeaders): Refusal {
  if (!best) {
    return refusal(
      "unmatched-columns",
      kind.file,
      `${kind.file} has no header row, and is in no layout that we know. Export it as CSV or .xlsx, with a line that names the columns: ${inWords(kind.usual)}.`,
    );
  }
  const absent = [...named].find(([name, header]) => header !== "" && !best.places.has(name));
  const missing = missingFrom(kind, best);
  const cause = absent
    ? `${kind.file} has no header ${quoted(absent[1])}, which ${kind.parameter} names.`
    : `${kind.file} has no ${missing[0]} column.`;
  return unmatchedColumns(
    kind,
    best,
    absent && !missing.includes(absent[0]) ? [absent[0], ...missing] : missing,
    cause,
  );
}

/** Finds a sheet's layout, by its mark or else by the first row that is some layout's header. Gives a refusal where none fits. */
export function recognise(sheet: Sheet, kind: TableKind<string>, named: NamedHeaders): Recognised | Refusal {
  const marked = kind.layouts.find(({ mark }) => mark?.test(sheet.opening));
  if (marked?.sections) return { sheet, layout: marked, named };
  const layouts = marked
    ? [marked]
    : kind.layouts.filter(({ shows, report }) => !report && (shows?.test(sheet.opening) ?? true));
  const signed = layouts.filter(({ signature }) => signature?.test(sheet.opening + (sheet.closing ?? "")));
  let best: Header | undefined;
  let bestScore = 0;

  for (const start of sheet.starts()) {
    const cells = start.cells.slice(0, BOUNDS.columns);
    for (const layout of layouts.filter((one) => meets(cells, signed.includes(one) ? { needs: one.needs } : one))) {
      // JSON has no sections, whatever its keys.
      if (layout.sections && sheet.firstKeys === undefined) return { sheet, layout, named };
      const header = matchHeader(kind, layout, cells, named, sheet.firstKeys);
      const hasNamed = [...named].every(([name, text]) => text === "" || header.places.has(name));
      if (hasNamed && missingFrom(kind, header).length === 0) {
        if (start.cells.length > BOUNDS.columns) throw tooMany(kind.file, "columns");
        refuseRivals(kind, header);
        return { sheet, layout, named, found: { start, header } };
      }
      // Two known headers outweigh any number of unknown ones.
      const score =
        header.places.size > 1
          ? header.places.size * BOUNDS.columns
          : looksLikeHeader(cells)
            ? cells.filter(Boolean).length
            : 0;
      if (score > bestScore) [best, bestScore] = [header, score];
    }
  }
  return nothingFits(kind, best, named);
}
