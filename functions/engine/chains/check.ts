import { compare, type Decimal, plain } from "../../base/decimal";
import { refusal } from "../../base/refusal";
import { Trace } from "../../base/trace";
import { has } from "../../catalogue/products";
import { type Day, isoDate, isoMonth } from "../calendar/days";
import { noteChanges } from "../contracts/changes";
import { codeOf } from "../contracts/codes";
import { type Contract, type ContractFields, contractFields } from "../contracts/contract";
import { lastTradingDay } from "../contracts/contract-end";
import { calendarOf } from "../contracts/last-trading-day";
import { isOnGrid } from "../strikes/grid";
import { listStrikes } from "../strikes/listing";
import type { Market } from "../strikes/reach";
import { followsDayRange, hasLadder, tiersInForce } from "../strikes/tiers";
import type { ChainBody, ChainHead, ListedOption } from "./chain";
import { isOnTick } from "./premiums";

export interface Difference {
  field: "lastTradingDay" | "underlying";
  ours: string;
  theirs: string;
}

/** One chain of the exchange's, beside what the catalogue says of it. */
export interface CheckedChain extends ContractFields {
  product: string;
  code: string | null;
  unit: string;
  lastTradingDay: string;
  settlement: string | null;
  previousSettlement: string | null;
  dayHigh: string | null;
  dayLow: string | null;
  count: number;
  low: string;
  high: string;
  add: string[] | null;
  missing: string[] | null;
  offGrid: string[];
  offTick: string[];
  differences: Difference[];
  agrees: boolean;
}

export interface Days {
  date: Day;
  nextDay: Day;
}

function distinctStrikes(options: readonly ListedOption[]): Decimal[] {
  return [...new Map(options.map(({ strike }) => [plain(strike), strike])).values()].sort(compare);
}

/** What /strikes adds to `listed` on a day. Null where we lack the ladder or the price. */
function calledFor(
  contract: Contract,
  listed: readonly Decimal[],
  day: Day,
  { price, high, low }: { price: Decimal | undefined } & Pick<Market, "high" | "low">,
  trace: Trace,
): string[] | null {
  const { product } = contract;
  if (!price || !has(product, "strikes") || !hasLadder(product)) return null;
  const own = new Trace();
  const tiers = tiersInForce(product, contract, day, own);
  const { add = [] } = listStrikes(product, tiers, { price, high, low, isTrading: true }, { listed }, own);
  trace.cite(product.terms.strikes.rule);
  // Nothing is delisted here.
  for (const { code, text, level } of own.notes) if (code !== "delisting-condition") trace.note(code, text, level);
  return add;
}

/** As /strike-check judges, so a finer tier that comes sooner than we say shows here. The evening's file may have tomorrow's. */
function offGridIn(contract: Contract, listed: readonly Decimal[], nextDay: Day): string[] {
  const { product } = contract;
  if (!has(product, "strikes")) return [];
  const tiers = tiersInForce(product, contract, nextDay, new Trace());
  return listed.filter((strike) => !tiers.some((tier) => isOnGrid(tier, strike))).map(plain);
}

function differencesOf({ legMonths, month }: Contract, ownEnd: Day, { lastDay, underlying }: ChainHead): Difference[] {
  const differences: Difference[] = [];
  if (lastDay !== undefined && lastDay !== ownEnd)
    differences.push({ field: "lastTradingDay", ours: isoDate(ownEnd), theirs: isoDate(lastDay) });
  if (underlying !== undefined && !legMonths.includes(underlying))
    differences.push({ field: "underlying", ours: isoMonth(legMonths[0] ?? month), theirs: isoMonth(underlying) });
  return differences;
}

/** An option may stay in the file for a day after it ends, until its final price. Any longer shows our day to be wrong. */
function checkStillListed({ product }: Contract, ownEnd: Day, { lastDay }: ChainHead, date: Day): void {
  if (lastDay !== undefined || calendarOf(product).shift(ownEnd, 1) >= date) return;
  throw refusal(
    "expired-contract",
    "prices",
    `By our rule it ended on ${isoDate(ownEnd)}, yet the file of ${isoDate(date)} lists it.`,
  );
}

export function checkChain(
  contract: Contract,
  head: ChainHead,
  { prices: { settlement, previous, high, low }, options }: ChainBody,
  { date, nextDay }: Days,
  trace: Trace,
): CheckedChain {
  const { product } = contract;
  const ownEnd = lastTradingDay(contract, trace);
  checkStillListed(contract, ownEnd, head, date);
  const listed = distinctStrikes(options);
  const isOver = (head.lastDay ?? ownEnd) < nextDay;
  // A contract that outlives our last day has no ladder of ours.
  const ladderOn = (day: Day, market: Parameters<typeof calledFor>[3]): string[] | null =>
    ownEnd < day ? null : calledFor(contract, listed, day, market, trace);
  const add = isOver ? [] : ladderOn(nextDay, { price: settlement, high, low });
  const missing = ladderOn(date, { price: previous });

  const { strikes, tick } = product.terms;
  if (add && !isOver && !(high && low) && followsDayRange(product))
    trace.note("assumed", "The file lacks the day's high or low, which may call for more strikes than add has.");
  const offGrid = offGridIn(contract, listed, nextDay);
  const offTick = distinctStrikes(options.filter((option) => !isOnTick(product, option))).map(plain);
  const differences = differencesOf(contract, ownEnd, head);
  if (strikes) trace.cite(strikes.rule);
  trace.cite(tick.rule);
  noteChanges(product, "strikes", contract, trace, nextDay);

  const shown = (price: Decimal | undefined): string | null => (price ? plain(price) : null);
  return {
    product: product.id,
    ...contractFields(contract),
    code: codeOf(contract, trace),
    unit: product.unit,
    lastTradingDay: isoDate(ownEnd),
    settlement: shown(settlement),
    previousSettlement: shown(previous),
    dayHigh: shown(high),
    dayLow: shown(low),
    count: listed.length,
    low: shown(listed[0]) ?? "",
    high: shown(listed.at(-1)) ?? "",
    add,
    missing,
    offGrid,
    offTick,
    differences,
    agrees: (missing?.length ?? 0) + offGrid.length + offTick.length + differences.length === 0,
  };
}
