import { fetchJson, type Note, type Outcome, type Query, urlOf } from "../api";
import { type Contract, calendarOf, contractQuery } from "../catalogue";
import { dayText } from "../days";
import type { Parameter } from "../parts/fields";
import { withoutBlanks } from "../place";

interface Ladder extends Contract {
  product: string;
  date: string;
  strikes: string[];
}

/** Offers a second settlement in place of a typed list of strikes. The field is the explorer's, not the API's. */
export function withEarlierSettlement(parameters: readonly Parameter[]): Parameter[] {
  return parameters.flatMap((parameter) =>
    parameter.name === "settlement"
      ? [
          parameter,
          {
            ...parameter,
            name: "earlier",
            title: "Day before",
            description: "The settlement of the day before that. With it, you see which strikes are added today.",
            example: null,
          },
        ]
      : [parameter],
  );
}

/** The strikes that the earlier settlement called for on the business day before, and a note that says so. */
export async function listedAfter(
  earlier: string,
  path: string,
  query: Query,
  signal: AbortSignal,
): Promise<Outcome<{ listed: string; note: Note }>> {
  const now = await fetchJson<Ladder>(urlOf(path, withoutBlanks({ ...query, high: "", low: "" })), signal);
  if (!now.value) return now;
  const shift = urlOf(`/v1/calendars/${calendarOf(now.value.product)}/shift`, { date: now.value.date, days: "-1" });
  const before = await fetchJson<{ date: string }>(shift, signal);
  if (!before.value) return before;

  const { edition = "", closed = "", reference = "" } = query;
  const { date } = before.value;
  const then = withoutBlanks({ ...contractQuery(now.value), edition, closed, reference, date, settlement: earlier });
  // A month that is trading may reach further than one that opens.
  const opening = await fetchJson<Ladder>(urlOf(path, then), signal);
  const trading =
    opening.value && (await fetchJson<Ladder>(urlOf(path, { ...then, listed: opening.value.strikes.join() }), signal));
  const { value, problem } = trading ?? opening;
  if (!value) return { problem: { ...problem, parameter: "earlier" } };
  const text = `The strikes taken as listed are those that ${earlier} called for on ${dayText(date)}. One shown as added may be there from an earlier day.`;
  return { value: { listed: value.strikes.join(), note: { code: "assumed", level: "info", text } } };
}
