import { BOUNDS } from "../../base/bounds";
import { remembered } from "../../base/remembered";
import { type Layout, OWN_LAYOUT, type TableKind } from "../layouts/layout";
import { UNIT_WORDS } from "../layouts/position-columns";
import type { Cut, Sheet } from "../sheets/sheet";
import { type Header, isHeaderWord, matchHeader, meets, type NamedHeaders } from "./headers";

/** How one kind of table tells its headers from other lines. */
export interface HeaderFinder {
  /** Whether two or more cells are words that we know as headers. */
  hasKnownWords(cells: readonly string[]): boolean;
  match(layout: Layout<string>, cells: readonly string[], firstKeys?: number): Header;
  /** The header that two rows make together, where that says more than either alone. */
  joined(upper: readonly string[], lower: readonly string[]): Header | undefined;
}

const UNIT = new RegExp(`\\b(${UNIT_WORDS})\\b`, "i");

export function looksLikeHeader(cells: readonly string[]): boolean {
  const filled = cells.filter((cell) => cell.trim());
  return filled.length > 1 && !filled.some((cell) => /^\W*\d[\d\W]*$|\d\.\d/.test(cell.slice(0, 80)));
}

export function headerFinder(kind: TableKind<string>, named: NamedHeaders): HeaderFinder {
  const isKnown = remembered((text: string) => isHeaderWord(kind, named, text));
  const match: HeaderFinder["match"] = (layout, cells, firstKeys) =>
    matchHeader(kind, layout, cells.slice(0, BOUNDS.columns + 1), named, firstKeys);
  /** A unit over a count is worth less than a column, but must not be lost. */
  const worth = ({ places, cells, rivals }: Header): number =>
    places.size -
    Number(rivals !== undefined) / 4 +
    Number(kind.figures.some((name) => UNIT.test(cells[places.get(name)?.[0] ?? -1] ?? ""))) / 2;

  return {
    match,
    hasKnownWords(cells) {
      let count = 0;
      for (const cell of cells.slice(0, BOUNDS.columns))
        if (cell && !/^[\d.+-]+$/.test(cell.slice(0, 40)) && isKnown(cell.slice(0, 80)) && ++count > 1) return true;
      return false;
    },
    joined(upper, lower) {
      let group = "";
      const cells = Array.from(
        { length: Math.min(Math.max(upper.length, lower.length), BOUNDS.columns) },
        (_, place) => {
          const [above, below] = [upper[place]?.trim() ?? "", lower[place]?.trim() ?? ""];
          // A word over several columns stands above the first of them.
          group = above || (below && group);
          const both = `${group} ${below}`.trim();
          return [both, below].find(isKnown) ?? (isKnown(above) && (!below || above === below) ? above : both);
        },
      );
      const [header, ...alone] = [cells, lower, upper].map((row) => match(OWN_LAYOUT, row)) as [Header, Header, Header];
      const isNew = (one: Header): boolean =>
        worth(header) > worth(one) ||
        (worth(header) === worth(one) && [...header.places.keys()].some((name) => !one.places.has(name)));
      return alone.every(isNew) ? header : undefined;
    },
  };
}

/** Finds a sheet's layout, by its mark or else by the first row that is some layout's header, and how to cut its lines. */
export function recognise(
  sheet: Sheet,
  kind: TableKind<string>,
  finder: HeaderFinder,
): { layout: Layout<string>; cut: Cut } {
  const marked = kind.layouts.find(({ mark }) => mark?.test(sheet.opening));
  if (marked?.sections || marked?.element) return { layout: marked, cut: sheet.whole() };
  const layouts = marked
    ? [marked]
    : kind.layouts.filter(({ shows, report, element }) => !report && !element && (shows?.test(sheet.opening) ?? true));
  const signed = layouts.filter(({ signature }) => signature?.test(sheet.opening + (sheet.closing ?? "")));
  let [best, bestScore]: [Cut | undefined, number] = [undefined, 0];

  for (const cut of sheet.starts()) {
    const { cells } = cut;
    // Two known headers outweigh any number of unknown ones.
    let score = looksLikeHeader(cells) ? Math.min(cells.filter(Boolean).length, BOUNDS.columns) : 0;
    for (const layout of finder.hasKnownWords(cells) ? layouts : []) {
      if (!meets(cells, signed.includes(layout) ? { needs: layout.needs } : layout)) continue;
      // Records have no sections, whatever their keys.
      if (layout.sections && sheet.firstKeys === undefined) return { layout, cut: sheet.whole() };
      const { missing, places } = finder.match(layout, cells, sheet.firstKeys);
      if (missing.length === 0) return { layout, cut };
      if (places.size > 1) score = Math.max(score, places.size * BOUNDS.columns);
    }
    if (score > bestScore) [best, bestScore] = [cut, score];
  }
  return { layout: marked ?? OWN_LAYOUT, cut: best ?? sheet.whole() };
}
