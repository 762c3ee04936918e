import type { ColumnSpec } from "./layout";

export const SETTLEMENT_SYNONYMS = [
  "settle",
  "settleprice",
  "settlementprice",
  "sett",
  "settlepx",
  "finalsettlement",
  "futuresprice",
  "futuressettlement",
  "underlyingprice",
];

export const MONTH_SYNONYMS = [
  "contractmonth",
  "optionmonth",
  "futuresmonth",
  "deliverymonth",
  "expirymonth",
  "expirationmonth",
  "mth",
  "nearmonth",
];

export const EXCHANGE: ColumnSpec = { synonyms: ["exch", "listingexchange"], isRanked: true };

export const PRICE_COLUMNS = {
  future: {
    synonyms: [
      "futures",
      "code",
      "futurecode",
      "futurescode",
      "symbol",
      "ticker",
      "root",
      "product",
      "commodity",
      "underlying",
    ],
    looseSynonyms: ["contract"],
  },
  month: {
    kind: "date",
    synonyms: MONTH_SYNONYMS,
    looseSynonyms: ["expiry", "expiration", "exp", "maturity", "period", "contract"],
  },
  settlement: { kind: "number", synonyms: SETTLEMENT_SYNONYMS, looseSynonyms: ["close", "price"] },
  /** A row with either of these is an option's. */
  strike: { synonyms: ["strikeprice", "strk", "strikepx"], isRanked: true },
  type: { strictSynonyms: ["putcall", "callput"], synonyms: ["pc", "cp", "optiontype"], isRanked: true },
  date: {
    kind: "date",
    synonyms: ["tradedate", "tradingday", "businessdate", "asof", "pricedate", "settlementdate", "settledate"],
    isRanked: true,
  },
  exchange: EXCHANGE,
} satisfies Record<string, ColumnSpec>;

export type PriceColumn = keyof typeof PRICE_COLUMNS;
