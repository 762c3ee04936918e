import { remembered } from "../../../base/remembered";
import { OWN_LAYOUT } from "../../layouts/layout";
import { isPlaceholder } from "../../sheets/sheet";
import type { Block, Remark, Row, SpareColumn } from "../block";
import type { Room } from "../block-builder";
import { isTotalLabel, MAY_BE_TOTAL } from "../titles";
import { headingOf, isEdition, saidByHeader, saysNo, tellsLotsApart } from "./headings";
import { nameOfColumn } from "./likeness";
import { isTelling } from "./remark-words";

// What is kept of the cells that are not read, for the audit.

const AN_OPTION = /\d ?(calls?|puts?|[cp])\b|\b(calls?|puts?)\W{1,3}\d|^(call|put)s?$/i;
const MOST_VALUES = 40;
const MOST_REMARKS = 4;
const MOST_REMEMBERED = 2000;
const COST_OF_A_REMARK = 20;

function sizeOf(count: string): number {
  return Number(count.slice(0, 40).replace(/\.0+$|\D/g, ""));
}

/** Whether a cell is one of a row's counts, or the net of two. */
function isRestated(cell: string, counts: readonly string[]): boolean {
  const [one = 0, other = 0] = counts.map(sizeOf);
  return [one, Math.abs(one - other), one + other].includes(sizeOf(cell));
}

/** Adds a row's cells to what is known of each column. `counts` are the row's own, where it is read. */
export function observe(spare: readonly SpareColumn[], cells: readonly string[], counts?: readonly string[]): void {
  const isEmpty = counts?.every((count) => !/[1-9]/.test(count));
  for (const column of spare) {
    const cell = cells[column.place];
    if (!cell) {
      column.hasBlanks = true;
      continue;
    }
    if (column.values.size < MOST_VALUES) column.values.add(cell.slice(0, 200).trim());
    if (isEmpty && /^\W{0,3}[1-9]/.test(cell)) column.fillsGaps = true;
    column.restates &&= counts !== undefined && (isPlaceholder(cell) || isRestated(cell, counts));
  }
}

/** The last of a row's remarks takes in any more, so that none is dropped and a row stays small. */
export function addRemark(row: Row, remark: Remark): void {
  row.remarks ??= [];
  const last = row.remarks[MOST_REMARKS - 1];
  if (last) row.remarks[MOST_REMARKS - 1] = { text: `${last.says ?? last.text}; ${remark.says ?? remark.text}` };
  else row.remarks.push(remark);
}

interface Role {
  isHeeded: boolean;
  holdsReferences: boolean;
  isStamp: boolean;
  says: string | undefined;
}

export type SpareReader = (row: Row, cells: readonly string[]) => void;

/** What an unread column's cells may tell. */
function roleOf({ header }: SpareColumn, block: Block): Role {
  const heading = headingOf(header);
  const isOwn = block.layout === OWN_LAYOUT;
  return {
    // An export's own columns restate its rows in all manner of words, and a name may be any word.
    isHeeded: isOwn ? heading !== "holder" : !header || heading === "remarks",
    holdsReferences: heading === "fact" || heading === "edition",
    isStamp: tellsLotsApart(header) && !isEdition(header, block),
    says: isOwn ? saidByHeader(header) : undefined,
  };
}

/** Makes the function that gives a row what its spare cells say of it. */
export function spareReader(block: Block, room: Room): SpareReader {
  const roles = remembered((column: SpareColumn) => roleOf(column, block));
  const verdicts = new Map<string, boolean>();

  function tells(text: string, column: SpareColumn): boolean {
    const known = verdicts.get(text);
    if (known !== undefined) return known;
    room.remarkText -= text.length + COST_OF_A_REMARK;
    if (room.remarkText < 0) column.isUnweighed = true;
    const verdict = room.remarkText >= 0 && isTelling(text);
    if (room.remarkText >= 0 && verdicts.size < MOST_REMEMBERED) verdicts.set(text, verdict);
    return verdict;
  }

  return (row, cells) => {
    for (const column of block.kind.isSubject ? block.spare : []) {
      const text = cells[column.place];
      if (!text) continue;
      const { isHeeded, holdsReferences, isStamp, says } = roles(column);
      if (isStamp) row.stamp = `${row.stamp ?? ""}|${text}`;
      if (says && !saysNo(text)) addRemark(row, { column: column.header, text, says });
      if (!/[a-z]/i.test(text)) continue;
      if (isTotalLabel(text) && !MAY_BE_TOTAL.test(text)) row.calledA = "total";
      else if (AN_OPTION.test(text.slice(0, 200))) row.calledA ??= "option";
      const isReference = holdsReferences && !text.includes(" ") && /\d/.test(text);
      if (isHeeded && !isReference && tells(text, column)) addRemark(row, { column: nameOfColumn(column), text });
    }
  };
}
