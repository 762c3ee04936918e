import { remembered } from "../../base/remembered";
import { Trace } from "../../base/trace";
import { has, type Leg, type Product, type ProductWith, products } from "../../catalogue/products";
import type { Future } from "../../catalogue/schema/future";
import { calendarNamed } from "../calendar/calendar";
import { dayDespiteLaterClosures } from "../calendar/day-rules";
import { type Day, isoDate, isoMonth, type Month, monthFromIso } from "../calendar/days";
import type { Contract } from "./contract";
import { restOn } from "./facts";
import { dayContext, monthlyEnd, withClosures } from "./last-trading-day";

type FuturesDates = { [Name in keyof ProductWith<"futuresDates">["terms"]["futuresDates"]]?: string };

/** A delivered future's first trading day, and its notice and delivery days. */
export function futuresDates(product: ProductWith<"futuresDates">, month: Month, trace: Trace): FuturesDates {
  const closing = product.terms.lastTradingDay.closesMinutesAfterOpening;
  if (closing) {
    trace
      .cite(closing.rule)
      ?.explain(
        `On its last day the month closes ${closing.minutes} minutes after it opens. We have no source for the opening time.`,
        null,
      );
  }
  return Object.fromEntries(
    Object.entries(product.terms.futuresDates).map(([name, term]) => [
      name,
      term && isoDate(dayDespiteLaterClosures(term.day, dayContext(product, month, term.rule, trace))),
    ]),
  );
}

/** Each date is null where the future has none, or we have no source. */
export interface FutureDates {
  firstNoticeDay: string | null;
  lastTradingDay: string | null;
  lastDeliveryDay: string | null;
}

const DAY_NAMES = {
  firstNoticeDay: "first notice day",
  lastTradingDay: "last trading day",
  lastDeliveryDay: "last delivery day",
};

/** Works out each of a future's dates only when it is asked for. */
function dateReader(
  future: Future,
  month: Month,
  closed: readonly Day[] | undefined,
  trace: Trace = new Trace(),
): (day: keyof FutureDates) => string | null {
  const { dates, source } = future;
  const context = {
    month,
    calendar: calendarNamed(future.calendar).amended(closed),
    future,
    citation: dates?.rule ?? source,
    trace,
  };
  const areEndsKnown = !dates?.endsKnownFrom || month >= monthFromIso(dates.endsKnownFrom);
  return (day) => {
    const rule = future[day];
    if (!rule || (day !== "firstNoticeDay" && !areEndsKnown)) return null;
    const date = isoDate(dayDespiteLaterClosures(rule, context));
    trace.cite(context.citation)?.explain(`That is the ${DAY_NAMES[day]} of ${future.code} ${isoMonth(month)}.`, date);
    return date;
  };
}

/** The dates of any future in the catalogue. */
export function datesOfFuture(future: Future, month: Month, closed?: readonly Day[], trace?: Trace): FutureDates {
  const dateOf = dateReader(future, month, closed, trace);
  return {
    firstNoticeDay: dateOf("firstNoticeDay"),
    lastTradingDay: dateOf("lastTradingDay"),
    lastDeliveryDay: dateOf("lastDeliveryDay"),
  };
}

export interface DatedFuture extends Omit<FutureDates, "lastDeliveryDay"> {
  future: string;
  month: string;
  settlesIn: Future["settlesIn"];
}

/** The product whose own chapter dates a leg. A delivered future is its own leg. */
function chapterOf(product: Product, leg: Leg): ProductWith<"futuresDates"> | undefined {
  const own = leg.product ? products.find(({ id }) => id === leg.product) : product;
  return own && has(own, "futuresDates") ? withClosures(own, product.closed) : undefined;
}

type LegDates = Omit<FutureDates, "lastDeliveryDay">;

function datesByChapter(product: ProductWith<"futuresDates">, month: Month, trace: Trace): LegDates {
  const {
    futuresDates: { firstNoticeDay: notice },
    lastTradingDay,
  } = product.terms;
  const noticeDay = notice && dayDespiteLaterClosures(notice.day, dayContext(product, month, notice.rule, trace));
  const lastDay = isoDate(monthlyEnd(product, dayContext(product, month, lastTradingDay.rule, trace)));
  trace.cite(lastTradingDay.rule)?.explain(`That is the last trading day of the ${product.id} leg.`, lastDay);
  return { firstNoticeDay: noticeDay === undefined ? null : isoDate(noticeDay), lastTradingDay: lastDay };
}

function datesByRecord(future: Future, month: Month, closed: readonly Day[] | undefined, trace: Trace): LegDates {
  const dateOf = dateReader(future, month, closed);
  const firstNoticeDay = dateOf("firstNoticeDay");
  if (future.dates && firstNoticeDay) {
    restOn(future.dates, trace)?.explain(
      `${future.code} ${isoMonth(month)} reaches first notice on ${firstNoticeDay}.`,
      firstNoticeDay,
    );
  }
  return { firstNoticeDay, lastTradingDay: dateOf("lastTradingDay") };
}

/** The futures that a contract is on, each with the dates that its holder must watch. */
export function datedUnderlying({ product, legMonths, month }: Contract, trace: Trace): DatedFuture[] {
  return product.legs.map((leg, index) => {
    const { future } = leg;
    const legMonth = legMonths[index] ?? month;
    const chapter = chapterOf(product, leg);
    // A future's own dates are explained once, as fields of the answer.
    const { firstNoticeDay, lastTradingDay } = chapter
      ? datesByChapter(chapter, legMonth, leg.product ? trace : new Trace())
      : datesByRecord(future, legMonth, product.closed, trace);
    return {
      future: future.code,
      month: isoMonth(legMonth),
      firstNoticeDay,
      lastTradingDay,
      settlesIn: future.settlesIn,
    };
  });
}

/** Futures' last trading days for a whole book, each worked out once. */
export function futuresEnds(closed: readonly Day[] | undefined): (future: Future) => (month: Month) => string | null {
  return remembered((future: Future) =>
    remembered((month: Month) => dateReader(future, month, closed)("lastTradingDay")),
  );
}
