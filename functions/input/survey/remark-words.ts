import { UNIT_WORDS } from "../layouts/position-columns";
import { SHORT_MONTHS } from "../values/dates";
import { withoutDates } from "./stray-lines";

// What a remark in free text says about positions. The audit then looks whether the book bears it out.

export type Side = "long" | "short";

export interface Claims {
  /** That something is closed, changed, wrong or not yet held. */
  isChanged: boolean;
  /** That something is no standard listed contract. */
  isOtherKind: boolean;
  /** That it is grain or cattle, and no contract on them. A hedge's purpose reads the same. */
  isCash: boolean;
  /** That its count is of some unit, or of thousands. */
  unit: "plain" | "scaled" | undefined;
  /** That there is more than one leg. */
  hasLegs: boolean;
  side: Side | undefined;
  /** Whether it says little but that side. */
  isOnlySide: boolean;
  /** Contracts, as digits. */
  counts: { side: Side | undefined; count: string }[];
  /** As they are written. */
  strikes: string[];
}

const MONTH = `(?:${SHORT_MONTHS})[a-z]{0,6}`;
const SHORT = "shorts?|sold|sell|seller|sales?|written|wrote|writer|granted|grantor|collected|credit";
const LONG = "longs?|bought|buy|bot";
const KIND = "calls?|puts?|futs?|futures?|options?|positions?|legs?|hedges?|contracts?|lots?";

