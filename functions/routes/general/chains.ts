import * as v from "valibot";
import { BOUNDS } from "../../base/bounds";
import { type Line, labelOf, linesInWords, refuseBadRows, rowErrors } from "../../base/lines";
import { missingInput, Refusal, refusal } from "../../base/refusal";
import { counted, firstFew, inWords, quoted } from "../../base/words";
import { type Day, isoDate, isoMonth } from "../../engine/calendar/days";
import type { CheckedChain } from "../../engine/chains/check";
import { contractInWords, isOf, type Review, reviewChains } from "../../engine/chains/review";
import { type ExchangeFiles, readChains } from "../../input/chains";
import { OWN_LAYOUT } from "../../input/layouts/layout";
import { PRICES } from "../../input/prices/settlements";
import { openUpload } from "../../input/survey/open";
import { readProduct } from "../../input/values/products";
import * as field from "../declare/fields";
import { closed, date, flag, list, tableOptions } from "../declare/parameters";
import { generalRoute } from "../declare/route";

const strikes = v.array(field.exact);
const place = {
  line: v.number(),
  fileName: v.optional(v.nullable(v.string())),
  sheet: v.optional(v.nullable(v.string())),
};

const ChainRow = v.object({
  product: v.string(),
  ...field.contract,
  code: field.code,
  unit: v.string(),
  lastTradingDay: field.date,
  settlement: v.nullable(field.exact),
  previousSettlement: v.nullable(field.exact),
  dayHigh: v.nullable(field.exact),
  dayLow: v.nullable(field.exact),
  count: v.number(),
  low: field.exact,
  high: field.exact,
  add: v.nullable(strikes),
  missing: v.nullable(strikes),
  offGrid: strikes,
  offTick: strikes,
  differences: v.array(
    v.object({ field: v.picklist(["lastTradingDay", "underlying"]), ours: v.string(), theirs: v.string() }),
  ),
  agrees: v.boolean(),
  notes: field.citations.notes,
  ...place,
});

const UnknownRow = v.object({
  root: v.string(),
  future: v.string(),
  product: v.nullable(v.string()),
  month: v.nullable(field.month),
  detail: v.string(),
  ...place,
});

const CONTRACT_COLUMNS = ["product", "month", "secondMonth", "series", "week", "code"];

/** A strike that only one side has is in that side's column. */
function disagreementsOf(chain: CheckedChain): { field: string; ours?: string; theirs?: string }[] {
  return [
    ...chain.differences,
    ...(chain.missing ?? []).map((ours) => ({ field: "missing", ours })),
    ...chain.offGrid.map((theirs) => ({ field: "offGrid", theirs })),
    ...chain.offTick.map((theirs) => ({ field: "offTick", theirs })),
  ];
}

function placeOf({ line, origin }: Line): v.InferOutput<v.ObjectSchema<typeof place, undefined>> {
  return { line, ...labelOf(origin) };
}

function unreadInWords({ origin: { fileName, sheet }, layout, opening }: ExchangeFiles["unread"][number]): string {
  const name = sheet ?? fileName;
  const kind =
    layout === OWN_LAYOUT ? `a table that begins ${quoted(opening.trim().split("\n")[0] ?? "")}` : layout.name;
  return name ? `${kind} (${quoted(name)})` : kind;
}

