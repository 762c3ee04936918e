import { has, legNamesOf, products } from "../../catalogue/products";
import type { ColumnSpec } from "./layout";
import { EXCHANGE, MONTH_SYNONYMS, SETTLEMENT_SYNONYMS } from "./price-columns";

export const UNIT_WORDS = "bushels?|bu|pounds|lbs?|cwt|tonnes|tons?|mt|mbf";
const COUNT_WORDS = `qty|quantity|lots|contracts|positions?|pos|${UNIT_WORDS}`;
const AROUND = `(?:${COUNT_WORDS}|net|open|gross|total|no|number|of|in|\\d)*`;

/** A header that holds one of `words`, and otherwise only words of counting: Open Long Lots. */
function countOf(words: string): RegExp {
  return new RegExp(`^${AROUND}(?:${words})${AROUND}$`);
}

const OWN_COLUMNS = {
  account: {
    isVerbatim: true,
    synonyms: ["acct", "acc", "accountno", "accountnumber", "accountid", "acctno"],
    looseSynonyms: ["accountname", "client", "customer", "portfolio", "book"],
    pattern: /(?:account|acct)(?:id|no|nbr|num|number|code|ref)?$/,
  },
  // It comes before month, so that Contract alone means the product.
  product: {
    synonyms: ["commodity", "productcode", "productid", "code", "root"],
    looseSynonyms: ["contract", "instrument", "market"],
  },
  month: {
    kind: "date",
    strictSynonyms: ["optionmonth", "optmonth", "optionsmonth"],
    synonyms: MONTH_SYNONYMS.filter((header) => header !== "futuresmonth"),
    looseSynonyms: ["period", "contract"],
  },
  expires: { kind: "date", synonyms: ["lasttradingday", "lasttradingdate"], isRanked: true },
  /** A month or a day. */
  expiry: {
    kind: "date",
    synonyms: [
      "optionexpiry",
      "optionexpiration",
      "optionexpirydate",
      "expiration",
      "expirydate",
      "expirationdate",
      "expdate",
      "exp",
      "maturity",
      "maturitydate",
    ],
    isRanked: true,
  },
  /** For a month that has none. */
  year: { synonyms: ["yr", "contractyear"], isRanked: true },
  secondMonth: { kind: "date", synonyms: ["farmonth", "month2", "2ndmonth", "backmonth", "deferredmonth"] },
  series: {},
  week: { kind: "number", synonyms: ["wk", "weekno"] },
  type: {
    strictSynonyms: ["putcall", "callput", "putorcall", "callorput"],
    synonyms: ["pc", "cp", "optiontype", "opttype", "right"],
  },
  strike: { kind: "number", synonyms: ["strikeprice", "exerciseprice", "strk", "strikepx"] },
  symbol: { synonyms: ["ticker", "globexsymbol", "optionsymbol"] },
  /** A symbol or a statement's words, for a row that its other cells do not name. */
  description: { synonyms: ["contractdescription", "securitydescription", "desc"], isRanked: true },
  quantity: {
    kind: "number",
    synonyms: ["qty", "lots", "contracts", "netposition", "netqty", "netquantity"],
    looseSynonyms: ["position", "pos", "size", "netpos", "netpositions"],
    pattern: countOf(COUNT_WORDS),
  },
  long: { kind: "number", synonyms: ["longs", "longqty", "longquantity"], pattern: countOf("longs?") },
  short: { kind: "number", synonyms: ["shorts", "shortqty", "shortquantity"], pattern: countOf("shorts?") },
  bought: { kind: "number", pattern: countOf("bought|buys?|purchased") },
  sold: { kind: "number", pattern: countOf("sold|sells?") },
  side: {
    synonyms: [
      "longshort",
      "longorshort",
      "ls",
      "buysell",
      "buyorsell",
      "boughtsold",
      "bs",
      "direction",
      "tradeside",
      "positionside",
    ],
    pattern: /^(?:buysell|longshort|bs|side)(?:code|flag|ind|indicator)$|^quantitydirection$/,
  },
  /** Future, option or share. */
  assetClass: {
    synonyms: ["assetcategory", "securitytype", "sectype", "instrumenttype"],
    looseSynonyms: ["type"],
    isRanked: true,
  },
  exchange: EXCHANGE,
  /** Summary or lot. */
  levelOfDetail: {},
  /** The month or the symbol of an option's future. */
  underlyingMonth: {
    synonyms: ["futuresmonth", "futuremonth", "futmonth", "underlyingsymbol", "underlyingcontract", "futurescontract"],
    // Beside Option Month.
    looseSynonyms: ["month", "contractmonth", "deliverymonth"],
    isRanked: true,
  },
  /** The same, or the future's name alone. */
  underlying: { synonyms: ["underlyingfuture", "underlyingfutures"], isRanked: true },
  /** Tells a small contract from a full one. */
  multiplier: { synonyms: ["mult", "contractsize"], isRanked: true },
  /** The day of the book. */
  asOf: {
    kind: "date",
    synonyms: ["asofdate", "businessdate", "busdate", "reportdate", "positiondate", "statementdate"],
    isRanked: true,
  },
  /** "Price" alone is left out on purpose: in a book it is as often the premium. */
  settlement: { kind: "number", synonyms: SETTLEMENT_SYNONYMS, looseSynonyms: ["close"] },
  instruction: { synonyms: ["instructions", "contraryinstruction", "exerciseinstruction", "dne", "donotexercise"] },
  assigned: { kind: "number", synonyms: ["assignedqty", "assignedquantity", "qtyassigned"] },
  delta: { kind: "fraction", synonyms: ["riskfactor", "iomriskfactor", "optiondelta"], isRanked: true },
} satisfies Record<string, ColumnSpec>;

export type PositionColumn = keyof typeof OWN_COLUMNS;

export const LEG_COLUMNS = legNamesOf(products.filter((product) => has(product, "exercise")));

const { delta, settlement, instruction, assigned, ...SHARED } = OWN_COLUMNS;

/** The columns of a book that is to be settled. */
export const BOOK_COLUMNS: Record<string, ColumnSpec> = {
  ...SHARED,
  settlement,
  instruction,
  assigned,
  ...Object.fromEntries(
    LEG_COLUMNS.map((name) => [
      name,
      { kind: "number", synonyms: ["price", "settle", "settlement"].map((word) => name + word) },
    ]),
  ),
};

/** The columns of a book that is to be weighed against limits. */
export const EXPOSURE_COLUMNS: Record<string, ColumnSpec> = {
  ...SHARED,
  product: { ...SHARED.product, synonyms: [...SHARED.product.synonyms, "future"] },
  delta,
};
