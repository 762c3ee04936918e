import { POSITION_LAYOUTS } from "../layouts";
import type { TableKind } from "../layouts/layout";
import { BOOK_COLUMNS, EXPOSURE_COLUMNS } from "../layouts/position-columns";
import { mentionsProduct, namesContract } from "./mentions";

// What the survey looks for in a book, and in the positions that are checked against limits.

const COUNTS = ["quantity", "long", "short", "bought", "sold"];
const MONTHS = ["month", "expires", "expiry", "symbol", "description", "underlyingMonth"];

export const BOOK: TableKind<string> = {
  file: "positions",
  parameter: "columns",
  columns: BOOK_COLUMNS,
  required: [["product", "symbol", "description"], MONTHS, COUNTS],
  figures: COUNTS,
  pair: { of: ["bought", "sold"], unless: ["quantity", "long", "short"] },
  usual: ["account", "product", "month", "type", "strike", "quantity"],
  quiet: ["delta", "description", "line", "filename", "sheet"],
  isSubject: mentionsProduct,
  namesContract,
  layouts: POSITION_LAYOUTS,
};

export const EXPOSURES: TableKind<string> = {
  ...BOOK,
  columns: EXPOSURE_COLUMNS,
  required: [MONTHS, COUNTS],
  usual: ["month", "type", "quantity", "delta"],
  quiet: ["line", ...Object.keys(BOOK_COLUMNS)],
};
