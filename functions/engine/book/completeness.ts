import { type Doubt, inFileOrder, labelOf, linesInWords, type Skip, type Skipped } from "../../base/lines";
import { Refusal, type RowError } from "../../base/refusal";
import { isWarning, type Trace } from "../../base/trace";
import { counted, firstFew } from "../../base/words";
import { type DoubtRow, listDoubts } from "./doubts";

export type SkippedRow = Skip & Pick<RowError, "line" | "fileName" | "sheet"> & { doubtful: boolean };

export interface Accounted {
  complete: boolean;
  skipped: SkippedRow[];
  doubts: DoubtRow[];
}

function rootsOf(skipped: readonly Skipped[]): string {
  return [...new Set(skipped.flatMap(({ root }) => root ?? []))].slice(0, 20).join(", ");
}

/** Lists the lines that count nowhere, and the doubts. A book is complete only if none of them may touch a position in a farm product. */
export function accountFor(
  lines: readonly Skipped[],
  doubts: readonly Doubt[],
  errors: readonly RowError[],
  trace: Trace,
): Accounted {
  const skipped = lines.toSorted(inFileOrder);
  const uncovered = skipped.filter(({ reason }) => reason === "not-covered");
  const doubtful = skipped.filter((one) => one.doubtful);
  const other = skipped.filter(({ reason, doubtful }) => reason === "other-market" && !doubtful);
  const listed = "They are listed in skipped, and count nowhere else.";
  if (uncovered.length > 0)
    trace.warn(
      "not-covered",
      `We do not hold the terms of the positions on ${linesInWords(uncovered)}. ${listed} Settle them by other means, and then remove them${rootsOf(uncovered) && `, or name ${rootsOf(uncovered)} in otherMarkets`}.`,
    );
  if (doubtful.length > 0)
    trace.warn(
      "incomplete",
      `We do not know the roots on ${linesInWords(doubtful)}, which may be farm products under another name. ${listed} Correct any that is ours, and name the rest in otherMarkets. They are ${rootsOf(doubtful)}.`,
    );
  if (other.length > 0)
    trace.note("ignored-input", `The positions on ${linesInWords(other)} are in other markets. ${listed}`);
  if (errors.length > 0) {
    const places = new Set(
      errors.map(({ line, file, fileName, sheet }) => [line, sheet ?? fileName ?? file].filter(Boolean).join(" of ")),
    );
    trace.warn(
      "incomplete",
      `The totals leave out the rows of ${counted(errors.length, "error")}, on line ${firstFew([...places])}. Mend them.`,
    );
  }
  return {
    complete: uncovered.length + doubtful.length + doubts.length + errors.length === 0,
    doubts: listDoubts(doubts, trace),
    skipped: skipped.map(({ origin, line, reason, detail, doubtful = false, root }) => ({
      line,
      reason,
      detail,
      doubtful,
      root,
      ...labelOf(origin),
    })),
  };
}

/** For a caller who would rather have no answer than one with a warning. Whatever is incomplete has one. */
export function refuseWarnings({ notes }: Trace, errors: RowError[] = [], asked: "strict" | "next" = "strict"): void {
  const warnings = notes.filter(isWarning);
  if (warnings.length === 0) return;
  throw new Refusal(
    "in-doubt",
    `${asked === "next" ? "An incomplete run gives no next book. It" : "strict refuses an answer that"} has ${counted(warnings.length, "warning")}. ${warnings.map(({ text }) => text).join(" ")}`,
    {
      parameter: asked === "next" ? "table" : asked,
      notes: warnings,
      ...(errors.length > 0 && { errors }),
    },
  );
}
