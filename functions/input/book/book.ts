import { type Decimal, HUNDREDTH } from "../../base/decimal";
import { hinted, type Reading, type Skip, sound } from "../../base/lines";
import { Refusal, refusal } from "../../base/refusal";
import { remembered } from "../../base/remembered";
import { quoted } from "../../base/words";
import type { Product } from "../../catalogue/products";
import type { Book, Position, PriceList } from "../../engine/book/book";
import { type BookContract, type ContractFinder, contractFinder } from "../../engine/book/contracts";
import type { Block, Row } from "../survey/block";
import type { BookSurvey } from "../survey/books";
import { blankCell, column, hasColumn, lacks, textColumn } from "../survey/columns";
import { instructions } from "../values/choices";
import { malformed, readNumber, readWhole } from "../values/numbers";
import { dayCheck } from "./days";
import { figuresOf } from "./figures";
import { type BookContext, type Instrument, instrumentReader } from "./instruments";
import { countColumn, counter, type Size } from "./quantities";
import { sumTest } from "./sums";

const FUTURE_WITH_STRIKE = refusal(
  "disagreement",
  "strike",
  "The row is a future, but has a strike. Correct the one that is wrong.",
);

const REMARKED_OPTION = refusal(
  "missing-input",
  "type",
  "type is empty, and a cell that is not read speaks of an option. Write call, put or future.",
);
const DITTO = refusal("ambiguous-value", "account", "account only points to the row above. Write the name itself.");

