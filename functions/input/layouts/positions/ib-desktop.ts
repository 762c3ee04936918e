import type { Layout } from "../layout";
import type { PositionColumn } from "../position-columns";
import { amendIbRow, IB } from "./ib";

export const ibDesktop: Layout<PositionColumn> = {
  id: "ib-desktop",
  name: "Interactive Brokers desktop portfolio",
  needs: [["Financial Instrument Description", "Financial Instrument"], ["Position"]],
  columns: {
    account: ["Account Number", "Account"],
    symbol: ["Financial Instrument Description", "Financial Instrument"],
    quantity: ["Position"],
  },
  ...IB,
  amend(row) {
    if (!row.get("quantity")) row.skip("not-a-position", "This line has no position.");
    amendIbRow(row);
    // With no security type, the multiplier in brackets is all that tells an option on shares.
    if (/ 100\]$/.test(row.get("symbol")) && /\d{6}[CP]\d{8}/.test(row.get("symbol")))
      row.skip("other-market", "It is an option on shares.");
  },
};
