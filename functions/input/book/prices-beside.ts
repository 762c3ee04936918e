import { attempt, Refusal } from "../../base/refusal";
import { once } from "../../base/remembered";
import type { Future } from "../../catalogue/schema/future";
import type { Listed } from "../../engine/book/exchange";
import { readChains } from "../chains";
import { futuresRows, PRICES } from "../prices/settlements";
import type { Sheet } from "../sheets/sheet";
import type { Block, TableOptions } from "../survey/block";
import { claimsFigure } from "../survey/headers";
import type { File } from "../survey/open";
import { surveyTables } from "../survey/tables";
import type { BookContext } from "./context";
import { BOOK } from "./kinds";

// Finds the prices and the option chains that were sent with a book.

const STATES_TERMS = /^(LastTrdDt|MatDt|UndlyMMY|EXPIRATION.?DATE)$/i;

/** The blocks of prices: in parts of their own, or else on the other sheets of the book's workbook. */
export function priceBlocks(
  files: readonly File[],
  used: readonly Sheet[],
  options: TableOptions,
  { today, trace }: BookContext,
): Block[] {
  const sent = files.filter(({ kind }) => kind === PRICES);
  const usedNames = used.map(({ name }) => name);
  // One workbook may be sent as both parts.
  const others = ({ sheets }: File): Sheet[] =>
    sheets.filter(({ name }) => name !== undefined && !usedNames.includes(name));
  const keep = futuresRows(today);
  if (sent.length > 0)
    return surveyTables(
      sent.map((file) => ({
        ...file,
        sheets:
          others(file).length > 0 && files.some((one) => one !== file && one.size === file.size)
            ? others(file)
            : file.sheets,
      })),
      PRICES,
      options,
      trace,
      { keep },
    );
  const beside = files.map((file) => ({ ...file, sheets: file.sheets.filter((sheet) => !used.includes(sheet)) }));
  const found = surveyTables(beside, PRICES, options, trace, { keep, isOptional: true });
  // A sheet of trades or of old positions has prices too, and will do only where no sheet has prices alone.
  const plain = found.filter(({ header }) => !header.cells.some((cell) => claimsFigure(BOOK, new Map(), cell)));
  return plain.length > 0 ? plain : found;
}

/** Option rows cost a second pass over the files, so they are read only where they can tell something, and only when asked for. */
export function chainsAmong(
  files: readonly File[],
  priced: readonly Block[],
  options: TableOptions,
  { closed, implicit, trace }: BookContext,
): Listed | undefined {
  const isTelling = ({ layout, header }: Block): boolean =>
    layout.isWholeExchange === true &&
    header.cells.some((cell) => STATES_TERMS.test(cell) || (implicit && /delta/i.test(cell)));
  if (!priced.some(isTelling)) return undefined;
  const wants = implicit && ((future: Future): boolean => implicit.product.legs.some((leg) => leg.future === future));
  return once(() => {
    const read = attempt(() => readChains(files, { ...options, closed, wants, headsOnly: !implicit }));
    if (!(read instanceof Refusal)) return read.chains;
    trace.warn("ignored-input", `The options of the exchange's file are not used. ${read.detail}`);
    return [];
  });
}
