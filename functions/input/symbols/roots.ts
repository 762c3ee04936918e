import type { Skip } from "../../base/lines";
import { quoted } from "../../base/words";
import { findUncovered, isOtherMarket } from "../../catalogue/names";
import type { Named } from "../../engine/contracts/clues";
import { findNamed } from "../values/products";
import type { ReadSymbol } from "./meaning";

// What a root names: one of ours, or something that we do not answer for.

/** A vendor's own roots, each with the future that it means. Null marks one of our roots that there means another market. */
export type Roots = Readonly<Record<string, string | null>>;

/** A well-formed symbol or code of something that we do not answer for. */
export interface Foreign extends Skip {
  reason: "other-market" | "not-covered";
  /** Whether it may yet be a full-size option on one of our futures, which the row's other cells can name. */
  isOpen: boolean;
  /** What the symbol says besides its root. */
  rest?: ReadSymbol | undefined;
}

/** How one vendor's files write roots. */
export interface Dialect {
  roots?: Roots | undefined;
  /** Its key among the vendors' roots of other markets. */
  vendor?: string | undefined;
}

export function isForeign(value: object): value is Foreign {
  return "reason" in value;
}

export function findInRoots(code: string, roots: Roots = {}): Named | undefined {
  const translated = Object.hasOwn(roots, code) ? roots[code] : code;
  return translated ? findNamed(translated) : undefined;
}

/** What a root names. `parent` is the root of an option's future, where that is known. */
export function lookUpRoot(
  root: string,
  { roots, vendor }: Dialect = {},
  parent?: string,
  spelling?: string,
): Named | Foreign {
  const named = findInRoots(root, roots);
  if (named) return named;
  const future = parent ? findInRoots(parent, roots)?.future : undefined;
  const known = findUncovered(root) ?? (parent ? findUncovered(parent) : undefined);
  const uncovered = known?.name ?? (future && `an option on ${future.code}`);
  if (uncovered) {
    const detail = `${quoted(root)} is ${uncovered}, whose terms we do not hold.`;
    return { reason: "not-covered", detail, root, isOpen: !known || known.future !== undefined };
  }
  const doubtful = ![root, parent].some((one) => one && isOtherMarket(one, [vendor, spelling]));
  const detail = `${quoted(root)} is ${doubtful ? "the root of no product in the catalogue" : "of another market"}.`;
  return { reason: "other-market", detail, root, doubtful, isOpen: doubtful };
}
