import { type Decimal, plain } from "../../base/decimal";
import type { ErrorCode } from "../../base/error-codes";
import { attempt, Refusal, type RowError } from "../../base/refusal";
import { entryIn, remembered } from "../../base/remembered";
import type { Trace } from "../../base/trace";
import { firstFew } from "../../base/words";
import type { Future } from "../../catalogue/schema/future";
import { type Day, isoDate, isoMonth, type Month } from "../../engine/calendar/days";
import { resolveFutureMonth } from "../../engine/contracts/resolve";
import { PRICE_LAYOUTS } from "../layouts";
import type { Layout, TableKind } from "../layouts/layout";
import { PRICE_COLUMNS } from "../layouts/price-columns";
import { cluesIfSymbol, isForeign, lookUpRoot } from "../symbols";
import { readExchange, UNKNOWN_EXCHANGE } from "../values/exchanges";
import { readOutrightPrice, readPriceInEitherUnit } from "../values/prices";
import { futureNamed } from "../values/products";
import type { Row } from "./collect";
import type { TableOptions } from "./files";
import type { Recognised } from "./recognise";
import { type LayoutUsed, Table } from "./table";

export const PRICES: TableKind<string> = {
  file: "prices",
  parameter: "priceColumns",
  columns: PRICE_COLUMNS,
  required: [["future"], ["settlement"]],
  usual: ["future", "month", "settlement"],
  layouts: PRICE_LAYOUTS,
};

export function futureAndMonth(future: Future, month: Month): string {
  return `${future.code} ${isoMonth(month)}`;
}

interface Entry {
  row: Row;
  day: Day | undefined;
  /** Whether the file marks settlements, and does not mark this price. */
  isTrade: boolean;
  read(): Decimal | Refusal | undefined;
}

interface Resolved {
  price: Decimal | undefined;
  errors: RowError[];
  used: Entry[];
  isReported?: true;
}

type NamedFuture = { future: Future; month?: Month | undefined } | undefined;

/** A future by any of its names, or with its month too, as in ZCH27. An option's symbol names none. */
function futureIn(text: string, today: () => Day, { roots }: Layout<string>): NamedFuture {
  const clues = cluesIfSymbol(text, today, roots);
  if (clues) {
    const { future, type } = clues;
    const month = future && !type && attempt(() => resolveFutureMonth(future, clues));
    return future && typeof month === "number" ? { future, month } : undefined;
  }
  const named = lookUpRoot(text, roots);
  // In a vendor's file, an option's code is never its future's.
  const future = isForeign(named) ? undefined : roots ? named.future : futureNamed(named);
  return future && { future };
}

/** Settlement prices by future and month. The files may hold anything else: a price is only read once it is needed. */
export class PriceList {
  readonly errors: RowError[] = [];
  readonly layouts: LayoutUsed[] = [];
  private readonly entries = new Map<string, Entry[]>();
  /** Rows that could not be placed, by their future where that is known. They matter only if a price is missing. */
  private readonly doubtful = new Map<Future | undefined, RowError[]>();
  private readonly resolved = new Map<string, Resolved>();
  private readonly fileDays: Set<Day>[] = [];

  constructor(
    sources: readonly Recognised[],
    options: TableOptions,
    private readonly on: Day | undefined,
    today: () => Day,
    private readonly trace: Trace,
  ) {
    for (const source of sources) this.add(source, options, today);
  }

