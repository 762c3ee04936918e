import { OWN_LAYOUT } from "../../layouts/layout";
import { NOT_TEXT } from "../../sheets/json";
import type { SpareColumn } from "../block";
import { headingOf, isOfGoods, isSigned, saysNo } from "./headings";
import { holdsFigures, holdsMonths, isRowNumbers, isSettled, mostly, some, valuesOf } from "./likeness";
import { A_COUNT, anyCell, type Facts } from "./refused-columns";

// A column that is not read is harmless if we know its header, or if its cells could not be counts, sides or marks.

const STILL_OPEN =
  /^(?:o|a|x|y|yes|true|1|on|ok|open|opened|active|live|current|new|held|hold|holding|filled|executed|booked|confirmed|cleared|matched|reconciled|verified|approved|hedged|effective|designated|[ioa]tm|in place|[✓✔])$/i;
const A_MARK = /^(?:[xyn1*✓✔✗✘]|yes|no|true|false)$/i;
const A_DATE = /^\d{1,4}[-/]\w{1,3}(?:[-/]\d{1,4})?(?:[T ].*)?$/;
/** These close a row only where other rows leave them blank. */
const OF_AN_EXIT = /^reali[sz]ed|^(?:price )?out(?: price)?$/i;
const OF_CONTRACTS = /^(?:lots?|contracts?|cts?)$/i;
const OF_A_SECOND_LEG = /spread|far|back|leg|against|\bvs|\bto\b|roll/i;
/** Sides come in two words, and a blank may be a third. */
const MOST_CLASSES = 3;
const MAY_GIVE_SIDES =
  "may say which rows are short, and no quantity does. Give any short a minus sign. If none is, add a side column.";
const REMOVE = "Remove any row that is not an open position.";

/** Columns of ours, and how each looks under a header that we did not match. */
const OWN_COLUMNS: [name: string, what: string, seems: (column: SpareColumn) => boolean][] = [
  [
    "assigned",
    "count what was assigned",
    (column) => /^ass?i?gn|exercised/i.test(column.header) && some(column, A_COUNT),
  ],
  ["instruction", "hold instructions", ({ header }) => /^in?str?u?c/i.test(header)],
  [
    "secondMonth",
    "hold a spread's second month",
    (column) => OF_A_SECOND_LEG.test(column.header) && holdsMonths(column),
  ],
];

function asOwnColumn(column: SpareColumn, { block }: Facts): string | undefined {
  const [name, what] = OWN_COLUMNS.find(([, , seems]) => seems(column)) ?? [];
  if (!name || isSettled(block, name)) return undefined;
  return `seems to ${what}. If it does, name it as ${name} in ${block.kind.parameter}=.`;
}

function saysSomeAreClosed(column: SpareColumn): boolean {
  const values = valuesOf(column);
  const heading = headingOf(column.header);
  if (heading === "closing" || (OF_AN_EXIT.test(column.header) && column.hasBlanks)) return !values.every(saysNo);
  if (/^fill(ed)?( price| date)?$/i.test(column.header) && column.hasBlanks) return true;
  if (heading !== "status" || (column.restates && holdsFigures(column))) return false;
  // Where a mark says that a row is open, a blank says that it is not.
  if (column.hasBlanks && values.every((value) => A_MARK.test(value))) return true;
  return !values.every((value) => STILL_OPEN.test(value) || A_DATE.test(value));
}

/** A value or a premium is negative where the position is short. So is a delta, but for a put's. */
function hasShortsSign(column: SpareColumn, { block }: Facts): boolean {
  if (!holdsFigures(column) || !some(column, /^\$?[-(−]\$?[\d.,]*[1-9]/)) return false;
  if (!/^delta$/i.test(column.header)) return !isSigned(column.header);
  return !["type", "symbol", "description"].some((name) => anyCell(block, name, /\bp(uts?|\d|\b)|\dp\b/i));
}

/** Under a header that we do not know, a column may be anything that its cells allow. */
function asUnknown(column: SpareColumn, { isOneSided }: Facts): string | undefined {
  const values = valuesOf(column);
  const classes = values.length + Number(column.hasBlanks);
  if (holdsMonths(column)) return "holds months, which may be those of further contracts. Give each month its own row.";
  if (classes > 1 && (mostly(column, A_MARK) || (column.hasBlanks && mostly(column, A_DATE))))
    return `sets some rows apart, and we do not know what for. ${REMOVE}`;
  if (isOneSided && classes <= MOST_CLASSES && !holdsFigures(column) && !mostly(column, A_DATE)) return MAY_GIVE_SIDES;
  return undefined;
}

/** What a column may do to the book's positions, with the cure. Undefined where it is harmless. */
export function doubtAbout(column: SpareColumn, facts: Facts): string | undefined {
  const { block, counts } = facts;
  if (valuesOf(column).length === 0 || isRowNumbers(column)) return undefined;
  if (column.isUnweighed) return "holds more remarks than we can weigh, and any may change its row.";
  const own = asOwnColumn(column, facts);
  // An export's columns are its vendor's, whose layout we know.
  if (own || (block.layout !== OWN_LAYOUT && column.header)) return own;
  if (saysSomeAreClosed(column)) return `seems to say that some rows are closed, or were never filled. ${REMOVE}`;
  if (column.values.has(NOT_TEXT) && !/greek|price|quote/i.test(column.header))
    return "holds a list or an object. Give each position its own flat object.";
  if (
    /^(uom|units?)$/i.test(column.header) &&
    some(column, OF_CONTRACTS) &&
    !valuesOf(column).every((value) => OF_CONTRACTS.test(value))
  )
    return "says that only some counts are of contracts. Give them all in contracts.";
  if (facts.isOneSided && hasShortsSign(column, facts)) return MAY_GIVE_SIDES;
  if (counts.includes(column) && !column.restates && !isOfGoods(column.header) && !mostly(column, A_MARK))
    return "seems to hold further counts. Give each position its own row, with what is still open as its count.";
  return headingOf(column.header) ? undefined : asUnknown(column, facts);
}
