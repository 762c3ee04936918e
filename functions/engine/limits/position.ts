import { sum } from "../../base/arithmetic";
import { type Decimal, figure, plain, ZERO } from "../../base/decimal";
import { missingInput } from "../../base/refusal";
import { entryIn } from "../../base/remembered";
import type { Trace } from "../../base/trace";
import { counted, quoted } from "../../base/words";
import type { ProductWith } from "../../catalogue/products";
import type { Future } from "../../catalogue/schema/future";
import { noteLookalikes } from "../book/accounts";
import { type Day, isoMonth, letterOf, type Month } from "../calendar/days";
import type { Contract } from "../contracts/contract";
import { restOn } from "../contracts/facts";
import { noSuchFuture } from "../contracts/resolve";
import { sideDelivered } from "../exercise/assignment";
import type { OptionType } from "../exercise/option";
import { spotMonthOn } from "./spot-month";

/** A position. Its quantity is negative when short. */
export type Exposure = { account: string; quantity: Decimal } & (
  | { type: "future"; future: Future; month: Month }
  | { type: OptionType; contract: Contract; delta: Decimal }
);

export interface CallerLimits {
  limit?: Decimal | undefined;
  allMonthsLimit?: Decimal | undefined;
  spotLimit?: Decimal | undefined;
  spotMonth?: Month | undefined;
  byAccount?: boolean | undefined;
  /** The day from which the spot month follows. */
  date?: Day | undefined;
}

/** A net position against its limit. `month` is null for all months together, and `account` for all accounts. */
export interface Measure {
  future: string;
  scope: "spot-month" | "single-month" | "all-months";
  month: string | null;
  net: string;
  limit: string | null;
  headroom: string | null;
  breached: boolean;
  account: string | null;
}

export interface PositionCheck {
  withinLimits: boolean;
  accounts: string[];
  months: Measure[];
  allMonths: Measure[];
  breaches: Measure[];
}

type Limited = ProductWith<"positionLimits">;
type Limits = Record<Measure["scope"], Decimal | undefined> & { rule: string };
/** Futures equivalents, and actual futures, which alone count in a spot month whose limit the chapter states. */
type Net = { equivalents: Decimal; futures: Decimal };

/** The chapter's own figures, else the caller's, else the future's levels. */
function limitsFor({ terms }: Limited, future: Future, given: CallerLimits, trace: Trace): Limits {
  const { rule } = terms.positionLimits;
  if (given.limit)
    return {
      "spot-month": given.spotLimit,
      "single-month": given.limit,
      "all-months": given.allMonthsLimit ?? given.limit,
      rule,
    };

  const levels = terms.positionLimits.singleMonth ? terms.positionLimits : future.positionLimits;
  if (!levels)
    throw missingInput(
      "limit",
      `limit is missing. We hold no level for ${future.code} (${rule}), so give the limit in futures equivalents.`,
    );
  restOn(levels, trace);
  const [spot, single, all] = [levels.spotMonth, levels.singleMonth, levels.allMonths].map((level) =>
    level ? figure(level) : undefined,
  );
  return {
    "spot-month": given.spotLimit ?? spot,
    "single-month": single,
    "all-months": given.allMonthsLimit ?? all,
    rule: levels.rule,
  };
}

/** The spot month that follows from the day, where there is a limit to apply to it. */
function spotMonthFor(
  { closed }: Limited,
  future: Future,
  limit: Decimal | undefined,
  { date, spotLimit }: CallerLimits,
  trace: Trace,
): Month | undefined {
  if (!limit) return undefined;
  if (date !== undefined && future.firstNoticeDay) return spotMonthOn(future, date, closed, trace);
  if (spotLimit) throw missingInput("spotMonth", "spotMonth is missing. Name the month that spotLimit is for.");
  trace.note(
    "not-covered",
    `The spot-month limit of ${plain(limit)} futures is not applied. Give spotMonth to apply it.`,
  );
  return undefined;
}

