import { type Decimal, plain } from "../../base/decimal";
import type { Line } from "../../base/lines";
import { Refusal } from "../../base/refusal";
import type { Product } from "../../catalogue/products";
import type { Future } from "../../catalogue/schema/future";
import type { Series } from "../../catalogue/series";
import type { Day, Month } from "../calendar/days";
import type { Contract } from "../contracts/contract";
import type { OptionType } from "../exercise/option";

/** One call or put, in its product's unit. */
export interface ListedOption {
  type: OptionType;
  strike: Decimal;
  /** Absent where the file gives none, or only says that it is a cabinet. */
  premium: Decimal | undefined;
  /** What the premium's last printed place is worth. Absent for eighths, which are exact. */
  printedTo: Decimal | undefined;
  /** Negative for a put. */
  delta: Decimal | undefined;
}

/** The day's prices of what an option is on. */
export interface DayPrices {
  settlement?: Decimal | undefined;
  previous?: Decimal | undefined;
  high?: Decimal | undefined;
  low?: Decimal | undefined;
}

/** The options of one expiry in an exchange's file. Its line is the first that it has. */
export interface ChainHead extends Line {
  /** The code, as the file writes it. */
  root: string;
  isKnownRoot: boolean;
  /** The future of ours that it is on. For a spread, the first leg's. */
  future: Future;
  product: Product | undefined;
  month: Month | undefined;
  /** Absent for a monthly option, and wherever the file does not say. */
  series: Series | undefined;
  week: number | undefined;
  contract: Contract | Refusal;
  /** The day of its prices. */
  day: Day | undefined;
  /** These two are the file's own word, and may differ from the contract's. */
  lastDay: Day | undefined;
  underlying: Month | undefined;
}

export interface ChainBody {
  prices: DayPrices;
  options: ListedOption[];
}

export interface Chain extends ChainHead {
  /** Reads the rows, anew each time: a whole file's worth of them would not fit in memory. */
  body(): ChainBody | Refusal;
}

/** Looks up a chain's deltas. There is none where the chain cannot be read, or gives an option two. */
export function deltasOf(chain: Chain): (type: OptionType, strike: Decimal) => Decimal | undefined {
  const body = chain.body();
  const deltas = new Map<string, Decimal | undefined>();
  for (const { type, strike, delta } of body instanceof Refusal ? [] : body.options) {
    const key = `${type} ${plain(strike)}`;
    if (delta) deltas.set(key, !deltas.has(key) || deltas.get(key)?.eq(delta) ? delta : undefined);
  }
  return (type, strike) => deltas.get(`${type} ${plain(strike)}`);
}
