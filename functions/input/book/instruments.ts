import { figure, plain } from "../../base/decimal";
import type { Skip } from "../../base/lines";
import { attempt, Refusal, refusal } from "../../base/refusal";
import { entryIn } from "../../base/remembered";
import { inWords, quoted } from "../../base/words";
import type { Alias } from "../../catalogue/aliases";
import { findUncovered } from "../../catalogue/names";
import type { Future } from "../../catalogue/schema/future";
import type { ContractFinder } from "../../engine/book/contract-finder";
import type { BookContract } from "../../engine/book/contracts";
import { futureMonth, futureOf } from "../../engine/book/futures";
import type { Word } from "../../engine/book/other-series";
import { isoMonth, type Month } from "../../engine/calendar/days";
import { futuresUnder, isSameInDecade } from "../../engine/contracts/clues";
import type { OptionType } from "../../engine/exercise/option";
import { OWN_LAYOUT } from "../layouts/layout";
import { columnInWords, holdsMonths, suspect } from "../survey/audit/likeness";
import type { Block, Row } from "../survey/block";
import { blankCell, hasColumn, headerOf, hintColumn, lacks, textColumn } from "../survey/columns";
import type { SymbolStrike } from "../symbols/strike-scale";
import { readPositive } from "../values/numbers";
import { checkNoOptions } from "./audit/checks";
import { clueReader, NAMING_COLUMNS, type RowClues } from "./clues";
import type { BookContext } from "./context";
import type { Size } from "./quantities";

export type Instrument =
  | { type: OptionType; held: BookContract; coded: SymbolStrike | undefined; otherwise: Skip | undefined; size: Size }
  | { type: "future"; future: Future; month: Month; size: Size; isPresumed: boolean };

export type Meaning = Instrument | Skip | Refusal[];

/** What each run of cells was found to mean. Stepping through the cells is cheaper than joining them into a key. */
interface Spellings {
  meaning?: Meaning;
  next?: Map<string, Spellings>;
}

const newSpellings = (): Spellings => ({});

function missing(name: string): Refusal {
  return refusal(
    "missing-input",
    name,
    `${name} is empty. ${name === "type" ? "Write call, put or future." : "Fill it in."}`,
  );
}

/** Who vouches for the last day and the future that a row states. */
function wordOn({ isOtherSeries, isListed }: RowClues, { layout }: Block): Word | undefined {
  if (isOtherSeries) return "caller";
  if (isListed) return "exchange";
  return layout === OWN_LAYOUT ? undefined : "broker";
}

