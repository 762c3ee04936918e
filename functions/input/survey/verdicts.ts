import { linesInWords } from "../../base/lines";
import { type Refusal, refusal } from "../../base/refusal";
import { quoted } from "../../base/words";
import { OWN_LAYOUT } from "../layouts/layout";
import { holdsCounts } from "./audit/likeness";
import { readsLikePosition } from "./audit/stray-lines";
import { type Block, linesOf, type SheetSurvey, textOf } from "./block";
import { hasColumn, textColumn } from "./columns";
import { beginsAsTotal, NOT_TODAY, plainTitle, type Topic, TRADES, topicOf } from "./titles";

// The default is doubt. A leftover is harmless only when we can say why, and any other refuses the book.

/** What a sheet's blocks turn out to be. */
export interface Verdicts {
  read: Block[];
  /** With why each is harmless. */
  passed: Map<Block, string>;
  /** Those of them that no title vouches for. */
  unexplained: Block[];
  /** The first leftover that names products and counts. */
  refusal: Refusal | undefined;
}

const KIND_OF_POSITION = /^(open )?(futures|options)( positions)?$/;

function hasTitle({ titles }: Block, pattern: RegExp): boolean {
  return titles.some(({ cells }) => pattern.test(plainTitle(cells)));
}

function isAside(topic: Topic | undefined): topic is "totals" | "trades" {
  return topic === "totals" || topic === "trades";
}

/** The nearest title that says anything. One that is its rows' account, such as Cash Bros Farms, does not. */
function ownTopic(block: Block): Topic | undefined {
  const [row] = block.rows;
  const account = plainTitle([row ? textColumn(block, "account")(row) : ""]);
  return block.titles
    .map(({ cells }) => plainTitle(cells))
    .map((title) =>
      title === account && topicOf(title) === "doubtful" && !NOT_TODAY.test(title) ? undefined : topicOf(title),
    )
    .findLast(Boolean);
}

function hasSameColumns(one: Block, other: Block): boolean {
  const namesOf = ({ header }: Block): string => [...header.places.keys()].sort().join();
  return namesOf(one) === namesOf(other);
}

/** What each block is about, going by its title, its sheet's name, or the block above it. */
function topicsOf({ blocks, origin }: SheetSurvey): (Topic | undefined)[] {
  const sheetTopic = topicOf(plainTitle([origin.sheet ?? ""]));
  const topics: (Topic | undefined)[] = [];
  for (const [index, block] of blocks.entries()) {
    const isPlain = !block.fits || !["type", "strike", "symbol", "description"].some((name) => hasColumn(block, name));
    const own = ownTopic(block) ?? (isPlain && isAside(sheetTopic) ? sheetTopic : undefined);
    const above = blocks[index - 1];
    const wasPassed = isAside(topics.at(-1)) || topics.at(-1) === "doubtful";
    // What follows a table of trades under the same headers may be more of them.
    topics.push(own ?? (wasPassed && above && hasSameColumns(block, above) ? "doubtful" : undefined));
  }
  return topics;
}

/** Whether a block names products and counts. */
function mayHoldPositions(block: Block, from = 0): boolean {
  const { kind, header, titles, origin, rows, spare } = block;
  const isSubject = kind.isSubject ?? Boolean;
  const hasMonths = block.start === "own" && ["month", "expiry", "expires"].some((name) => header.places.has(name));
  if (block.fits)
    return (
      rows.some(({ line, cells }) => line >= from && (hasMonths || cells.some(isSubject))) || block.faults.length > 0
    );
  const isNamed = block.subject ?? [...header.cells, ...titles.map(textOf), origin.sheet ?? ""].find(isSubject);
  const isHeaded = hasMonths && kind.figures.some((name) => header.places.has(name));
  return (
    (isNamed !== undefined || isHeaded) &&
    spare.some((column) => holdsCounts(column) && !header.places.get("account")?.includes(column.place))
  );
}

function refusalOf(block: Block, why: string): Refusal {
  const { origin, kind, titles } = block;
  const [title] = titles.slice(-1);
  const where = `The table on ${linesInWords(linesOf(block).map((line) => ({ origin, line })))}${title ? `, under ${quoted(textOf(title))},` : ""}`;
  const cure = block.fits
    ? 'If it holds open positions of today, give it a header and the title "Positions". If not, title it "Totals" or "Trades", or remove it.'
    : 'If it holds open positions, head its columns as the others are. If not, title it "Totals" or "Trades", or remove it.';
  return refusal("ambiguous-columns", kind.file, `${where} names products and counts, but ${why}. ${cure}`);
}

