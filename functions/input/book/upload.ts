import { quoted } from "../../base/words";
import type { Alias } from "../../catalogue/aliases";
import type { Product } from "../../catalogue/products";
import type { Book, PriceList } from "../../engine/book/book";
import type { Day } from "../../engine/calendar/days";
import { futuresUnder } from "../../engine/contracts/clues";
import { POSITION_LAYOUTS } from "../layouts";
import type { TableKind } from "../layouts/layout";
import { BOOK_COLUMNS, EXPOSURE_COLUMNS } from "../layouts/position-columns";
import { futuresRows, PRICES, readSettlements } from "../prices/settlements";
import type { Upload } from "../sheets/upload";
import { type Block, blockOf, type LayoutUsed } from "../survey/block";
import { hasColumn, lacks } from "../survey/columns";
import { type TableOptions, tablesIn } from "../survey/files";
import { cluesIfSymbol } from "../symbols";
import { findNamed } from "../values/products";
import { readBook } from "./book";
import type { BookContext } from "./instruments";
import { spareColumn } from "./quantities";

const BOOK: TableKind<string> = {
  file: "positions",
  parameter: "columns",
  columns: BOOK_COLUMNS,
  required: [
    ["product", "symbol"],
    ["month", "expires", "expiry", "symbol"],
    ["type", "assetClass", "symbol"],
    ["quantity", "long"],
  ],
  usual: ["account", "product", "month", "type", "strike", "quantity"],
  added: ["assigned", "instruction"],
  layouts: POSITION_LAYOUTS,
};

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
/** Rows that name no product count as this one, so a passed-over column of other products would net them against it. */
function guardAgainstSpareProducts(block: Block, { legs }: Product, today: () => Day): void {
  const isAnother = (value: string): boolean => {
    if (value.length < 2 || /^[\d.]+$/.test(value)) return false;
    const futures = futuresUnder(cluesIfSymbol(value, today) ?? findNamed(value) ?? {}) ?? [];
    return futures.some((future) => !legs.some((leg) => leg.future === future));
  };
  const header = hasColumn(block, "symbol")
    ? undefined
    : spareColumn(block, "product", { fits: () => true, matters: isAnother });
  if (header !== undefined)
    throw lacks(
      block,
      "product",
      `The column ${quoted(header)} seems to name products, and not all are on this one's futures. Name it as product or symbol, or give columns=product: if it is neither.`,
    );
}

interface Read {
  book: Book;
  prices?: PriceList | undefined;
  layouts: LayoutUsed[];
}

export function readRunUpload(upload: Upload, options: TableOptions, context: BookContext): Read {
  const { today, trace } = context;
  const { main, seconds } = tablesIn(upload, [BOOK, PRICES], options, trace);
  const block = blockOf(main, BOOK, options, trace);
  const priced = seconds.map((source) => blockOf(source, PRICES, options, trace, futuresRows(source.layout, today)));
  const prices = priced.length > 0 ? readSettlements(priced, today, trace) : undefined;
  if (!hasColumn(block, "account"))
    trace.note("assumed", "There is no account column, so all rows are netted as one nameless account.");
  return { book: readBook([block], prices, context), prices, layouts: [block, ...priced].map(({ used }) => used) };
}

export function readLimitsUpload(
  upload: Upload,
  options: TableOptions,
  context: BookContext & { implicit: Alias },
): Read {
  const {
    today,
    trace,
    implicit: { product },
  } = context;
  const block = blockOf(tablesIn(upload, [EXPOSURES], options, trace).main, EXPOSURES, options, trace);
  guardAgainstSpareProducts(block, product, today);
  const only = product.legs.map(({ future }) => future);
  return { book: readBook([block], undefined, { ...context, only }), layouts: [block.used] };
}
