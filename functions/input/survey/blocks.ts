import { BOUNDS } from "../../base/bounds";
import { Refusal, refusal } from "../../base/refusal";
import { quoted } from "../../base/words";
import { type Layout, OWN_LAYOUT, type Sections } from "../layouts/layout";
import { UNIT_WORDS } from "../layouts/position-columns";
import { HEADER_LINES, hasText, type Marks, type Sheet, tooMany, UNCALCULATED } from "../sheets/sheet";
import type { Block, SheetSurvey, StrayLine } from "./block";
import { type Spend, STEPS } from "./effort";
import { type Header, meets, placeOfNamed } from "./headers";
import { type HeaderFinder, looksLikeHeader } from "./recognise";
import { observe, type RowFilter, RowPicker } from "./rows";

const BEGINS_AS_NUMBER = /^[^a-z\d]{0,8}\d/i;
const OVER_COUNTS = new RegExp(`^(?:quantity |in )?\\(?(?:${UNIT_WORDS}|longs?|shorts?)\\)?$`, "i");
const NO_HEADER: Header = { cells: [], places: new Map(), passedOver: [], missing: ["header"] };

interface Label extends StrayLine {
  isAfterGap: boolean;
  marks: Marks | undefined;
}

function filledPart(cells: readonly string[]): string {
  return cells.slice(0, cells.findLastIndex(Boolean) + 1).join("\0");
}

function isLone(cells: readonly string[]): boolean {
  const first = cells.findIndex((cell) => cell?.trim());
  return !hasText(cells, first + 1);
}

/**
 * Parts a sheet's lines into blocks. A line with no figure in it may be a title or a header, and what follows it
 * decides which, so such labels wait until the next row.
 */
export class BlockFinder {
  private block: Block | undefined;
  private picker: RowPicker | undefined;
  private figurePlaces: number[] = [];
  private labels: Label[] = [];
  private isAfterGap = false;
  private beganAfterGap = false;
  private isOutside: boolean;
  private account = "";
  private lastLine = 0;
  private width = 0;

  constructor(
    private readonly survey: SheetSurvey,
    private readonly sheet: Pick<Sheet, "keepsSpaces" | "firstKeys"> & { delimiter: string | undefined },
    private readonly finder: HeaderFinder,
    private readonly keep: RowFilter | undefined,
    /** How many more rows and blocks the upload may have, and the bound on its other lines. */
    private readonly room: { rows: number; blocks: number; spend: Spend },
  ) {
    this.isOutside = this.sections !== undefined;
  }

  private get sections(): Sections | undefined {
    return this.sheet.firstKeys === undefined ? this.survey.layout.sections : undefined;
  }

  private begin(header: Header, layout: Layout<string>, titles: StrayLine[], start: Block["start"]): void {
    const { origin, kind, named, margins, numbers, dates, blocks } = this.survey;
    const fits = header.missing.length === 0;
    if (fits && header.cells.length > BOUNDS.columns) throw tooMany(kind.file, "columns");
    if (fits && --this.room.blocks < 0)
      throw refusal(
        "too-large",
        kind.file,
        `${kind.file} has more than ${BOUNDS.blocks} titled tables. Join them under one header.`,
      );
    // Beside a product, a description may hold any remark.
    const remarks = (layout === OWN_LAYOUT && header.places.has("product") && header.places.get("description")) || [];
    const spare = (fits ? [...header.passedOver, ...remarks] : [...header.cells.keys()]).map((place) => ({
      place,
      header: header.cells[place] ?? "",
      values: new Set<string>(),
      fillsGaps: false,
    }));
    this.room.spend(STEPS.block + spare.length * STEPS.spareColumn);
    const block = { origin, kind, named, margins, numbers, dates, layout, titles, header, start, fits, spare };
    this.block = { ...block, names: [], rows: [], skipped: [], faults: [], unread: [] };
    blocks.push(this.block);
    this.picker = fits ? new RowPicker(this.block, this.sheet, this.keep) : undefined;
    this.figurePlaces = fits ? kind.figures.flatMap((name) => header.places.get(name) ?? []) : [];
    this.width = header.cells.length;
    this.isOutside = false;
  }

  private layoutOf(cells: readonly string[]): Layout<string> {
    const { layout } = this.survey;
    return !this.sections && meets(cells, { needs: layout.needs }) ? layout : OWN_LAYOUT;
  }

  private isHeader(cells: readonly string[]): boolean {
    return (
      (this.survey.kind.isSubject && looksLikeHeader(cells) && this.finder.hasKnownWords(cells)) || this.fits(cells)
    );
  }

