import type { Fault, Origin, Skipped } from "../../base/lines";
import { type HeaderReport, Refusal, refusal } from "../../base/refusal";
import type { Trace } from "../../base/trace";
import { type Layout, OWN_LAYOUT, type TableKind } from "../layouts/layout";
import { DateNotation } from "../values/date-notation";
import { NumberNotation } from "../values/number-notation";
import { Collected, type Row, type RowFilter } from "./collect";
import type { TableOptions } from "./files";
import { type Header, headerReport, type NamedHeaders } from "./headers";
import type { Recognised } from "./recognise";
import type { SpareColumns } from "./spare-columns";

export type { Row };

/** Which layout a file was read in. */
export interface LayoutUsed {
  file: string;
  id: string;
  name: string;
  sheet: string | null;
  /** What each header was read as, where that was asked of a table in our own columns. */
  table?: HeaderReport;
}

export interface Block {
  origin: Origin;
  kind: TableKind<string>;
  layout: Layout<string>;
  used: LayoutUsed;
  header: Header;
  names: string[];
  rows: Row[];
  skipped: Skipped[];
  faults: Fault[];
  numbers: NumberNotation;
  dates: DateNotation;
  named: NamedHeaders;
  spare: SpareColumns | undefined;
  heading: string;
}

export function blockOf(
  source: Recognised,
  kind: TableKind<string>,
  options: TableOptions,
  trace: Trace,
  keep?: RowFilter,
): Block {
  const { layout, sheet, named } = source;
  const { rows, errors, skipped, dropped, remarks, delimiter, header, names, spare } = new Collected(
    source,
    kind,
    named,
    keep,
  );
  if (!header || rows.length + errors.length + skipped.length + dropped === 0) {
    throw refusal(
      "malformed-body",
      kind.file,
      `${kind.file} has a header but no rows. With curl, use --data-binary, since -d drops the line breaks.`,
    );
  }
  const origin = { file: kind.file, fileName: null, sheet: sheet.name ?? null };
  const used: LayoutUsed = { file: kind.file, id: layout.id, name: layout.name, sheet: origin.sheet };
  if (options.headers && layout === OWN_LAYOUT) used.table = headerReport(kind, header);
  const numbers = new NumberNotation(options.decimal, delimiter, layout !== OWN_LAYOUT);
  const dates = new DateNotation(options.dateOrder, layout.dateOrder, sheet.serialZero);
  for (const remark of remarks) trace.note("ignored-input", remark);
  names.forEach((name, place) => {
    const holds = kind.columns[name]?.kind;
    if (!holds) return;
    for (const { cells } of rows) {
      const cell = cells[place];
      if (!cell) continue;
      if (holds === "date") dates.observe(cell);
      else numbers.observe(cell, holds === "fraction");
    }
  });
  return {
    origin,
    kind,
    layout,
    used,
    header,
    names,
    rows,
    numbers,
    dates,
    named,
    spare,
    heading: sheet.opening + (sheet.closing ?? ""),
    skipped: skipped.map((one) => ({ origin, ...one })),
    faults: errors.map(({ line, code, detail, column }) => ({
      origin,
      line,
      refusal: new Refusal(code, detail, column ? { parameter: column } : {}),
    })),
  };
}
