import type { Trace } from "../../base/trace";
import type { Alias } from "../../catalogue/aliases";
import type { Listed } from "../../engine/book/exchange";
import type { Day } from "../../engine/calendar/days";

/** What the request says about how its book is to be read. */
export interface BookContext {
  today: () => Day;
  closed: readonly Day[] | undefined;
  trace: Trace;
  /** Roots that the caller knows to be of other markets, in capitals. */
  otherMarkets?: readonly string[] | undefined;
  units?: "dollars" | undefined;
  /** For position limits: the product of a row that names none. A row on none of its futures is skipped. */
  implicit?: Alias;
  /** The chains of the exchange's file, where one is among the prices. */
  listed?: Listed | undefined;
}
