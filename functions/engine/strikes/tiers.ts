import type { Trace } from "../../base/trace";
import type { Product, ProductWith } from "../../catalogue/products";
import type { Tier } from "../../catalogue/schema/strikes";
import { cycleMonthAfter, cycleMonthFrom, type Day, isoDate, isoMonth, type Month, monthOf } from "../calendar/days";
import type { Contract } from "../contracts/contract";
import { restOn } from "../contracts/facts";
import { datesOfFuture } from "../contracts/futures-dates";
import { allMonthLetters, nearestMonth } from "../contracts/last-trading-day";

/** Whether the tier can ever apply to this contract, whatever the date. */
export function suitsContract(tier: Tier, { product, series, month, secondMonth }: Contract): boolean {
  if (tier.standardOnly && series !== "standard") return false;
  if (!tier.pairs) return true;
  return (tier.pairs === "consecutive") === (secondMonth === cycleMonthAfter(month, product.terms.months.standard));
}

/** The first future that still trades on `date`, which may outlive its option by weeks. */
function nearestFuture({ legs: [{ future }], closed }: Product, date: Day): Month {
  const month = cycleMonthFrom(monthOf(date), future.months);
  const { lastTradingDay } = datesOfFuture(future, month, closed);
  return lastTradingDay && lastTradingDay < isoDate(date) ? cycleMonthAfter(month, future.months) : month;
}

function isNearEnough(
  tier: Tier,
  product: ProductWith<"strikes">,
  contract: Contract,
  date: Day,
  trace: Trace,
): boolean {
  const { nearest } = tier;
  if (!nearest || (contract.series !== "standard" && nearest.otherSeries === "always")) return true;
  const letters = nearest.counting === "all" ? allMonthLetters(product) : product.terms.months.standard;
  const first = nearest.counting === "futures" ? nearestFuture(product, date) : nearestMonth(product, date, letters);
  const furthest = cycleMonthAfter(first, letters, nearest.months - 1);
  const month = nearest.otherSeries === "as-underlying" ? Math.min(...contract.legMonths) : contract.month;
  trace
    .cite(product.terms.strikes.rule)
    ?.explain(
      `Strikes ${tier.interval} apart are for the nearest ${nearest.months} of the ${nearest.counting === "all" ? "option" : nearest.counting} months. ` +
        `On ${isoDate(date)} those reach ${isoMonth(furthest)}, so ${isoMonth(month)} ${month <= furthest ? "has" : "does not yet have"} them.`,
      month <= furthest,
    );
  return month <= furthest;
}

/** The tiers that list strikes for a contract on `date`, coarsest first. */
export function tiersInForce(product: ProductWith<"strikes">, contract: Contract, date: Day, trace: Trace): Tier[] {
  const { strikes, newCropWeeklies } = product.terms;
  const tiers = strikes.tiers.filter(
    (tier) => suitsContract(tier, contract) && isNearEnough(tier, product, contract, date, trace),
  );
  if (contract.series !== "standard" && strikes.fineTierAlone)
    restOn(strikes.fineTierAlone, trace)?.explain(`A ${contract.series} option has the fine tier alone.`, true);
  if (contract.series !== "new-crop-weekly" || !newCropWeeklies) return tiers;
  const percent = newCropWeeklies.strikePercent;
  trace
    .cite(newCropWeeklies.rule)
    ?.explain(
      `A new-crop weekly's strikes reach ${percent} percent each side, in place of the chapter's range.`,
      percent,
    );
  return tiers.map((tier) => (tier.reach.kind === "percent" ? { ...tier, reach: { ...tier.reach, percent } } : tier));
}

/** Whether we know how far the strikes reach, and not only their grid. */
export function hasLadder({ terms }: Product): boolean {
  return terms.strikes?.tiers.every(({ reach }) => reach.kind !== "unknown") ?? false;
}

/** Whether the previous day's high and low add strikes, besides its settlement. */
export function followsDayRange({ terms }: Product): boolean {
  return terms.strikes?.tiers.some(({ reach }) => reach.kind === "triggered" || reach.kind === "width") ?? false;
}
