import { plain } from "../../../base/decimal";
import { type Doubt, hinted, linesInWords } from "../../../base/lines";
import { entryIn, once, remembered } from "../../../base/remembered";
import { quoted } from "../../../base/words";
import { isSpread } from "../../../catalogue/products";
import type { Future } from "../../../catalogue/schema/future";
import type { Position } from "../../../engine/book/book";
import { headingOf } from "../../survey/audit/headings";
import { type Claims, claimsIn, type Side } from "../../survey/audit/remark-words";
import type { SheetRemark } from "../../survey/audit/sheet-remarks";
import { MONTH_NAME, withoutDates } from "../../survey/audit/stray-lines";
import type { Remark, Row } from "../../survey/block";
import type { BlockRead } from "../context";
import { futuresOf, mentionsProduct, namesOtherMonth, namesOtherProduct } from "../mentions";

// A remark is harmless where the book bears out whatever it says of positions.

/** What some positions come to, as a remark would speak of them. */
interface Held {
  /** How many rows there are on each future. */
  rows: Map<Future, number>;
  sides: Set<Side>;
  /** Such as "5" and "short 5". */
  counts: Set<string>;
  types: Set<string>;
  strikes: Set<string>;
}

const OF_PURPOSE = /hedg|purpose|reason|strat|against|program|\bfor\b/i;
const A_SERIES = /week|short.dated|sdnc|wk/i;
const CHANGED = "seems to say that a position is closed, changed or not yet held";
const SAYS_SHORT = "seems to say that some rows are short, and no quantity does";
const SIGNS_REVERSED =
  /\bpositive\b(?:(?!long|negative).){0,25}\b(?:short|sold)|\bnegative\b(?:(?!short|positive).){0,25}\b(?:long|bought)/i;
const OF_MONTHS = new RegExp(`calendar|bull|bear|carry|\\w/\\w|\\b${MONTH_NAME}`, "i");
const NO_ROW = "seems to speak of a position that is in no row";
const A_HEDGE = /\d ?(?:k|k? ?(?:bu|bushels|head|lbs|cwt|tons))\b.{0,40}\b(?:hedged|sold|bought|board|short|long)\b/i;
const NOT_SHOWN =
  /\b(?:exclud|omit|not (?:shown|included|listed)|(?:does|do) not|see|drop off|removed from|moved to the)/i;
const A_LEGEND =
  /\b(?:shaded|shading|gr[ae]y(?:ed)?|highlighted|colou?red|italics?|struck|crossed|starred|asterisk|in (?:red|yellow|blue|green|bold))\b|\b(?:red|pink|yellow|blue|green|orange|purple|bold) ?(?:=|:|rows?|lines?|figures|numbers|means|is|are)|^\W?(?:lines?|rows?) \d/i;
const OF_MONEY = /negative|loss|gain|profit|money|price|input|formula/i;
const OF_A_PRICE = /\d\.\d|settle|clos|price|mark|expir|notice|trading/i;
const OF_SIGNS = /negative|minus|parenthes|bracket/i;
const ADDS =
  /\b(?:also|plus|same|another|missing|forgot|not (?:yet )?(?:entered|booked|listed|included|shown|keyed|on))\b/i;
