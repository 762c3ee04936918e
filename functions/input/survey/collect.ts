import { BOUNDS } from "../../base/bounds";
import type { Skip } from "../../base/lines";
import type { RowError } from "../../base/refusal";
import { counted, firstFew, quoted } from "../../base/words";
import { type Draft, OWN_LAYOUT, type TableKind } from "../layouts/layout";
import { NOT_TEXT } from "../sheets/json";
import { hasText, isPlaceholder, type Start, tooMany } from "../sheets/sheet";
import { nearestNames } from "../values/suggestions";
import { type Header, matchHeader, type NamedHeaders, placeOfNamed } from "./headers";
import type { Recognised } from "./recognise";
import { scanSections } from "./sections";
import { SpareColumns } from "./spare-columns";

/** Holds the cells of the known columns only, in the order of `Collected.names`. */
export interface Row {
  line: number;
  cells: string[];
}

interface Skipped extends Skip {
  line: number;
}

/** Says whether a row is worth keeping. A table that has one lists nothing as skipped. */
export type RowFilter = (row: Draft<string>) => boolean;

const NO_BREAK_SPACE = /[\u00a0\u2007\u202f]/;

/** Puts each line of a sheet's table among the rows, the skipped lines or the errors, before any cell is read. */
export class Collected implements Draft<string> {
  readonly names: string[] = [];
  readonly rows: Row[] = [];
  readonly skipped: Skipped[] = [];
  readonly errors: RowError[] = [];
  /** Sentences about whatever was passed over. */
  readonly remarks: string[] = [];
  readonly delimiter: string | undefined;
  /** Of the last section read. */
  header: Header | undefined;
  spare: SpareColumns | undefined;
  /** Lines of the table that a filter left out. */
  dropped = 0;
  cells: readonly string[] = [];
  group: string | undefined;

  private sources: { index: number; name: string; places: number[]; isVerbatim: boolean }[] = [];
  private vendorPlaces = new Map<string, number>();
  /** Columns that the caller took from another header than the layout would. The layout may not rewrite them. */
  private overridden = new Set<string>();
  private picked: string[] = [];
  private verdict: Skip | undefined;
  private fault: string | undefined;
  private account = "";

  constructor(
    private readonly source: Recognised,
    private readonly kind: TableKind<string>,
    readonly named: NamedHeaders,
    private readonly keep?: RowFilter,
  ) {
    const { sheet, layout, found } = source;
    const { scan, delimiter } = found?.start ?? sheet.whole();
    this.delimiter = delimiter;
    if (found) this.readTable(found.start, found.header);
    else if (layout.sections) {
      const remark = scanSections(scan, kind, { ...layout, sections: layout.sections }, named, {
        account: (name) => {
          this.account = name;
        },
        begin: (header) => this.begin(header),
        take: (cells, line, fault) => this.take(cells, line, fault),
      });
      if (remark) this.remarks.push(remark);
    }
  }

  private begin(header: Header): void {
    // One such remark is enough, however many sections a statement has.
    if (!this.header || this.remarks.length === 0) this.remarkOnSpare(header);
    this.header = header;
    this.vendorPlaces = new Map();
    this.spare = this.keep ? undefined : new SpareColumns(header);
    const { layout } = this.source;
    const usual = this.named.size > 0 ? matchHeader(this.kind, layout, header.cells, new Map()).places : header.places;
    this.overridden = new Set(
      [...this.named.keys()].filter(
        (name) => header.places.get(name)?.[0] !== usual.get(name)?.[0] && header.places.has(name),
      ),
    );

    this.sources = [...header.places].map(([name, places]) => ({
      index: this.indexOf(name),
      name,
      places,
      isVerbatim: this.kind.columns[name]?.isVerbatim ?? false,
    }));
  }

  /** An export has dozens of columns that we know to pass over, so only a near miss of one of ours is named. */
  private remarkOnSpare({ cells, passedOver }: Header): void {
    const { file, added = [] } = this.kind;
    const spare = passedOver
      .flatMap((place) => cells[place] || [])
      .filter((header) => this.source.layout === OWN_LAYOUT || nearestNames(header, added).length > 0);
    if (spare.length > 0) this.remarks.push(`Passed over these columns of ${file}: ${firstFew(spare.map(quoted))}.`);
  }

