import type { Layout } from "../layout";
import type { PositionColumn } from "../position-columns";
import { amendIbRow, IB } from "./ib";

export const ibApi: Layout<PositionColumn> = {
  id: "ib-api",
  name: "Interactive Brokers API positions",
  needs: [["secType"], ["localSymbol", "lastTradeDateOrContractMonth"], ["position"]],
  columns: {
    product: ["symbol"],
    symbol: ["localSymbol"],
    expiry: ["lastTradeDateOrContractMonth"],
    quantity: ["position"],
  },
  ...IB,
  amend(row) {
    amendIbRow(row);
    // The API leaves no field out, so a future has a right too.
    if (/^[0?]$/.test(row.get("type"))) row.set("type", "");
    if (!row.get("symbol")) row.set("product", row.under("tradingClass") || row.get("product"));
    row.set("underlying", row.under("symbol"));
  },
};
