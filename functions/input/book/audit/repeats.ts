import { sum } from "../../../base/arithmetic";
import type { Decimal } from "../../../base/decimal";
import { type Doubt, hinted, linesInWords } from "../../../base/lines";
import { entryIn } from "../../../base/remembered";
import { quoted } from "../../../base/words";
import type { Position } from "../../../engine/book/book";
import { isEdition } from "../../survey/audit/headings";
import { valuesOf } from "../../survey/audit/likeness";
import type { Block } from "../../survey/block";
import type { BlockRead } from "../context";

// Rows that say the same twice, with no label to show it: copies, two days, a position beside its fills, a roll-up account.
// One such row may be chance, so each must be the book's habit. A habit shows in its first contracts, and only those are tried.

const MOST_CONTRACTS = 8;
const MOST_HOLDINGS = 40;

interface Entry {
  position: Position;
  block: Block;
  stamp: string | undefined;
}

function isSameContract(one: Position, other: Position): boolean {
  if (one.type === "future" || other.type === "future")
    return one.type === "future" && other.type === "future" && one.future === other.future && one.month === other.month;
  if (one.type !== other.type || one.held.lastDay !== other.held.lastDay || one.held.product !== other.held.product)
    return false;
  const [strike, otherStrike] = [hinted(one.strike), hinted(other.strike)];
  return strike !== undefined && otherStrike !== undefined && (strike === otherStrike || strike.eq(otherStrike));
}

/** All the rows of each of the book's first contracts. */
function firstContracts(reads: readonly BlockRead[]): Entry[][] {
  const groups: Entry[][] = [];
  for (const { block, positions, rows } of reads)
    positions.forEach((position, index) => {
      if (position.quantity.isZero()) return;
      const entry = (): Entry => ({ position, block, stamp: rows[index]?.stamp });
      const group = groups.find(([first]) => first && isSameContract(first.position, position));
      if (group) group.push(entry());
      else if (groups.length < MOST_CONTRACTS) groups.push([entry()]);
    });
  return groups;
}

function byAccount(entries: readonly Entry[]): Entry[][] {
  const groups = new Map<string, Entry[]>();
  for (const entry of entries)
    if (groups.size < MOST_HOLDINGS || groups.has(entry.position.account))
      entryIn(groups, entry.position.account, () => []).push(entry);
  return [...groups.values()];
}

function netOf(entries: readonly Entry[]): Decimal {
  return sum(
    entries.flatMap(({ position: { quantity, alsoShort } }) => (alsoShort ? [quantity, alsoShort] : [quantity])),
  );
}

/** The last row and the first, where either is the sum of the others. */
function sumsAmong(entries: readonly Entry[]): Entry[] {
  const net = netOf(entries);
  return [...entries.slice(-1), ...entries.slice(0, 1)].filter((end) => !net.isZero() && netOf([end, end]).eq(net));
}

function hasEditions(block: Block, under = /./): boolean {
  return block.spare.some(
    (column) => under.test(column.header) && isEdition(column.header, block) && valuesOf(column).length > 1,
  );
}

/** A later row that repeats a holding's first. In another table, or beside a column of dates, its count may have moved. */
function copyAmong(entries: readonly Entry[]): { copy: Entry; isParted: boolean } | undefined {
  const [first, copy] = [entries[0], entries.at(-1)];
  if (!first || !copy || first === copy) return undefined;
  const [before, after] = [netOf([first]), netOf([copy])];
  // Two sources may differ on the price.
  if (after.eq(before) && hasEditions(first.block, /^(source|version|scenario|snapshot)$/i))
    return { copy, isParted: true };
  // Two lots have the same columns filled, and a sum above its only lot has fewer.
  const areLots = first.stamp !== copy.stamp && cellsIn(first) === cellsIn(copy);
  if (areLots && first.block.header === copy.block.header) return undefined;
  const isParted = first.block !== copy.block || hasEditions(first.block);
  const isAlike = isParted
    ? after.isNegative() === before.isNegative() && (!first.stamp || !copy.stamp || first.stamp === copy.stamp)
    : entries.length === 2 && after.eq(before);
  return isAlike ? { copy, isParted } : undefined;
}

function doubtOn({ position }: Entry, what: string): Doubt[] {
  const { origin, line } = position;
  return [
    { origin, line, code: "assumed", detail: `Rows such as that on ${linesInWords([position])} count, but ${what}` },
  ];
}

function copies(holdings: readonly Entry[][]): Doubt[] {
  const found = holdings.flatMap((entries) => copyAmong(entries) ?? []);
  const [first] = found;
  if (!first) return [];
  // A recap or yesterday's table may be much shorter than the book.
  const near = holdings.filter((entries) => entries.some(({ block }) => block === first.copy.block));
  const isHabit = 2 * found.length >= near.length && (found.length > 1 || first.isParted);
  return isHabit
    ? doubtOn(
        first.copy,
        "seem to repeat others, as a copy or another day's positions would. Keep each position once. If they are lots, give each its Trade Date or its Price.",
      )
    : [];
}

function cellsIn(entry: Entry | undefined): number {
  return entry?.stamp?.split("|").length ?? 0;
}

function subtotals(holdings: readonly Entry[][]): Doubt[] {
  const ofLots = holdings.filter((entries) => entries.length > 2);
  const found = ofLots.flatMap((entries) => {
    const [total] = sumsAmong(entries);
    // A lot has its own date and price, where a total lacks one or gives an average.
    const isBare =
      /avg|average/i.test(total?.stamp ?? "") ||
      entries.every((entry) => entry === total || cellsIn(entry) > cellsIn(total));
    return total && (isBare || entries.every(({ stamp }) => stamp === total.stamp)) ? total : [];
  });
  const [first] = found;
  return first && 2 * found.length > ofLots.length
    ? doubtOn(first, "are the sum of the other rows of their contract. If they are totals, label them Total.")
    : [];
}

function isRollUp(account: string, contracts: readonly Entry[][]): boolean {
  const isOwn = ({ position }: Entry): boolean => position.account === account;
  const held = contracts.filter((entries) => entries.some(isOwn));
  // Two accounts may well mirror each other.
  return (
    held.every((entries) => netOf(entries.filter(isOwn)).times(2).eq(netOf(entries))) &&
    new Set(held.flat().map(({ position }) => position.account)).size > 2
  );
}

function rollUps(contracts: readonly Entry[][]): Doubt[] {
  const total = contracts.flatMap(sumsAmong).find(({ position }) => isRollUp(position.account, contracts));
  if (!total) return [];
  const cause = `their account ${quoted(total.position.account)} holds just the sum of the others.`;
  return doubtOn(total, `${cause} If it is their total, remove it or call it Total.`);
}

export function repeatDoubts(reads: readonly BlockRead[]): Doubt[] {
  const contracts = firstContracts(reads);
  const holdings = contracts.flatMap(byAccount);
  return [...copies(holdings), ...subtotals(holdings), ...rollUps(contracts)];
}
