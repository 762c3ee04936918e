import { linesInWords, rowErrors } from "../../base/lines";
import { missingInput, Refusal, refusal } from "../../base/refusal";
import { counted, firstFew, inWords, quoted } from "../../base/words";
import { type Day, isoDate } from "../../engine/calendar/days";
import type { CheckedChain } from "../../engine/chains/check";
import { contractInWords, type Review } from "../../engine/chains/review";
import type { ExchangeFiles } from "../../input/chains";
import { OWN_LAYOUT } from "../../input/layouts/layout";

// What /v1/chains says of a file that it cannot take, or does not agree with.

/** A strike that only one side has is in that side's column. */
export function disagreementsOf(chain: CheckedChain): { field: string; ours?: string; theirs?: string }[] {
  return [
    ...chain.differences,
    ...(chain.missing ?? []).map((ours) => ({ field: "missing", ours })),
    ...chain.offGrid.map((theirs) => ({ field: "offGrid", theirs })),
    ...chain.offTick.map((theirs) => ({ field: "offTick", theirs })),
  ];
}

export function unreadInWords({
  origin: { fileName, sheet },
  layout,
  opening,
}: ExchangeFiles["unread"][number]): string {
  const name = sheet ?? fileName;
  const kind =
    layout === OWN_LAYOUT ? `a table that begins ${quoted(opening.trim().split("\n")[0] ?? "")}` : layout.name;
  return name ? `${kind} (${quoted(name)})` : kind;
}

export function noOptions({ futures, others, unread }: ExchangeFiles): Refusal {
  const held = [
    futures.length > 0 && `the futures ${firstFew(futures.map(({ code }) => code))}`,
    others.length > 0 && `other markets, such as ${inWords(others.slice(0, 8))}`,
    unread.length > 0 && firstFew(unread.map(unreadInWords)),
  ].filter((part) => part !== false);
  return refusal(
    "not-applicable",
    "prices",
    `prices has no option on a future of ours. It holds ${held.join(", and ") || "no rows that we can read"}. Send CME's settlement CSV or fixed-width file, or ICE's end-of-day file, with its farm options.`,
  );
}

export function dayOf({ days }: ExchangeFiles, stated: Day | undefined): Day {
  const [own, another] = days.keys();
  if (another !== undefined) {
    const each = [...days].map(([day, line]) => `${isoDate(day)} on ${linesInWords([line])}`);
    throw refusal("disagreement", "prices", `prices is of several days: ${firstFew(each)}. Send one day at a time.`);
  }
  if (own !== undefined && (stated ?? own) !== own)
    throw refusal(
      "disagreement",
      "date",
      `date is ${isoDate(stated ?? own)}, but prices is of ${isoDate(own)}. Send that day's file, or leave date out.`,
    );
  const day = own ?? stated;
  if (day === undefined)
    throw missingInput("date", "date is missing, and prices does not say its day. Give it like 2027-02-19.");
  return day;
}

export function refuseUnlessAgreed({ checked, unknown }: Review): void {
  const faults = [
    ...checked.flatMap(({ at, chain }) => {
      const kinds = [...new Set(disagreementsOf(chain).map((one) => one.field))];
      const detail = `${contractInWords(chain)} disagrees with the catalogue in ${inWords(kinds)}.`;
      return chain.agrees ? [] : { ...at, refusal: new Refusal("disagreement", detail) };
    }),
    ...unknown.map(({ chain, why }) => ({ ...chain, refusal: new Refusal(why.code, why.detail) })),
  ];
  if (faults.length === 0) return;
  throw new Refusal(
    "disagreement",
    `Of ${counted(checked.length + unknown.length, "chain")}, we disagree with ${faults.length - unknown.length} and cannot name or read ${unknown.length}. errors lists them. Without strict, table=differences and table=unknown give the particulars.`,
    { parameter: "strict", errors: rowErrors(faults, "prices") },
  );
}
