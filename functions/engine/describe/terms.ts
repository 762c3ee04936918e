import { capitalised, counted, inWords } from "../../base/words";
import { isSpread, type Product, type TermName } from "../../catalogue/products";
import type { Standing } from "../../catalogue/schema/basics";
import type { Terms } from "../../catalogue/schema/terms";
import { calendarNamed } from "../calendar/calendar";
import { monthNamesIn } from "../calendar/days";
import { formula } from "../underlying";
import { describeDay } from "./days";
import { describeTier } from "./strikes";

export interface Clause {
  term: string;
  text: string;
  /** A rule's number, or else the source. */
  rule: string;
  standing: Standing;
}

type Describers = {
  [Name in TermName]-?: (term: NonNullable<Terms[Name]>, product: Product) => string | Omit<Clause, "standing">[];
};

/** Joins the sentences that apply. */
function sentences(...parts: (string | false | undefined | 0)[]): string {
  return parts.filter(Boolean).join(" ");
}

function monthList(letters: string): string {
  return letters.length === 12 ? "Every month" : inWords(monthNamesIn(letters));
}

/** "lastTradingDay" becomes "Last trading day". */
function heading(name: string): string {
  return capitalised(name.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`));
}

const DESCRIBERS: Describers = {
  size: ({ quantity }, { unit }) => `${quantity} ${unit.split("/")[1]} a contract, priced in ${unit}.`,
  underlying: ({ rounding }, product) =>
    sentences(
      `${inWords(product.legs.map(({ contracts, label, future }) => `${contracts} ${label ?? future.code} (${future.name})`))}.`,
      isSpread(product) &&
        `Its price is ${formula(product, ({ name }) => name)}${rounding ? `, to the nearest ${rounding.to}` : ""}.`,
      ...product.legs.flatMap(({ name, monthFor = {} }) =>
        Object.entries(monthFor).map(([option, leg]) => `${monthList(option)} uses ${monthList(leg)} ${name}.`),
      ),
    ),
  months: ({ standard, serial, deliveredByOthers, first, last }) =>
    sentences(
      `${monthList(standard)}.`,
      serial && `Serial options in ${monthList(serial)}.`,
      deliveredByOthers && `Serials and weeklies deliver only ${monthList(deliveredByOthers)}.`,
      first && `From ${first}.`,
      last && `Until ${last}.`,
    ),
  tick: ({ size, value, cabinet }, { unit }) =>
    sentences(
      `${size} ${unit}, or ${value} USD a contract.`,
      cabinet &&
        `Also ${inWords(cabinet.premiums, "or")} USD a contract${cabinet.liquidatingOnly ? ", when both sides close" : ""}.`,
    ),
  strikes: ({ tiers, delisting }, { unit }) =>
    sentences(
      ...tiers.map((tier) => describeTier(tier, unit)),
      delisting && `A strike outside the ranges may go if ${delisting.condition}.`,
    ),
  lastTradingDay: ({ day, postponedBy }, product) =>
    sentences(
      `${capitalised(describeDay(day, product.legs[0].future))}.`,
      isSpread(product) && "It is counted from the earliest leg's month.",
      postponedBy && "An unscheduled closure puts it off to the next open day.",
    ),
  weekly: ({ weekday }) => `Each ${capitalised(weekday)} on which no monthly option ends.`,
  weekdayWeeklies: ({ since }) =>
    `Each Monday to Thursday that is open and on which no monthly option ends, since ${since}.`,
  newCropWeeklies: ({ since, strikePercent }) =>
    `On the same Fridays as the weeklies, since ${since}. They deliver the future of the next short-dated option, and have the fine strikes over ${strikePercent} percent.`,
  lastTradingTime: ({ time, since }) => `${time} exchange time${since ? `, since ${since}` : ""}.`,
  listedMonths: ({ consecutive, nearest, openings = [], weeklies }) =>
    sentences(
      `The nearest ${consecutive} months.`,
      nearest && `The nearest ${nearest.count} standard months, and one more ${monthList(nearest.thenOne)}.`,
      ...openings.map(
        ({ months, count, after }) => `Up to ${count} of ${monthList(months)}, filled when ${monthList(after)} ends.`,
      ),
      `${weeklies.friday} Friday weeklies${weeklies.otherDays ? `, and ${weeklies.otherDays} of each other weekday` : ""}.`,
    ),
  shortDated: ({ newCrop }) => `On the new-crop ${monthList(newCrop)} future, ending with the monthly options.`,
  exercise: ({ style, settlesIn, threshold, noticeBy, contrary, expiresAt }) =>
    sentences(
      `${capitalised(style)}. At expiry it settles in ${settlesIn} if in the money${threshold ? ` by at least ${threshold}` : ""}.`,
      noticeBy && `Notice by ${noticeBy}.`,
      contrary &&
        `Contrary instructions by ${contrary.time}, ${contrary.businessDaysAfter ? `${counted(contrary.businessDaysAfter, "business day")} after` : "on"} the last trading day.`,
      expiresAt && `Expires at ${expiresAt}.`,
    ),
  assignment({ derivedLeg }, { legs }) {
    const anchors = legs
      .filter(({ name }) => name !== derivedLeg)
      .map(
        ({ name, assignedToNearest }) =>
          `${name} at its settlement${assignedToNearest ? ` to the nearest ${assignedToNearest}` : ""}`,
      );
    return anchors.length === 0
      ? "Futures at the strike."
      : `${capitalised(anchors.join(", "))}, and ${derivedLeg} at whatever makes the spread equal the strike.`;
  },
  allocation: ({ method, assumed }) =>
    assumed ?? `Exercise notices go to short positions ${method === "random" ? "at random" : "pro rata"}.`,
  averaging: ({ pricingCalendar, rollAfterDay, monthsAheadBeforeRoll, monthsAheadAfterRoll, roundTo }) =>
    `The month's average of daily prices on ${calendarNamed(pricingCalendar).file.name}, in dollars to the nearest ${roundTo}: of the contract ${monthsAheadBeforeRoll} months on until day ${rollAfterDay}, and ${monthsAheadAfterRoll} months on after it.`,
  listing(listing) {
    if (listing.kind === "weeklies") return `${listing.count} weeklies at all times.`;
    if (listing.kind === "futures") return "Each month trades from its first trading day to its last.";
    if (listing.kind === "pairs")
      return `${inWords(listing.series.map(({ count, monthsApart }) => `${counted(count, "pair")} ${monthsApart} apart`))}, counted in futures months.`;
    return sentences(
      ...listing.cycles.map(
        ({ name, months, nearestOnly }) =>
          `${capitalised(name)} cycle: ${nearestOnly ? "the nearest of " : ""}${monthList(months)}.`,
      ),
    );
  },
  deepOutOfTheMoney: ({ strikes }) => `Out of the money by more strikes than ${strikes} plus the months left.`,
  priceLimits(limits, { unit }) {
    if (limits.kind === "futures-limit")
      return "Premiums move by at most the future's daily limit, except on the last trading day.";
    if (limits.kind !== "bands") return limits.kind === "none" ? "None." : "The chapter states none.";
    const { back, nearby, suspension } = limits;
    return `Back months: ${back.limit} ${unit}, or ${back.expanded} after ${back.afterCloses} limit closes. Nearby months: ${nearby.limit}, or ${nearby.expanded} after ${nearby.afterMoves} moves one way. Each move halts trading for ${suspension.minutes} minutes.`;
  },
  positionLimits: ({ spotMonth, singleMonth, allMonths }) =>
    singleMonth
      ? sentences(
          spotMonth && `${spotMonth} futures in the spot month.`,
          `${singleMonth} futures equivalents in a month.`,
          allMonths && `${allMonths} in all months.`,
        )
      : "Set in the exchange's own table, which we do not hold.",
  futuresDates: (dates, { legs }) =>
    Object.entries(dates).flatMap(([name, term]) =>
      term
        ? { term: heading(name), text: `${capitalised(describeDay(term.day, legs[0].future))}.`, rule: term.rule }
        : [],
    ),
  grade: ({ factors, origins }) =>
    sentences(
      `${capitalised(factors.map(({ field, min, max }) => `${field} ${min && max ? `${min} to ${max}` : min ? `from ${min}` : `up to ${max}`}`).join("; "))}.`,
      origins && `Only from ${inWords(origins)}.`,
    ),
  invoice: ({ concentrate, tolerance, storage }) =>
    `Solids are net weight times Brix, or ${concentrate.solidsPerGallon} lb a gallon above ${concentrate.aboveBrix} Brix. The weight may vary by ${tolerance.percent} percent. Up to ${storage.maxDays} days of prepaid storage are added.`,
  delivery: ({ businessDaysAfterNotice, documentsBy, titleBy }) =>
    `${counted(businessDaysAfterNotice, "business day")} after the notice, in drums or tanks. Documents by ${documentsBy} the day before, and title by ${titleBy} on the day.`,
  deliveryPoints: ({ states }) => `Named counties and cities in ${inWords(states.map(({ state }) => state))}.`,
  periods: ({ events }) =>
    Object.entries(events).map(([name, { days, counting, rule }]) => ({
      term: `Period: ${name}`,
      text: `${days} ${counting} days.`,
      rule,
    })),
  default: ({ penalty, lateDemand }) =>
    `${penalty.perContract} USD a contract in default, and ${lateDemand.perContract} USD for a late notice of demand.`,
  uncovered: ({ text }) => text,
};

/** One term of a product in plain words, with its rule. A term that the product lacks gives no clause. */
export function describeTerm(product: Product, name: TermName): Clause[] {
  const term = product.terms[name];
  if (!term) return [];
  const described = DESCRIBERS[name](term as never, product);
  const standing = ("standing" in term && term.standing) || product.standing || "rule-text";
  return typeof described === "string"
    ? [{ term: heading(name), text: described, rule: "rule" in term ? term.rule : "", standing }]
    : described.map((clause) => ({ ...clause, standing }));
}

export const TERM_NAMES = Object.keys(DESCRIBERS) as TermName[];