  private readTable(start: Start, header: Header): void {
    const { file } = this.kind;
    if (this.source.layout === OWN_LAYOUT) {
      const title = start.above().filter((line) => /[^\s,;|]/.test(line));

      if (title.length > 0)
        this.remarks.push(
          `Passed over ${counted(title.length, "line")} above the header of ${file}: ${firstFew(title.map(quoted))}.`,
        );
    }
    this.begin(header);
    start.scan((cells, line, fault) => this.take(cells, line, fault));
  }

  private indexOf(name: string): number {
    const index = this.names.indexOf(name);
    return index === -1 ? this.names.push(name) - 1 : index;
  }

  under(header: string): string {
    let place = this.vendorPlaces.get(header);
    if (place === undefined) {
      place = placeOfNamed(this.header?.cells ?? [], header);
      this.vendorPlaces.set(header, place);
    }
    const text = this.cells[place]?.trim() ?? "";
    return isPlaceholder(text) ? "" : text;
  }

  get(name: string): string {
    const text = this.picked[this.names.indexOf(name)] ?? "";
    return isPlaceholder(text) ? "" : text;
  }

  set(name: string, text: string): void {
    if (!this.overridden.has(name)) this.picked[this.indexOf(name)] = text;
  }

  skip(reason: Skip["reason"], detail: string): void {
    this.verdict ??= { reason, detail };
  }

  refuse(detail: string): void {
    this.fault = detail;
  }

  /** An account's name is kept as written, except that a no-break space is a space. */
  private verbatim(cell: string): string {
    const bare = cell.trim();
    const kept =
      bare !== cell && bare !== "" && this.source.sheet.keepsSpaces?.(cell) ? cell.replaceAll("\ufeff", "") : bare;
    return NO_BREAK_SPACE.test(kept) ? kept.split(NO_BREAK_SPACE).join(" ") : kept;
  }

  private fail(line: number, column: string | null, detail: string): void {
    this.errors.push({ line, column, detail, code: "malformed-row" });
  }

  private pick(cells: readonly string[], line: number): boolean {
    const errorsBefore = this.errors.length;
    const picked: string[] = this.names.map(() => "");
    for (const { index, name, places, isVerbatim } of this.sources) {
      for (const place of places) {
        const cell = cells[place];
        if (!cell) continue;
        if (cell === NOT_TEXT) this.fail(line, name, `${name} must be a string or a number.`);
        else if (picked[index])
          this.fail(
            line,
            name,
            `${name} is given twice, once as ${quoted(this.header?.cells[place] ?? "")}. Keep the right one.`,
          );
        else picked[index] = isVerbatim ? this.verbatim(cell) : cell.trim();
      }
    }
    this.cells = cells;
    this.picked = picked;
    return this.errors.length === errorsBefore;
  }

  private take(cells: readonly string[], line: number, fault: string | undefined): void {
    const headers = this.header?.cells ?? [];
    if (this.rows.length + this.errors.length + this.skipped.length >= BOUNDS.rows && hasText(cells))
      throw tooMany(this.kind.file, "rows");
    if (fault) this.fail(line, null, fault);
    if (fault || !hasText(cells) || !this.pick(cells, line)) return;

    this.verdict = undefined;
    this.fault = undefined;
    if (headers.every((header, place) => header === (cells[place]?.trim() ?? "")))
      this.skip("not-a-position", "This line repeats the header.");
    else this.source.layout.amend?.(this);
    if (this.account && !this.get("account")) this.picked[this.indexOf("account")] = this.account;
    const verdict = this.verdict as Skip | undefined;
    if (this.keep && (verdict || !this.keep(this))) this.dropped++;
    else if (verdict) this.skipped.push({ line, ...verdict });
    else if (this.fault) this.fail(line, null, this.fault);
    else if (this.delimiter && hasText(cells, headers.length)) {
      this.fail(
        line,
        null,
        `The row has ${cells.length} cells, but the header has ${headers.length}. Put quotes around any cell that holds ${quoted(this.delimiter)}.`,
      );
    } else {
      this.rows.push({ line, cells: this.picked });
      this.spare?.observe(cells);
    }
  }
}