/** Makes the reader of what each row holds. Rows that are written alike are worked out once. */
export function instrumentReader(
  block: Block,
  context: BookContext,
  contractOf: ContractFinder,
): (row: Row) => Meaning {
  const { closed, implicit, trace } = context;
  const cluesOf = clueReader(block, context);
  const multiplierOf = hintColumn(block, "multiplier", (text, name) => readPositive(text.replaceAll(",", ""), name));
  const only = implicit?.product.legs.map(({ future }) => future);

  function futureIn({ clues, symbol, firstOfMonth }: RowClues): Instrument {
    if (!clues.type) checkNoOptions(block, symbol !== undefined && symbol.spelling !== "code");
    if (clues.secondMonth !== undefined)
      throw refusal(
        "disagreement",
        "secondMonth",
        "The row is a future, but has two months. Give each leg of a futures spread its own row.",
      );
    const future = futureOf(clues, implicit?.product);
    const month = futureMonth(future, clues, firstOfMonth, closed);
    if (clues.underlying !== undefined && !isSameInDecade(clues.underlying, month))
      throw refusal(
        "disagreement",
        "underlyingMonth",
        `The row is a future of ${isoMonth(month)}, but its futures month is ${isoMonth(clues.underlying)}. Keep only the future's own month.`,
      );
    return {
      type: "future",
      future,
      month,
      size: { quantity: future.size, unit: future.unit },
      isPresumed: !clues.type && !symbol,
    };
  }

  function optionIn(alias: Alias, type: OptionType, read: RowClues, otherwise: Skip | undefined): Instrument {
    const { clues, symbol, firstOfMonth, stranger } = read;
    const far =
      alias.product.terms.months.secondMonth &&
      !symbol &&
      clues.secondMonth === undefined &&
      suspect(block, "secondMonth", holdsMonths);
    if (far)
      throw lacks(
        block,
        "secondMonth",
        `${columnInWords(far)} may hold a spread's second month. Name it. If it does not, write secondMonth: with no header.`,
      );
    const unknownRoot = stranger?.root && !findUncovered(stranger.root) ? stranger.root : undefined;
    const held = contractOf(alias, clues, {
      firstOfMonth,
      word: wordOn(read, block),
      isStranger: stranger !== undefined,
      unknownRoot,
      monthHeader: headerOf(block, "month"),
    });
    const { terms, unit } = held.product;
    return {
      type,
      held,
      coded: symbol?.strikeIn?.(held.product),
      otherwise,
      size: { quantity: terms.size.quantity, unit },
    };
  }

  function identify(read: RowClues, row: Row, otherwise?: Skip): Meaning {
    const { clues, isOption } = read;
    const { future, month, lastDay } = clues;
    const alias = clues.alias ?? (future ? undefined : implicit);
    const futures = futuresUnder({ alias, future });
    if (only && futures && !futures.some((one) => only.includes(one)))
      return {
        reason: "other-market",
        detail: `It is on ${inWords([...new Set(futures.map(({ code }) => code))])}, which these limits do not cover.`,
      };
    if (!futures && !hasColumn(block, "product"))
      return [blankCell(block, row, hasColumn(block, "symbol") ? "symbol" : "description")];
    const type = clues.type ?? (isOption ? undefined : "future");
    if (!type && !["type", "symbol", "description"].some((name) => hasColumn(block, name))) throw lacks(block, "type");
    const gaps = Object.entries({ product: futures, month: month ?? lastDay, type }).filter(
      ([, value]) => value === undefined,
    );
    if (gaps.length > 0 || !type) return gaps.map(([name]) => missing(name));
    if (type === "future") return futureIn(read);
    return alias
      ? optionIn(alias, type, read, otherwise)
      : { reason: "not-covered", detail: `We hold no outright options on ${future?.code}.` };
  }

  /** A root that is not ours counts as ours only where the other cells name a contract of full size beyond doubt. */
  function identifyStranger(read: RowClues, row: Row, root: string): Meaning {
    const { clues, stranger } = read;
    const [future] = futuresUnder(clues) ?? [];
    const detail = `${quoted(root)} is on ${future?.code}, but is no contract that we can name. If it is an outright option of full size, give its product, last day and future's month, with other under series.`;
    const otherwise: Skip = stranger?.reason === "not-covered" ? stranger : { reason: "not-covered", detail, root };
    const isStated =
      clues.lastDay !== undefined ||
      (block.layout === OWN_LAYOUT && hasColumn(block, "product") && stranger?.reason === "other-market" && clues.type);
    const meaning = isStated ? attempt(() => identify(read, row, otherwise)) : undefined;
    if (!meaning || meaning instanceof Refusal || Array.isArray(meaning)) return otherwise;
    if ("type" in meaning && (meaning.type === "future" || meaning.held.fields.series !== "other"))
      trace.note(
        "assumed",
        `The root ${quoted(root)} is not in our catalogue, so its rows are read from their other cells.`,
        // We lack brokers' roots for ICE's options, and hold CME's.
        clues.lastDay !== undefined && future?.exchange === "ICE" ? "info" : "warning",
      );
    return meaning;
  }

  function meaningOf(row: Row): Meaning {
    const read = cluesOf(row);
    if (Array.isArray(read) || "reason" in read) return read;
    const meaning = read.stranger ? identifyStranger(read, row, read.stranger.root ?? "") : identify(read, row);
    const multiplier = multiplierOf(row);
    if (!multiplier || multiplier.eq(1) || !("type" in meaning)) return meaning;
    // A multiplier is the contract's size, or what a cent is worth, or the size in pounds where it is in hundredweight.
    const { quantity } = meaning.size;
    if (["1", "100", "0.01"].some((factor) => multiplier.times(figure(factor)).eq(figure(quantity)))) return meaning;
    return {
      reason: "not-covered",
      detail: `Its multiplier is ${plain(multiplier)}, and the size of the contract that we hold is ${quantity}.`,
    };
  }

  const naming = NAMING_COLUMNS.filter((name) => hasColumn(block, name)).map((name) => textColumn(block, name));
  const strikeText = textColumn(block, "strike");
  const withStrike = newSpellings();
  const withoutStrike = newSpellings();
  return (row) => {
    let known = /[1-9]/.test(strikeText(row)) ? withStrike : withoutStrike;
    for (const cell of naming) {
      known.next ??= new Map();
      known = entryIn(known.next, cell(row), newSpellings);
    }
    if (known.meaning) return known.meaning;
    const found = attempt(() => meaningOf(row));
    // A fault of the whole table is no row's error.
    if (found instanceof Refusal && found.particulars.table) throw found;
    known.meaning = found instanceof Refusal ? [found] : found;
    return known.meaning;
  };
}
