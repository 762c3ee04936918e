import { negated } from "../../base/arithmetic";
import { type Fault, sound } from "../../base/lines";
import { attempt, type Refusal } from "../../base/refusal";
import type { Trace } from "../../base/trace";
import type { Holding } from "../exercise/automatic";
import { type StruckOption, sidesOf } from "./day";
import type { Ledger } from "./ledger";
import { PriceDoubts } from "./notes";
import type { Pricing } from "./pricing";
import { type SettledRow, SharedLists, settledRow } from "./rows";
import { type Trade, tradesOf } from "./trades";

/** Steps take several times the memory of a row, so a longer book is settled without them. */
const EXPLAINED_ROWS = 2000;

export interface Settled {
  /** Those that could be settled. */
  options: StruckOption[];
  rows: SettledRow[];
  trades: Trade[] | undefined;
  faults: Fault[];
}

function holdingOf(option: StruckOption, pinTicks: number | undefined, faults: Refusal[]): Holding {
  const { type, strike, held, quantity, instruction, assigned } = option;
  const isShort = quantity.isNegative();
  return {
    type,
    strike,
    contract: held.contract,
    side: isShort ? "short" : "long",
    quantity: isShort ? negated(quantity) : quantity,
    assigned: sound(assigned, faults),
    instruction: sound(instruction, faults),
    pinTicks,
  };
}

/** Settles each option, and enters what it gives in the ledger. The two sides of a gross row stand or fall together. */
export function settleAll(
  ending: readonly StruckOption[],
  pricing: Pricing,
  ledger: Ledger,
  { pinTicks, withTrades }: { pinTicks: number | undefined; withTrades: boolean },
  trace: Trace,
): Settled {
  const settled: Settled = { options: [], rows: [], trades: withTrades ? [] : undefined, faults: [] };
  const doubts = new PriceDoubts();
  const shared = new SharedLists();
  for (const option of ending) {
    const { origin, line, account, held } = option;
    const faults: Refusal[] = [];
    const holdings = sidesOf(option).map((side) => holdingOf(side, pinTicks, faults));
    const prices = pricing.of(option, option.strike, faults);
    const explain = trace.steps !== undefined && settled.rows.length < EXPLAINED_ROWS;
    const settle = (): SettledRow[] => holdings.map((holding) => settledRow(option, holding, prices, shared, explain));
    const rows = faults.length > 0 ? undefined : sound(attempt(settle), faults);
    for (const refusal of faults) settled.faults.push({ origin, line, account, refusal });
    if (!rows) continue;

    rows.forEach((row, index) => {
      const holding = holdings[index] as Holding;
      settled.rows.push(row);
      settled.trades?.push(...tradesOf(held.product, holding, row, prices));
      ledger.record(account, held.contract, holding, row, prices);
    });
    settled.options.push(option);
    pricing.record(option, prices);
    doubts.judge(option, held.product, prices);
  }
  pricing.addNotes(trace);
  if (trace.steps && settled.rows.length > EXPLAINED_ROWS)
    trace.note("capped", `Only the first ${EXPLAINED_ROWS} rows have steps. /exercise explains any other.`);
  doubts.addNotes(trace);
  for (const rule of shared.rules.flat()) trace.cite(rule);
  return settled;
}
