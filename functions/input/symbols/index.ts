import { hinted } from "../../base/lines";
import { attempt, Refusal } from "../../base/refusal";
import type { Day } from "../../engine/calendar/days";
import type { Clues } from "../../engine/contracts/clues";
import { malformed, withPlainMinus } from "../values/numbers";
import { barchart } from "./barchart";
import { bloomberg } from "./bloomberg";
import { dtn } from "./dtn";
import { dressedGlobex, globex } from "./globex";
import { interactiveBrokers } from "./interactive-brokers";
import { meaningOf, optionRootOf, type ReadSymbol, type Written } from "./meaning";
import { type Dialect, type Foreign, findInRoots, isForeign, lookUpRoot } from "./roots";
import { asNoCommodity } from "./shares";
import type { Spelling, SymbolParts } from "./spelling";
import { statement } from "./statement";
import { tastytrade } from "./tastytrade";
import { thinkorswim } from "./thinkorswim";

const SPELLINGS: readonly Spelling[] = [
  globex,
  tastytrade,
  dressedGlobex,
  interactiveBrokers,
  thinkorswim,
  barchart,
  dtn,
  bloomberg,
  statement,
];
const LONGEST_SYMBOL = 120;

/** Looks up a symbol's root. One that is not ours keeps the rest of its meaning, while other cells may yet name it. */
function interpret(spelling: Spelling, parts: SymbolParts, written: Written, dialect: Dialect): ReadSymbol | Foreign {
  const roots = spelling.roots ? { ...spelling.roots, ...dialect.roots } : dialect.roots;
  const named = lookUpRoot(optionRootOf(parts) ?? parts.root, { ...dialect, roots }, parts.parent, spelling.name);
  if (!isForeign(named)) return meaningOf(spelling, parts, named, written);
  if (!named.isOpen) return named;
  const parent = (parts.parent && findInRoots(parts.parent, roots)) || {};
  return { ...named, rest: hinted(attempt(() => meaningOf(spelling, parts, parent, written))) };
}

/** Reads a symbol in any spelling. `today` is only asked for a one-digit year. */
export function readSymbol(text: string, name: string, today: () => Day, dialect: Dialect = {}): ReadSymbol | Foreign {
  const tidy = text.length > LONGEST_SYMBOL ? "" : withPlainMinus(text).toUpperCase().replace(/\s+/g, " ").trim();
  const foreign = asNoCommodity(text, tidy);
  if (foreign) return foreign;
  for (const spelling of SPELLINGS) {
    const parts = spelling.read(tidy);
    if (parts) return interpret(spelling, parts, { text, name, today }, dialect);
  }
  throw malformed(
    name,
    text,
    "is in no spelling that we know. Write the code, month letter and year, and for an option a space, C or P, and the strike, like OZCH7 C0450.",
  );
}

/** For a cell that may hold something else: what it says, if it is a symbol of ours. */
export function cluesIfSymbol(text: string, today: () => Day, dialect?: Dialect): Clues | undefined {
  const symbol = attempt(() => readSymbol(text, "symbol", today, dialect));
  return symbol instanceof Refusal || isForeign(symbol) ? undefined : symbol.clues;
}
