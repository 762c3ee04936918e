import type { Layout } from "../layout";
import type { PositionColumn } from "../position-columns";
import { CME_ROOTS } from "../roots";
import { amendClearingRow } from "./cme-clearing";

export const cmeCore: Layout<PositionColumn> = {
  id: "cme-core",
  name: "CME CORE portfolio",
  needs: [["Ticker Symbol", "CC Code"], ["Period Code"], ["Put / Call"], ["Strike"], ["Net Positions"]],
  columns: {
    account: ["Acct Id", "Account"],
    product: ["CC Code", "Ticker Symbol"],
    expiry: ["Period Code"],
    underlyingMonth: ["Underlying Period Code"],
    quantity: ["Net Positions"],
  },
  roots: CME_ROOTS,
  vendor: "cme",
  units: "grain-dollars",
  amend(row) {
    // An option clears under its future's code, so the ticker says more.
    row.set("product", row.under("Ticker Symbol") || row.get("product"));
    row.set("underlying", row.under("CC Code"));
    amendClearingRow(row);
  },
};
