import { BOUNDS } from "../../base/bounds";
import type { Skip } from "../../base/lines";
import { Refusal, refusal } from "../../base/refusal";
import { quoted } from "../../base/words";
import type { Draft } from "../layouts/layout";
import { NOT_TEXT } from "../sheets/json";
import { hasText, isPlaceholder, type Marks, UNCALCULATED } from "../sheets/sheet";
import { addRemark, observe, type SpareReader, spareReader } from "./audit/spare-cells";
import { positionTest } from "./audit/statement-lines";
import type { Block, Row } from "./block";
import type { CutSheet, Room } from "./block-builder";
import { matchHeader, placeOfNamed } from "./headers";

/** Says whether a row is worth keeping, and may read it there and then. A table that has one lists nothing as skipped. */
export type RowFilter = (row: Draft<string>, block: Block) => boolean;

const NO_BREAK_SPACE = /[\u00a0\u2007\u202f]/;

function flawOf(cell: string, name: string): Refusal | undefined {
  if (cell === NOT_TEXT) return refusal("malformed-row", name, `${name} must be a string or a number.`);
  if (cell === UNCALCULATED)
    return refusal(
      "malformed-value",
      name,
      `${name} is a formula with no stored value. Open the workbook in a spreadsheet program and save it, or write the value itself.`,
    );
  if (cell.length <= BOUNDS.cellLength) return undefined;
  return refusal("malformed-value", name, `${name} has more than ${BOUNDS.cellLength} characters. Shorten it.`);
}

/** Puts each line under a header among its block's rows, skipped lines or faults. A layout sees it as the row's draft. */
export class RowPicker implements Draft<string> {
  cells: readonly string[] = [];
  line = 0;
  group: string | undefined;

  private readonly sources: { index: number; name: string; places: number[]; isVerbatim: boolean }[];
  private readonly vendorPlaces = new Map<string, number>();
  /** Columns that the caller took from another header than the layout would. The layout may not rewrite them. */
  private readonly overridden: string[];
  private readonly figures: number[];
  private readonly readSpare: SpareReader;
  private readonly mayBePosition: (cells: readonly string[]) => boolean;
  private picked: string[] = [];
  private verdict: Skip | undefined;
  private flaw: Refusal | undefined;

  constructor(
    private readonly block: Block,
    private readonly sheet: CutSheet,
    private readonly keep: RowFilter | undefined,
    room: Room,
  ) {
    const { kind, layout, named, header } = block;
    const usual = named.size > 0 ? matchHeader(kind, layout, header.cells, new Map()) : header;
    this.overridden = [...named.keys()].filter(
      (name) => header.places.has(name) && header.places.get(name)?.[0] !== usual.places.get(name)?.[0],
    );
    this.sources = [...header.places].map(([name, places]) => ({
      index: this.indexOf(name),
      name,
      places,
      isVerbatim: kind.columns[name]?.isVerbatim ?? false,
    }));
    this.figures = kind.figures.filter((name) => header.places.has(name)).map((name) => this.indexOf(name));
    this.readSpare = spareReader(block, room);
    this.mayBePosition = positionTest(header.cells, kind);
  }

  private indexOf(name: string): number {
    const index = this.block.names.indexOf(name);
    return index === -1 ? this.block.names.push(name) - 1 : index;
  }

  under(header: string): string {
    let place = this.vendorPlaces.get(header);
    if (place === undefined) {
      place = placeOfNamed(this.block.header.cells, header);
      this.vendorPlaces.set(header, place);
    }
    const text = this.cells[place]?.slice(0, BOUNDS.cellLength).trim() ?? "";
    return isPlaceholder(text) ? "" : text;
  }

  get(name: string): string {
    const text = this.picked[this.block.names.indexOf(name)] ?? "";
    return isPlaceholder(text) ? "" : text;
  }

  set(name: string, text: string): void {
    if (!this.overridden.includes(name)) this.picked[this.indexOf(name)] = text;
  }

  skip(reason: Skip["reason"], detail: string): void {
    this.verdict ??= { reason, detail };
  }

  refuse(detail: string): void {
    this.flaw = new Refusal("malformed-row", detail);
  }

  /** An account's name is kept as written, except that a no-break space is a space. */
  private verbatim(cell: string): string {
    const bare = cell.trim();
    const kept = bare !== cell && bare !== "" && this.sheet.keepsSpaces?.(cell) ? cell.replaceAll("\ufeff", "") : bare;
    return NO_BREAK_SPACE.test(kept) ? kept.split(NO_BREAK_SPACE).join(" ") : kept;
  }