  private fits(cells: readonly string[]): boolean {
    return this.finder.hasKnownWords(cells) && this.finder.fits(this.layoutOf(cells), cells);
  }

  private isLabel(cells: readonly string[]): boolean {
    for (const place of this.figurePlaces)
      if (BEGINS_AS_NUMBER.test(cells[place] ?? "") || cells[place] === UNCALCULATED) return false;
    const { block, labels, survey } = this;
    const { isSubject } = survey.kind;
    if (
      this.isHeader(cells) ||
      (!block && !labels.some((label) => !isLone(label.cells) && looksLikeHeader(label.cells)))
    )
      return true;
    if (!isSubject) return !block && (isLone(cells) || looksLikeHeader(cells));
    // A symbol that stands alone is a row that lacks its count.
    const symbol = cells[block?.header.places.get("symbol")?.[0] ?? -1] ?? "";
    if (isLone(cells))
      return (
        !(/^\W?\w+\d\b/.test(symbol) && isSubject(symbol)) &&
        (!block || !BEGINS_AS_NUMBER.test(cells.join("")) || /[a-z]/i.test(cells.join("")))
      );
    return (this.isAfterGap || labels.length > 0) && looksLikeHeader(cells) && !(block && cells.some(isSubject));
  }

  /** The last of the waiting labels that is a header, alone or with a neighbour, and the places of its rows among them. */
  private headerAmong(labels: readonly Label[]): [header: Header, from: number, to: number] | undefined {
    const at = labels.findLastIndex(({ cells }) => this.isHeader(cells));
    const cells = labels[at]?.cells;
    if (!cells) return undefined;
    // One word alone is a title, unless it stands in line with the counts and says what they are.
    const isTitle = (row: readonly string[]): boolean => {
      const place = row.findIndex((cell) => cell?.trim());
      return isLone(row) && (!OVER_COUNTS.test(row[place]?.trim() ?? "") || !hasText(cells.slice(0, place)));
    };
    const joinedAt = (from: number): Header | undefined => {
      const [upper, lower] = [labels[from], labels[from + 1]];
      if (!upper || !lower || lower.isAfterGap || isTitle(upper.cells) || isTitle(lower.cells)) return undefined;
      return this.finder.joined(upper.cells, lower.cells, cells);
    };
    const layout = this.layoutOf(cells);
    for (const from of layout === OWN_LAYOUT ? [at - 1, at] : []) {
      const header = joinedAt(from);
      if (header) return [header, from, from + 1];
    }
    return [this.finder.match(layout, cells), at, at];
  }

  /** Makes of the waiting labels the header and the titles of the rows that now follow. */
  private settleLabels(): void {
    let labels = this.labels;
    this.labels = [];
    const [header, from = 0, to = -1] = this.headerAmong(labels) ?? [];
    if (header) {
      const { block, survey } = this;
      const isRepeat = from === 0 && block?.fits && filledPart(header.cells) === filledPart(block.header.cells);
      if (isRepeat) Object.assign(block, { hasRows: true, resumesAt: block.resumesAt ?? labels[0]?.line });
      else this.begin(header, this.layoutOf(header.cells), labels.slice(0, from), "own");
      for (const { line } of block && !this.keep ? labels.slice(from, to + 1) : [])
        this.block?.skipped.push({
          origin: survey.origin,
          line,
          reason: "not-a-position",
          detail: isRepeat ? "This line repeats the header." : "This line is a header.",
        });
      labels = labels.slice(to + 1);
      // What stands right under a header is its row, however it looks.
      for (
        let next = labels[0];
        next && !(this.survey.kind.isSubject && (next.isAfterGap || isLone(next.cells)));
        next = labels[0]
      )
        this.takeRow((labels.shift() as Label).cells, next.line, next.marks);
    }
    const { block } = this;
    const unknown = labels.findLastIndex(({ cells }) => looksLikeHeader(cells));
    if (unknown !== -1) {
      this.begin(
        this.finder.match(OWN_LAYOUT, labels[unknown]?.cells ?? []),
        OWN_LAYOUT,
        labels.toSpliced(unknown, 1),
        "own",
      );
      if (block) this.block?.unread.push(labels[unknown]?.line ?? 0);
    } else if (block && labels.length > 0)
      this.begin(block.header, block.layout, labels, labels[0]?.isAfterGap ? "apart" : "joined");
    else if (!block) this.begin(NO_HEADER, OWN_LAYOUT, labels, "own");
  }