  private add(source: Recognised, options: TableOptions, today: () => Day): void {
    const { layout, sheet } = source;
    const named = remembered((text: string) => futureIn(text, today, layout) ?? null);
    const table = new Table(
      source,
      PRICES,
      options,
      this.trace,
      (row) =>
        !/[1-9]/.test(row.get("strike")) &&
        !/^(c|p|calls?|puts?)$/i.test(row.get("type")) &&
        named(row.get("future")) !== null,
    );
    const [futureText, priceText] = [table.text("future"), table.text("settlement")];
    if (
      !table.has("month") &&
      table.rows.length > 0 &&
      table.rows.every((row) => named(futureText(row))?.month === undefined)
    )
      throw table.lacks("month");
    this.layouts.push(table.used);

    const monthOf = table.attempts("month", (text, name) => table.dates.readMonth(text, name, today));
    const dayOf = table.hints("date", (text, name) => table.dates.readDateNear(text, name, this.on));
    const heading = layout.date?.exec(sheet.opening + (sheet.closing ?? ""))?.[1];
    const fileDay = heading && attempt(() => table.dates.readDate(heading, "date"));
    const { marksSettlements, units } = layout;
    const isMarked = (row: Row): boolean => /\ds$/i.test(priceText(row));
    const marksAll = marksSettlements === "always" || (marksSettlements && table.rows.some(isMarked));
    const readerOf = remembered((future: Future) =>
      table.attempts("settlement", (text, name) =>
        (units ? readPriceInEitherUnit : readOutrightPrice)(
          marksSettlements ? text.replace(/s$/i, "") : text,
          name,
          future,
        ),
      ),
    );
    const [exchangeOf, hasExchange] = [table.hints("exchange", readExchange), table.filled("exchange")];
    const days = new Set<Day>();

    for (const row of table.rows) {
      const { future, month: coded } = named(futureText(row)) ?? {};
      const exchange = exchangeOf(row);
      if (!future || exchange?.isForeign || exchange?.lists?.(future) === false) continue;
      if (!exchange && hasExchange(row)) this.trace.note("ignored-input", UNKNOWN_EXCHANGE);
      const month = monthOf(row) ?? coded;
      if (typeof month !== "number" || (coded ?? month) !== month) {
        const detail =
          month instanceof Refusal
            ? month.detail
            : month === undefined
              ? "month is empty. Fill it in."
              : "month disagrees with the future's symbol. Correct the one that is wrong.";
        entryIn(this.doubtful, future, () => []).push({
          file: PRICES.file,
          line: row.line,
          column: "month",
          detail,
          code: "malformed-value",
        });
        continue;
      }
      const day = dayOf(row) ?? (typeof fileDay === "number" ? fileDay : undefined);
      if (day !== undefined) days.add(day);
      entryIn(this.entries, futureAndMonth(future, month), () => []).push({
        row,
        day,
        isTrade: Boolean(marksAll) && !isMarked(row),
        read: () => readerOf(future)(row),
      });
    }
    this.fileDays.push(days);
    for (const error of table.errors) entryIn(this.doubtful, undefined, () => []).push({ file: PRICES.file, ...error });
  }

  private resolve(key: string): Resolved {
    const known = this.resolved.get(key);
    if (known) return known;
    const all = this.entries.get(key) ?? [];
    // Of several days' prices, the run's own day counts. A settlement counts before a trade.
    const prefer = (some: Entry[], test: (entry: Entry) => boolean): Entry[] =>
      some.some(test) ? some.filter(test) : some;
    const used = prefer(
      prefer(all, ({ day }) => this.on !== undefined && (day ?? this.on) === this.on),
      ({ isTrade }) => !isTrade,
    );
    const errors: RowError[] = [];
    let first: { price: Decimal; line: number } | undefined;
    for (const {
      row: { line },
      read,
    } of used) {
      const price = read();
      const fail = (code: ErrorCode, detail: string): number =>
        errors.push({ file: PRICES.file, line, column: "settlement", detail, code });
      if (price instanceof Refusal) fail(price.code, price.detail);
      else if (price && first && !first.price.eq(price))
        fail(
          "disagreement",
          `${key} has two prices: ${plain(first.price)} on line ${first.line}, and ${plain(price)} here. Keep only the day's settlement.`,
        );
      else if (price) first ??= { price, line };
    }
    const result = { price: errors.length === 0 ? first?.price : undefined, errors, used };
    this.resolved.set(key, result);
    return result;
  }

  /** A price that may help, but that nothing rests on. */
  peek(key: string): Decimal | undefined {
    return this.resolve(key).price;
  }

  /** A price that the run rests on. Whatever is wrong with it is reported, once. */
  priceOf(key: string, future: Future, isOptional: boolean): Decimal | undefined {
    const result = this.resolve(key);
    if (result.isReported || (isOptional && result.used.length === 0)) return result.price;
    result.isReported = true;
    this.errors.push(...result.errors);
    for (const owner of result.used.length === 0 ? [future, undefined] : []) {
      for (const error of this.doubtful.get(owner) ?? []) this.errors.push(error);
      this.doubtful.delete(owner);
    }
    return result.price;
  }

  addNotes(): void {
    const { on, trace } = this;
    const used = [...this.resolved].filter(([, { isReported, price }]) => isReported && price);
    const trades = used.filter(([, result]) => result.used.some(({ isTrade }) => isTrade)).map(([key]) => key);
    if (trades.length > 0)
      trace.note(
        "not-a-settlement",
        `The file marks settlements with an s, and has none on ${firstFew(trades.sort())}. That may be a last trade, and the settlement decides exercise.`,
      );
    if (on === undefined) return;
    const ofFiles = this.fileDays.filter((days) => days.size > 0 && !days.has(on)).map((days) => Math.max(...days));
    const stale = new Set(
      [...ofFiles, ...used.flatMap(([, result]) => result.used.map(({ day = on }) => day))].filter((day) => day !== on),
    );
    if (stale.size > 0)
      trace.note(
        "stale-prices",
        `The run is for ${isoDate(on)}, but the prices are of ${firstFew([...stale].sort().map(isoDate))}. Only that day's settlements decide exercise.`,
      );
  }
}
