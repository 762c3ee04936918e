import type { Decimal } from "../../base/decimal";
import { type Fault, type Skipped, sound } from "../../base/lines";
import { Refusal } from "../../base/refusal";
import type { Day } from "../calendar/days";
import type { Book, FuturePosition, OptionPosition, Position } from "./book";
import { endedBefore } from "./ended";

export type StruckOption = OptionPosition & { strike: Decimal };

/** A book as one day finds it. */
export interface BookOnDay {
  futures: FuturePosition[];
  ending: StruckOption[];
  carried: StruckOption[];
  /** These are among the skipped lines too. */
  ended: Position[];
  skipped: Skipped[];
  faults: Fault[];
  /** How many option rows end on each day, whether or not they can be settled. */
  rowsByLastDay: Map<Day, number>;
}

/** A gross row is two positions. Its instruction is for the long, and what was assigned is of the short. */
export function sidesOf<Held extends Position>(position: Held): Held[] {
  const { alsoShort } = position;
  if (!alsoShort) return [position];
  return [
    { ...position, alsoShort: undefined, assigned: undefined },
    { ...position, alsoShort: undefined, instruction: undefined, quantity: alsoShort },
  ];
}

function isStruck(option: OptionPosition): option is StruckOption {
  return option.strike !== undefined && !(option.strike instanceof Refusal);
}

/** Parts what ends on a day from what is carried, and from what has ended. Without `on`, every option ends. */
export function bookOn(book: Book, on: Day | undefined, closed: readonly Day[] | undefined): BookOnDay {
  const day: BookOnDay = {
    futures: [],
    ending: [],
    carried: [],
    ended: [],
    skipped: [...book.skipped],
    faults: [...book.faults],
    rowsByLastDay: new Map(),
  };
  const asEnded = on === undefined ? undefined : endedBefore(on, closed);
  for (const position of book.positions) {
    const lastDay = position.type === "future" ? undefined : position.held.lastDay;
    if (lastDay !== undefined) day.rowsByLastDay.set(lastDay, (day.rowsByLastDay.get(lastDay) ?? 0) + 1);
    const expired = asEnded?.(position);
    const isDue = (on ?? lastDay) === lastDay;
    if (expired) {
      day.skipped.push(expired);
      day.ended.push(position);
    } else if (position.type === "future") day.futures.push(position);
    else if (isStruck(position)) (isDue ? day.ending : day.carried).push(position);
    else {
      // Its bad prices are listed too, so that all can be mended at once.
      const { origin, line, account, strike, prices } = position;
      const faults: Refusal[] = [];
      for (const reading of [strike, ...Object.values((isDue && prices?.given) || {})]) sound(reading, faults);
      for (const refusal of faults) day.faults.push({ origin, line, account, refusal });
    }
  }
  return day;
}

export function splitGross<Held extends Position>(positions: Held[]): Held[] {
  return positions.some(({ alsoShort }) => alsoShort) ? positions.flatMap(sidesOf) : positions;
}
