import type { Line } from "../../base/lines";
import { attempt, Refusal } from "../../base/refusal";
import { type Note, Trace } from "../../base/trace";
import { counted, firstFew } from "../../base/words";
import type { Alias } from "../../catalogue/aliases";
import { calendarNamed } from "../calendar/calendar";
import type { Day } from "../calendar/days";
import { hasLadder } from "../strikes/tiers";
import type { Chain } from "./chain";
import { type CheckedChain, checkChain, type Days } from "./check";

export interface Review extends Days {
  checked: { at: Line; chain: CheckedChain; notes: Note[] }[];
  unknown: { chain: Chain; why: Refusal }[];
}

/** A series' code picks that series alone. A chain whose product we cannot tell may be any on its future. */
export function isOf({ product, implied }: Alias, chain: Chain): boolean {
  if (!chain.product) return product.legs.some(({ future }) => future === chain.future);
  const { contract } = chain;
  const { series, week } = contract instanceof Refusal ? chain : contract;
  return chain.product.id === product.id && (implied.series ?? series) === series && (implied.week ?? week) === week;
}

export function contractInWords({
  product,
  month,
  series,
  week,
}: Pick<CheckedChain, "product" | "month" | "series" | "week">): string {
  return `${product} ${month}${series === "standard" || series === "serial" ? "" : ` ${series}`}${week ? ` ${week}` : ""}`;
}

/** The first day on which any of the chains' markets opens again. */
function dayAfter(date: Day, chains: readonly Chain[], closed: readonly Day[] | undefined, trace: Trace): Day {
  const ids = new Set(chains.flatMap(({ product }) => product?.calendar ?? []));
  const calendars = [...(ids.size > 0 ? ids : ["cme"])].map((id) => calendarNamed(id).amended(closed));
  for (const calendar of calendars) {
    calendar.noteIfClosed(date, "The file's date", trace);
    trace.cite(calendar.file.source);
  }
  return Math.min(...calendars.map((calendar) => calendar.shift(date, 1)));
}

/** Checks each chain of one day. One that cannot be named or read is unknown, and stops no other. */
export function reviewChains(
  chains: readonly Chain[],
  date: Day,
  closed: readonly Day[] | undefined,
  trace: Trace,
): Review {
  const review: Review = { date, nextDay: dayAfter(date, chains, closed, trace), checked: [], unknown: [] };
  const unpriced: string[] = [];
  for (const chain of chains) {
    const { contract } = chain;
    const own = new Trace();
    const result = attempt(() => {
      if (contract instanceof Refusal) throw contract;
      const body = chain.body();
      if (body instanceof Refusal) throw body;
      return checkChain(contract, chain, body, review, own);
    });
    if (result instanceof Refusal) {
      review.unknown.push({ chain, why: result });
      continue;
    }
    if (!result.settlement && !result.add && chain.product && hasLadder(chain.product))
      unpriced.push(contractInWords(result));
    for (const rule of own.rules) trace.cite(rule);
    review.checked.push({ at: chain, chain: result, notes: own.notes });
  }
  if (unpriced.length > 0)
    trace.note(
      "missing-price",
      `The files have no settlement of the future under ${firstFew(unpriced)}, so add is null there. Send the futures' rows too.`,
    );
  if (review.unknown.length > 0)
    trace.warn(
      "not-covered",
      `We cannot name or read ${counted(review.unknown.length, "chain")}, so no strikes are added there. unknown says why.`,
    );
  return review;
}
