import { type Decimal, HUNDREDTH, plain } from "../../base/decimal";
import { refusal } from "../../base/refusal";
import type { Trace } from "../../base/trace";
import { firstFew, quoted } from "../../base/words";
import type { Alias } from "../../catalogue/aliases";
import { editionsOf, type Product } from "../../catalogue/products";
import type { Day } from "../../engine/calendar/days";
import { futuresUnder } from "../../engine/contracts/clues";
import type { Exposure } from "../../engine/limits/position";
import { POSITION_LAYOUTS } from "../layouts";
import type { TableKind } from "../layouts/layout";
import { EXPOSURE_COLUMNS } from "../layouts/position-columns";
import type { Upload } from "../sheets/upload";
import { cluesIfSymbol } from "../symbols";
import { malformed, readNumber } from "../values/numbers";
import { findNamed } from "../values/products";
import type { Skipped } from "./collect";
import { type TableOptions, tablesIn } from "./files";
import { endedBefore, noteSkipped, readPositions } from "./positions";
import { type LayoutUsed, refuseBadRows, Table } from "./table";

const EXPOSURES: TableKind<string> = {
  file: "positions",
  parameter: "columns",
  columns: EXPOSURE_COLUMNS,
  required: [
    ["month", "expires", "expiry", "symbol"],
    ["type", "assetClass", "symbol"],
    ["quantity", "long"],
  ],
  usual: ["month", "type", "quantity", "delta"],
  layouts: POSITION_LAYOUTS,
};

function readDelta(text: string, name: string): Decimal {
  const delta = text.endsWith("%")
    ? readNumber(text.slice(0, -1).trim(), name).times(HUNDREDTH)
    : readNumber(text, name);
  if (delta.abs().gt(1)) throw malformed(name, text, "is outside -1 to 1. Write it for one option, like 0.45 or 45%.");
  return delta;
}

export interface Exposures {
  exposures: Exposure[];
  skipped: Skipped[];
  layouts: LayoutUsed[];
}

/** Rows that name no product count as this one, so a passed-over column of other products would net them against it. */
function guardAgainstSpareProducts(table: Table, { legs }: Product, today: () => Day): void {
  const isAnother = (value: string): boolean => {
    if (value.length < 2 || /^[\d.]+$/.test(value)) return false;
    const futures = futuresUnder(cluesIfSymbol(value, today) ?? findNamed(value) ?? {}) ?? [];
    return futures.some((future) => !legs.some((leg) => leg.future === future));
  };
  const header = table.has("symbol")
    ? undefined
    : table.spareColumn("product", { fits: () => true, matters: isAnother });
  if (header !== undefined)
    throw table.lacks(
      "product",
      `The column ${quoted(header)} seems to name products, and not all are on this one's futures. Name it as product or symbol, or give columns=product: if it is neither.`,
    );
}

/** The rows of a book that are on a product's futures, with the options' deltas. Given `date`, contracts that have ended by then are skipped. */
export function readExposures(
  upload: Upload,
  named: Alias,
  options: TableOptions & { date?: Day | undefined },
  today: () => Day,
  trace: Trace,
): Exposures {
  const table = new Table(tablesIn(upload, [EXPOSURES], options, trace).main, EXPOSURES, options, trace);
  const { product } = named;
  guardAgainstSpareProducts(table, product, today);
  const positions = readPositions(table, {
    today,
    closed: product.closed,
    trace,
    implicit: named,
    only: product.legs.map(({ future }) => future),
  });
  const deltaOf = table.column("delta", readDelta);

  const asEnded = endedBefore(options.date ?? today(), product.closed);
  const ended: number[] = [];

  const exposures = table.each(positions, (row): Exposure | undefined => {
    const { account, quantity, instrument } = row;
    const expired = asEnded(instrument);
    if (expired) {
      if (options.date !== undefined) return table.skip(row, expired);
      ended.push(row.line);
    }
    if (instrument.type === "future") return { account, quantity, ...instrument };
    const { type, held } = instrument;
    for (const { code, text } of held.trace.notes) if (code === "assumed") trace.note(code, text);
    const delta = table.require(row, "delta", deltaOf(row));
    if (type === "call" && delta?.lt(0)) {
      throw refusal(
        "disagreement",
        "delta",
        `delta is ${plain(delta)}, but a call's is never negative. Give the option's own delta, and make sure that quantity or side says it is short.`,
      );
    }
    return delta && { account, quantity, type, delta, contract: held.contract };
  });
  refuseBadRows(table.errors);
  noteSkipped(table, trace);
  // Whoever asks for an older edition is asking about the past.
  if (ended.length > 0 && editionsOf(product).at(-1)?.edition === product.edition)
    trace.note(
      "expired",
      `The contracts on line ${firstFew(ended)} ended before today, but are counted. Give date to leave out those that had ended by then.`,
    );
  return { exposures, skipped: table.skipped, layouts: [table.used] };
}
