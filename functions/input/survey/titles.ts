import { MONTH_NAMES } from "../../engine/calendar/days";

/** What a title says that the rows under it are. `doubtful` may be positions of today, and may not. */
export type Topic = "positions" | "totals" | "trades" | "doubtful";

const POSITIONS = /\b(futures?|options?|positions?|holdings|calls|puts)\b/;
const TOTALS =
  /\b((sub|grand ?)?totals?|summary|recap)\b|^(net positions?|consolidated|combined|all accounts)$|\b(by|per) (commodity|product|month|contract)/;
export const TRADES =
  /\b(trades|trade (log|blotter|history|activity)|confirm(ation)?s?|purchases? (and )?sales?|p s|fills|executions|transactions|blotter|cash(?! settled)|physicals?|inventory|bins?|forwards?|basis|production|needs)\b/;
export const NOT_TODAY =
  /\b(yesterday|previous|prior|old|closed|otc|hta|swaps?|expired|exercised|assigned|lifted|targets?|proposed|planned|orders|example|last (week|month|year)|what if|scenario)\b/;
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

const MONTH_NAME = "(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]{0,6}";
const MONTH_OR_DAY = new RegExp(
  `\\d{1,4}[-/.]\\d\\d?[-/.]\\d{1,4}|\\b20\\d\\d-?\\d\\d(?:\\d\\d)?\\b|\\d\\d?(?:-${MONTH_NAME}-\\d{2,4}|(?:st|nd|rd|th)? ${MONTH_NAME},? \\d{4})|\\b${MONTH_NAME}(?: \\d\\d?, \\d{4}|[-' ]{0,2}(?:\\d{4}|\\d\\d))?\\b|[a-z\\d]{0,4}[fghjkmnquvxz]\\d\\d?\\b`,
  "gi",
);
const NUMBERED =
  /\b(?:account|acct|desk|page|class|no|week|sugar|cotton|of)\W{1,3}\d+|#\d+|\d\d?:\d\d(?::\d\d)?|\b20[0-4]\d\b/gi;
const COUNT = /(?<![\w.$/'])\d[\d,]{0,9}(?:\.0+)?(?![\w.%/'])/;
const SIDE_AND_COUNT = /\b(long|short|bought|sold)\W{1,3}\d|\d (lots|contracts|calls|puts|futures)\b/i;

/** Whether a line that names a product also reads like a position in it: a month and a count, or a side and a count. */
export function readsLikePosition(cells: readonly string[]): boolean {
  const text = cells
    .map((cell) => cell.slice(0, 300))
    .join(" | ")
    .slice(0, 2000);
  const undated = text.replace(MONTH_OR_DAY, " ");
  const rest = undated.replace(NUMBERED, " ");
  return (
    SIDE_AND_COUNT.test(rest) ||
    (undated !== text && (COUNT.test(rest) || cells.some((cell) => /^-?20[0-4]\d$/.test(cell) && cells.length > 2)))
  );
}

/** Whether a cell is the label of a total, and could hardly be a name. */
export function isTotalLabel(cell: string | undefined): boolean {
  return (
    cell !== undefined &&
    cell.length > 2 &&
    cell.length < 80 &&
    /(?:^| |sub-?)totals?:?$|^(all accounts|net|sum)$/i.test(cell)
  );
}
