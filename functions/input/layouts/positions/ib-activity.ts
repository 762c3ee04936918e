import type { Layout } from "../layout";
import type { PositionColumn } from "../position-columns";
import { amendIbRow, IB } from "./ib";

export const ibActivity: Layout<PositionColumn> = {
  id: "ib-activity",
  name: "Interactive Brokers activity statement",
  needs: [["Header"], ["DataDiscriminator"]],
  mark: /^"?Statement\W+Header\W+Field Name/im,
  sections: {
    isHeader: (cells) => cells[1]?.trim().toLowerCase() === "header",
    needs: [["Open Positions", "Long Open Positions", "Short Open Positions"], ["Symbol"], ["Quantity"]],
  },
  account: /^Account Information\W+Data\W+Account ?,\W*(\w+)/i,
  date: /^"?Statement\W{1,3}Data\W{1,3}Period\W[^\n]{0,40}?([A-Z][a-z]+ \d\d?, \d{4})"?[,;\t]*$/m,
  columns: { levelOfDetail: ["DataDiscriminator"] },
  ignores: ["Code"],
  ...IB,
  amend(row) {
    if (!/^data$/i.test(row.under("Header")) || !/positions/i.test(row.cells[0] ?? ""))
      row.skip("not-a-position", "This line is a total or a remark.");
    if (/^short/i.test(row.cells[0] ?? "") && /^[1-9]/.test(row.get("quantity")))
      row.set("quantity", `-${row.get("quantity")}`);
    amendIbRow(row);
  },
};
