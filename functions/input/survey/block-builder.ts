import { BOUNDS } from "../../base/bounds";
import { Refusal, refusal } from "../../base/refusal";
import { type Layout, OWN_LAYOUT } from "../layouts/layout";
import { type Marks, type Sheet, tooMany, UNCALCULATED } from "../sheets/sheet";
import { observe } from "./audit/spare-cells";
import type { Block, SheetSurvey, SpareColumn, StrayLine } from "./block";
import { type Spend, STEPS } from "./effort";
import type { Header } from "./headers";
import { type RowFilter, RowPicker } from "./rows";

export const BEGINS_AS_NUMBER = /^[^a-z\d]{0,8}\d/i;

/** What the survey must know of a sheet, once it is cut into cells. */
export type CutSheet = Pick<Sheet, "keepsSpaces" | "firstKeys"> & { delimiter: string | undefined };

/** How many more rows, blocks and remarks the upload may have, and the bound on its other lines. */
export interface Room {
  rows: number;
  blocks: number;
  remarkText: number;
  spend: Spend;
}

function spareColumn(place: number, header = ""): SpareColumn {
  return { place, header, values: new Set(), fillsGaps: false, hasBlanks: false, restates: true };
}

/** Adds blocks to a survey and lines to its last block, within the upload's bounds. It is told which line is which. */
export class BlockBuilder {
  block: Block | undefined;
  /** Whether an empty line stands above the present one. */
  isAfterGap = false;
  /** For a statement: whether the present line lies outside its open positions, and the account of the heading above. */
  isOutside = false;
  account = "";

  private picker: RowPicker | undefined;
  private figurePlaces: number[] = [];
  private beganAfterGap = false;
  private width = 0;

  constructor(
    readonly survey: SheetSurvey,
    private readonly sheet: CutSheet,
    private readonly keep: RowFilter | undefined,
    readonly room: Room,
  ) {}

  begin(header: Header, layout: Layout<string>, titles: StrayLine[], start: Block["start"]): void {
    const { origin, kind, named, margins, numbers, dates, blocks } = this.survey;
    const fits = header.missing.length === 0;
    if (fits && header.cells.length > BOUNDS.columns) throw tooMany(kind.file, "columns");
    if (fits && --this.room.blocks < 0)
      throw refusal(
        "too-large",
        kind.file,
        `${kind.file} has more than ${BOUNDS.blocks} titled tables. Join them under one header.`,
      );
    // Beside a product or a symbol, a description may hold any remark.
    const isNamed = header.places.has("product") || header.places.has("symbol");
    const remarks = (layout === OWN_LAYOUT && isNamed && header.places.get("description")) || [];
    const spare = (fits ? [...header.passedOver, ...remarks] : [...header.cells.keys()]).map((place) =>
      spareColumn(place, header.cells[place] ?? ""),
    );
    this.room.spend(STEPS.block + spare.length * STEPS.spareColumn);
    const block = { origin, kind, named, margins, numbers, dates, layout, titles, header, start, fits, spare };
    this.block = { ...block, names: [], rows: [], skipped: [], faults: [], suspects: [], unread: [] };
    blocks.push(this.block);
    this.picker = fits ? new RowPicker(this.block, this.sheet, this.keep, this.room) : undefined;
    this.figurePlaces = fits ? kind.figures.flatMap((name) => header.places.get(name) ?? []) : [];
    this.width = header.cells.length;
    this.isOutside = false;
  }

  /** Whether a line has a number where the present block has its counts or prices. */
  hasFigure(cells: readonly string[]): boolean {
    for (const place of this.figurePlaces)
      if (BEGINS_AS_NUMBER.test(cells[place] ?? "") || cells[place] === UNCALCULATED) return true;
    return false;
  }

  takeRow(cells: readonly string[], line: number, marks: Marks | undefined): void {
    const { block, picker, survey, isAfterGap } = this;
    if (!block) return;
    if (block.rows.length + block.unread.length === 0) this.beganAfterGap = isAfterGap;
    else if (isAfterGap && !this.beganAfterGap) block.resumesAt ??= line;
    // A workbook's row may reach past its header, and what stands there is spare.
    while (this.width < Math.min(cells.length, BOUNDS.columns))
      block.spare.push({ ...spareColumn(this.width++), hasBlanks: block.rows.length > 0 });
    if (picker) {
      if (picker.take(cells, line, marks, this.account) && --this.room.rows < 0)
        throw tooMany(survey.kind.file, "rows");
      if (marks?.isHidden) survey.hidden.push(line);
      block.hasRows = true;
    } else if (survey.kind.isSubject) {
      this.room.spend(STEPS.line);
      block.unread.push(line);
      block.subject ??= cells.find(survey.kind.isSubject);
      observe(block.spare, cells);
    }
  }

  /** Takes a line that could not be cut into cells. */
  takeFault(fault: string, line: number): void {
    const { survey, room, picker } = this;
    if (--room.rows < 0 && picker) throw tooMany(survey.kind.file, "rows");
    if (!picker) room.spend(STEPS.line);
    this.block?.faults.push({ origin: survey.origin, line, refusal: new Refusal("malformed-row", fault) });
    if (this.sheet.delimiter) survey.brokenAt ??= line;
  }

  skipLine(line: number, detail: string): void {
    if (!this.keep) this.block?.skipped.push({ origin: this.survey.origin, line, reason: "not-a-position", detail });
  }

  /** Forgets the heading that a layout has been carrying from row to row. */
  endGroup(): void {
    if (this.picker) this.picker.group = undefined;
  }
}
