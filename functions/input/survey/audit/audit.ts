import { type Doubt, linesInWords, type Skipped, stemOf } from "../../../base/lines";
import type { Trace } from "../../../base/trace";
import { counted, firstFew, quoted } from "../../../base/words";
import { OWN_LAYOUT } from "../../layouts/layout";
import { linesOf, type SheetSurvey, textOf } from "../block";
import type { Verdicts } from "../verdicts";
import { auditColumns, firstTelling, speaksOfAll } from "./columns";
import { statementDoubts } from "./statement-lines";

/** Audits the blocks that are read, notes what is passed over, and gives the lines that count nowhere and the doubts. */
export function auditSheet(
  survey: SheetSurvey,
  { read, passed, refusal }: Verdicts,
  trace: Trace,
): { skipped: Skipped[]; doubts: Doubt[] } {
  if (refusal) throw refusal;
  const { origin, kind, blocks, footer, hidden, outside, ruledOut, layout } = survey;
  const [first] = blocks;
  const above = first?.titles ?? [];
  if (above.length > 0 && layout === OWN_LAYOUT)
    trace.note(
      "ignored-input",
      `Passed over ${counted(above.length, "line")} above the header of ${kind.file}: ${firstFew(above.map((line) => quoted(textOf(line))))}.`,
    );
  if (outside > 0)
    trace.note(
      "ignored-input",
      `Passed over ${counted(outside, "line")} of the statement that lie outside its open positions.${ruledOut}`,
    );
  if (hidden.length > 0)
    trace.note(
      "ignored-input",
      `The hidden rows on ${linesInWords(hidden.map((line) => ({ origin, line })))} count like the others.`,
    );

  const names = [origin.sheet ?? "", origin.rank === undefined ? "" : stemOf(origin)];
  // A title such as "Quantities in bushels" holds for every block below it.
  const overall = firstTelling([
    ...above.map(textOf).filter((title) => /\bin \w/i.test(title)),
    ...[...above, ...footer].map(textOf).filter(speaksOfAll),
  ]);
  const doubts = statementDoubts(survey, read);
  let inherited: string[] = [];
  for (const block of blocks) {
    inherited = [...(block.start === "own" ? [] : inherited.slice(0, 1)), ...block.titles.map(textOf)];
    if (!read.includes(block)) continue;
    doubts.push(...auditColumns(block, [...names, ...overall, ...inherited], trace));
  }

  const asSkipped =
    (detail: string) =>
    (line: number): Skipped => ({ origin, line, reason: "not-a-position", detail });
  const remarks = [...blocks.slice(1).flatMap(({ titles }) => titles), ...footer].map(({ line }) => line);
  const skipped = [
    ...remarks.map(asSkipped("This line is a title or a remark.")),
    ...[...passed].flatMap(([block, why]) => linesOf(block).map(asSkipped(why))),
  ];
  return { skipped, doubts };
}
