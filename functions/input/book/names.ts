import { attempt, Refusal } from "../../base/refusal";
import { uncoveredName } from "../../catalogue/aliases";
import type { Day } from "../../engine/calendar/days";
import type { Clues } from "../../engine/contracts/clues";
import type { Block } from "../survey/block";
import { type Column, column } from "../survey/columns";
import { type Foreign, isForeign, lookUpRoot, type ReadSymbol, type Roots, readSymbol } from "../symbols";
import { findNamed, readProduct } from "../values/products";

type Named = Pick<Clues, "alias" | "future">;

function readProductCell(text: string, name: string, roots: Roots | undefined): Named | Foreign {
  // A vendor's code is well formed, where a person's may be misspelt.
  if (roots && /^[A-Z\d]{1,5}$/.test(text)) return lookUpRoot(text, roots);
  if (uncoveredName(text)) return lookUpRoot(text);
  return findNamed(text) ?? { alias: readProduct(text, name) };
}

/** Exports also use "symbol" for a bare product code. CZ7 is both a spread's code and a future, so an option's row takes the first. */
function readSymbolCell(
  text: string,
  isOption: boolean,
  today: () => Day,
  roots: Roots | undefined,
): ReadSymbol | Foreign {
  const symbol = attempt(() => readSymbol(text, "symbol", today, roots));
  const named = roots?.[text] === null ? undefined : findNamed(text);
  const isOurs = !(symbol instanceof Refusal || isForeign(symbol));
  if (named && (isOption || !isOurs)) return { spelling: "code", clues: named };
  if (!isOurs && uncoveredName(text)) return lookUpRoot(text) as Foreign;
  if (symbol instanceof Refusal) throw symbol;
  return symbol;
}

interface NameReaders {
  productOf: Column<Named | Foreign>;
  symbolOf: Column<ReadSymbol | Foreign>;
  optionSymbolOf: Column<ReadSymbol | Foreign>;
}

/** The readers of a row's product and symbol, where a vendor's roots are `roots`. */
export function nameReaders(block: Block, roots: Roots | undefined, today: () => Day): NameReaders {
  return {
    productOf: column(block, "product", (text, name) => readProductCell(text, name, roots)),
    symbolOf: column(block, "symbol", (text) => readSymbolCell(text, false, today, roots)),
    optionSymbolOf: column(block, "symbol", (text) => readSymbolCell(text, true, today, roots)),
  };
}
