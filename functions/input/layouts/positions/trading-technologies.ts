import type { Layout } from "../layout";
import type { PositionColumn } from "../position-columns";
import { WITHOUT_LETTER_ROOTS } from "../roots";

export const tradingTechnologies: Layout<PositionColumn> = {
  id: "trading-technologies",
  name: "Trading Technologies positions",
  needs: [["Product"], ["Contract"], ["NetPos"], ["C/P"], ["Strike"]],
  columns: { account: ["Account", "Acct"], product: ["Product"], month: ["Contract"], quantity: ["NetPos"] },
  roots: WITHOUT_LETTER_ROOTS,
  units: "either",
  amend(row) {
    const product = row.get("product");
    const contract = row.get("month");
    if (!contract && !row.get("strike")) row.set("levelOfDetail", "heading");
    if (product && contract.startsWith(`${product} `))
      row.set("month", contract.slice(product.length + 1).replace(row.get("strike") ? / [CP][\d.]{1,12}$/ : /$/, ""));
  },
};