/** Each row is weighed by the legs of its own product. */
function netsOf(future: Future, exposures: readonly Exposure[]): [Month, Net][] {
  const nets = new Map<Month, Net>();
  const add = (month: Month, equivalents: Decimal, futures: Decimal): void => {
    const net = entryIn(nets, month, () => ({ equivalents: ZERO, futures: ZERO }));
    net.equivalents = net.equivalents.plus(equivalents);
    net.futures = net.futures.plus(futures);
  };
  for (const exposure of exposures) {
    if (exposure.type === "future") {
      if (exposure.future === future) add(exposure.month, exposure.quantity, exposure.quantity);
      continue;
    }
    const { quantity, delta, type, contract } = exposure;
    contract.product.legs.forEach((leg, index) => {
      if (leg.future !== future) return;
      const size = quantity.times(delta.abs()).times(figure(leg.contracts));
      add(
        contract.legMonths[index] ?? contract.month,
        sideDelivered(leg, type, "long") === "long" ? size : size.neg(),
        ZERO,
      );
    });
  }
  return [...nets].sort(([one], [other]) => one - other);
}

/** A month that no position can be in would pass every book. */
function checkSpotMonth({ legs }: Limited, month: Month): void {
  if (!legs.some(({ future }) => future.months.includes(letterOf(month))))
    throw noSuchFuture(legs[0].future, month, "spotMonth");
}

/** Nets futures and delta-weighted options, for all accounts together or for each, and sets them against the limits. */
export function checkPositions(
  product: Limited,
  exposures: readonly Exposure[],
  given: CallerLimits,
  trace: Trace,
): PositionCheck {
  const { rule, cumulationRule = rule, proviso, spotMonth: statedSpotLimit } = product.terms.positionLimits;
  if (given.spotMonth !== undefined) checkSpotMonth(product, given.spotMonth);
  if (proviso) trace.note("not-covered", proviso);
  const byAccount = new Map<string, Exposure[]>();
  for (const exposure of exposures) entryIn(byAccount, exposure.account, () => []).push(exposure);
  const accounts = [...byAccount.keys()].sort();
  if (given.byAccount) noteLookalikes(accounts, trace);
  trace
    .cite(cumulationRule)
    ?.explain(
      `The positions of ${counted(accounts.length, "account")} are ${given.byAccount ? "kept apart" : "added together"}.`,
      String(accounts.length),
    );
  const limited = [...new Set(product.legs.map(({ future }) => future))].map((future) => {
    const limits = limitsFor(product, future, given, trace);
    return {
      future,
      limits,
      spotMonth: given.spotMonth ?? spotMonthFor(product, future, limits["spot-month"], given, trace),
    };
  });

  const [months, allMonths]: [Measure[], Measure[]] = [[], []];
  for (const account of given.byAccount ? accounts : [null]) {
    for (const { future, limits, spotMonth } of limited) {
      const measure = (scope: Measure["scope"], month: string | null, net: Decimal): Measure => {
        const limit = limits[scope];
        const headroom = limit?.minus(net.abs());
        const what =
          scope === "spot-month"
            ? `the spot month, ${month}${statedSpotLimit ? ", counting futures alone" : ""}`
            : (month ?? "all months");
        trace
          .cite(limits.rule)
          ?.explain(
            `${future.code} nets to ${plain(net)} in ${what}${account ? ` for ${quoted(account)}` : ""}, ${limit ? `against a limit of ${plain(limit)}` : "with no limit"}.`,
            plain(net),
          );
        return {
          future: future.code,
          scope,
          month,
          net: plain(net),
          limit: limit ? plain(limit) : null,
          headroom: headroom ? plain(headroom) : null,
          breached: headroom?.lt(0) ?? false,
          account,
        };
      };
      const nets = netsOf(future, account === null ? exposures : (byAccount.get(account) ?? []));
      for (const [month, { equivalents, futures }] of nets) {
        const isSpot = month === spotMonth && limits["spot-month"];
        months.push(
          measure(
            isSpot ? "spot-month" : "single-month",
            isoMonth(month),
            isSpot && statedSpotLimit ? futures : equivalents,
          ),
        );
      }
      allMonths.push(measure("all-months", null, sum(nets.map(([, { equivalents }]) => equivalents))));
    }
  }
  const breaches = [...months, ...allMonths].filter(({ breached }) => breached);
  return { withinLimits: breaches.length === 0, accounts, months, allMonths, breaches };
}
