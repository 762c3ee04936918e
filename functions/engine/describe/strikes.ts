import type { Reach, Tier } from "../../catalogue/schema/strikes";

function describeReach(reach: Reach): string {
  switch (reach.kind) {
    case "percent":
      return `to ${reach.percent} percent each side of the money`;
    case "count":
      return `${reach.count} on each side of the money${reach.discretionary ? `, and up to ${reach.discretionary} more on each at the exchange's discretion` : ""}`;
    case "triggered":
      return `${reach.count} on each side of the money, with more whenever a trade leaves fewer than ${reach.trigger} beyond it`;
    case "width":
      return `to ${reach.width} each side of the price`;
    case "reference":
      return `with as many on each side as fit in ${reach.percent} percent of the quarter's referencing price`;
    case "unknown":
      return "over a range that we do not hold";
    case "on-demand":
      return "listed on demand";
  }
}

function describeScope({ nearest, standardOnly, pairs }: Tier): string {
  if (pairs) return `, for ${pairs} pairs of months`;
  if (standardOnly) return ", for standard months";
  if (!nearest) return "";
  const months =
    nearest.months === 1
      ? "month"
      : `${nearest.months} ${nearest.counting === "all" ? "" : `${nearest.counting} `}months`;
  return `, for the nearest ${months}${nearest.otherSeries === "always" ? " and for every series but the standard one" : ""}`;
}

/** A strike tier as a sentence. */
export function describeTier(tier: Tier, unit: string): string {
  const coarser = tier.coarser ? ` (${tier.coarser.interval} from ${tier.coarser.from} up)` : "";
  return `Every ${tier.interval} ${unit}${coarser}, ${describeReach(tier.reach)}${describeScope(tier)}.`;
}
