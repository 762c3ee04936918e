import { quoted } from "../../../base/words";
import type { Layout } from "../layout";
import type { PositionColumn } from "../position-columns";
import { WITHOUT_LETTER_ROOTS } from "../roots";

export const tastytradeApi: Layout<PositionColumn> = {
  id: "tastytrade-api",
  name: "tastytrade API positions",
  needs: [["symbol"], ["quantity"], ["quantity-direction"]],
  envelope: ["data", "items"],
  columns: { side: ["quantity-direction"] },
  roots: WITHOUT_LETTER_ROOTS,
  amend(row) {
    const kind = row.get("assetClass");
    if (kind && !/future/i.test(kind)) row.skip("other-market", `Its instrument type is ${quoted(kind)}.`);
    else if (/^zero$/i.test(row.get("side"))) row.skip("not-a-position", "The position is closed.");
  },
};
