import { type Decimal, isInCents, plain } from "../../base/decimal";
import { hinted, labelOf } from "../../base/lines";
import { isSpread } from "../../catalogue/products";
import type { Future } from "../../catalogue/schema/future";
import { type Day, isoDate, isoMonth } from "../calendar/days";
import { isBelievable } from "../prices/believable";
import type { OptionPosition, OwnPrices, Position } from "./book";
import type { HoldingTotal } from "./ledger";

/** A position in our own columns, which the run reads back as the same position. A column that it has no use for is absent. */
export type OwnRow = Record<string, string | number | null | undefined>;

/** A bare number outside the believable range would be refused, so such a one keeps its unit. */
function written(value: Decimal | undefined, future: Future | undefined): string | undefined {
  if (!value) return undefined;
  return !future || isBelievable(value, future)
    ? plain(value)
    : `${plain(value)}${isInCents(future.unit) ? "c" : "usd"}`;
}

function optionColumns({ held, type, strike }: OptionPosition): OwnRow {
  const { product, fields, contract, lastTradingDay } = held;
  const isOther = fields.series === "other";
  return {
    product: product.id,
    month: fields.month,
    secondMonth: fields.secondMonth ?? undefined,
    series: fields.series,
    week: fields.week ?? undefined,
    expires: isOther ? lastTradingDay : undefined,
    underlyingMonth: isOther ? isoMonth(contract.legMonths[0] ?? contract.month) : undefined,
    type,
    strike: written(hinted(strike), isSpread(product) ? undefined : product.legs[0].future),
  };
}

function ownRow(position: Position, hasAccounts: boolean): OwnRow {
  const { account, quantity } = position;
  const contract =
    position.type === "future"
      ? { product: position.future.code, month: isoMonth(position.month), type: "future" }
      : optionColumns(position);
  return { account: hasAccounts ? account : undefined, ...contract, quantity: plain(quantity) };
}

/** A position as we read it. `pricesOf` gives those of an option's own prices that the run heeds. */
export function bookRow(
  position: Position,
  hasAccounts: boolean,
  pricesOf: (option: OptionPosition) => OwnPrices["given"],
): OwnRow {
  const assigned = hinted(position.assigned);
  const row: OwnRow = {
    line: position.line,
    ...ownRow(position, hasAccounts),
    assigned: assigned && plain(assigned),
    instruction: hinted(position.instruction),
  };
  if (position.type !== "future") {
    for (const [name, price] of Object.entries(pricesOf(position)))
      row[name] = written(hinted(price), position.held.product.legs.find((leg) => leg.name === name)?.future);
  }
  return Object.assign(row, labelOf(position.origin));
}

/** Tomorrow's book: the options that are carried, and the futures that still trade. */
export function nextBook(
  carried: readonly OptionPosition[],
  holdings: readonly HoldingTotal[],
  on: Day | undefined,
  hasAccounts: boolean,
): OwnRow[] {
  const today = on === undefined ? "" : isoDate(on);
  const open = holdings.filter(
    ({ after, lastTradingDay }) => after !== "0" && (lastTradingDay === null || lastTradingDay > today),
  );
  return [
    ...carried.map((option) => ownRow(option, hasAccounts)),
    ...open.map(({ account, future, month, after }) => ({
      account: hasAccounts ? account : undefined,
      product: future,
      month,
      type: "future",
      quantity: after,
    })),
  ];
}