function isDitto(account: string): boolean {
  return account.length < 6 && /^(same|ditto|["〃”]|'')$/i.test(account);
}

function readDelta(text: string, name: string): Decimal {
  const delta = text.endsWith("%")
    ? readNumber(text.slice(0, -1).trim(), name).times(HUNDREDTH)
    : readNumber(text, name);
  if (delta.abs().gt(1)) throw malformed(name, text, "is outside -1 to 1. Write it for one option, like 0.45 or 45%.");
  return delta;
}

function assignedColumn(block: Block): (row: Row, size: Size, isShort: boolean) => Reading<Decimal> {
  const [countOf, textOf] = [
    countColumn(block, "assigned", (text, name) => readWhole(text, name).abs()),
    textColumn(block, "assigned"),
  ];
  return (row, size, isShort) => {
    const text = textOf(row);
    if (text === "") return undefined;
    // A failed look-up, or an accountant's zero, would otherwise count as assigned in full.
    if (isShort && /^(#n\/a|-)$/i.test(text))
      return refusal(
        "ambiguous-value",
        "assigned",
        `assigned is ${quoted(text)}. Write 0 if none was assigned, or leave the cell empty if that is not yet known.`,
      );
    const count = countOf(row, size);
    // Sheets fill the column with zeros, which on a long row say nothing.
    return !isShort && hinted(count)?.isZero() ? undefined : count;
  };
}

interface Helpers {
  contractOf: ContractFinder;
  /** About what an option's future is worth. */
  levelOf: (held: BookContract) => Decimal | undefined;
}

function addBlock(book: Book, block: Block, context: BookContext, { contractOf, levelOf }: Helpers): void {
  const { origin } = block;
  const [instrumentOf, countsOf, asSum, checkDay] = [
    instrumentReader(block, context, contractOf),
    counter(block),
    sumTest(block),
    dayCheck(block, book.days),
  ];
  const figures = remembered((product: Product) => figuresOf(block, product, context));
  const [accountOf, strikeText] = [textColumn(block, "account"), textColumn(block, "strike")];
  const [instructionOf, assignedOf, deltaOf] = [
    column(block, "instruction", instructions.read),
    assignedColumn(block),
    column(block, "delta", readDelta),
  ];
  const [hasAccounts, hasStrikes] = [
    hasColumn(block, "account"),
    ["strike", "symbol", "description"].some((name) => hasColumn(block, name)),
  ];

  /** A row's faults are all gathered, so that they can be mended at once. */
  function positionIn(row: Row, instrument: Instrument | undefined, faults: Refusal[]): Position | Skip | undefined {
    const { line } = row;
    const account = accountOf(row);
    const size = instrument?.size;
    // Without an account column every row is in one nameless account. With one, a blank is an error.
    if (hasAccounts && !account) faults.push(blankCell(block, row, "account"));
    if (isDitto(account)) faults.push(DITTO);
    const counts = countsOf(row, size, faults);
    const quantity = counts?.[0];
    const alsoShort = counts?.[1];
    sound(checkDay(row, account), faults);
    if (!instrument || !size) return undefined;
    const instruction = instructionOf(row);
    const assigned = assignedOf(row, size, (alsoShort ?? quantity)?.isNegative() === true);

    if (instrument.type === "future") {
      const { type, future, month } = instrument;
      if (row.remark === "option" && instrument.isPresumed) faults.push(REMARKED_OPTION);
      if (!context.implicit && /[1-9]/.test(strikeText(row))) faults.push(FUTURE_WITH_STRIKE);
      return quantity && { origin, line, account, quantity, alsoShort, instruction, assigned, type, future, month };
    }
    const { type, held, coded, otherwise } = instrument;
    if (!context.implicit && !hasStrikes) throw lacks(block, "strike");
    const { strikeOf, pricesOf } = figures(held.product);
    const strike = strikeOf(row, coded, coded && levelOf(held));
    // A root that we do not know may be a spread's, and only its strike shows that.
    if (otherwise && (strike instanceof Refusal || coded?.candidates.length === 0)) return otherwise;
    if (faults.length > 0 && !context.implicit) sound(strike, faults);
    return (
      quantity && {
        origin,
        line,
        account,
        quantity,
        alsoShort,
        instruction,
        assigned,
        type,
        held,
        strike,
        prices: pricesOf(row),
        delta: deltaOf(row),
      }
    );
  }

  block.rows.forEach((row, index) => {
    const { line, flaw } = row;
    const sum = asSum(row, index);
    const meaning = sum instanceof Refusal ? [sum] : (sum ?? instrumentOf(row));
    const faults = flaw ? [flaw] : Array.isArray(meaning) ? [...meaning] : [];
    const found =
      "reason" in meaning
        ? meaning
        : flaw
          ? undefined
          : positionIn(row, Array.isArray(meaning) ? undefined : meaning, faults);
    if (found && "reason" in found)
      book.skipped.push({
        origin,
        line,
        reason: found.reason,
        detail: found.detail,
        doubtful: found.doubtful,
        root: found.root,
      });
    else if (found && faults.length === 0) book.positions.push(found);
    else for (const fault of faults) book.faults.push({ origin, line, account: accountOf(row), refusal: fault });
  });
}

/** Turns each row into a position, a skipped line or its faults. The prices files only help to name a contract and to scale its strike. */
export function readBook({ blocks, skipped }: BookSurvey, list: PriceList | undefined, context: BookContext): Book {
  const book: Book = {
    positions: [],
    skipped: [...skipped, ...blocks.flatMap((block) => block.skipped)],
    faults: blocks.flatMap(({ faults }) => faults),
    days: new Set(),
    hasAccounts: blocks.some((block) => hasColumn(block, "account")),
  };
  const levels = remembered(({ product: { legs }, contract }: BookContract) => {
    const listed = list?.prices.filter(
      ({ future, month }) => future === legs[0].future && month === contract.legMonths[0],
    );
    return listed?.map(({ price }) => hinted(price)).findLast(Boolean) ?? null;
  });
  const contractOf = contractFinder(context.closed, context.trace.steps !== undefined, context.listed ?? (() => []));
  for (const block of blocks)
    addBlock(book, block, context, { contractOf, levelOf: (held) => levels(held) ?? undefined });
  return book;
}
