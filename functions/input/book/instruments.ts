import type { Skip } from "../../base/lines";
import { attempt, Refusal, refusal } from "../../base/refusal";
import { entryIn, remembered } from "../../base/remembered";
import type { Trace } from "../../base/trace";
import { inWords } from "../../base/words";
import type { Alias } from "../../catalogue/aliases";
import type { Product } from "../../catalogue/products";
import type { Future } from "../../catalogue/schema/future";
import { type BookContract, bookContract, futureMonth, futureOf } from "../../engine/book/contracts";
import type { Day, Month } from "../../engine/calendar/days";
import { futuresUnder, withImplied } from "../../engine/contracts/clues";
import { withClosures } from "../../engine/contracts/last-trading-day";
import type { OptionType } from "../../engine/exercise/option";
import type { Block, Row } from "../survey/block";
import { blankCell, filledColumn, hasColumn, textColumn } from "../survey/columns";
import type { SymbolStrike } from "../symbols/strike-scale";
import { clueReader, NAMING_COLUMNS, type RowClues, totalsTest } from "./clues";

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

type Meaning = Instrument | Skip | Refusal[];

/** What each run of cells was found to mean. Stepping through the cells is cheaper than joining them into a key. */
class Spellings {
  meaning: Meaning | undefined;
  private next: Map<string, Spellings> | undefined;

  followedBy(cell: string): Spellings {
    this.next ??= new Map();
    return entryIn(this.next, cell, newSpellings);
  }
}

const newSpellings = (): Spellings => new Spellings();

/** Makes the reader of what each row holds. Rows that are written alike are worked out once. */
export function instrumentReader(
  block: Block,
  { today, closed, trace, implicit, only }: BookContext,
): (row: Row) => Meaning {
  const cluesOf = clueReader(block, today, trace);
  const isTotal = totalsTest(block);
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

  function identify(row: Row): Meaning {
    const read = cluesOf(row);
    if (Array.isArray(read) || "reason" in read) return read;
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
    if (!futuresHeld && !hasColumn(block, "product")) return [blankCell(block, row, "symbol")];
    const gaps = Object.entries({ product: futuresHeld, month: month ?? lastDay, type }).filter(
      ([, value]) => value === undefined,
    );
    if (gaps.length > 0 || !type)
      return gaps.map(([name]) =>
        refusal(
          "missing-input",
          name,
          `${name} is empty. ${name === "type" ? "Write call, put or future." : "Fill it in."}`,
        ),
      );

    if (type === "future") {
      const own = futureOf(clues, implicit?.product);
      return { type, future: own, month: futureMonth(own, clues, firstOfMonth, closed) };
    }
    if (!alias) return { reason: "not-covered", detail: `We hold no outright options on ${future?.code}.` };
    const held = contractFor(alias, read);
    return { type, held, coded: symbol?.strikeIn?.(held.product) };
  }

  const naming = NAMING_COLUMNS.filter((name) => hasColumn(block, name)).map((name) => textColumn(block, name));
  const hasStrike = filledColumn(block, "strike");
  const [withStrike, withoutStrike] = [new Spellings(), new Spellings()];
  return (row) => {
    let known = hasStrike(row) ? withStrike : withoutStrike;
    for (const cell of naming) known = known.followedBy(cell(row));
    if (!known.meaning && isTotal(row)) return { reason: "not-a-position", detail: "This line is a total." };
    if (!known.meaning) {
      const found = attempt(() => identify(row));
      known.meaning = found instanceof Refusal ? [found] : found;
    }
    return known.meaning;
  };
}
