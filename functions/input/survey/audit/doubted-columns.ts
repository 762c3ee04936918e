import { OWN_LAYOUT } from "../../layouts/layout";
import { NOT_TEXT } from "../../sheets/json";
import type { SpareColumn } from "../block";
import { hasColumn } from "../columns";
import { headingOf, isOfGoods, isSigned, saysNo } from "./headings";
import { holdsFigures, holdsMonths, isRowNumbers, mostly, some, valuesOf } from "./likeness";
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

/** A column of ours under a header that we did not match. */
function asOwnColumn(column: SpareColumn, { block }: Facts): string | undefined {
  const { header } = column;
  const [name, what] =
    /^ass?i?gn|exercised/i.test(header) && some(column, A_COUNT)
      ? ["assigned", "count what was assigned"]
      : /^in?str?u?c/i.test(header)
        ? ["instruction", "hold instructions"]
        : OF_A_SECOND_LEG.test(header) && holdsMonths(column)
          ? ["secondMonth", "hold a spread's second month"]
          : [];
  const isOpen = name && name in block.kind.columns && !hasColumn(block, name) && block.named.get(name) !== "";
  return isOpen ? `seems to ${what}. If it does, name it as ${name} in ${block.kind.parameter}=.` : undefined;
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
  const mayBePut = ["type", "symbol", "description"].some((name) => anyCell(block, name, /\bp(uts?|\d|\b)|\dp\b/i));
  const isOfSides = /^delta$/i.test(column.header) ? !mayBePut : !isSigned(column.header);
  return isOfSides && holdsFigures(column) && some(column, /^\$?[-(−]\$?[\d.,]*[1-9]/);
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