  private takeRow(cells: readonly string[], line: number, marks: Marks | undefined): void {
    const { block, picker, survey, isAfterGap } = this;
    if (!block) return;
    if (block.rows.length + block.unread.length === 0) this.beganAfterGap = isAfterGap;
    else if (isAfterGap && !this.beganAfterGap) block.resumesAt ??= line;
    // A workbook's row may reach past its header, and what stands there is spare.
    while (this.width < Math.min(cells.length, BOUNDS.columns))
      block.spare.push({ place: this.width++, header: "", values: new Set(), fillsGaps: false });
    if (picker) {
      if (picker.take(cells, line, marks, this.account) && --this.room.rows < 0)
        throw tooMany(survey.kind.file, "rows");
      if (marks?.isHidden) survey.hidden.push(line);
      block.hasRows = true;
    } else if (survey.kind.isSubject) {
      this.room.spend(STEPS.line);
      block.unread.push(line);
      block.subject ??= cells.find(survey.kind.isSubject);
      observe(block.spare, cells, false);
    }
  }

  /** A statement says itself which of its lines are headers, and which of those begin positions. */
  private visitSection(sections: Sections, cells: readonly string[], line: number, marks: Marks | undefined): void {
    const { survey, block, finder } = this;
    const { layout, kind } = survey;
    if (this.isOutside || !hasText(cells, 1))
      this.account = layout.account?.exec(cells.join(",").slice(0, BOUNDS.cellLength).trim())?.[1] ?? this.account;
    if (sections.isHeader(cells) && meets(cells, sections)) {
      const header = { ...finder.match(layout, cells), missing: [] };
      if (block?.header.cells.join() !== header.cells.join()) this.begin(header, layout, [], "own");
      if (this.picker) this.picker.group = undefined;
      this.isOutside = false;
    } else if (sections.isHeader(cells)) {
      const { needs, unless = [], marks: signs = [] } = sections;
      const [missing] = needs.find((group) => !meets(cells, { needs: [group] })) ?? [];
      if (missing && meets(cells, { needs: [signs], unless }))
        throw refusal(
          "unmatched-columns",
          kind.file,
          `The section on line ${line} of ${kind.file} holds open positions, but has no column ${quoted(missing)}. Give it that header, or export the statement again.`,
        );
      const sign = !missing && unless.find((header) => placeOfNamed(cells, header) !== -1);
      if (sign)
        survey.ruledOut ||= ` The section on line ${line} has a column ${quoted(sign)}, so it is taken for trades or transfers. If it holds open positions, remove that column.`;
      this.isOutside = true;
    } else if (looksLikeHeader(cells) && this.fits(cells)) {
      // Someone has added a table of their own.
      this.begin(finder.match(OWN_LAYOUT, cells), OWN_LAYOUT, [], "own");
    } else if (this.isOutside) survey.outside++;
    else this.takeRow(cells, line, marks);
  }

  visit(cells: readonly string[], line: number, fault?: string, marks?: Marks): void {
    const { survey, sections, sheet } = this;
    const { origin, layout } = survey;
    const isRecord = this.block !== undefined && sheet.firstKeys !== undefined;
    if (line === 0) this.begin(this.finder.match(layout, cells, sheet.firstKeys), layout, [], "own");
    else if (fault) {
      if (this.labels.length > 0 || !this.block) this.settleLabels();
      if (--this.room.rows < 0 && this.picker) throw tooMany(survey.kind.file, "rows");
      if (!this.picker) this.room.spend(STEPS.line);
      this.block?.faults.push({ origin, line, refusal: new Refusal("malformed-row", fault) });
      if (sheet.delimiter) survey.brokenAt ??= line;
    } else if (!hasText(cells) || (marks?.merges?.[0]?.isContinued && isLone(cells) && cells[marks.merges[0].from])) {
      this.isAfterGap = true;
      return;
    } else if (sections) this.visitSection(sections, cells, line, marks);
    else {
      // A workbook has no row for an empty line.
      this.isAfterGap ||= sheet.delimiter === undefined && line > this.lastLine + 1;
      const isLabel = !isRecord && this.labels.length < HEADER_LINES && this.isLabel(cells);
      if (isLabel) this.room.spend(STEPS.line + cells.length * STEPS.cell);
      // A header with no rows is a block all the same.
      if (isLabel && this.fits(cells) && this.labels.some((label) => label.cells.join() === cells.join()))
        this.settleLabels();
      if (isLabel) this.labels.push({ line, cells: [...cells], isAfterGap: this.isAfterGap, marks });
      else {
        if (this.labels.length > 0) this.settleLabels();
        this.takeRow(cells, line, marks);
      }
    }
    this.isAfterGap = false;
    this.lastLine = line;
  }

  finish(): void {
    if (this.labels.some(({ cells }) => this.isHeader(cells)) || (!this.block && this.labels.length > 0))
      this.settleLabels();
    this.survey.footer = this.labels;
  }
}
