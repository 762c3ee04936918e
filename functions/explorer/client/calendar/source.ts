import type { ComingExpiries } from "../../coming-expiries";
import { fetchJson, type Note, type Outcome, type Query, urlOf } from "../api";
import type { Contract } from "../catalogue";
import { type Asked, useAnswer } from "../hooks";

/** The build defines it: `ComingExpiries` as JSON, gzipped, in base64. */
declare const COMING_EXPIRIES: string;

export interface Expiry extends Contract {
  product: string;
  series: string;
  lastTradingDay: string;
  code: string | null;
  underlying: { future: string; month: string }[];
  notes: Note[];
}

export interface Expiries {
  from: string;
  to: string;
  expiries: Expiry[];
}

async function unpacked(): Promise<Expiries> {
  const bytes = Uint8Array.from(atob(COMING_EXPIRIES), (character) => character.charCodeAt(0));
  const json = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  const { from, to, columns }: ComingExpiries = await new Response(json).json();
  const fields = Object.entries(columns);
  const rows = columns.product.map((_, row) => Object.fromEntries(fields.map(([name, values]) => [name, values[row]])));
  return { from, to, expiries: rows as unknown as Expiry[] };
}

const builtAhead = unpacked();

async function expiriesFor(query: Query, signal: AbortSignal): Promise<Outcome<Expiries>> {
  const { from = "", to = "", product, ...narrowing } = query;
  const held = await builtAhead;
  const expiries = held.expiries.filter(
    (expiry) =>
      expiry.lastTradingDay >= from && expiry.lastTradingDay <= to && (product ?? expiry.product) === expiry.product,
  );
  // Finding none may mean a code, a list or a delisted product, which only the API can read.
  const isHeld = Object.keys(narrowing).length === 0 && from >= held.from && to <= held.to && expiries.length > 0;
  return isHeld ? { value: { from, to, expiries } } : fetchJson(urlOf("/v1/expiries", query), signal);
}

/** What /v1/expiries gives. What a page shows unasked, it holds itself. */
export function useExpiries(query: Query & { from: string; to: string }): Asked<Outcome<Expiries>> {
  return useAnswer((signal) => expiriesFor(query, signal), [JSON.stringify(query)]);
}
