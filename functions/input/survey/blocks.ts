import { OWN_LAYOUT } from "../layouts/layout";
import { HEADER_LINES, hasText, type Marks } from "../sheets/sheet";
import { isNamedFigure } from "./audit/headings";
import type { Block, SheetSurvey } from "./block";
import { BEGINS_AS_NUMBER, BlockBuilder, type CutSheet, type Room } from "./block-builder";
import { STEPS } from "./effort";
import type { Header } from "./headers";
import { HeaderJudge, isLone, type Label } from "./labels";
import { type HeaderFinder, looksLikeHeader } from "./recognise";
import type { RowFilter } from "./rows";
import { sectionVisitor } from "./sections";

const NO_HEADER: Header = { cells: [], places: new Map(), passedOver: [], missing: ["header"] };

function filledPart(cells: readonly string[]): string {
  return cells.slice(0, cells.findLastIndex(Boolean) + 1).join("\0");
}

/** An empty line, or one that only continues a merged cell. */
function isGap(cells: readonly string[], marks: Marks | undefined): boolean {
  const merge = marks?.merges?.[0];
  return !hasText(cells) || Boolean(merge?.isContinued && isLone(cells) && cells[merge.from]);
}

/** Whether a lone cell under a block is a row that lacks the rest: a symbol, or a number. */
function isBrokenRow(cells: readonly string[], block: Block, isSubject: (text: string) => boolean): boolean {
  const symbol = cells[block.header.places.get("symbol")?.[0] ?? -1] ?? "";
  const text = cells.join("");
  return (/^\W?\w+\d\b/.test(symbol) && isSubject(symbol)) || (BEGINS_AS_NUMBER.test(text) && !/[a-z]/i.test(text));
}

/**
 * Parts a sheet's lines into blocks. A line with no figure in it may be a title or a header, and what follows it
 * decides which, so such labels wait until the next row.
 */
export class BlockFinder {
  private readonly builder: BlockBuilder;
  private readonly headers: HeaderJudge;
  private readonly visitSection: ReturnType<typeof sectionVisitor> | undefined;
  private labels: Label[] = [];
  private lastLine = 0;

  constructor(
    private readonly survey: SheetSurvey,
    private readonly sheet: CutSheet,
    finder: HeaderFinder,
    keep: RowFilter | undefined,
    private readonly room: Room,
  ) {
    // Records have no sections, whatever their keys.
    const sections = sheet.firstKeys === undefined ? survey.layout.sections : undefined;
    this.builder = new BlockBuilder(survey, sheet, keep, room);
    this.headers = new HeaderJudge(survey, finder, sections !== undefined);
    this.visitSection = sections && sectionVisitor(sections, this.builder, this.headers);
  }

  /** Takes the sheet's next line. Line 0 holds the keys of records, and `fault` says why a line has no cells. */
  visit(cells: readonly string[], line: number, fault?: string, marks?: Marks): void {
    const { builder } = this;
    if (line === 0) {
      const { layout } = this.survey;
      builder.begin(this.headers.finder.match(layout, cells, this.sheet.firstKeys), layout, [], "own");
    } else if (fault) {
      if (this.labels.length > 0 || !builder.block) this.settleLabels();
      builder.takeFault(fault, line);
    } else if (isGap(cells, marks)) {
      builder.isAfterGap = true;
      return;
    } else if (this.visitSection) this.visitSection(cells, line, marks);
    else this.visitLine(cells, line, marks);
    builder.isAfterGap = false;
    this.lastLine = line;
  }

  finish(): void {
    const { labels, headers, builder } = this;
    if (labels.some(({ cells }) => headers.isHeader(cells)) || (!builder.block && labels.length > 0))
      this.settleLabels();
    this.survey.footer = this.labels;
  }

