import { Decimal, figure, plain, ZERO } from "../../base/decimal";
import { missingInput, refusal } from "../../base/refusal";
import type { Trace } from "../../base/trace";
import { counted } from "../../base/words";
import { type Product, type ProductWith, products } from "../../catalogue/products";
import { cycleMonthAfter, type Day, isoDate, isoMonth, type Month } from "../calendar/days";
import { calendarOf, nearestMonth } from "../contracts/last-trading-day";

export type Move = "up" | "down";

export interface Session {
  date: Day;
  /** Absent for a product without limits, when the caller named no month. */
  contract: { month: Month; lastDay: Day } | undefined;
  settlement?: Decimal | undefined;
  limit?: Decimal | undefined;
  closes?: readonly (Move | "none")[] | undefined;
  moves?: readonly Move[] | undefined;
}

interface Band {
  limited: boolean;
  limit: string | null;
  low: string | null;
  high: string | null;
}

export interface PriceLimit extends Band {
  standing?: "current" | "next-current" | "back";
  minutesSuspended?: number;
  minutesExtended?: number;
}

type Limited = ProductWith<"priceLimits">;
type Bands = Extract<Limited["terms"]["priceLimits"], { kind: "bands" }>;

const NO_LIMIT: Band = { limited: false, limit: null, low: null, high: null };

function previousSettlement({ settlement }: Session, unit: string): Decimal {
  if (settlement) return settlement;
  throw missingInput("settlement", `settlement is missing. Give the previous day's settlement in ${unit}.`);
}

function bandAround(centre: Decimal, limit: Decimal, rule: string, trace: Trace): Band {
  const [low, high] = [plain(Decimal.max(centre.minus(limit), ZERO)), plain(centre.plus(limit))];
  trace
    .cite(rule)
    ?.explain(`${plain(limit)} each side of ${plain(centre)} allows prices from ${low} to ${high}.`, plain(limit));
  return { limited: true, limit: plain(limit), low, high };
}

function standingOf(
  product: Limited,
  bands: Bands,
  month: Month,
  date: Day,
  trace: Trace,
): NonNullable<PriceLimit["standing"]> {
  const current = nearestMonth(product, date);
  const isMaturing = date >= calendarOf(product).nthBusinessDay(current, 1);
  const isNext = isMaturing && month === cycleMonthAfter(current, product.terms.months.standard);
  const standing = month === current ? "current" : isNext ? "next-current" : "back";
  trace
    .cite(bands.definitionRule)
    ?.explain(
      `On ${isoDate(date)} the current month is ${isoMonth(current)}, which makes ${isoMonth(month)} ${standing === "back" ? "a back" : "a nearby"} month.`,
      standing,
    );
  return standing;
}

function backMonthBand({ back }: Bands, settlement: Decimal, { closes = [] }: Session, trace: Trace): Band {
  let [streak, isExpanded, hasReversed] = [0, false, false];
  closes.forEach((close, index) => {
    streak = close === "none" ? 0 : close === closes[index - 1] ? streak + 1 : 1;
    isExpanded = close !== "none" && (isExpanded || streak >= back.afterCloses);
    hasReversed = isExpanded && streak < back.afterCloses;
  });
  if (hasReversed) {
    trace.note(
      "assumed",
      `The back months last closed at the opposite limit. We read ${back.rule} as keeping the wider limit, since they still closed at a limit together.`,
    );
  }
  trace
    .cite(back.rule)
    ?.explain(
      isExpanded
        ? `The back months closed at the limit ${back.afterCloses} days running, and at a limit ever since. That widens ${back.limit} to ${back.expanded}.`
        : `The limit is ${back.limit} until the back months have closed at it ${back.afterCloses} days running.`,
      isExpanded ? back.expanded : back.limit,
    );
  return bandAround(settlement, figure(isExpanded ? back.expanded : back.limit), back.rule, trace);
}