  private pick(cells: readonly string[]): void {
    const picked: string[] = this.block.names.map(() => "");
    for (const { index, name, places, isVerbatim } of this.sources) {
      for (const place of places) {
        const cell = cells[place];
        if (!cell) continue;
        if (picked[index]) {
          const detail = `${name} is given twice, once as ${quoted(this.block.header.cells[place] ?? "")}. Keep the right one.`;
          this.flaw ??= refusal("malformed-row", name, detail);
        }
        const flaw = flawOf(cell, name);
        if (flaw && name !== "description") this.flaw ??= flaw;
        picked[index] = flaw ? "" : isVerbatim ? this.verbatim(cell) : cell.trim();
      }
    }
    this.picked = picked;
  }

  /** The columns at the places that pass a test. */
  private namesAt(test: (place: number) => boolean): string[] {
    return this.sources.filter(({ places }) => places.some(test)).map(({ name }) => name);
  }

  /** A merged count could belong to any of the cells that it covers, or to each. */
  private checkMerges(merges: NonNullable<Marks["merges"]>): void {
    const counts = [...this.block.kind.figures, "assigned"];
    for (const { from, to, isContinued } of merges) {
      const covered = this.namesAt((place) => place >= from && place <= to).filter((name) => counts.includes(name));
      const [name] = covered;
      if (name && this.get(name) && (isContinued || covered.length > 1))
        this.flaw ??= refusal(
          "ambiguous-value",
          name,
          `${name} is a merged cell, so it may count once or for each cell. Unmerge it, and give each its own count.`,
        );
    }
  }

  /** People also say things by how a cell looks. */
  private heedLooks(row: Row, { struck = [], red = [], shown = [], isHidden }: Marks): void {
    // Lots are folded away under their sum.
    if (isHidden) row.stamp = `${row.stamp ?? ""}|hidden`;
    const isCount = (at: number): boolean =>
      this.namesAt((place) => place === at).some((name) => this.block.kind.figures.includes(name));
    if (struck.length > 0 && this.namesAt((place) => struck.includes(place)).length > 0) row.look = "struck";
    else if (red.some(isCount)) row.look = "red";
    for (const { place, text } of shown)
      if (isCount(place)) addRemark(row, { text: /^(-|s)$/i.test(text) ? "short" : text });
  }

  /** `account` is that of the heading above. Gives whether the line was kept in any list. */
  take(cells: readonly string[], line: number, marks: Marks | undefined, account: string): boolean {
    const { block, sheet, keep } = this;
    const { origin, header, layout } = block;
    this.cells = cells;
    this.line = line;
    this.verdict = undefined;
    this.flaw = undefined;
    this.pick(cells);
    if (marks?.merges && !keep) this.checkMerges(marks.merges);
    layout.amend?.(this);
    if (account && !this.get("account")) this.picked[this.indexOf("account")] = account;
    const { picked, verdict, flaw } = this as RowPicker;

    if (keep && (verdict || !keep(this, block))) return false;
    // A cell that could not be taken is blank, which a layout may have mistaken for no position.
    if (verdict && !(flaw && verdict.reason === "not-a-position")) {
      block.skipped.push({ origin, line, ...verdict });
      if (verdict.reason !== "not-covered" && this.mayBePosition(cells)) block.suspects.push(line);
    } else if (sheet.delimiter && hasText(cells, header.cells.length)) {
      const detail = `The row has ${cells.length} cells, but the header has ${header.cells.length}. Put quotes around any cell that holds ${quoted(sheet.delimiter)}, or give each column a header.`;
      block.faults.push({ origin, line, refusal: new Refusal("malformed-row", detail) });
    } else {
      const dollars = marks?.dollars && this.namesAt((place) => marks.dollars?.includes(place) === true);
      const isContinued = marks?.merges?.some(
        ({ from, isContinued }) => isContinued && header.places.get("product")?.includes(from),
      );
      const row: Row = { line, cells: picked, flaw, dollars, isContinued };
      block.rows.push(row);
      if (block.spare.length > 0) {
        observe(
          block.spare,
          cells,
          this.figures.map((index) => picked[index] ?? ""),
        );
        this.readSpare(row, cells);
      }
      if (marks) this.heedLooks(row, marks);
    }
    return true;
  }
}
