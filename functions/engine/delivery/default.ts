import { sum } from "../../base/arithmetic";
import { Decimal, figure, plain, ZERO } from "../../base/decimal";
import { missingInput } from "../../base/refusal";
import type { Trace } from "../../base/trace";
import { counted } from "../../base/words";
import type { ProductWith } from "../../catalogue/products";
import { type Day, isoDate } from "../calendar/days";
import { calendarOf } from "../contracts/last-trading-day";
import { contractValue } from "../ticks";

export interface Default {
  contracts?: Decimal | undefined;
  afterHours?: boolean | undefined;
  price?: Decimal | undefined;
  settlement?: Decimal | undefined;
  additionalLoss?: Decimal | undefined;
  lateDemands?: Decimal | undefined;
}

export interface DefaultCharges {
  basisDay: string | null;
  penalty: string;
  priceDifference: string | null;
  /** Null, like the next, where the prices are not given. */
  owedByDeliverer: string | null;
  owedByReceiver: string | null;
  lateDemandPenalty: string;
}

type Defaulted = ProductWith<"default">;

function basisDay(product: Defaulted, madeKnown: Day, afterHours: boolean, trace: Trace): string {
  const { rule, afterHoursRule } = product.terms.default;
  const date = isoDate(calendarOf(product).nextOrSame(afterHours ? madeKnown + 1 : madeKnown));
  const isSameDay = date === isoDate(madeKnown);
  trace
    .cite(isSameDay ? rule : afterHoursRule)
    ?.explain(
      `The default was made known ${isSameDay ? "in" : "outside"} business hours on ${isoDate(madeKnown)}, so the settlement of ${date} is its basis.`,
      date,
    );
  return date;
}

function penaltyFor(
  contracts: Decimal | undefined,
  term: { perContract: string; rule: string },
  payment: string,
  trace: Trace,
): Decimal {
  if (!contracts) return ZERO;
  const amount = contracts.times(figure(term.perContract));
  trace
    .cite(term.rule)
    ?.explain(
      `For ${counted(plain(contracts), "contract")} at ${term.perContract} USD, ${payment} ${plain(amount)} USD.`,
      plain(amount),
    );
  return amount;
}

function priceDifference(
  product: Defaulted,
  { contracts = ZERO, price, settlement }: Default,
  trace: Trace,
): Decimal | undefined {
  if (!price && !settlement) return undefined;
  if (!price) throw missingInput("price", "price is missing. Give the price in the notice of delivery.");
  if (!settlement) throw missingInput("settlement", "settlement is missing. Give the basis day's settlement.");
  const difference = contractValue(product, settlement.minus(price)).times(contracts);
  trace
    .cite(product.terms.default.rule)
    ?.explain(
      `Settling at ${plain(settlement)} instead of delivering at ${plain(price)} moves ${plain(difference.abs())} USD to the ${difference.isNegative() ? "deliverer" : "receiver"}.`,
      plain(difference),
    );
  return difference;
}

/** What the deliverer pays in all. It is negative where a fall in the price outweighs the penalty. */
function netOwed(
  { terms }: Defaulted,
  facts: Default,
  penalty: Decimal,
  difference: Decimal | undefined,
  trace: Trace,
): Decimal | undefined {
  const { additionalLoss = ZERO, contracts } = facts;
  if (facts.additionalLoss)
    trace
      .cite(terms.default.penalty.rule)
      ?.explain(
        `The deliverer also pays the proven further loss of ${plain(additionalLoss)} USD.`,
        plain(additionalLoss),
      );
  if (!contracts) return additionalLoss;
  if (!difference) {
    trace.note("not-covered", "The sum owed rests on the difference in price. Give price and settlement to get it.");
    return undefined;
  }
  const net = sum([penalty, difference, additionalLoss]);
  if (difference.lt(0))
    trace.note(
      "assumed",
      `The price has fallen. ${terms.default.rule} does not say that a deliverer in default gains by that; we net it against the penalty.`,
    );
  trace
    .cite(terms.default.rule)
    ?.explain(`Together, the ${net.lt(0) ? "receiver" : "deliverer"} owes ${plain(net.abs())} USD.`, plain(net.abs()));
  return net;
}

/** The charges for an unintentional default in delivery, and for late notices of demand. */
export function defaultCharges(product: Defaulted, facts: Default, madeKnown: Day, trace: Trace): DefaultCharges {
  if (!facts.contracts && !facts.lateDemands) {
    throw missingInput(
      "contracts",
      "contracts is missing. Give the number in default, or lateDemands for late notices of demand.",
    );
  }
  const terms = product.terms.default;
  const day = facts.contracts ? basisDay(product, madeKnown, facts.afterHours ?? false, trace) : null;
  const difference = priceDifference(product, facts, trace);
  const penalty = penaltyFor(facts.contracts, terms.penalty, "the deliverer pays a penalty of", trace);
  const net = netOwed(product, facts, penalty, difference, trace);
  return {
    basisDay: day,
    penalty: plain(penalty),
    priceDifference: difference ? plain(difference) : null,
    owedByDeliverer: net ? plain(Decimal.max(net, ZERO)) : null,
    owedByReceiver: net ? plain(Decimal.max(net.neg(), ZERO)) : null,
    lateDemandPenalty: plain(
      penaltyFor(facts.lateDemands, terms.lateDemand, "the late holder pays the deliverer", trace),
    ),
  };
}
