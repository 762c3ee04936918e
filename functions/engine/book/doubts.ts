import { BOUNDS } from "../../base/bounds";
import { type Doubt, inFileOrder, type Line, labelOf } from "../../base/lines";
import type { RowError } from "../../base/refusal";
import type { Trace } from "../../base/trace";
import { counted } from "../../base/words";

export type DoubtRow = Pick<RowError, "line" | "fileName" | "sheet"> & { detail: string; harmless: string };

const MOST_NOTED = 10;

/** A name as a list in a query can hold it. */
function asItem(name: string): string {
  return name.replace(/[\s,]+/g, " ").trim();
}

/** "7", or where there are several files or sheets, "Options!7". */
function lineAsItem({ line, origin: { rank, fileName, sheet } }: Line): string {
  return rank === undefined ? String(line) : asItem(`${sheet ?? fileName ?? rank + 1}!${line}`);
}

/** The items of `harmless=` that settle a doubt, the narrowest first. */
function itemsOf(doubt: Doubt): string[] {
  return [...(doubt.isOfColumn ? [] : [lineAsItem(doubt)]), ...(doubt.column ? [asItem(doubt.column)] : [])];
}

/** The doubts that the caller has not settled. The first of a whole column stands for all the others in it. */
export function unsettled(doubts: readonly Doubt[], harmless: readonly string[] = []): Doubt[] {
  const named = new Set(harmless.map((item) => asItem(item).toLowerCase()));
  const ofColumns = new Map(doubts.toReversed().flatMap((doubt) => (doubt.isOfColumn ? [[doubt.column, doubt]] : [])));
  return doubts.filter(
    (doubt) =>
      (ofColumns.get(doubt.column) ?? doubt) === doubt && !itemsOf(doubt).some((item) => named.has(item.toLowerCase())),
  );
}

/** Lists a book's doubts, each with the word that would settle it, and warns of the first few. */
export function listDoubts(doubts: readonly Doubt[], trace: Trace): DoubtRow[] {
  const rows = doubts
    .toSorted(inFileOrder)
    .slice(0, BOUNDS.doubts)
    .map((doubt, index) => {
      const { origin, line, code, detail } = doubt;
      const [harmless = ""] = itemsOf(doubt);
      if (index < MOST_NOTED)
        trace.warn(code, `${detail} If the book is right as we read it, add harmless=${harmless}.`);
      return { line, detail, harmless, ...labelOf(origin) };
    });
  if (rows.length > MOST_NOTED)
    trace.warn(
      "incomplete",
      `The book has ${counted(doubts.length - MOST_NOTED, "more doubt")}, and doubts lists up to ${BOUNDS.doubts}. A header in harmless= settles all those of its column.`,
    );
  return rows;
}
