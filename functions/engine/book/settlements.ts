import { type Decimal, plain } from "../../base/decimal";
import { type Fault, type Line, linesInWords, type Origin } from "../../base/lines";
import { Refusal, refusal } from "../../base/refusal";
import { entryIn } from "../../base/remembered";
import type { Trace } from "../../base/trace";
import { firstFew } from "../../base/words";
import type { Future } from "../../catalogue/schema/future";
import { type Day, isoDate, isoMonth, type Month, nearestReading } from "../calendar/days";
import type { ListedPrice, PriceList } from "./book";

export function futureAndMonth(future: Future, month: Month): string {
  return `${future.code} ${isoMonth(month)}`;
}

/** What the prices files say of one future and month, on the day that counts. */
export interface Settlement {
  /** Absent where they have no price, or a bad one, or two. */
  found: (Line & { price: Decimal }) | undefined;
  rows: ListedPrice[];
  faults: Fault[];
  future: Future;
  day: Day | undefined;
}

function prefer(some: ListedPrice[], test: (row: ListedPrice) => boolean): ListedPrice[] {
  return some.some(test) ? some.filter(test) : some;
}

/** Makes the look-up of a settlement. Of several days' prices, those of `day` count, and a settlement counts before a trade. */
export function settlementsIn({
  prices,
}: PriceList): (future: Future, month: Month, day: Day | undefined) => Settlement {
  const byKey = new Map<string, ListedPrice[]>();
  for (const row of prices) entryIn(byKey, futureAndMonth(row.future, row.month), () => []).push(row);
  return (future, month, day) => {
    const key = futureAndMonth(future, month);
    const ofDay = prefer(
      byKey.get(key) ?? [],
      (row) => day !== undefined && (nearestReading(row.days, day) ?? day) === day,
    );
    const rows = prefer(ofDay, ({ isTrade }) => !isTrade);
    const faults: Fault[] = [];
    let first: Settlement["found"];
    for (const { origin, line, price } of rows) {
      if (price instanceof Refusal) faults.push({ origin, line, refusal: price });
      else if (price && first && !first.price.eq(price)) {
        const detail = `${key} has two prices: ${plain(first.price)} on ${linesInWords([first])}, and ${plain(price)} here. Keep only the day's settlement.`;
        faults.push({ origin, line, refusal: refusal("disagreement", "settlement", detail) });
      } else if (price) first ??= { origin, line, price };
    }
    return { found: faults.length === 0 ? first : undefined, rows, faults, future, day };
  };
}

/** What is wrong with the settlements that a run rests on. A row that could not be placed may be the one that is missing. */
export function faultsOf(needed: readonly Settlement[], { unplaced }: PriceList): Fault[] {
  const lacking = needed.filter(({ rows }) => rows.length === 0).map(({ future }) => future);
  return [
    ...needed.flatMap(({ faults }) => faults),
    ...unplaced.filter(({ future }) => (future ? lacking.includes(future) : lacking.length > 0)),
  ];
}

/** Warns of settlements that are last trades, or of another day. */
export function noteSettlements(
  needed: readonly Settlement[],
  { prices }: PriceList,
  on: Day | undefined,
  trace: Trace,
): void {
  const used = needed.filter(({ found }) => found);
  const trades = used.flatMap(({ rows }) => rows.filter(({ isTrade }) => isTrade).slice(0, 1));
  if (trades.length > 0)
    trace.note(
      "not-a-settlement",
      `The file marks settlements with an s, and has none on ${firstFew(trades.map(({ future, month }) => futureAndMonth(future, month)).sort())}. That may be a last trade, and the settlement decides exercise.`,
    );
  if (on === undefined) return;
  const stale = new Set<Day>();
  const wanted = new Set([on, ...used.map(({ day = on }) => day)]);
  const daysByFile = new Map<Origin, Set<Day>>();
  for (const { days, origin } of prices) {
    const day = nearestReading(days, on);
    if (day !== undefined) entryIn(daysByFile, origin, () => new Set()).add(day);
  }
  for (const days of daysByFile.values()) if (![...wanted].some((day) => days.has(day))) stale.add(Math.max(...days));
  for (const { rows, day: own, future } of used) {
    const day: Day = own ?? on;
    const others = rows.map(({ days }) => nearestReading(days, day) ?? day).filter((other) => other !== day);
    if (day === on) for (const other of others) stale.add(other);
    else if (others.length > 0)
      trace.note(
        "stale-prices",
        `The final price of ${future.code} decides exercise, and is due on ${isoDate(day)}, but its price here is of ${isoDate(Math.max(...others))}. Run the day again with the final price.`,
      );
  }
  if (stale.size > 0)
    trace.note(
      "stale-prices",
      `The run is for ${isoDate(on)}, but the prices are of ${firstFew([...stale].sort().map(isoDate))}. Only that day's settlements decide exercise.`,
    );
}
