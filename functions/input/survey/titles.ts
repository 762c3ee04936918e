import { MONTH_NAMES } from "../../engine/calendar/days";

/** What a title says that the rows under it are. `doubtful` may be positions of today, and may not. */
export type Topic = "positions" | "totals" | "trades" | "doubtful";

const POSITIONS = /\b(futures?|options?|positions?|holdings|calls|puts)\b/;
const TOTALS =
  /\b((sub|grand ?)?totals?|summary|recap)\b|^(net positions?|consolidated|combined|all accounts)$|\b(by|per) (commodity|product|month|contract)/;
export const TRADES =
  /\b(trades|trade (log|blotter|history|activity)|confirm(ation)?s?|purchases? (and )?sales?|p s|fills|executions|transactions|blotter|cash(?! settled)|physicals?|inventory|bins?|forwards?|basis|production|needs)\b/;
export const NOT_TODAY =
  /\b(yesterday|previous|prior|old(?! crop)|closed|otc|hta|swaps?|expired|exercised|assigned|lifted|targets?|proposed|planned|orders|example|last (week|month|year)|what if|scenario)\b/;
/** Any other word may make a name of it, as in Cash Grain Co. */
const PLAIN_WORDS = new Set(
  `a in expected feed account accounts activity all as balance balances by commodity confirmed contract contracts daily day done executed for forward grain
  history log month net new of on per product purchases recent s sales the this today trade week ${MONTH_NAMES.join(" ").toLowerCase()}`.split(
    /\s+/,
  ),
);

export function plainTitle(cells: readonly string[]): string {
  return cells
    .join(" ")
    .slice(0, 300)
    .toLowerCase()
    .replace(/[^a-z]+/g, " ")
    .trim();
}

export function topicOf(title: string): Topic | undefined {
  if (NOT_TODAY.test(title)) return "doubtful";
  const topic = TRADES.test(title) ? "trades" : TOTALS.test(title) ? "totals" : undefined;
  if (!topic) return POSITIONS.test(title) ? "positions" : undefined;
  const others = title
    .replace(TRADES, "a")
    .split(" ")
    .filter(
      (word) =>
        !PLAIN_WORDS.has(word) &&
        !TRADES.test(word) &&
        !TOTALS.test(word) &&
        !MONTH_NAMES.some((name) => word.length === 3 && name.toLowerCase().startsWith(word)),
    );
  // Futures trades are trades, but an options summary may be the options themselves.
  const isPlain = others.every(
    (word) => POSITIONS.test(word) && (topic === "trades" || /totals? (\w+ )?(by|per) /.test(title)),
  );
  return isPlain ? topic : "doubtful";
}

/** The label of a row that names no contract, where Total Corn is no name. */
export const TOTAL = /^(?:grand |sub-? ?|overall |net )?totals?\b|\b(?:sub-? ?)?totals?:?$|^(?:net|sum):?$/i;

/** Labels that are as often a name, or mean something else. */
export const MAY_BE_TOTAL = /^(all|overall|aggregate)$/i;

/** Whether a cell is the label of a total, and could hardly be a name. */
export function isTotalLabel(cell: string | undefined): boolean {
  return (
    cell !== undefined &&
    cell.length > 2 &&
    cell.length < 80 &&
    /(?:^| |sub-?)totals?:?$|^(all( accounts)?|net|sum|consolidated|combined|overall|aggregate)$/i.test(cell)
  );
}

/** Whether a line of text gives a total. "3 more in total" does not. */
export function beginsAsTotal(cells: readonly string[]): boolean {
  return /^(\w+ ){0,2}(sub)?totals?\b/.test(plainTitle(cells)) && !/\bin total/.test(plainTitle(cells));
}
