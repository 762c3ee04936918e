import { type Doubt, linesInWords } from "../../../base/lines";
import { once, remembered } from "../../../base/remembered";
import { quoted } from "../../../base/words";
import type { Block, Row } from "../../survey/block";
import type { BookSurvey } from "../../survey/books";
import { filledColumn, hasColumn, hintColumn, textColumn } from "../../survey/columns";
import { sides } from "../../values/choices";
import { readWhole } from "../../values/numbers";
import type { BlockRead } from "../context";
import { futuresOf, namesOtherProduct } from "../mentions";

// A book's own totals are a check on our reading of it.

const BARE_TOTAL = /^(?:grand |sub-? ?|overall |net )?totals?(?: contracts| lots)?:?$|^(?:net|sum):?$/i;
const OF_A_GROUP = / (sub-?)?total:?$/i;
/** Each total is tried against this many earlier totals and tables, and against the sheet's first row. */
const MOST_STARTS = 200;

/** The longs, the shorts and the rows, from the top of a sheet to some line. Not a number past a count that we cannot read. */
type Sums = readonly [long: number, short: number, rows: number];

/** Makes the reader of a row's counts as they are written, with the shorts negative. */
function countReader(block: Block): (row: Row) => number[] {
  const sideOf = hintColumn(block, "side", sides.read);
  const columns = block.kind.figures
    .filter((name) => hasColumn(block, name))
    .map((name) => ({ name, isFilled: filledColumn(block, name), countOf: hintColumn(block, name, readWhole) }));
  // A net beside longs and shorts only restates them.
  const own = columns.length > 1 ? columns.filter(({ name }) => name !== "quantity") : columns;
  return (row) =>
    own.flatMap(({ name, isFilled, countOf }) => {
      const count = countOf(row)?.toNumber() ?? Number.NaN;
      return isFilled(row) ? (/short|sold/.test(name) || sideOf(row) === "short" ? -Math.abs(count) : count) : [];
    });
}

function labelOf({ cells }: Row): string {
  return cells.filter((cell) => /[a-z]/i.test(cell)).join(" ");
}

/** Whether a total is of all the rows above it, and not of a choice among them such as Total Grains. */
function isOfAll(row: Row, above: Row | undefined): boolean {
  const label = labelOf(row);
  return BARE_TOTAL.test(label) || (above?.cells.includes(label.replace(OF_A_GROUP, "")) ?? false);
}

function ties(count: number, [long, short, rows]: Sums, [longBefore, shortBefore, rowsBefore]: Sums): boolean {
  const [longs, shorts] = [Math.abs(long - longBefore), Math.abs(short - shortBefore)];
  const readings = [longs, shorts, Math.abs(longs - shorts), longs + shorts, Math.abs(rows - rowsBefore)];
  return Number.isNaN(count + longs + shorts) || readings.includes(Math.abs(count));
}

/** A total may be net or gross, and may stand above its rows or below. One that is none of these shows a row lost or misread. */
export function untiedTotals(reads: readonly BlockRead[]): Doubt[] {
  if (reads.every(({ totals }) => totals.length === 0)) return [];
  let sums: Sums = [0, 0, 0];
  const starts: Sums[] = [];
  const stated: { block: Block; row: Row; counts: number[]; at: number; first: number }[] = [];
  let first = 0;
  for (const [index, { block, totals }] of reads.entries()) {
    const countsOf = countReader(block);
    const isTotal = new Set(totals);
    const accountOf = textColumn(block, "account");
    if (block.origin !== reads[index - 1]?.block.origin) first = starts.length;
    starts.push(sums);
    block.rows.forEach((row, place) => {
      const above = block.rows[place - 1];
      if (isTotal.has(row)) {
        if (isOfAll(row, above)) stated.push({ block, row, counts: countsOf(row), at: starts.length, first });
        starts.push(sums);
        return;
      }
      if (above && !isTotal.has(above) && accountOf(above) !== accountOf(row)) starts.push(sums);
      const [long, short, rows] = sums;
      const counts = countsOf(row);
      const added = (sign: number): number => counts.reduce((total, count) => total + Math.max(sign * count, 0), 0);
      sums = [long + added(1), short + added(-1), rows + 1];
    });
  }
  starts.push(sums);

  return stated.flatMap(({ block: { origin }, row: { line }, counts, at, first }): Doubt | [] => {
    const here = starts[at] as Sums;
    const ends = [starts[0], starts[first], sums, ...starts.slice(Math.max(at - MOST_STARTS, 0), at + 2)] as Sums[];
    const count = counts.find((one) => one !== 0 && !ends.some((end) => ties(one, here, end)));
    if (count === undefined) return [];
    const detail = `The total on ${linesInWords([{ origin, line }])} is ${Math.abs(count)}, and its rows do not come to that, net or gross. Look for a row that is missing, or a short with no sign.`;
    return { origin, line, code: "assumed", detail };
  });
}

/** A summary may be the only record of a hedge, and a folded outline, copied as it shows, keeps only its totals. */
export function totalsWithoutRows(reads: readonly BlockRead[], summarised: BookSurvey["summarised"]): Doubt[] {
  const held = once(() => [...new Set(reads.flatMap(({ positions }) => positions.flatMap(futuresOf)))]);
  const accounts = once(() => new Set(reads.flatMap(({ positions }) => positions.map(({ account }) => account))));
  const isUnheld = remembered((label: string) =>
    label === "futures"
      ? !reads.some(({ positions }) => positions.some(({ type }) => type === "future"))
      : !accounts().has(label) && namesOtherProduct(label, held()),
  );
  const among = reads.flatMap(({ block, totals }) => {
    const countsOf = countReader(block);
    return totals
      .filter((row) => countsOf(row).some(Boolean))
      .map((row) => ({ origin: block.origin, line: row.line, text: labelOf(row).replace(OF_A_GROUP, "") }));
  });
  return [...among, ...summarised]
    .filter(({ text }) => isUnheld(text))
    .map(({ origin, line, text }) => {
      // A sheet that is not read has no name in a list of lines.
      const where = `line ${line}${origin.sheet ? ` of the sheet ${quoted(origin.sheet)}` : ""}`;
      return {
        origin,
        line,
        code: "assumed",
        detail: `The total on ${where} is of ${quoted(text)}, which no row holds. Send its rows too.`,
      };
    });
}
