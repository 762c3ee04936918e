import { fetchJson, type Note, type Outcome, type Query, urlOf } from "../api";
import type { Contract } from "../catalogue";
import { type Asked, useAnswer } from "../hooks";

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

export function useExpiries(query: Query): Asked<Outcome<Expiries>> {
  const url = urlOf("/v1/expiries", query);
  return useAnswer((signal) => fetchJson<Expiries>(url, signal), [url]);
}
