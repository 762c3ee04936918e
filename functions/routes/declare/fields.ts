import * as v from "valibot";
import { SKIP_REASONS } from "../../base/lines";
import { Standing } from "../../catalogue/schema/basics";
import { SERIES } from "../../catalogue/series";
import { HeaderReportSchema, NoteSchema, originFields } from "../../http/problems";
import type { TableView } from "../../http/route";

function text(pattern: RegExp, description: string): v.GenericSchema<string> {
  return v.pipe(v.string(), v.regex(pattern), v.description(description));
}

/** The schemas from which the routes describe their answers. */
export const exact = text(/^-?\d+(\.\d+)?$/, "An exact decimal number.");
export const date = text(/^\d{4}-\d\d-\d\d$/, "A date, YYYY-MM-DD.");
export const month = text(/^\d{4}-\d\d$/, "A month, YYYY-MM.");
export const instant = text(/^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d[+-]\d\d:\d\d$/, "An instant, with the exchange's offset.");
export const optionType = v.picklist(["call", "put"]);
export const side = v.picklist(["long", "short"]);

export const citations = {
  rules: v.array(v.string()),
  notes: v.array(NoteSchema),
};

export const steps = v.optional(
  v.array(v.object({ rule: v.string(), text: v.string(), value: v.nullable(v.union([v.string(), v.boolean()])) })),
);

/** `summary` and `steps` come with explain=true. */
export const explanation = { ...citations, summary: v.optional(v.string()), steps };

export const productIdentity = { product: v.string(), edition: v.string(), unit: v.string() };

export const contract = {
  month,
  secondMonth: v.nullable(month),
  series: v.picklist(SERIES),
  week: v.nullable(v.number()),
};

/** The same fields on a route where the month is optional. */
export const optionalContract = { ...contract, month: v.nullable(month), series: v.nullable(contract.series) };

export const underlying = v.array(v.object({ future: v.string(), month }));

export const positions = v.array(
  v.object({ future: v.string(), month: v.nullable(month), side, quantity: exact, price: v.nullable(exact) }),
);

export const holding = { type: optionType, strike: exact, side, quantity: exact };

export const outcome = {
  underlying: exact,
  moneyness: v.picklist(["in", "at", "out"]),
  intrinsic: exact,
  exercised: v.boolean(),
  nearStrike: v.boolean(),
  positions,
  cash: exact,
};

/** A table sent as JSON: an object for each row, keyed by column. */
export const records = v.array(v.record(v.string(), v.nullable(v.union([v.string(), v.number()]))));

export const clauses = v.array(v.object({ term: v.string(), text: v.string(), rule: v.string(), standing: Standing }));

export const settlesIn = v.picklist(["delivery", "cash"]);

export const futureDates = { firstNoticeDay: v.nullable(date), lastTradingDay: v.nullable(date), settlesIn };

export const code = v.nullable(v.pipe(v.string(), v.description("The Globex code, or null where we have no source.")));

export const skipped = v.array(
  v.object({
    line: v.number(),
    reason: v.picklist(SKIP_REASONS),
    detail: v.string(),
    doubtful: v.boolean(),
    root: v.optional(v.string()),
    ...originFields,
  }),
);

export const complete = v.pipe(
  v.boolean(),
  v.description(
    "False where a line that may be a position in a farm product counts nowhere, or where doubts holds anything.",
  ),
);

export const doubts = v.pipe(
  v.array(v.object({ line: v.number(), detail: v.string(), harmless: v.string(), ...originFields })),
  v.description("What may change a position, and was not taken into account. harmless is the item that settles each."),
);

/** The layout that each table was read in. */
export const layouts = v.array(
  v.object({
    file: v.string(),
    id: v.string(),
    name: v.string(),
    sheet: v.nullable(v.string()),
    fileName: v.nullable(v.string()),
    table: v.optional(HeaderReportSchema),
    days: v.optional(v.array(date)),
  }),
);

export const skippedTable: TableView<{ skipped: object[] }> = {
  columns: ["line", "reason", "detail"],
  latest: ["doubtful", "root", ...Object.keys(originFields)],
  rows: ({ skipped }) => skipped,
};
