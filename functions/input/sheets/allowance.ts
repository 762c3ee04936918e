import { BOUNDS } from "../../base/bounds";
import { refusal } from "../../base/refusal";

const MEGABYTE = 1024 ** 2;

/** What a few packed bytes can make costly, each with its bound and the words for passing it. */
const COSTS = {
  unpackedBytes: [BOUNDS.unpackedWorkbookBytes, `unpacks to over ${BOUNDS.unpackedWorkbookBytes / MEGABYTE} MB`],
  steps: [BOUNDS.workbookSteps.most, "has more cells and markup than we read for a file of its size"],
  sharedStrings: [BOUNDS.sharedStrings, `has more than ${BOUNDS.sharedStrings} distinct texts`],
  sharedText: [BOUNDS.sharedText, `has over ${BOUNDS.sharedText / MEGABYTE} MB of distinct texts`],
  cellText: [BOUNDS.workbookText, `would be over ${BOUNDS.workbookText / MEGABYTE} MB as CSV`],
  merges: [BOUNDS.merges, `has more than ${BOUNDS.merges} merged ranges`],
  asides: [BOUNDS.asides, `has more than ${BOUNDS.asides} comments, authors of comments and paragraphs in text boxes`],
  asideText: [BOUNDS.asideText, `has over ${BOUNDS.asideText / MEGABYTE} MB of comments and text boxes`],
} as const;

/** What other work counts as, in steps of one tag parsed. */
export const STEPS = { byte: 1 / 64, character: 1 / 8, rounding: 6, row: 6, test: 12, block: 40 } as const;

type Cost = keyof typeof COSTS;

/** What the workbooks of one request may cost between them. */
export class Allowance {
  private readonly spent: Record<Cost, number> = {
    unpackedBytes: 0,
    steps: 0,
    sharedStrings: 0,
    sharedText: 0,
    cellText: 0,
    merges: 0,
    asides: 0,
    asideText: 0,
  };

  private steps: number = BOUNDS.workbookSteps.least;

  /** The largest workbook of a request sets how many steps they may all take. */
  admit(packedBytes: number): void {
    const { least, perPackedByte } = BOUNDS.workbookSteps;
    this.steps = Math.max(this.steps, least + perPackedByte * packedBytes);
  }

  spend(cost: Cost, amount: number, file: string): void {
    this.spent[cost] += amount;
    const [bound, complaint] = COSTS[cost];
    if (this.spent[cost] <= bound && this.spent.steps <= this.steps) return;
    const cure =
      cost.startsWith("aside") && this.spent[cost] > bound
        ? "Delete those that are not needed"
        : "Save the sheets and columns that matter in a workbook of their own, or as CSV";
    throw refusal("too-large", file, `${file} ${complaint}, counting any other workbook sent with it. ${cure}.`);
  }
}
