import type { Layout } from "../layout";
import type { PositionColumn } from "../position-columns";
import { CME_ROOTS } from "../roots";
import { amendClearingRow } from "./cme-clearing";

export const cmeStartOfDay: Layout<PositionColumn> = {
  id: "cme-start-of-day",
  name: "CME start-of-day positions",
  needs: [["ProdCode"], ["ProdType"], ["Term"], ["Long"], ["Short"]],
  columns: { account: ["CustAcct"], product: ["ProdCode"], assetClass: ["ProdType"], expiry: ["Term"] },
  roots: CME_ROOTS,
  vendor: "cme",
  units: "grain-dollars",
  dateOrder: "mdy",
  amend: amendClearingRow,
};
