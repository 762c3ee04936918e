import * as v from "valibot";
import { originFields } from "../../http/problems";
import { LEG_COLUMNS } from "../../input/layouts/position-columns";
import * as field from "../declare/fields";

const contract = { ...field.contract, series: v.picklist([...field.contract.series.options, "other"]) };
const named = { line: v.number(), account: v.string() };

export const SettledRow = v.object({
  ...named,
  ...field.productIdentity,
  ...contract,
  ...field.holding,
  ...field.outcome,
  ...field.citations,
  lastTradingDay: field.date,
  contraryDeadline: v.nullable(field.instant),
  assigned: v.optional(field.exact),
  steps: field.steps,
});

export const CarriedRow = v.object({
  ...named,
  product: v.string(),
  unit: v.string(),
  ...contract,
  ...field.holding,
  lastTradingDay: field.date,
  contraryDeadline: v.nullable(field.instant),
});

export const FuturesRow = v.object({ ...named, future: v.string(), month: field.month, quantity: field.exact });

export const HoldingRow = v.object({
  account: v.string(),
  future: v.string(),
  month: field.month,
  before: field.exact,
  change: field.exact,
  after: field.exact,
  least: field.exact,
  most: field.exact,
  ...field.futureDates,
});

export const PriceRow = v.object({
  future: v.string(),
  month: field.month,
  settlement: field.exact,
  file: v.string(),
  fileName: v.nullable(v.string()),
  line: v.number(),
  sheet: v.nullable(v.string()),
  unit: v.string(),
  date: v.nullable(field.date),
});

export const TradeRow = v.object({
  ...named,
  ...field.positions.item.entries,
  settlement: v.nullable(field.exact),
  variation: v.nullable(field.exact),
  unit: v.string(),
  ...originFields,
});

const cell = v.optional(v.string());

/** Our own columns of a book. */
export const NextRow = v.object({
  account: cell,
  product: v.string(),
  month: field.month,
  secondMonth: v.optional(field.month),
  series: v.optional(contract.series),
  week: v.optional(v.number()),
  expires: v.optional(field.date),
  underlyingMonth: v.optional(field.month),
  type: v.picklist(["call", "put", "future"]),
  strike: cell,
  quantity: field.exact,
});

export const BookRow = v.object({
  line: v.number(),
  ...NextRow.entries,
  assigned: v.optional(field.exact),
  instruction: cell,
  settlement: cell,
  ...Object.fromEntries(LEG_COLUMNS.map((name) => [name, cell])),
  ...originFields,
});
