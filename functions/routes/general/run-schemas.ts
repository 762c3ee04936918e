import * as v from "valibot";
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
