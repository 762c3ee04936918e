import * as v from "valibot";
import { BOUNDS } from "../../base/bounds";
import { type Line, labelOf, refuseBadRows, rowErrors } from "../../base/lines";
import { counted, firstFew } from "../../base/words";
import { isoDate, isoMonth } from "../../engine/calendar/days";
import { isOf, reviewChains } from "../../engine/chains/review";
import { readChains } from "../../input/chains";
import { PRICES } from "../../input/prices/settlements";
import { openUpload } from "../../input/survey/open";
import { readProduct } from "../../input/values/products";
import * as field from "../declare/fields";
import { closed, date, flag, list, tableOptions } from "../declare/parameters";
import { generalRoute } from "../declare/route";
import { dayOf, disagreementsOf, noOptions, refuseUnlessAgreed, unreadInWords } from "./chain-refusals";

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

function placeOf({ line, origin }: Line): v.InferOutput<v.ObjectSchema<typeof place, undefined>> {
  return { line, ...labelOf(origin) };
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
  summarise({ date, nextDay, chains, unknown }) {
    const agreed = chains.filter(({ agrees }) => agrees).length;
    const added = chains.reduce((total, { add }) => total + (add?.length ?? 0), 0);
    const rest = unknown.length > 0 ? ` Unknown: ${unknown.length}.` : "";
    return `Of ${counted(chains.length, "chain")} on ${date}, we agree with ${agreed}. They gain ${counted(added, "strike")} on ${nextDay}.${rest}`;
  },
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
