import { linesInWords, type Skipped } from "../../base/lines";
import { type Refusal, refusal } from "../../base/refusal";
import type { Trace } from "../../base/trace";
import { counted, firstFew, quoted } from "../../base/words";
import { OWN_LAYOUT } from "../layouts/layout";
import { auditColumns } from "./audit-columns";
import type { Block, SheetSurvey, StrayLine } from "./block";
import { hasColumn } from "./columns";
import { holdsCounts } from "./likeness";
import { NOT_TODAY, plainTitle, readsLikePosition, type Topic, TRADES, topicOf } from "./titles";

// The default is doubt. A leftover is harmless only when we can say why, and any other refuses the book.

/** What a sheet's blocks turn out to be. */
export interface Verdicts {
  read: Block[];
  /** With why each is harmless. */
  passed: Map<Block, string>;
  /** The first leftover that may hold positions. */
  doubt: Refusal | undefined;
}

function textOf({ cells }: StrayLine): string {
  return cells.filter((cell) => cell?.trim()).join(", ");
}

function linesOf({ rows, unread, faults, skipped }: Block): number[] {
  return [...unread, ...[...rows, ...faults, ...skipped].map(({ line }) => line)].sort((one, other) => one - other);
}

/** The nearest title that says anything. */
function ownTopic({ titles }: Block): Topic | undefined {
  return titles.map(({ cells }) => topicOf(plainTitle(cells))).findLast(Boolean);
}

function hasSameColumns(one: Block, other: Block): boolean {
  const namesOf = ({ header }: Block): string => [...header.places.keys()].sort().join();
  return namesOf(one) === namesOf(other);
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
  return (isNamed !== undefined || isHeaded) && spare.some(holdsCounts);
}

function doubtOn(block: Block, why: string): Refusal {
  const { origin, kind, titles } = block;
  const [title] = titles.slice(-1);
  const where = `The table on ${linesInWords(linesOf(block).map((line) => ({ origin, line })))}${title ? `, under ${quoted(textOf(title))},` : ""}`;
  const cure = block.fits
    ? 'If it holds open positions of today, give it a header and the title "Positions". If not, title it "Totals" or "Trades", or remove it.'
    : 'If it holds open positions, head its columns as the others are. If not, title it "Totals" or "Trades", or remove it.';
  return refusal("ambiguous-columns", kind.file, `${where} names products and counts, but ${why}. ${cure}`);
}

