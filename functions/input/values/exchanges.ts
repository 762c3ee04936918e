import type { Future } from "../../catalogue/schema/future";

/** What the name of an exchange says of a row. */
export interface Exchange {
  /** It lists none of our contracts, though it may have a wheat or a cocoa of its own. */
  isForeign?: true;
  /** It lists no wheat or cocoa of its own either. */
  hasNoFarm?: true;
  /** There, C and W are corn and wheat, and not London's cocoa and sugar. */
  isChicago?: true;
  /** Absent where files use the name loosely, as they do CME's for its whole group. */
  lists?: (future: Future) => boolean;
}

const EXCHANGES: [RegExp, Exchange][] = [
  [/^([xe]?cbo?t|x?cme|globex)$/, { isChicago: true }],
  [/^(kcbo?t|xkbt|kansascity)$/, { lists: ({ code }) => code === "KE" }],
  [/^(x?mgex?|minneapolis)$/, { lists: ({ exchange }) => exchange === "MGEX" }],
  [/^(ice(futures)?(us)?|ifus|nybot)$/, { lists: ({ exchange }) => exchange === "ICE" }],
  [
    /^(euronext|matif|matba|(nyse)?liffe|ice(futures)?(l|ldn|london|uk|eu|europe|eusoft)$|(paris|london|xpar|xmat|ifeu|iflx|eex|bmd|dce|c?zce|safex|jse|asx|b3|sgx|ncdex|mcx)$|bursa)/,
    { isForeign: true },
  ],
  [
    /^(x?nym(ex)?|comex|cmx|xcec|dme|cfe|cboe|eurex|lme|ipe|nasdaq|nyse|arca|amex|idealpro)$/,
    { isForeign: true, hasNoFarm: true },
  ],
  // A broker's router, which says nothing of the listing.
  [/^smart$/, {}],
];

export const UNKNOWN_EXCHANGE =
  "Some rows name an exchange that we do not know. They are taken to hold the contracts of our catalogue.";

/** Gives undefined for a name that we do not know. */
export function readExchange(text: string): Exchange | undefined {
  const name = text.toLowerCase().replace(/[\W_]/g, "");
  return EXCHANGES.find(([pattern]) => pattern.test(name))?.[1];
}
