import { type Layout, OWN_LAYOUT } from "../layouts/layout";
import { UNIT_WORDS } from "../layouts/position-columns";
import { hasText, type Marks } from "../sheets/sheet";
import type { SheetSurvey, StrayLine } from "./block";
import { type Header, meets } from "./headers";
import { type HeaderFinder, looksLikeHeader } from "./recognise";

const OVER_COUNTS = new RegExp(`^(?:quantity |in )?\\(?(?:${UNIT_WORDS}|longs?|shorts?)\\)?$`, "i");

/** A line with no figure in it: a title, a header, or a row that lacks its count. */
export interface Label extends StrayLine {
  isAfterGap: boolean;
  marks: Marks | undefined;
}

export function isLone(cells: readonly string[]): boolean {
  const first = cells.findIndex((cell) => cell?.trim());
  return !hasText(cells, first + 1);
}

/** One word alone is a title, unless it stands in line with the header's counts and says what they are. */
function isTitle(cells: readonly string[], header: readonly string[]): boolean {
  const place = cells.findIndex((cell) => cell?.trim());
  return isLone(cells) && (!OVER_COUNTS.test(cells[place]?.trim() ?? "") || !hasText(header.slice(0, place)));
}

/** Tells the headers of one sheet from its other labels. */
export class HeaderJudge {
  constructor(
    private readonly survey: SheetSurvey,
    readonly finder: HeaderFinder,
    private readonly hasSections: boolean,
  ) {}

  layoutOf(cells: readonly string[]): Layout<string> {
    const { layout } = this.survey;
    return !this.hasSections && meets(cells, { needs: layout.needs }) ? layout : OWN_LAYOUT;
  }

  isHeader(cells: readonly string[]): boolean {
    return (
      (this.survey.kind.isSubject && looksLikeHeader(cells) && this.finder.hasKnownWords(cells)) || this.fits(cells)
    );
  }

  fits(cells: readonly string[]): boolean {
    return this.finder.hasKnownWords(cells) && this.finder.fits(this.layoutOf(cells), cells);
  }

  /** The last of the labels that is a header, alone or with a neighbour, and the places of its first and last rows among them. */
  headerAmong(labels: readonly Label[]): { header: Header; from: number; to: number } | undefined {
    const at = labels.findLastIndex(({ cells }) => this.isHeader(cells));
    const cells = labels[at]?.cells;
    if (!cells) return undefined;
    const layout = this.layoutOf(cells);
    for (const from of layout === OWN_LAYOUT ? [at - 1, at] : []) {
      const upper = labels[from];
      const lower = labels[from + 1];
      if (!upper || !lower || lower.isAfterGap || isTitle(upper.cells, cells) || isTitle(lower.cells, cells)) continue;
      const header = this.finder.joined(upper.cells, lower.cells, cells);
      if (header) return { header, from, to: from + 1 };
    }
    return { header: this.finder.match(layout, cells), from: at, to: at };
  }
}