/** Says of each block of a sheet whether it is read, is harmless, or is in doubt. */
export function judgeBlocks(survey: SheetSurvey): Verdicts {
  const { blocks, origin, kind, footer } = survey;
  const verdicts: Verdicts = { read: [], passed: new Map(), doubt: undefined };
  const sheetTopic = topicOf(plainTitle([origin.sheet ?? ""]));
  const fitting = blocks.filter(({ fits, hasRows }) => fits && hasRows);
  const hasAccounts = fitting.some((block) => hasColumn(block, "account"));
  const isDetailed = (block: Block): boolean => !hasAccounts || hasColumn(block, "account");
  let [main, previous, previousTopic]: [Block?, Block?, Topic?] = [];

  for (const block of blocks) {
    const isPlain = !block.fits || !["type", "strike", "symbol", "description"].some((name) => hasColumn(block, name));
    const own =
      ownTopic(block) ?? (isPlain && (sheetTopic === "totals" || sheetTopic === "trades") ? sheetTopic : undefined);
    const wasPassed: boolean = previousTopic === "totals" || previousTopic === "trades" || previousTopic === "doubtful";
    // What follows a table of trades under the same headers may be more of them.
    const topic: Topic | undefined =
      own ?? (wasPassed && previous && hasSameColumns(block, previous) ? "doubtful" : undefined);
    [previous, previousTopic] = [block, topic];
    const judge = (why: string, from?: number): void => {
      if (mayHoldPositions(block, from)) verdicts.doubt ??= doubtOn(block, why);
      else verdicts.passed.set(block, "It names no product, or has no count.");
    };

    if (topic === "totals" || topic === "trades") {
      if (block.start === "joined") judge("its title stands among the rows above");
      else if (block.fits && block.resumesAt)
        judge("it goes on after a break, and may be positions from there", block.resumesAt);
      if (block.start !== "joined" && !verdicts.doubt)
        verdicts.passed.set(block, `Its title says that it is ${topic === "totals" ? "a total" : "a trade, or cash"}.`);
    } else if (!block.fits) judge("its headers are not all known");
    else if (!block.hasRows || (block.layout.sections && block.layout !== OWN_LAYOUT)) verdicts.read.push(block);
    else {
      // The first title is the document's own, and may well say Summary.
      const isFirst =
        !main &&
        isDetailed(block) &&
        (topic !== "doubtful" ||
          !block.titles.some(({ cells }) => NOT_TODAY.test(plainTitle(cells)) || TRADES.test(plainTitle(cells))));
      const isTitled =
        topic === "positions" &&
        (isDetailed(block) ||
          block.titles.some(({ cells }) => /^(open )?(futures|options)( positions)?$/.test(plainTitle(cells))));
      if (isFirst || isTitled || (!topic && main && hasSameColumns(block, main))) {
        verdicts.read.push(block);
        main ??= block;
      } else
        judge(
          topic === "doubtful"
            ? "may not be open positions of today"
            : "it has other headers than the first, and no title says what it is",
        );
    }
  }

  const broken = blocks.find(({ faults }) => faults.some(({ line }) => line === survey.brokenAt));
  if (broken && !verdicts.read.includes(broken))
    verdicts.doubt ??= refusal(
      "malformed-body",
      kind.file,
      `A quotation mark on ${linesInWords([{ origin, line: survey.brokenAt ?? 0 }])} is not closed, so the lines below it cannot be read. Close it.`,
    );

  const strays = [...blocks.flatMap(({ titles }) => titles), ...footer];
  const stray = strays.find(
    ({ cells }) =>
      kind.isSubject && cells.some(kind.isSubject) && readsLikePosition(cells) && !/total/i.test(cells.join()),
  );
  if (stray)
    verdicts.doubt ??= refusal(
      "ambiguous-columns",
      kind.file,
      `The text on ${linesInWords([{ origin, line: stray.line }])}, ${quoted(textOf(stray))}, reads like a position, but is no row of a table. Make it one, or remove it.`,
    );
  return verdicts;
}

/** A sheet's only table is its book, whatever its title says. */
export function soleTable({ blocks }: SheetSurvey): Block | undefined {
  const [only, another] = blocks.filter(({ fits, hasRows }) => fits && hasRows);
  return another ? undefined : only;
}

/** Audits the blocks that are read, notes what is passed over, and gives the lines that count nowhere. */
export function auditSheet(survey: SheetSurvey, { read, passed, doubt }: Verdicts, trace: Trace): Skipped[] {
  if (doubt) throw doubt;
  const { origin, kind, blocks, footer, hidden, outside, ruledOut, layout } = survey;
  const [first] = blocks;
  const above = first?.titles ?? [];
  if (above.length > 0 && layout === OWN_LAYOUT)
    trace.note(
      "ignored-input",
      `Passed over ${counted(above.length, "line")} above the header of ${kind.file}: ${firstFew(above.map((line) => quoted(textOf(line))))}.`,
    );
  if (outside > 0)
    trace.note(
      "ignored-input",
      `Passed over ${counted(outside, "line")} of the statement that lie outside its open positions.${ruledOut}`,
    );
  if (hidden.length > 0)
    trace.note(
      "ignored-input",
      `The hidden rows on ${linesInWords(hidden.map((line) => ({ origin, line })))} count like the others.`,
    );

  const names = [origin.sheet ?? "", origin.rank === undefined ? "" : (origin.fileName?.replace(/\.\w+$/, "") ?? "")];
  let inherited: string[] = [];
  for (const block of blocks) {
    inherited = [...(block.start === "own" ? [] : inherited.slice(0, 1)), ...block.titles.map(textOf)];
    if (!read.includes(block)) continue;
    const overall = above.map(textOf).filter((title) => /\bin \w/i.test(title));
    auditColumns(block, [...names, ...overall, ...inherited], trace);
  }

  const asSkipped =
    (detail: string) =>
    (line: number): Skipped => ({ origin, line, reason: "not-a-position", detail });
  const remarks = [...blocks.slice(1).flatMap(({ titles }) => titles), ...footer].map(({ line }) => line);
  return [
    ...remarks.map(asSkipped("This line is a title or a remark.")),
    ...[...passed].flatMap(([block, why]) => linesOf(block).map(asSkipped(why))),
  ];
}