/** Leaves a block unread, for the reason `why`. That is harmless only if it holds no positions from the line `from` on. */
function leaveUnread(verdicts: Verdicts, block: Block, why: string, from?: number): void {
  if (mayHoldPositions(block, from)) verdicts.refusal ??= refusalOf(block, why);
  else {
    verdicts.passed.set(block, "It names no product, or has no count.");
    verdicts.unexplained.push(block);
  }
}

/** A title of totals or trades is believed only as far as it surely reaches. */
function setAside(verdicts: Verdicts, block: Block, topic: "totals" | "trades"): void {
  if (block.start === "joined") {
    leaveUnread(verdicts, block, "its title stands among the rows above");
    return;
  }
  if (block.fits && block.resumesAt)
    leaveUnread(verdicts, block, "it goes on after a break, and may be positions from there", block.resumesAt);
  if (!verdicts.refusal)
    verdicts.passed.set(block, `Its title says that it is ${topic === "totals" ? "a total" : "a trade, or cash"}.`);
}

/**
 * Whether a table is part of today's book: as its first, by its title, or as more of `main`, the first that was read.
 * `isDetailed` says that it has accounts if any table has.
 */
function isOfBook(block: Block, topic: Topic | undefined, main: Block | undefined, isDetailed: boolean): boolean {
  if (topic === "positions" && (isDetailed || hasTitle(block, KIND_OF_POSITION))) return true;
  if (main) return !topic && hasSameColumns(block, main);
  // The first title is the document's own, and may well say Summary.
  return isDetailed && !(topic === "doubtful" && (hasTitle(block, NOT_TODAY) || hasTitle(block, TRADES)));
}

/** A quotation mark that is left open in a block that is not read may have swallowed positions. */
function openQuote({ blocks, origin, kind, brokenAt }: SheetSurvey, read: readonly Block[]): Refusal | undefined {
  const broken = blocks.find(({ faults }) => faults.some(({ line }) => line === brokenAt));
  if (!broken || read.includes(broken)) return undefined;
  return refusal(
    "malformed-body",
    kind.file,
    `A quotation mark on ${linesInWords([{ origin, line: brokenAt ?? 0 }])} is not closed, so the lines below it cannot be read. Close it.`,
  );
}

function strayPosition({ blocks, footer, origin, kind }: SheetSurvey): Refusal | undefined {
  const strays = [...blocks.flatMap(({ titles }) => titles), ...footer];
  const stray = strays.find(
    ({ cells }) => kind.isSubject && cells.some(kind.isSubject) && readsLikePosition(cells) && !beginsAsTotal(cells),
  );
  if (!stray) return undefined;
  return refusal(
    "ambiguous-columns",
    kind.file,
    `The text on ${linesInWords([{ origin, line: stray.line }])}, ${quoted(textOf(stray))}, reads like a position, but is no row of a table. Make it one, or remove it.`,
  );
}

/** The blocks that have both the needed columns and rows. */
export function tablesOf({ blocks }: SheetSurvey): Block[] {
  return blocks.filter(({ fits, hasRows }) => fits && hasRows);
}

/** Says of each block of a sheet whether it is read, is harmless, or is in doubt. */
export function judgeBlocks(survey: SheetSurvey): Verdicts {
  const verdicts: Verdicts = { read: [], passed: new Map(), unexplained: [], refusal: undefined };
  const topics = topicsOf(survey);
  const hasAccounts = tablesOf(survey).some((block) => hasColumn(block, "account"));
  let main: Block | undefined;

  for (const [index, block] of survey.blocks.entries()) {
    const topic = topics[index];
    if (isAside(topic)) setAside(verdicts, block, topic);
    else if (!block.fits) leaveUnread(verdicts, block, "its headers are not all known");
    else if (!block.hasRows || (block.layout.sections && block.layout !== OWN_LAYOUT)) verdicts.read.push(block);
    else if (isOfBook(block, topic, main, !hasAccounts || hasColumn(block, "account"))) {
      verdicts.read.push(block);
      main ??= block;
    } else if (topic === "doubtful") leaveUnread(verdicts, block, "may not be open positions of today");
    else leaveUnread(verdicts, block, "it has other headers than the first, and no title says what it is");
  }
  verdicts.refusal ??= openQuote(survey, verdicts.read) ?? strayPosition(survey);
  return verdicts;
}

/** The verdicts on a sheet, were it nameless and its only table untitled. That table is then read. */
export function judgeAsUntitled(survey: SheetSurvey, table: Block): Verdicts {
  const untitled = { ...table, titles: [] };
  const blocks = survey.blocks.map((block) => (block === table ? untitled : block));
  const verdicts = judgeBlocks({ ...survey, blocks, origin: { ...survey.origin, sheet: null } });
  const read = verdicts.read.map((block) => (block === untitled ? table : block));
  // Its titles no longer say what it is, but one of them may still be a position.
  return { ...verdicts, read, refusal: verdicts.refusal ?? strayPosition(survey) };
}
