import type { Trace } from "../../base/trace";
import type { Alias } from "../../catalogue/aliases";
import type { Position } from "../../engine/book/book";
import type { Listed } from "../../engine/book/exchange";
import type { Day } from "../../engine/calendar/days";
import type { Block, Row } from "../survey/block";

/** What the request says about how its book is to be read. */
export interface BookContext {
  today: () => Day;
  closed: readonly Day[] | undefined;
  trace: Trace;
  /** Roots that the caller knows to be of other markets, in capitals. */
  otherMarkets?: readonly string[] | undefined;
  /** The columns and lines that the caller knows to change no position. */
  harmless?: readonly string[] | undefined;
  units?: "dollars" | undefined;
  /** For position limits: the product of a row that names none. A row on none of its futures is skipped. */
  implicit?: Alias;
  /** The chains of the exchange's file, where one is among the prices. */
  listed?: Listed | undefined;
}

/** What came of a block, for the part of the audit that looks at positions. */
export interface BlockRead {
  block: Block;
  positions: Position[];
  /** The row of each position. */
  rows: Row[];
  totals: Row[];
}