const CHANGES = `closed(?! (?:at|on a|for|limit|higher|lower))|close(?:d)? ?out|lifted|liquidated|offset(?! (?:to|for|of|against|by|cash|physical|the|our)\\b)|unwound|exited|stopped out|covered(?! (?:calls?|puts?|by|writ))|bought back|sold out|flat(?! price)|(?:got|came|went|blown|cashed) (?:out|off)|(?:taken|took|pulled)(?: \\w+)? (?:off|profits?)|rolled|exercised|assigned(?! to\\b)|expired|abandoned|delivered|transferred|xferr?e?d?|moved|given? up|gave up|cancell?ed|cxl|void(?:ed)?|busted|reversed|deleted?|removed?|duplicate[ds]?|dupe?|double.counted|counted twice|entered twice|(?:in|entry|keying) error|mistake|typo|wrong|incorrect|should (?:be|read|have been)|s/b|actually|really|ignore|disregard|exclude|do ?n.?t (?:count|include|use)|no longer|not (?:yet )?(?:ours|filled|executed|placed|done|open|held|live|real|traded|a position)|never (?:filled|executed|placed)|no fill|unfilled|partial(?:ly)? fill(?:ed)?|rejected|inactive|proposed|hypothetical|what.if|paper trade|memo only|info only|(?:included|counted) (?:in|above|below)`;
const CHANGED = new RegExp(`\\b(?:${CHANGES})\\b`, "g");
/** These say so only where they stand first, as a status does. */
const NOT_HELD =
  /^\W{0,3}(?:(?:(?:limit|open|gtc) )?order(?! ?(?:#|no|id|\d))|working|pending(?! (?:review|approval|confirm|doc))|gtc|planned|idea|quote|indicative|example|sample|test|draft|out|gone|settled|superseded|replaced)\b(?! (?:of|capital|with)\b)/;
/** What makes a change one that is yet to come, or one that brought this very position about. */
const NOT_YET =
  /\b(?:be|being|get|gets|if|when|until|once|before|after|as|unless|not|may|will|to|market|markets|office|exchange|[a-z]{3,9}%|\d{1,3}%)(?: \w+){0,2} $/;
const BROUGHT_ABOUT = new RegExp(`^(?: \\w+){0,3} (?:from|out of)\\b|^ in\\b(?! (?:${MONTH}|full|part))`);

const OTHER_KIND =
  /\b(?:otc|swaps?|swaptions?|accumulators?|minis?|micros?|short.dated|sdnc|weekl(?:y|ies)(?! (?:review|report|check|meeting|call with|mark|update))|week ?[1-5]|wk ?[1-5]|matif|euronext)\b|^(?:eur|gbp|cad|myr|brl|zar|cny|jpy|aud|inr)$/;
const CASH =
  /^\W{0,3}(?:cash|physical|hta|forward|basis|lrp|drp|lgm|insurance)(?: (?:contract|sale|purchase|grain|only|policy))?\W{0,3}$/;
const UNIT = new RegExp(
  `^\\W{0,3}(?:(?:qty|quantity) )?(?:in )?(?:(k(?= ?bu)|thousands?|1?,?000s?)(?: (?:of )?|(?=bu))?(?:${UNIT_WORDS})?|${UNIT_WORDS}|bales|head|bags|kg)\\W{0,3}$`,
);
const LEGS = new RegExp(
  `\\b(?:spreads?|straddles?|strangles?|collars?|fences?|strips?|butterfly|condor|(?:3|three).way|risk reversal|each month|per month|a month|(?:vs\\.?|versus|thru|through) ${MONTH}|${MONTH} ?(?:\\d\\d)?/${MONTH})\\b`,
);

const NO_POSITION = "term|dated|cash|physical|basis|forward|fwd|crop|grain|stop|target|if|when|on|more|ton|bu|supply";
const SIDE = new RegExp(
  `(?:^\\W{0,3}|[-,;:(] ?|\\b(?:is|are|we|these|this|all) )(${SHORT}|${LONG})\\b(?![- ](?:${NO_POSITION})\\b)|\\b(${SHORT}|${LONG}|covered) (?:[\\d.$]{1,8} )?(?:${KIND})\\b`,
);
const ONLY_SIDE = new RegExp(
  `^\\W{0,3}(?:(?:this|these|is|are|we|net) ){0,3}(?:${SHORT}|${LONG})(?: (?:${KIND}))?[\\d\\W]{0,20}$`,
);

const NUMBER_WORDS = "one two three four five six seven eight nine ten eleven twelve".split(" ");
const NUMBER = `(?<![\\w.,$/'#@-])(\\d{1,4}|${NUMBER_WORDS.join("|")})(?![\\w%/'-]|[.,]\\d)`;
const NO_COUNT =
  "k|bu|bushels?|lbs?|cwt|tons?|head|hd|loads?|trucks?|cars?|acres?|cents?|days?|weeks?|months?|percent|pct|ticks?|points?|pts|under|over";
const COUNT = new RegExp(
  `(?:\\b(${SHORT}|${LONG}|added|add|plus|another|also|only|now|less|minus) |\\+ ?|\\bx ?)${NUMBER}(?! (?:${NO_COUNT})\\b)|${NUMBER} ?(?:more|additional|extra|left|remain\\w*|still|lots?|contracts?|cts|futures|x)\\b`,
  "g",
);
const PRICE = "\\$?(\\d{1,5}(?:\\.\\d{1,4})?)";
const STRIKE = new RegExp(
  `(?<![\\w.])(?:${PRICE}/)?${PRICE} ?(?:calls?|puts?|(?<=[\\d.]{3})[cp]|straddle|strangle|collar|fence)\\b`,
  "g",
);
const A_STRIKE = /\d\d|\./;

const TELLING = new RegExp(
  [CHANGED, NOT_HELD, OTHER_KIND, CASH, UNIT, LEGS, SIDE, COUNT, STRIKE].map(({ source }) => source).join("|"),
);

/** Whether a text may make any claim at all. */
export function isTelling(text: string): boolean {
  return TELLING.test(text.toLowerCase());
}

const SHORT_WORD = new RegExp(`^(?:${SHORT}|covered)$`);
const LONG_WORD = new RegExp(`^(?:${LONG})$`);

function sideOf(word = ""): Side | undefined {
  return SHORT_WORD.test(word) ? "short" : LONG_WORD.test(word) ? "long" : undefined;
}

function saysChanged(words: string): boolean {
  for (const { 0: change, index } of words.matchAll(CHANGED)) {
    const [before, after] = [words.slice(Math.max(index - 40, 0), index), words.slice(index + change.length)];
    if (!NOT_YET.test(before) && !BROUGHT_ABOUT.test(after.slice(0, 60))) return true;
  }
  return NOT_HELD.test(words);
}

export function claimsIn(text: string): Claims {
  const words = text.toLowerCase();
  const strikes = [...words.matchAll(STRIKE)].flatMap(([, ...prices]) =>
    prices.filter((one) => A_STRIKE.test(one ?? "")),
  );
  const isStrike = new Set(strikes);
  const counts = [...withoutDates(words).matchAll(COUNT)]
    .map(([, word, after, before = ""]) => ({ side: sideOf(word), count: after ?? before }))
    .map(({ side, count }) => ({ side, count: String(NUMBER_WORDS.indexOf(count) + 1 || Number(count)) }))
    .filter(({ count }) => !isStrike.has(count));
  const unit = UNIT.exec(words);
  const [, first, second] = SIDE.exec(words) ?? [];
  return {
    isChanged: saysChanged(words),
    isOtherKind: OTHER_KIND.test(words),
    isCash: CASH.test(words),
    unit: unit ? (unit[1] ? "scaled" : "plain") : undefined,
    hasLegs: LEGS.test(words),
    side: sideOf(first ?? second),
    isOnlySide: ONLY_SIDE.test(words),
    counts,
    strikes,
  };
}
