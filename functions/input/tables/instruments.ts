import { attempt, Refusal, refusal } from "../../base/refusal";
import { entryIn, remembered } from "../../base/remembered";
import { type Note, Trace } from "../../base/trace";
import { inWords } from "../../base/words";
import type { Alias } from "../../catalogue/aliases";
import { has, isSpread, type Product, type ProductWith } from "../../catalogue/products";
import type { Future } from "../../catalogue/schema/future";
import { isWeekly } from "../../catalogue/series";
import { type Day, isoDate, isoMonth, type Month, monthOf } from "../../engine/calendar/days";
import { noteChanges } from "../../engine/contracts/changes";
import { type Clues, futuresUnder, withImplied } from "../../engine/contracts/clues";
import { type Contract, type ContractFields, contractFields } from "../../engine/contracts/contract";
import { lastTradingDay } from "../../engine/contracts/contract-end";
import { deadlinesOf } from "../../engine/contracts/deadlines";
import { withClosures } from "../../engine/contracts/last-trading-day";
import { contractsEndingOn, resolveContract, resolveFutureMonth } from "../../engine/contracts/resolve";
import type { OptionType } from "../../engine/exercise/option";
import type { Skip } from "../layouts/layout";
import type { SymbolStrike } from "../symbols/strike-scale";
import type { Row } from "./collect";
import { clueReader, NAMING_COLUMNS, type RowClues, totalsTest } from "./row-clues";
import type { Table } from "./table";

/** One expiry in a book, with the citations and notes that all its rows share. */
export interface BookContract {
  product: ProductWith<"exercise">;
  contract: Contract;
  fields: ContractFields;
  lastDay: Day;
  lastTradingDay: string;
  contraryDeadline: string | null;
  trace: Trace;
  /** Whatever is in doubt about its last day. */
  dateNotes: Note[];
}

export type Instrument =
  | { type: OptionType; held: BookContract; coded: SymbolStrike | undefined }
  | { type: "future"; future: Future; month: Month };

export interface BookContext {
  today: () => Day;
  closed: readonly Day[] | undefined;
  trace: Trace;
  /** The product of a row that names none. */
  implicit?: Alias;
  /** A row on none of these futures is skipped before its contract is looked for. */
  only?: readonly Future[];
}

function doubtfulFirst(day: Day, ending: Month): Refusal {
  return refusal(
    "ambiguous-contract",
    "month",
    `${isoDate(day)} may mean the month ${isoMonth(monthOf(day))}, or the ${isoMonth(ending)} contract, which ends on that day. Head the column month if it holds months, or expires if it holds last trading days.`,
  );
}

/** Under a header like Expiry, the 1st stays the month, unless the series says that it is a day. */
function withFirstOfMonth(product: Product, clues: Clues, day: Day): Clues {
  if (isWeekly(clues.series)) return clues.week === undefined ? { ...clues, month: undefined, lastDay: day } : clues;
  const other = contractsEndingOn(product, { ...clues, series: clues.series ?? "standard" }, day).find(
    ({ month }) => month !== clues.month,
  );
  if (!other) return clues;
  throw doubtfulFirst(day, other.month);
}

function bookContract(product: Product, clues: Clues, firstOfMonth: Day | undefined, explain: boolean): BookContract {
  if (!has(product, "exercise"))
    throw refusal(
      "not-applicable",
      "product",
      `${product.id} is a future, but the row is a ${clues.type}. Correct the one that is wrong.`,
    );
  const trace = new Trace(explain);
  const contract = resolveContract(
    product,
    firstOfMonth === undefined ? clues : withFirstOfMonth(product, clues, firstOfMonth),
    trace,
  );
  noteChanges(product, "exercise", contract, trace);
  const dates = new Trace();
  const lastDay = lastTradingDay(contract, dates);
  return {
    product,
    contract,
    fields: contractFields(contract),
    lastDay,
    lastTradingDay: isoDate(lastDay),
    contraryDeadline: deadlinesOf(product, lastDay, new Trace()).contraryDeadline,
    trace,
    dateNotes: dates.notes,
  };
}

