import { type Decimal, HUNDREDTH } from "../../base/decimal";
import { hinted, type Reading, type Skip, sound } from "../../base/lines";
import { Refusal, refusal } from "../../base/refusal";
import { remembered } from "../../base/remembered";
import { quoted } from "../../base/words";
import type { Product } from "../../catalogue/products";
import type { Book, Position } from "../../engine/book/book";
import type { BookContract } from "../../engine/book/contracts";
import type { Block, Row } from "../survey/block";
import { blankCell, column, hasColumn, lacks, textColumn } from "../survey/columns";
import { instructions } from "../values/choices";
import { malformed, readNumber, readWhole } from "../values/numbers";
import type { BookContext } from "./context";
import { dayCheck } from "./days";
import { figuresOf } from "./figures";
import type { Instrument } from "./instruments";
import { countColumn, counter, type Size } from "./quantities";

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
  const countOf = countColumn(block, "assigned", (text, name) => readWhole(text, name).abs());
  const textOf = textColumn(block, "assigned");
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

/** About what an option's future is worth. */
export type LevelOf = (held: BookContract) => Decimal | undefined;

/** A row's faults all go to `faults`, so that they can be mended at once. `instrument` is absent where it cannot be named. */
type PositionReader = (row: Row, instrument: Instrument | undefined, faults: Refusal[]) => Position | Skip | undefined;

/** Makes the reader of the rest of a row: its account, its counts and its figures. The days that it meets go to `days`. */
export function positionReader(
  block: Block,
  context: BookContext,
  days: Book["days"],
  levelOf: LevelOf,
): PositionReader {
  const { origin } = block;
  const countsOf = counter(block);
  const checkDay = dayCheck(block, days);
  const figures = remembered((product: Product) => figuresOf(block, product, context));
  const accountOf = textColumn(block, "account");
  const strikeText = textColumn(block, "strike");
  const instructionOf = column(block, "instruction", instructions.read);
  const assignedOf = assignedColumn(block);
  const deltaOf = column(block, "delta", readDelta);
  const hasAccounts = hasColumn(block, "account");
  const hasStrikes = ["strike", "symbol", "description"].some((name) => hasColumn(block, name));

  return (row, instrument, faults) => {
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
      if (row.calledA === "option" && instrument.isPresumed) faults.push(REMARKED_OPTION);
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
  };
}
