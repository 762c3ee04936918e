import { BOUNDS } from "../../base/bounds";
import { entryIn, remembered } from "../../base/remembered";
import { type Layout, OWN_LAYOUT, type TableKind } from "../layouts/layout";
import { UNIT_WORDS } from "../layouts/position-columns";
import type { Cut, Sheet } from "../sheets/sheet";
import { filledCells } from "../sheets/sheet";
import { effortOn, type Spend, STEPS } from "./effort";
import { type Header, isHeaderWord, isNamed, matchHeader, meets, type NamedHeaders } from "./headers";

/** How one kind of table tells its headers from other lines. */
export interface HeaderFinder {
  /** Whether two or more cells are words that we know as headers. */
  hasKnownWords(cells: readonly string[]): boolean;
  match(layout: Layout<string>, cells: readonly string[], firstKeys?: number): Header;
  /** Whether the cells name every column that is needed. */
  fits(layout: Layout<string>, cells: readonly string[]): boolean;
  /** The header that two rows make together, where that says more than the one of them that is `known` to be a header. */
  joined(upper: readonly string[], lower: readonly string[], known: readonly string[]): Header | undefined;
}

const UNIT = new RegExp(`\\b(${UNIT_WORDS})\\b`, "i");

export function looksLikeHeader(cells: readonly string[]): boolean {
  const filled = filledCells(cells);
  return filled.length > 1 && !filled.some((cell) => /^\W*\d[\d\W]*$|\d\.\d/.test(cell.slice(0, 80)));
}

export function headerFinder(
  kind: TableKind<string>,
  named: NamedHeaders,
  spend: Spend = effortOn(kind.file),
): HeaderFinder {
  const isKnown = remembered((text: string) => {
    spend(STEPS.word);
    return isHeaderWord(kind, named, text);
  });
  // A report repeats its header on every page, and each line is weighed several times.
  const matched = new Map<string, Header>();
  const match: HeaderFinder["match"] = (layout, all, firstKeys) => {
    const cells = all.slice(0, BOUNDS.columns + 1);
    const key = JSON.stringify([layout.id, firstKeys, cells]);
    spend(key.length * STEPS.character);
    return entryIn(matched, key, () => {
      spend(STEPS.header + cells.length * STEPS.headerCell);
      return matchHeader(kind, layout, cells, named, firstKeys);
    });
  };
  /** A unit over a count is worth less than a column, but must not be lost. */
  const worth = ({ places, cells, rivals }: Header): number =>
    places.size -
    Number(rivals !== undefined) / 4 +
    Number(kind.figures.some((name) => UNIT.test(cells[places.get(name)?.[0] ?? -1] ?? ""))) / 2;

  const isKnownWord = (cell: string): boolean =>
    Boolean(cell) && !/^[\d.+-]+$/.test(cell.slice(0, 40)) && isKnown(cell.slice(0, 80));

  return {
    match,
    fits(layout, cells) {
      // Rows such as "Long, Future" differ only in their other cells, and so are matched once.
      const telling = Array.from(cells.slice(0, BOUNDS.columns + 1), (cell = "") =>
        isKnownWord(cell) || isNamed(named, cell) ? cell : "",
      );
      return match(layout, telling).missing.length === 0;
    },
    hasKnownWords(cells) {
      let count = 0;
      for (const cell of cells.slice(0, BOUNDS.columns)) if (isKnownWord(cell) && ++count > 1) return true;
      return false;
    },
    joined(upper, lower, known) {
      let group = "";
      const whole: string[] = [];
      const cells = Array.from(
        { length: Math.min(Math.max(upper.length, lower.length), BOUNDS.columns) },
        (_, place) => {
          const above = upper[place]?.trim() ?? "";
          const below = lower[place]?.trim() ?? "";
          // A word over several columns stands above the first of them.
          group = above || (below && group);
          const both = `${group} ${below}`.trim();
          whole.push(above === below ? below : both);
          return [both, below].find(isKnown) ?? (isKnown(above) && (!below || above === below) ? above : both);
        },
      );
      const header = match(OWN_LAYOUT, cells);
      const alone = match(OWN_LAYOUT, known);
      const isNew = [...header.places.keys()].some((name) => !alone.places.has(name));
      if (worth(header) < worth(alone) || (worth(header) === worth(alone) && !isNew)) return undefined;
      // The audit must see both words of a column that is not read.
      const isSpare = new Set(header.passedOver);
      return {
        ...header,
        cells: header.cells.map((cell, place) => (isSpare.has(place) ? (whole[place] ?? cell) : cell)),
      };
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
