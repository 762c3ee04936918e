import type { Layout } from "../layout";
import type { PriceColumn } from "../price-columns";
import { CME_ROOTS } from "../roots";

/** NYMEX and COMEX use some of the same codes for other things. */
export const AGRICULTURAL_EXCHANGE = /^(X?(CBT|CBOT|CME|KCBT|MGE|MGEX))?$/i;

export const cmeSettlements: Layout<PriceColumn> = {
  id: "cme-settlements",
  name: "CME settlement CSV",
  needs: [["ID", "Sym"], ["SecTyp"], ["MMY"], ["SettlePrice"]],
  columns: { future: ["ID", "Sym"], month: ["MMY"], settlement: ["SettlePrice"], strike: ["StrkPx"], date: ["BizDt"] },
  roots: CME_ROOTS,
  units: "either",
  isWholeExchange: true,
  amend(row) {
    if (
      row.under("SecTyp") !== "FUT" ||
      !AGRICULTURAL_EXCHANGE.test(row.under("Exch")) ||
      /test/i.test(row.under("Desc"))
    )
      row.skip("other-market", "");
  },
};
