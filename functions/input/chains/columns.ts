import type { Layout, TableKind } from "../layouts/layout";
import { cmeSettlements } from "../layouts/prices/cme-settlements";
import { iceEndOfDay } from "../layouts/prices/ice-end-of-day";

const COLUMNS = {
  date: {},
  symbol: {},
  clearingCode: {},
  prose: {},
  exchange: {},
  securityType: {},
  period: {},
  right: {},
  strike: {},
  settlement: {},
  delta: {},
  lastDay: {},
  underlyingCode: {},
  underlyingMonth: {},
  high: {},
  low: {},
};

export type ChainColumn = keyof typeof COLUMNS;

/** The same layout as the run's, with its options' rows and columns too. */
function withOptions(
  { amend: _, ...layout }: Layout<string>,
  columns: Layout<ChainColumn>["columns"],
): Layout<ChainColumn> {
  return { ...layout, columns };
}

export const CHAINS: TableKind<ChainColumn> = {
  file: "prices",
  parameter: "priceColumns",
  columns: COLUMNS,
  required: [["symbol", "clearingCode"], ["period"], ["settlement"]],
  figures: ["settlement", "strike"],
  usual: [],
  layouts: [
    withOptions(cmeSettlements, {
      date: ["BizDt"],
      symbol: ["Sym"],
      clearingCode: ["ID"],
      prose: ["Desc"],
      exchange: ["Exch"],
      securityType: ["SecTyp"],
      period: ["MMY"],
      right: ["PutCall"],
      strike: ["StrkPx"],
      settlement: ["SettlePrice"],
      delta: ["SettleDelta"],
      lastDay: ["LastTrdDt", "MatDt"],
      underlyingCode: ["UndlyID"],
      underlyingMonth: ["UndlyMMY"],
      high: ["DHighPrice"],
      low: ["DLowPrice"],
    }),
    withOptions(iceEndOfDay, {
      date: ["TRADE DATE"],
      symbol: ["CONTRACT"],
      prose: ["PRODUCT"],
      period: ["STRIP"],
      right: ["CONTRACT TYPE", "PUT_CALL"],
      settlement: ["SETTLEMENT PRICE"],
      delta: ["DELTA_FACTOR", "DELTA"],
      lastDay: ["EXPIRATION DATE"],
    }),
  ],
};
