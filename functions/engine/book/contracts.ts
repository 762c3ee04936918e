import { type Note, Trace } from "../../base/trace";
import type { ProductWith } from "../../catalogue/products";
import type { Series } from "../../catalogue/series";
import { type Day, isoDate } from "../calendar/days";
import type { Contract, ContractFields } from "../contracts/contract";
import { deadlinesOf } from "../contracts/deadlines";

/** `other` is a series that we do not know, settled on someone's word. */
export type BookFields = Omit<ContractFields, "series"> & { series: Series | "other" };

/** One expiry in a book, with the citations and notes that all its rows share. */
export interface BookContract {
  product: ProductWith<"exercise">;
  contract: Contract;
  fields: BookFields;
  lastDay: Day;
  lastTradingDay: string;
  contraryDeadline: string | null;
  trace: Trace;
  /** Whatever is in doubt about its last day. */
  dateNotes: Note[];
}

export function bookContract(
  contract: Contract & { product: BookContract["product"] },
  fields: BookFields,
  lastDay: Day,
  trace: Trace,
  dateNotes: Note[],
): BookContract {
  const { product } = contract;
  const { contraryDeadline } = deadlinesOf(product, lastDay, new Trace());
  return { product, contract, fields, lastDay, lastTradingDay: isoDate(lastDay), contraryDeadline, trace, dateNotes };
}
