import { UNMISTAKABLE_GLOBEX } from "../../symbols/globex";
import type { Layout } from "../layout";
import type { PositionColumn } from "../position-columns";
import { WITHOUT_LETTER_ROOTS } from "../roots";

export const thinkorswimAccount: Layout<PositionColumn> = {
  id: "thinkorswim-account",
  name: "thinkorswim account statement",
  needs: [["Symbol"], ["Qty"], ["Option Code", "SPC", "Mark Value", "Close Value"], ["Exp", "Trade Price"]],
  unless: ["Product", "Month", "Contract Month"],
  mark: /^"?(Account Statement for |Account Trade History|Account Order History|(Futures )?Options\W+Symbol\W.{0,100}\bExp\W.{0,200}Trade Price)/im,
  sections: {
    isHeader: (cells) => cells.some((cell) => /^(Symbol|Date|Trade Date|Ref #)$/i.test(cell.trim())),
    needs: [["Symbol"], ["Qty"]],
    unless: ["Exec Time", "Time Placed", "Pos Effect", "Side"],
    marks: ["Option Code", "SPC", "Trade Price"],
  },
  account: /^Account Statement for ([^\s,]+)/i,
  date: /^"?Account Statement for [^\n]{0,120}? through (\d+\/\d+\/\d+)/im,
  dateOrder: "mdy",
  columns: {},
  ignores: ["Exp"],
  roots: WITHOUT_LETTER_ROOTS,
  units: "either",
  amend(row) {
    const symbol = row.under("Option Code") || row.get("symbol");
    if (/^\/\S+ 1\//.test(row.get("symbol"))) row.set("underlying", row.get("symbol").split(" ")[0] ?? "");
    if (!row.get("quantity") && !symbol.startsWith("/"))
      row.skip("not-a-position", "This line is a heading or a total.");
    else if (UNMISTAKABLE_GLOBEX.test(symbol)) return;
    else if (!/^\.?\//.test(symbol)) row.skip("other-market", "It is no future, and no option on one.");
    // With no option code, Symbol names only the future, and Exp the option.
    else
      row.set(
        "symbol",
        / 1\//.test(symbol) && (row.get("strike") || /^\/O/.test(row.under("Exp")))
          ? row.under("Exp")
          : (symbol.split(" ")[0] ?? ""),
      );
  },
};
