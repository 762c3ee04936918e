import { UNIT_WORDS } from "../../layouts/position-columns";
import { MONTH_NAME, withoutDates } from "./stray-lines";

// What a remark in free text says about positions. The audit then looks whether the book bears it out.

export type Side = "long" | "short";

export interface Claims {
  /** That something is closed, changed, wrong or not yet held. */
  isChanged: boolean;
  /** That something is no standard listed contract. */
  isOtherKind: boolean;
  /** That it is grain or cattle, and no contract on them. A hedge's purpose reads the same. */
  isCash: boolean;
  /** That it is a company's or a fund's. */
  isCompany: boolean;
  /** That its count is of some unit, or of thousands. */
  unit: "plain" | "scaled" | undefined;
  /** That there is more than one leg. */
  hasLegs: boolean;
  side: Side | undefined;
  /** Whether it has a word for selling anywhere. That matters only where no row is short. */
  hintsAtShort: boolean;
  /** Whether it says little but that side. */
  isOnlySide: boolean;
  /** Contracts, as digits. */
  counts: { side: Side | undefined; count: string }[];
  /** That those come on top of what the rows hold. */
  isMore: boolean;
  /** The types of option that it says are held. */
  types: string[];
  /** As they are written. */
  strikes: string[];
}

const SHORT = "shorts?|sold|sell|seller|sales?|written|wrote|writer|granted|grantor|collected|credit";
const LONG = "longs?|bought|buy|bot";
const KIND = "calls?|puts?|futs?|futures?|options?|positions?|legs?|hedges?|contracts?|lots?";