const IN_THOUSANDS = /\bthousands\b|\W000'?s\b|[('’]000\b/i;
const MONEY_IN_THOUSANDS = /\$|usd|dollar/i;
const NO_ACCOUNT =
  /\(each\)|^(?:#\s|\/\/|--\s)|^(?:example|template|what.if|proposed|planned|physical|e\.g\.|void|deleted|closed)$/i;
/** Fewer bales or bushels than this make no contract, so the unit beside them is that of a price. */
const LEAST_UNITS = 100;
const MOST_CELLS = 50;

/** 4.80 and 480 are one strike. */
function digitsOf(price: string): string {
  return price.replace(/\D/g, "").replace(/^0+|0+$/g, "");
}

function heldIn(positions: readonly Position[]): Held {
  const held: Held = { rows: new Map(), sides: new Set(), counts: new Set(), types: new Set(), strikes: new Set() };
  for (const position of positions) {
    for (const count of [position.quantity, position.alsoShort ?? []].flat()) {
      const side = count.isNegative() ? "short" : "long";
      held.sides.add(side);
      held.counts.add(plain(count.abs())).add(`${side} ${plain(count.abs())}`);
    }
    held.types.add(position.type);
    const [future] = futuresOf(position);
    held.rows.set(future, (held.rows.get(future) ?? 0) + 1);
    const strike = position.type === "future" ? undefined : hinted(position.strike);
    if (strike) held.strikes.add(digitsOf(plain(strike)));
  }
  return held;
}

function notBorneOut({ counts, isMore, types, strikes, side }: Claims, held: Held): string | undefined {
  if (counts.some(({ side, count }) => isMore || !held.counts.has(side ? `${side} ${count}` : count)))
    return "speaks of contracts that no row counts";
  if (types.some((type) => !held.types.has(type))) return "speaks of an option that no row holds";
  if (strikes.some((strike) => !held.strikes.has(digitsOf(strike)))) return "speaks of a strike that no row holds";
  return side === "short" && !held.sides.has(side) ? SAYS_SHORT : undefined;
}

/** A spread may be across products, where a straddle or a collar is on one. */
function hasOtherLeg(position: Position, text: string, { rows }: Held): boolean {
  if (position.type !== "future" && isSpread(position.held.product)) return true;
  return (
    rows.get(futuresOf(position)[0]) !== 1 ||
    (rows.size > 1 && position.type === "future" && /spread|vs|versus/i.test(text) && !OF_MONTHS.test(text))
  );
}

function againstRow(
  claims: Claims,
  { column = "", text }: Remark,
  position: Position,
  account: Held,
  isOneSided: () => boolean,
): string | undefined {
  const { isChanged, isOtherKind, isCash, unit, hasLegs, side, isOnlySide } = claims;
  if (isChanged) return CHANGED;
  const isOwnSeries =
    position.type !== "future" && A_SERIES.test(text) && !/standard|serial/.test(position.held.fields.series);
  if ((isOtherKind && !isOwnSeries) || (isCash && !OF_PURPOSE.test(column)))
    return "seems to say that the row is no standard contract";
  if (claims.isCompany && /desc|security|issuer/i.test(column)) return "seems to say that the row is of a share";
  if (unit === "scaled" || (unit && position.quantity.abs().gte(LEAST_UNITS)))
    return "seems to say that the count is not of contracts";
  if (hasLegs && !hasOtherLeg(position, text, account)) return "speaks of a further leg, which no row holds";
  // A long put is a short hedge, and a short one a long hedge.
  if (position.type === "put" && /(short|long) hedge/i.test(text)) return undefined;
  const isOwnSide = isOnlySide || (position.type === "call" && /^covered calls?$/i.test(text));
  if (side && isOwnSide && !position.alsoShort && position.quantity.isNegative() !== (side === "short"))
    return `seems to say that the row is ${side}, and its quantity does not`;
  if (claims.hintsAtShort && isOneSided()) return SAYS_SHORT;
  if (claims.counts.length > 0 && (namesOtherProduct(text, futuresOf(position)) || namesOtherMonth(text, position)))
    return NO_ROW;
  // A remark with a strike may be on the other leg.
  return notBorneOut(
    claims,
    claims.counts.length === 0 || claims.strikes.length > 0
      ? account
      : { ...account, counts: heldIn([position]).counts },
  );
}

/** The upper row of a header may say Exit, or Futures, over columns that seem harmless without it. */
function headsOtherColumns(title: string): boolean {
  const [, ...cells] = title.split(", ", MOST_CELLS);
  return cells.some(
    (cell) => /^\w+$/.test(cell) && (headingOf(cell) === "closing" || /^(futures|options)$/i.test(cell)),
  );
}

/** Below the rows, a product with a month is a position, unless it has a price. */
function namesPosition(text: string): boolean {
  const hasMonth = withoutDates(text.slice(0, 300)).includes("~");
  return mentionsProduct(text) && (ADDS.test(text) || (hasMonth && !OF_A_PRICE.test(text)));
}

function againstSheet(claims: Claims, { text, above }: SheetRemark, book: () => Held): string | undefined {
  if (claims.isChanged && !NOT_SHOWN.test(text)) return CHANGED;
  if (above && headsOtherColumns(text)) return "seems to head columns of closed or further positions";
  if (A_LEGEND.test(text) && !OF_MONEY.test(text) && (!/short|sold/i.test(text) || !book().sides.has("short")))
    return "gives a meaning to how some rows look, which we do not read";
  if (IN_THOUSANDS.test(text) && !MONEY_IN_THOUSANDS.test(text)) return "seems to say that counts are in thousands";
  if (A_HEDGE.test(text) || (!above && (claims.counts.length > 0 || namesPosition(text)))) return NO_ROW;
  if (SIGNS_REVERSED.test(text)) return "seems to turn the signs round";
  if (claims.hintsAtShort && !OF_SIGNS.test(text) && !book().sides.has("short")) return SAYS_SHORT;
  // Most titles claim nothing, and then the book need not be added up.
  const side = OF_SIGNS.test(text) ? undefined : claims.side;
  const claimsRows = side || claims.counts.length + claims.types.length + claims.strikes.length > 0;
  return claimsRows ? notBorneOut({ ...claims, side }, book()) : undefined;
}

function lookOf({ look }: Row, { account }: Position, isOneSided: () => boolean): string | undefined {
  if (look === "struck") return "is struck through, but counts. Remove it, or the striking.";
  if (look === "red" && isOneSided())
    return "has its count in red, and no quantity is short. Give any short a minus sign.";
  if (/^shorts?$|\bshort hedge/i.test(account) && isOneSided())
    return `is of the account ${quoted(account)}, and no quantity is short. Give any short a minus sign.`;
  return NO_ACCOUNT.test(account)
    ? `counts, but its account ${quoted(account)} seems to set it aside. Remove it, or rename that.`
    : undefined;
}

/** Weighs each remark against its row and its account, or against the whole book where it stands on no row. */
export function remarkDoubts(reads: readonly BlockRead[], remarks: readonly SheetRemark[]): Doubt[] {
  const all = once(() => reads.flatMap(({ positions }) => positions));
  const byAccount = once(() => {
    const groups = new Map<string, Position[]>();
    for (const position of all()) entryIn(groups, position.account, () => []).push(position);
    return groups;
  });
  const heldBy = remembered((account?: string) =>
    heldIn(account === undefined ? all() : (byAccount().get(account) ?? [])),
  );
  const isOneSided = (): boolean => !heldBy(undefined).sides.has("short");
  const claimsOf = remembered(claimsIn);
  const doubts: Doubt[] = [];
  const cure = "Correct the rows, or the remark.";

  for (const { rows, positions } of reads) {
    positions.forEach((position, index) => {
      const { origin, line, account } = position;
      const row = rows[index] as Row;
      const look = lookOf(row, position, isOneSided);
      if (look)
        doubts.push({ origin, line, code: "ignored-input", detail: `The row on ${linesInWords([position])} ${look}` });
      for (const remark of row.remarks ?? []) {
        const what = againstRow(claimsOf(remark.says ?? remark.text), remark, position, heldBy(account), isOneSided);
        if (!what) continue;
        const { column, text } = remark;
        const detail = `${quoted(text)}${column ? `, under ${quoted(column)}` : ""} on ${linesInWords([position])}, is not read, but ${what}. ${cure}`;
        doubts.push({ origin, line, code: "ignored-input", detail, column });
        break;
      }
    });
  }
  for (const remark of remarks) {
    const { origin, line, text } = remark;
    const what = againstSheet(claimsIn(text), remark, () => heldBy(undefined));
    if (what)
      doubts.push({
        origin,
        line,
        code: "ignored-input",
        detail: `${quoted(text)}, on ${linesInWords([remark])}, is not read, but ${what}. ${cure}`,
      });
  }
  return doubts;
}
