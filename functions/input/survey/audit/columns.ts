import type { Doubt } from "../../../base/lines";
import { refusal } from "../../../base/refusal";
import type { Trace } from "../../../base/trace";
import { firstFew, quoted } from "../../../base/words";
import { OWN_LAYOUT } from "../../layouts/layout";
import { UNIT_WORDS } from "../../layouts/position-columns";
import type { Block } from "../block";
import { hasColumn, headerOf, lacks } from "../columns";
import { plainTitle } from "../titles";
import { doubtAbout } from "./doubted-columns";
import { columnInWords, doubtOnColumn, suspect } from "./likeness";
import { type Facts, factsOf, REFUSED, SAYS_SHORT } from "./refused-columns";

const IN_UNITS = new RegExp(
  `(?:^|quantit\\w+ |positions? |futures |options )(?:${UNIT_WORDS})$|\\b(?:in|(?:figures|counts|quantities) are) (?:thousands? (?:of )?)?(?:${UNIT_WORDS})\\b`,
);
const OTHER_SERIES = /\bweekly (options|calls|puts)|^weekl(y|ies)$|short.dated|\b(mini|micro)s?\b/i;
const ALL_SHORT = /^(note )?all (\w+ ){0,4}(short|sold|written)$/;
const OF_THE_COUNTS = /^(note )?(all )?(quantities|positions|counts|figures)\b/;

/** Of any number of remarks, the first that says each thing: the rest add nothing. */
export function firstTelling(remarks: readonly string[]): string[] {
  const plain = remarks.map((remark) => plainTitle([remark]));
  return [SAYS_SHORT, ALL_SHORT, IN_UNITS, OTHER_SERIES].flatMap(
    (pattern) => remarks[plain.findIndex((words) => pattern.test(words))] ?? [],
  );
}

/** Whether a remark speaks of every row of the sheet, and so holds from below them too. */
export function speaksOfAll(remark: string): boolean {
  const words = plainTitle([remark]);
  return ALL_SHORT.test(words) || OF_THE_COUNTS.test(words);
}

/** What a title says of its rows and their cells do not, with the cure. */
function untoldBy(title: string, { block, isOneSided, saysUnit, namesSeries }: Facts): string | undefined {
  if (isOneSided && !hasColumn(block, "long") && (SAYS_SHORT.test(title) || ALL_SHORT.test(title)))
    return "are short, and no count does. Head their column Short or, if they are not, Long";
  if (!saysUnit && IN_UNITS.test(title))
    return "are not counted in contracts. Head the count Bushels, or whichever unit it is in, or else Contracts";
  if (!namesSeries && OTHER_SERIES.test(title))
    return "are no standard contracts, and no column does. Give each row its series or its symbol";
  return undefined;
}

/** Refuses a block whose titles, or the header of whose count, say what its cells do not. */
function auditTitles(titles: readonly string[], facts: Facts): void {
  const { block } = facts;
  const { file } = block.kind;
  for (const title of [...titles, headerOf(block, "quantity")]) {
    const cure = untoldBy(plainTitle([title]), facts);
    if (cure) throw refusal("ambiguous-columns", file, `${quoted(title)} says that the rows of ${file} ${cure}.`);
  }
}

/** Goes over the columns that a block does not read. It refuses those that surely change a position, and gives those that may. */
export function auditColumns(block: Block, titles: readonly string[], trace: Trace): Doubt[] {
  const { kind, spare } = block;
  const { file, quiet = [] } = kind;
  const facts = factsOf(block);
  auditTitles(titles, facts);
  for (const { seems, what, name, cure } of REFUSED) {
    const column = suspect(block, name, (one) => seems(one, facts));
    if (!column) continue;
    const cause = `${columnInWords(column)} seems to ${what}.`;
    throw name
      ? lacks(block, name, `${cause} Rename it ${name}, or name it. If it does not, write ${name}: with no header.`)
      : refusal("ambiguous-columns", file, `${cause} ${cure}`);
  }
  const passed: string[] = [];
  const doubts = spare.flatMap((column): Doubt | [] => {
    const isQuiet = quiet.includes(column.header.toLowerCase());
    const what = isQuiet && !/^delta$/i.test(column.header) ? undefined : doubtAbout(column, facts);
    if (!what && column.header && !isQuiet) passed.push(quoted(column.header));
    return what ? doubtOnColumn(block, column, "ignored-input", `is not read, but ${what}`) : [];
  });
  if (block.layout === OWN_LAYOUT && passed.length > 0)
    trace.note("ignored-input", `Passed over these columns of ${file}: ${firstFew(passed)}.`);
  return doubts;
}
