import type { Layout } from "../layout";
import type { PositionColumn } from "../position-columns";
import { amendFlexRow, IB } from "./ib";

export const ibFlex: Layout<PositionColumn> = {
  id: "ib-flex",
  name: "Interactive Brokers Flex query",
  needs: [
    [
      "ClientAccountID",
      "LevelOfDetail",
      "CurrencyPrimary",
      "Conid",
      "FXRateToBase",
      "FifoPnlUnrealized",
      "CostBasisMoney",
    ],
    ["Symbol", "Description"],
  ],
  mark: /^"?BOF"?[,;|\t]/,
  sections: {
    isHeader: (cells) =>
      cells.some((cell) => /^(HEADER|Symbol|Description|ClientAccountID|CurrencyPrimary)$/i.test(cell.trim())),
    needs: [
      ["Symbol", "Description"],
      ["Quantity", "Position"],
    ],
    begins: "BOF",
    // Trades, transfers and exercises have a symbol and a quantity too.
    unless: [
      "TRNT",
      "TradeID",
      "TradeDate",
      "TradePrice",
      "Buy/Sell",
      "TransactionID",
      "TransactionType",
      "DateTime",
      "Date",
    ],
  },
  columns: {
    account: ["ClientAccountID", "AccountAlias"],
    symbol: ["Symbol", "Description"],
    quantity: ["Quantity", "Position"],
  },
  ignores: ["Code"],
  ...IB,
  amend(row) {
    if (/^(BO|EO)[FAS]$|^MSG$/.test(row.cells[0] ?? ""))
      row.skip("not-a-position", "This line marks a part of the file.");
    amendFlexRow(row);
  },
};
