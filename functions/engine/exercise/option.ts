import { minus } from "../../base/arithmetic";
import { type Decimal, plain } from "../../base/decimal";
import type { Trace } from "../../base/trace";
import type { Product } from "../../catalogue/products";
import type { Contract } from "../contracts/contract";
import { isOnGrid } from "../strikes/grid";
import { suitsContract } from "../strikes/tiers";

export type OptionType = "call" | "put";
export type Side = "long" | "short";

export interface Option {
  type: OptionType;
  strike: Decimal;
  /** Absent where the caller named no month. */
  contract: Contract | undefined;
}

/** Negative when the option is out of the money. */
export function amountInTheMoney(type: OptionType, strike: Decimal, underlying: Decimal): Decimal {
  return type === "call" ? minus(underlying, strike) : minus(strike, underlying);
}

export function noteOffGridStrike(
  { terms: { strikes } }: Product,
  { strike, contract }: Omit<Option, "type">,
  trace: Trace,
): void {
  if (!strikes) return;
  // The finest tier comes last, and is the likeliest to hold the strike.
  if (strikes.tiers.findLast((tier) => (!contract || suitsContract(tier, contract)) && isOnGrid(tier, strike))) return;
  trace.note(
    "off-grid-strike",
    `${strikes.gridRule ?? strikes.rule} provides no strike at ${plain(strike)}. It is computed all the same, as exchanges list finer strikes at will.`,
  );
}
