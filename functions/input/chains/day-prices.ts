import { type Decimal, plain } from "../../base/decimal";
import { hinted, linesInWords } from "../../base/lines";
import { attempt, Refusal, refusal } from "../../base/refusal";
import { entryIn } from "../../base/remembered";
import { Trace } from "../../base/trace";
import { quoted } from "../../base/words";
import { isSpread, type Product } from "../../catalogue/products";
import type { Future } from "../../catalogue/schema/future";
import { type Day, isoMonth, type Month } from "../../engine/calendar/days";
import type { DayPrices } from "../../engine/chains/chain";
import type { Contract } from "../../engine/contracts/contract";
import { isBelievable } from "../../engine/prices/believable";
import { underlyingPrice } from "../../engine/underlying";
import { isPlaceholder } from "../sheets/sheet";
import { readPrice, readPriceInEitherUnit } from "../values/prices";
import { atLine, type FutureRow } from "./gathered";

type Subject = Future | Product;

function priceIn(row: FutureRow, name: keyof DayPrices): Decimal | undefined {
  const { subject, notation, line, [name]: cell } = row;
  // A future that has no price yet is given as zero.
  if (!/[1-9]/.test(cell) && (isPlaceholder(cell) || /^[0.,']*$/.test(cell))) return undefined;
  const price = attempt(() => {
    const text = notation.number(cell, name);
    if ("legs" in subject) return readPrice(text, name, subject.unit);
    const value = readPriceInEitherUnit(text, name, subject);
    // A named unit overrides the range in a query, but no exchange's future lies outside it.
    if (isBelievable(value, subject)) return value;
    throw refusal("unbelievable-price", name, `${name} ${quoted(cell)} is no believable price of ${subject.code}.`);
  });
  if (price instanceof Refusal) throw atLine(line, price);
  return price;
}

/** The futures' rows of the same files. Each is read only when a chain is on it. */
export class FuturePrices {
  /** The days that the rows are of, each with its first row. */
  readonly days = new Map<Day, FutureRow>();
  private readonly rows = new Map<Subject, Map<Month, (FutureRow & { day: Day | undefined })[]>>();

  constructor(rows: readonly FutureRow[]) {
    for (const row of rows) {
      const { dates } = row.notation;
      const month = hinted(attempt(() => dates.readMonth(row.month, "month")));
      const day = row.date ? hinted(attempt(() => dates.readDate(row.date, "date"))) : undefined;
      if (month === undefined || (row.date && day === undefined)) continue;
      if (day !== undefined) entryIn(this.days, day, () => row);
      const byMonth = entryIn(this.rows, row.subject, () => new Map());
      entryIn(byMonth, month, () => []).push({ ...row, day });
    }
  }

  get futures(): Future[] {
    return [...this.rows.keys()].flatMap((subject) => ("legs" in subject ? [] : subject));
  }

  private of(subject: Subject, month: Month, day: Day | undefined): DayPrices {
    const ofDay = (this.rows.get(subject)?.get(month) ?? []).filter((row) => (row.day ?? day) === (day ?? row.day));
    const rows = ofDay.some((row) => row.isKnownRoot) ? ofDay.filter((row) => row.isKnownRoot) : ofDay;
    const agreed = (name: keyof DayPrices): Decimal | undefined => {
      const [first, ...rest] = rows.flatMap((row) => {
        const price = priceIn(row, name);
        return price ? { row, price } : [];
      });
      const other = first && rest.find(({ price }) => !price.eq(first.price));
      if (!other) return first?.price;
      throw refusal(
        "disagreement",
        "prices",
        `Its future of ${isoMonth(month)} has two prices, ${plain(first.price)} and ${plain(other.price)}, on ${linesInWords([first.row, other.row])}.`,
      );
    };
    const [high, low] = (["high", "low"] as const).map((name) => hinted(attempt(() => agreed(name))));
    return { settlement: agreed("settlement"), previous: agreed("previous"), high, low };
  }

  /** A spread's value comes from its legs. Its range can only come from a block of its own. */
  under({ product, month, legMonths }: Contract, day: Day | undefined): DayPrices {
    const legs = product.legs.map(({ future }, place) => this.of(future, legMonths[place] ?? month, day));
    if (!isSpread(product)) return legs[0] ?? {};
    const own = this.of(product, month, day);
    const value = (name: "settlement" | "previous"): Decimal | undefined => {
      const byLeg = Object.fromEntries(product.legs.map((leg, place) => [leg.name, legs[place]?.[name]]));
      const prices = legs.every((leg) => leg[name]) ? byLeg : own[name] && { settlement: own[name] };
      return prices && underlyingPrice(product, prices, new Trace());
    };
    return { ...own, settlement: value("settlement"), previous: value("previous") };
  }

  /** Any month's price, which shows how large the future's strikes are. */
  levelOf(future: Future): Decimal | undefined {
    for (const [row] of this.rows.get(future)?.values() ?? []) {
      const price = row && hinted(attempt(() => priceIn(row, "settlement")));
      if (price) return price;
    }
    return undefined;
  }
}