const CLOSED = [
  "closed(?! (?:at|on a|for|limit|higher|lower))|closed? ?out|lifted|liquidated|unwound|exited|stopped out|bought back|sold out",
  "offset(?! (?:to|for|of|against|by|cash|physical|the|our)\\b)|covered(?! (?:calls?|puts?|by|writ))|(?:now|went|are|is) flat",
  "(?:got|came|went|blown|cashed) (?:out|off)|(?:taken|took|pulled)(?: \\w+)? (?:off|profits?)|no longer",
  "rolled|exercised|assigned(?! to\\b)|expired|abandoned|delivered|transferred|xferr?e?d?|moved|given? up|gave up",
];
const MISTAKEN = [
  "cancell?ed|cxl|void(?:ed)?|busted|reversed|deleted?|removed?|duplicate[ds]?|dupe?|double.counted|(?:counted|entered) twice",
  "(?:in|entry|keying) error|mistake|typo|wrong|incorrect|should (?:be|read|have been)|s/b|actually|really",
  "ignore|disregard|exclude|do ?n.?t (?:count|include|use)|(?:memo|info) only|apiece|each$|(?:included|counted) (?:in|above|below)",
];
const NOT_TRADED = [
  "not (?:yet )?(?:ours|filled|executed|placed|done|open|held|live|real|traded|a position)|never (?:filled|executed|placed)",
  "no fill|unfilled|partial(?:ly)? fill(?:ed)?|rejected|inactive|proposed|hypothetical|what.if|paper trade|idea|equiv\\w*",
];
const CHANGED = new RegExp(`\\b(?:${[...CLOSED, ...MISTAKEN, ...NOT_TRADED].join("|")})\\b`, "g");
/** These say so only where they stand first, as a status does. */
const NOT_HELD =
  /^\W{0,3}(?:(?:(?:limit|open|gtc) )?order(?! ?(?:#|no|id|\d))|working|a?waiting|pending(?! (?:review|approval|confirm|doc))|gtc|planned|idea|quote|indicative|example|sample|test|draft|out|gone|flat(?! price)|if|settled|superseded|replaced)\b(?! (?:of|capital|with)\b)/;
/** What makes a change one that is yet to come, or one that brought this very position about. */
const NOT_YET =
  /\b(?:be|being|get|gets|if|when|until|once|before|after|as|unless|not|may|will|to|market|markets|office|exchange)(?: \w+){0,2} $/;
const BROUGHT_ABOUT = new RegExp(`^(?: \\w+){0,3} (?:from|out of)\\b|^ in\\b(?! (?:${MONTH_NAME}|full|part))`);

const OTHER_KIND =
  /\b(?:otc|swaps?|swaptions?|accumulators?|minis?|micros?|short.dated|sdnc|weekl(?:y|ies)(?! (?:review|report|check|meeting|call with|mark|update))|week ?[1-5]|wk ?[1-5]|matif|euronext)\b|^(?:eur|gbp|cad|myr|brl|zar|cny|jpy|aud|inr)$/;
const COMPANY = /\b(?:inc|corp|corporation|plc|holdings|etf|fund)\b/;
const CASH =
  /^\W{0,3}(?:cash|physical|hta|forward|basis|lrp|drp|lgm|insurance)(?: (?:contract|sale|purchase|grain|only|policy))?\W{0,3}$|^[\w -]{1,20} hta$/;
const UNIT = new RegExp(
  `^\\W{0,3}(?:(?:qty|quantity) )?(?:in )?(?:([km](?= ?bu)|thousands?|1?,?000s?)(?: (?:of )?|(?=bu))?(?:${UNIT_WORDS})?|${UNIT_WORDS}|bales|head|bags|kg)\\W{0,3}$`,
);
const LEGS = new RegExp(
  `\\b(?:spreads?|straddles?|strangles?|collars?|fences?|strips?|butterfly|condor|(?:3|three).way|risk reversal|each month|per month|a month|(?:vs\\.?|versus|${MONTH_NAME} (?:thru|through)) (?:the )?(?:${MONTH_NAME}|\\d{2,4}s?)|same for|(?:these|this|them|same) (?:too|as well)|${MONTH_NAME} ?(?:\\d\\d)?/${MONTH_NAME})\\b`,
);

const MORE_MONTHS = new RegExp(`\\b(?:(?:same|also|ditto|likewise)(?: \\w+){0,2}|and|plus) ${MONTH_NAME}`);
const MORE = /\b(?:more|additional|extra|another|also|plus|too)\b/;

const NO_POSITION = "term|dated|cash|physical|basis|forward|fwd|crop|grain|stop|target|if|when|on a|more|ton|bu|supply";
const SIDE = new RegExp(
  `(?:^\\W{0,3}|[-,;:(=] ?|\\b(?:is|are|we|these|this|all) )(${SHORT}|${LONG})\\b(?![- ](?:${NO_POSITION})\\b)|\\b(${SHORT}|${LONG}|covered) (?:[\\d.$]{1,8} )?(?:${KIND})\\b`,
);
const HINT_AT_SHORT = new RegExp(`\\b(?:${SHORT}|writes?|writing|cr)\\b(?![- ](?:the )?(?:${NO_POSITION})\\b)`);
const OF_GOODS = /\b(?:cash|physical|buy or sell)\b/;
const ONLY_SIDE = new RegExp(
  `^\\W{0,3}(?:(?:this|these|is|are|we|net) ){0,3}(?:${SHORT}|${LONG})(?: (?:${KIND}))?[\\d\\W]{0,20}$`,
);

const NUMBER_WORDS =
  "one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen twenty".split(
    " ",
  );
const NUMBER = `(?<![\\w.,$/'#@]|\\w-)(\\d{1,4}|${NUMBER_WORDS.join("|")})(?![\\w%/'-]|[.,]\\d)`;
const NO_COUNT =
  `k m mil million bu bushels? lbs? cwt tons? mt head hd loads? trucks? barges? acres? cents? c dollars? percent pct ticks? points? pts
  under over carry basis premium delta minutes? mins? hours? hrs? days? weeks? months? years? yrs? am pm fills? accounts? pens? bins? crop`
    .split(/\s+/)
    .join("|");
/** What makes a label or a price of the number that follows. */
const BEFORE_NO_COUNT =
  `at of to near around above below by basis paid cost pen bin barn lot field section plant yard site farm unit group pool
  tank silo room suite route hwy ext step leg level tier phase option rec ticket order ref rule note exhibit schedule count version`
    .split(/\s+/)
    .join("|");
const UNEXPLAINED = `(?!(?<=^[a-z]{1,15} )\\d\\d?$)(?<!(?:\\b(?:${BEFORE_NO_COUNT})[.:]?|[@$#]) ?[-+]?)(?<![\\w.,/']|\\w-)(\\d\\d?)(?![\\w%/'.)-]|,\\d)`;
const AFTER_A_WORD = `(?:\\b(${SHORT}|${LONG}|added|add|plus|another|also|only|now|less|minus) |[+*] ?|~[ :,(]{1,3}[-+]?|(?:^|, |(?:futures|calls?|puts?):? )-)${NUMBER}`;
const BEFORE_A_WORD = `${NUMBER} ?(?:(?:more|additional|extra|left|remain\\w*|still|lots?|contracts?|cts|cars|fut\\w*|x|long|short|bought|sold)\\b|(?:of (?:the )?)?~)`;
const COUNT = new RegExp(`(?:${AFTER_A_WORD}|${BEFORE_A_WORD}|${UNEXPLAINED})(?! (?:${NO_COUNT})\\b)`, "g");
const PRICE = "\\$?(\\d{1,5}(?:\\.\\d{1,4})?)";
const STRIKE = new RegExp(
  `(?<![\\w.])(?:${PRICE}/)?${PRICE} ?(?:calls?|puts?|(?<=[\\d.]{3})[cp]|straddle|strangle|collar|fence)\\b|(?<=\\d )[cp]${PRICE}`,
  "g",
);
const TYPE = /\b(?:long|short|sold|bought|covered|protective|with|plus) (call|put)s?\b/g;
const A_STRIKE = /\d\d|\./;

const TELLING = new RegExp(
  [CHANGED, NOT_HELD, OTHER_KIND, CASH, COMPANY, UNIT, LEGS, MORE_MONTHS, SIDE, HINT_AT_SHORT, TYPE, STRIKE]
    .map(({ source }) => source)
    .join("|"),
);

/** A line break or a no-break space must not hide a phrase. */
function plainWords(text: string): string {
  return text.normalize("NFKC").toLowerCase().replace(/\s+/g, " ");
}

/** Whether a text may make any claim at all. */
export function isTelling(text: string): boolean {
  const words = plainWords(text);
  return TELLING.test(words) || countsIn(words).length > 0;
}

const SHORT_WORD = new RegExp(`^(?:${SHORT}|covered)$`);
const LONG_WORD = new RegExp(`^(?:${LONG})$`);

function sideOf(word = ""): Side | undefined {
  return SHORT_WORD.test(word) ? "short" : LONG_WORD.test(word) ? "long" : undefined;
}

const A_NUMBER = new RegExp(`\\d|\\b(?:${NUMBER_WORDS.join("|")})\\b`);

/** A number beside a side, a month or a word for contracts is a count. So is any small one that nothing explains. */
function countsIn(words: string): Claims["counts"] {
  if (!A_NUMBER.test(words) || !/[a-z]/.test(words)) return [];
  const spaced = words.replace(/(?<=[+-]\d{1,3})(?=[a-z])/g, " ").replace(/\bx ?(?=\d)/g, "* ");
  return [...withoutDates(spaced).matchAll(COUNT)].map(([, word, ...numbers]) => {
    const count = numbers.find(Boolean) ?? "";
    return { side: sideOf(word), count: String(NUMBER_WORDS.indexOf(count) + 1 || Number(count)) };
  });
}

export function hasCountInWords(text: string): boolean {
  return countsIn(plainWords(text.slice(0, 300))).length > 0;
}

function saysChanged(words: string): boolean {
  for (const { 0: change, index } of words.matchAll(CHANGED)) {
    const [before, after] = [words.slice(Math.max(index - 40, 0), index), words.slice(index + change.length)];
    if (!NOT_YET.test(before) && !BROUGHT_ABOUT.test(after.slice(0, 60))) return true;
  }
  return NOT_HELD.test(words);
}

export function claimsIn(text: string): Claims {
  const words = plainWords(text);
  const strikes = [...words.matchAll(STRIKE)].flatMap(([, ...prices]) =>
    prices.filter((one) => A_STRIKE.test(one ?? "")),
  );
  const isStrike = new Set(strikes);
  const counts = countsIn(words).filter(({ count }) => !isStrike.has(count));
  const unit = UNIT.exec(words);
  const [, first, second] = SIDE.exec(words) ?? [];
  return {
    isChanged: saysChanged(words),
    isOtherKind: OTHER_KIND.test(words),
    isCompany: COMPANY.test(words),
    isCash: CASH.test(words),
    unit: unit ? (unit[1] ? "scaled" : "plain") : undefined,
    hasLegs: LEGS.test(words) || MORE_MONTHS.test(words),
    side: sideOf(second ?? (OF_GOODS.test(words) ? undefined : first)),
    hintsAtShort: HINT_AT_SHORT.test(words) && !OF_GOODS.test(words),
    isOnlySide: ONLY_SIDE.test(words),
    counts,
    isMore: MORE.test(words),
    types: [...words.matchAll(TYPE)].map(([, type = ""]) => type),
    strikes,
  };
}
