import { barchart } from "../../symbols/barchart";
import type { Layout } from "../layout";
import { type PriceColumn, SETTLEMENT_SYNONYMS } from "../price-columns";

export const barchartQuotes: Layout<PriceColumn> = {
  id: "barchart",
  name: "Barchart quotes",
  needs: [
    ["Symbol", "Contract"],
    ["Last", "Latest"],
  ],
  unless: ["Settlement", "Close", "Price", ...SETTLEMENT_SYNONYMS],
  signature: /Barchart\.com/i,
  columns: { future: ["Symbol", "Contract"], settlement: ["Last", "Latest"], date: ["Time"] },
  date: /as of (\d+-\d+-\d+)/,
  dateOrder: "mdy",
  roots: barchart.roots,
  marksSettlements: "always",
};