  private visitLine(cells: readonly string[], line: number, marks: Marks | undefined): void {
    const { builder, sheet } = this;
    // A workbook has no row for an empty line.
    builder.isAfterGap ||= sheet.delimiter === undefined && line > this.lastLine + 1;
    const isRecord = builder.block !== undefined && sheet.firstKeys !== undefined;
    if (isRecord || this.labels.length >= HEADER_LINES || !this.isLabel(cells)) {
      if (this.labels.length > 0) this.settleLabels();
      builder.takeRow(cells, line, marks);
      return;
    }
    this.room.spend(STEPS.line + cells.length * STEPS.cell);
    // A header with no rows is a block all the same.
    if (this.headers.fits(cells) && this.labels.some((label) => label.cells.join() === cells.join()))
      this.settleLabels();
    this.labels.push({ line, cells: [...cells], isAfterGap: builder.isAfterGap, marks });
  }

  private isLabel(cells: readonly string[]): boolean {
    const { builder, labels } = this;
    if (builder.hasFigure(cells)) return false;
    const { block } = builder;
    if (this.headers.isHeader(cells)) return !(block && this.isRowWithoutCount(cells, block));
    // No row comes before the first line that may be a header.
    if (!block && !labels.some((label) => !isLone(label.cells) && looksLikeHeader(label.cells))) return true;
    const { isSubject } = this.survey.kind;
    if (!isSubject) return !block && (isLone(cells) || looksLikeHeader(cells));
    if (isLone(cells)) return !(block && isBrokenRow(cells, block, isSubject));
    const isApart = builder.isAfterGap || labels.length > 0;
    return isApart && (looksLikeHeader(cells) || isNamedFigure(cells)) && !(block && cells.some(isSubject));
  }

  /** Wheat is a header too, but not under Commodity. */
  private isRowWithoutCount(cells: readonly string[], { fits, header, kind }: Block): boolean {
    const names = ["product", "symbol", "description"].map((name) => cells[header.places.get(name)?.[0] ?? -1] ?? "");
    return (
      fits && !this.builder.isAfterGap && !this.headers.fits(cells) && names.some((name) => kind.isSubject?.(name))
    );
  }

  /** Makes of the waiting labels the header and the titles of the rows that now follow. */
  private settleLabels(): void {
    const { labels } = this;
    this.labels = [];
    this.beginUnderTitles(this.takeRowsAmong(labels));
  }

  /** Where the labels hold a header that we know, begins its block and takes its rows. Gives the labels that are left. */
  private takeRowsAmong(labels: Label[]): Label[] {
    const found = this.headers.headerAmong(labels);
    if (!found) return labels;
    const { header, from, to } = found;
    const { builder } = this;
    const above = builder.block;
    const isRepeat = from === 0 && above?.fits && filledPart(header.cells) === filledPart(above.header.cells);
    if (isRepeat) {
      above.hasRows = true;
      above.resumesAt ??= labels[0]?.line;
    } else builder.begin(header, this.headers.layoutOf(header.cells), labels.slice(0, from), "own");
    for (const { line } of above ? labels.slice(from, to + 1) : [])
      builder.skipLine(line, isRepeat ? "This line repeats the header." : "This line is a header.");

    // What stands right under a header is its row, however it looks.
    const below = labels.slice(to + 1);
    for (const [index, { cells, line, marks, isAfterGap }] of below.entries()) {
      if (this.survey.kind.isSubject && (isAfterGap || isLone(cells))) return below.slice(index);
      builder.takeRow(cells, line, marks);
    }
    return [];
  }

  /** Labels with no header that we know are one that we do not, or else titles under which the last header goes on. */
  private beginUnderTitles(labels: Label[]): void {
    const { builder } = this;
    const above = builder.block;
    const unknown = labels.findLast(({ cells }) => looksLikeHeader(cells));
    if (unknown) {
      const titles = labels.filter((label) => label !== unknown);
      builder.begin(this.headers.finder.match(OWN_LAYOUT, unknown.cells), OWN_LAYOUT, titles, "own");
      if (above) builder.block?.unread.push(unknown.line);
    } else if (!above) builder.begin(NO_HEADER, OWN_LAYOUT, labels, "own");
    else if (labels[0]) builder.begin(above.header, above.layout, labels, labels[0].isAfterGap ? "apart" : "joined");
  }
}