function futureOf({ alias, future }: Clues, implicit: Product | undefined): Future {
  if (future) return future;
  const product = alias?.product ?? implicit;
  const candidates = [...new Set(product?.legs.map((leg) => leg.future))];
  const [only] = candidates;
  // An id such as corn may stand for its future, but an option's code may not.
  const isOptionCode =
    alias && alias.name !== alias.product.id && alias.name !== alias.product.chapter && has(alias.product, "exercise");
  const isOtherContract =
    product?.legs[0].label !== undefined ||
    product?.terms.months.last !== undefined ||
    product?.terms.futuresDates?.outrightFrom !== undefined;
  if (
    only &&
    candidates.length === 1 &&
    !isOptionCode &&
    !isOtherContract &&
    (product === implicit || (product && !isSpread(product) && product.legs[0].contracts === "1"))
  )
    return only;
  throw refusal(
    "disagreement",
    "product",
    `The row is a future, but ${alias?.name ?? product?.id} names ${isOtherContract ? "none that an option delivers" : "an option"}. Give the future's own code, ${inWords(
      candidates.map(({ code }) => code),
      "or",
    )}, or the option's type and strike.`,
  );
}

/** What each run of cells was found to mean. Stepping through the cells is cheaper than joining them into a key. */
class Spellings {
  meaning: Instrument | Skip | undefined;
  private next: Map<string, Spellings> | undefined;

  followedBy(cell: string): Spellings {
    this.next ??= new Map();
    return entryIn(this.next, cell, newSpellings);
  }
}

const newSpellings = (): Spellings => new Spellings();

/** Makes the reader of what each row holds. Rows that are written alike are worked out once. */
export function instrumentReader(
  table: Table,
  { today, closed, trace, implicit, only }: BookContext,
): (row: Row) => Instrument | Skip | undefined {
  const cluesOf = clueReader(table, today, trace);
  const isTotal = totalsTest(table);
  const amended = remembered((product: Product) => withClosures(product, closed));
  const contracts = new Map<string, BookContract | Refusal>();

  function contractFor({ name, product, implied }: Alias, { clues, firstOfMonth }: RowClues): BookContract {
    const { month, lastDay, secondMonth, series, week, underlying } = clues;
    const key = [name, month, lastDay, secondMonth, series, week, underlying, firstOfMonth].join();
    const held =
      contracts.get(key) ??
      attempt(() =>
        bookContract(amended(product), withImplied(clues, implied), firstOfMonth, trace.steps !== undefined),
      );
    contracts.set(key, held);
    if (held instanceof Refusal) throw held;
    return held;
  }

  function identify(row: Row): Instrument | Skip | undefined {
    const read = cluesOf(row);
    if (!read || "reason" in read) return read;
    const { clues, symbol, firstOfMonth } = read;
    const { type, future, month, lastDay } = clues;
    const alias = clues.alias ?? (future ? undefined : implicit);
    const futuresHeld = futuresUnder({ alias, future });
    if (only && futuresHeld && !futuresHeld.some((one) => only.includes(one))) {
      return {
        reason: "other-market",
        detail: `It is on ${inWords([...new Set(futuresHeld.map(({ code }) => code))])}, which these limits do not cover.`,
      };
    }
    if (!futuresHeld && !table.has("product")) return table.require(row, "symbol", undefined);
    const gaps = Object.entries({ product: futuresHeld, month: month ?? lastDay, type }).filter(
      ([, value]) => value === undefined,
    );
    for (const [name] of gaps)
      table.report(
        row,
        name,
        "missing-input",
        `${name} is empty. ${name === "type" ? "Write call, put or future." : "Fill it in."}`,
      );
    if (gaps.length > 0 || !type) return undefined;

    if (type === "future") {
      const own = futureOf(clues, implicit?.product);
      return { type, future: own, month: futureMonth(own, clues, firstOfMonth, closed) };
    }
    if (!alias) return { reason: "not-covered", detail: `We hold no outright options on ${future?.code}.` };
    const held = contractFor(alias, read);
    return { type, held, coded: symbol?.strikeIn?.(held.product) };
  }

  const naming = NAMING_COLUMNS.filter((name) => table.has(name)).map((name) => table.text(name));
  const hasStrike = table.filled("strike");
  const [withStrike, withoutStrike] = [new Spellings(), new Spellings()];
  return (row) => {
    let known = hasStrike(row) ? withStrike : withoutStrike;
    for (const cell of naming) known = known.followedBy(cell(row));
    if (!known.meaning && isTotal(row)) return { reason: "not-a-position", detail: "This line is a total." };
    known.meaning ??= identify(row);
    return known.meaning;
  };
}

/** A dairy future can end on the 1st of the next month, so that day under Expiry is as doubtful as for its option. */
function futureMonth(
  future: Future,
  clues: Clues,
  firstOfMonth: Day | undefined,
  closed: readonly Day[] | undefined,
): Month {
  const month = resolveFutureMonth(future, clues, closed);
  const ending = firstOfMonth && attempt(() => resolveFutureMonth(future, { lastDay: firstOfMonth }, closed));
  if (!firstOfMonth || typeof ending !== "number" || ending === month) return month;
  throw doubtfulFirst(firstOfMonth, ending);
}
