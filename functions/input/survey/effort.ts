import { BOUNDS } from "../../base/bounds";
import { refusal } from "../../base/refusal";

/** What each piece of work counts as, in steps of one new word looked up among the headers. */
export const STEPS = {
  word: 1,
  character: 1 / 32,
  line: 4,
  cell: 1 / 2,
  header: 60,
  headerCell: 4,
  block: 20,
  spareColumn: 2,
} as const;

export type Spend = (steps: number) => void;

/** A line that may be a title or a header costs many times what a row does, so such work has a bound of its own. */
export function effortOn(file: string): Spend {
  let left: number = BOUNDS.surveySteps;
  return (steps) => {
    left -= steps;
    if (left >= 0) return;
    throw refusal(
      "too-large",
      file,
      `${file} has too many titles, headers and other lines that are no rows of its table. Remove them, or list the sheets that matter in sheet=.`,
    );
  };
}
