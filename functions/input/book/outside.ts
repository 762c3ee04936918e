import type { Skip } from "../../base/lines";
import { quoted } from "../../base/words";
import type { Block, Row } from "../survey/block";
import { filledColumn, hintColumn, textColumn } from "../survey/columns";
import { readAssetClass } from "../values/asset-classes";
import { readExchange } from "../values/exchanges";

const SHARE_TICKER = /^[A-Z][A-Z./ ]{0,5}$/;
const CONTRACT_COLUMNS = ["product", "type", "strike", "month", "expiry", "expires"];

/** Makes the test of whether the file itself puts a row outside farm futures. */
export function outsideTest(block: Block): (row: Row) => Skip | undefined {
  const classOf = hintColumn(block, "assetClass", readAssetClass);
  const classText = textColumn(block, "assetClass");
  const typeOf = hintColumn(block, "type", readAssetClass);
  const exchangeOf = hintColumn(block, "exchange", readExchange);
  const exchangeText = textColumn(block, "exchange");
  const symbolText = textColumn(block, "symbol");
  const others = CONTRACT_COLUMNS.map((name) => filledColumn(block, name));
  return (row) => {
    const assetClass = classOf(row);
    const said = typeOf(row);
    // Beside a put or a call, Cash is the kind of the account or of the settlement.
    const isSettlement = (said === "call" || said === "put") && /^cash$/i.test(classText(row));
    if ((assetClass === "other-market" && !isSettlement) || said === "other-market")
      return { reason: "other-market", detail: "The file says that it is no future, and no option on one." };
    if (exchangeOf(row)?.isForeign)
      return { reason: "other-market", detail: `It trades on ${quoted(exchangeText(row))}.` };
    // A broker writes shares as a bare ticker, and ZM is then Zoom.
    const isTicker =
      block.layout.roots &&
      !assetClass &&
      SHARE_TICKER.test(symbolText(row)) &&
      !others.some((isFilled) => isFilled(row));
    return isTicker ? { reason: "other-market", detail: "Its symbol is a share's." } : undefined;
  };
}