function noOptions({ futures, others, unread }: ExchangeFiles): Refusal {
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

function dayOf({ days }: ExchangeFiles, stated: Day | undefined): Day {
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

function refuseUnlessAgreed({ checked, unknown }: Review): void {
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

const { encoding, decimal, dateOrder } = tableOptions;

export const chains = generalRoute({
  name: "chains",
  path: "/v1/chains",
  title: "Option chains",
  description:
    "Reads the options in an exchange's settlement file. For each chain it gives the next day's new strikes, and where the exchange and the catalogue disagree.",
  parameters: {
    product: list("Product ids or codes, with commas between. The default is all.", readProduct),
    closed,
    date: date("The day of a file that does not say. A file of another day is refused."),
    strict: flag("Refuses the file if any chain disagrees with the catalogue, or is unknown."),
    encoding,
    decimal,
    dateOrder,
  },
  body: {
    description:
      "One day's settlement files, with their futures and options: CME's CSV, CME's fixed-width file, or ICE's end-of-day file.",
    files: ["prices"],
    bareLimit: BOUNDS.settlementFileBytes,
    json: v.union([field.records, v.object({ prices: field.records })]),
  },
  fields: { date: field.date, nextDay: field.date, chains: v.array(ChainRow), unknown: v.array(UnknownRow) },
  tables: {
    chains: {
      columns: Object.keys(ChainRow.entries).filter((name) => name !== "sheet"),
      rows: (answer) => answer.chains,
    },
    unknown: {
      columns: ["line", "root", "future", "product", "month", "detail", "fileName"],
      rows: ({ unknown }) => unknown,
    },
    add: {
      columns: [...CONTRACT_COLUMNS, "strike", "unit", "nextDay"],
      rows: (answer) => answer.chains.flatMap((chain) => (chain.add ?? []).map((strike) => ({ ...chain, strike }))),
    },
    differences: {
      columns: [...CONTRACT_COLUMNS, "field", "ours", "theirs", "unit", "line", "fileName"],
      rows: (answer) => answer.chains.flatMap((chain) => disagreementsOf(chain).map((one) => ({ ...chain, ...one }))),
    },
  },
  example: () => ({
    query: {},
    body: [
      "BizDt,Sym,ID,StrkPx,SecTyp,MMY,PutCall,Exch,LastTrdDt,SettlePrice,UndlyID,UndlyMMY",
      "2027-02-04,ZO,O,,FUT,202707,,CBT,,3.61,,",
      "2027-02-04,OZO,OO,3.5,OOF,202707,1,CBT,2027-06-25,0.26125,O,202707",
      "2027-02-04,OZO,OO,3.6,OOF,202707,0,CBT,2027-06-25,0.205,O,202707\n",
    ].join("\n"),
  }),
  summarise: ({ date, nextDay, chains, unknown }) =>
    `Of ${counted(chains.length, "chain")} on ${date}, we agree with ${chains.filter(({ agrees }) => agrees).length}. ` +
    `They gain ${counted(
      chains.reduce((total, { add }) => total + (add?.length ?? 0), 0),
      "strike",
    )} on ${nextDay}.${unknown.length > 0 ? ` Unknown: ${unknown.length}.` : ""}`,
  run({ query, upload, trace }) {
    const files = readChains(openUpload(upload, [PRICES], query.encoding, trace), query);
    refuseBadRows(rowErrors(files.faults, "prices"));
    if (files.chains.length === 0) throw noOptions(files);
    if (files.unread.length > 0)
      trace.warn(
        "ignored-input",
        `Passed over what is in no exchange's layout: ${firstFew(files.unread.map(unreadInWords))}.`,
      );
    const asked = [...new Set(query.product)];
    const chosen = files.chains.filter((chain) => asked.length === 0 || asked.some((alias) => isOf(alias, chain)));
    const absent = asked.filter((alias) => !chosen.some((chain) => isOf(alias, chain))).map(({ name }) => name);
    if (absent.length > 0) trace.warn("ignored-input", `prices has no chain of ${firstFew(absent)}.`);
    const review = reviewChains(chosen, dayOf(files, query.date), query.closed, trace);
    if (query.strict) refuseUnlessAgreed(review);
    return {
      date: isoDate(review.date),
      nextDay: isoDate(review.nextDay),
      chains: review.checked.map(({ at, chain, notes }) => ({ ...chain, notes, ...placeOf(at) })),
      unknown: review.unknown.map(({ chain, why }) => ({
        ...placeOf(chain),
        root: chain.root,
        future: chain.future.code,
        product: chain.product?.id ?? null,
        month: chain.month === undefined ? null : isoMonth(chain.month),
        detail: why.detail,
      })),
    };
  },
});