function nearbyBand({ nearby }: Bands, settlement: Decimal, { moves = [] }: Session, trace: Trace): Band {
  let [centre, limit, streak] = [settlement, figure(nearby.limit), 0];
  moves.forEach((move, index) => {
    centre = move === "up" ? centre.plus(limit) : centre.minus(limit);
    if (centre.lte(0))
      throw refusal(
        "out-of-range",
        "moves",
        `moves takes the price to ${plain(centre)} at move ${index + 1}. Check settlement and moves.`,
      );
    trace
      .cite(nearby.rule)
      ?.explain(`Move ${index + 1} is ${move} ${plain(limit)}, to ${plain(centre)}.`, plain(centre));
    streak = move === moves[index - 1] ? streak + 1 : 1;
    limit = figure(streak >= nearby.afterMoves ? nearby.expanded : nearby.limit);
    if (streak === nearby.afterMoves)
      trace
        .cite(nearby.rule)
        ?.explain(`${streak} moves one way widen the limit to ${nearby.expanded}.`, nearby.expanded);
  });
  return bandAround(centre, limit, nearby.rule, trace);
}

function suspensions(
  term: Bands["suspension"],
  { moves = [], date, contract }: Session,
  trace: Trace,
): Pick<PriceLimit, "minutesSuspended" | "minutesExtended"> {
  if (moves.length === 0) return { minutesSuspended: 0, minutesExtended: 0 };
  const minutes = moves.length * term.minutes;
  trace.note("not-covered", term.proviso);
  trace
    .cite(term.rule)
    ?.explain(
      `Each limit move halts trading for ${term.minutes} minutes: ${minutes} for ${counted(moves.length, "move")}.`,
      String(minutes),
    );
  if (date !== contract?.lastDay) return { minutesSuspended: minutes, minutesExtended: 0 };
  trace
    .cite(term.extensionRule)
    ?.explain(`It is the month's last trading day, so it trades ${minutes} minutes past the close.`, String(minutes));
  return { minutesSuspended: minutes, minutesExtended: minutes };
}

function premiumBand({ unit }: Limited, rule: string, session: Session, trace: Trace): Band {
  if (session.date === session.contract?.lastDay) {
    trace.cite(rule)?.explain("No limit applies on the last trading day.", false);
    return NO_LIMIT;
  }
  if (!session.limit)
    throw missingInput(
      "limit",
      `limit is missing. ${rule} uses the future's daily limit, which we do not hold. Give it in ${unit}.`,
    );
  return bandAround(previousSettlement(session, unit), session.limit, rule, trace);
}

/** A sentence for whoever takes the premium's limit for the future's. */
export function futuresOwnLimit({ legs }: Product): string {
  const banded = products.find(
    ({ terms, legs: [{ future }] }) => terms.priceLimits?.kind === "bands" && future === legs[0].future,
  );
  if (banded) return `The future has limits of its own: ask ${banded.id}.`;
  return `The future ${legs.some(({ future }) => future.hasDailyLimit) ? "has" : "may have"} a daily limit of its own, which we do not hold.`;
}

/** The prices at which a contract may trade on a day. */
export function priceLimit(product: Limited, session: Session, trace: Trace): PriceLimit {
  const term = product.terms.priceLimits;
  if (session.settlement && (term.kind === "none" || term.kind === "unstated")) {
    trace.note(
      "ignored-input",
      `This answer is about the option's premium, so settlement plays no part. ${futuresOwnLimit(product)}`,
    );
  }
  switch (term.kind) {
    case "unstated":
      trace.cite(term.rule)?.explain("The chapter sets no limit on premiums.", false);
      trace.note(
        "not-covered",
        "The chapter says nothing about premium limits. We hold no other rule of the exchange that might.",
      );
      return NO_LIMIT;
    case "none":
      trace.cite(term.rule)?.explain("Premiums have no daily limit.", false);
      return term.suspension ? { ...NO_LIMIT, ...suspensions(term.suspension, session, trace) } : NO_LIMIT;
    case "futures-limit":
      return premiumBand(product, term.rule, session, trace);
    case "bands": {
      const month = session.contract?.month ?? nearestMonth(product, session.date);
      const standing = standingOf(product, term, month, session.date, trace);
      const settlement = previousSettlement(session, product.unit);
      const band = (standing === "back" ? backMonthBand : nearbyBand)(term, settlement, session, trace);
      return { ...band, standing, ...suspensions(term.suspension, session, trace) };
    }
  }
}
