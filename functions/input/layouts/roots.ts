import { futures } from "../../catalogue/market-files";
import { products } from "../../catalogue/products";
import type { Future } from "../../catalogue/schema/future";
import type { Roots } from "../symbols/roots";

function rootsOf(pick: (future: Future) => [string, string | null][]): Roots {
  return Object.fromEntries(futures.flatMap(pick));
}

/** For a broker that uses Globex codes. There, C and W are London's cocoa and sugar. */
export const WITHOUT_LETTER_ROOTS = rootsOf(({ roots = [] }) =>
  roots.filter((root) => root.length === 1).map((root) => [root, null]),
);

/** For a row that says that it trades in Chicago. */
export function withLetterRoots(roots: Roots): Roots {
  return Object.fromEntries(Object.entries(roots).filter(([root]) => !Object.hasOwn(WITHOUT_LETTER_ROOTS, root)));
}

/** A spreadsheet drops the zero of 06. */
export const CME_ROOTS: Roots = {
  ...rootsOf(({ code, exchange, roots = [], fileCodes = [] }) =>
    exchange === "ICE"
      ? [[code, null]]
      : [...roots.map((root) => root.replace(/^0/, "")), ...fileCodes].map((root) => [root, code]),
  ),
  ...Object.fromEntries(
    products.flatMap(({ codes }) =>
      Object.entries(codes.clearing ?? {}).map(([globex, clearing]) => [clearing, globex]),
    ),
  ),
};

export const ICE_ROOTS = rootsOf(({ code, exchange, roots = [] }) =>
  exchange === "ICE" ? [] : [code, ...roots].map((root) => [root, null]),
);
