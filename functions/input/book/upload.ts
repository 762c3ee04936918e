import { attempt, Refusal } from "../../base/refusal";
import type { Trace } from "../../base/trace";
import { firstFew, quoted } from "../../base/words";
import type { Future } from "../../catalogue/schema/future";
import type { Book, PriceList } from "../../engine/book/book";
import { type Listed, noteDifferences } from "../../engine/book/exchange";
import { isoDate } from "../../engine/calendar/days";
import type { Chain } from "../../engine/chains/chain";
import { readChains } from "../chains";
import { POSITION_LAYOUTS } from "../layouts";
import type { TableKind } from "../layouts/layout";
import { BOOK_COLUMNS, EXPOSURE_COLUMNS } from "../layouts/position-columns";
import { futuresRows, PRICES, readSettlements } from "../prices/settlements";
import type { Sheet } from "../sheets/sheet";
import type { Upload } from "../sheets/upload";
import type { Block, TableOptions } from "../survey/block";
import { surveyBooks } from "../survey/books";
import { claimsFigure } from "../survey/headers";
import { type File, openUpload } from "../survey/open";
import { type LayoutUsed, layoutsOf } from "../survey/survey";
import { surveyTables } from "../survey/tables";
import { readBook } from "./book";
import { checkNoCopies, checkNoOtherProducts, checkNoQualifiers, checkOneDay, noteNameless } from "./checks";
import type { BookContext } from "./instruments";
import { mentionsProduct } from "./mentions";

const COUNTS = ["quantity", "long", "short", "bought", "sold"];
const STATES_TERMS = /^(LastTrdDt|MatDt|UndlyMMY|EXPIRATION.?DATE)$/i;
const MONTHS = ["month", "expires", "expiry", "symbol", "description", "underlyingMonth"];

const BOOK: TableKind<string> = {
  file: "positions",
  parameter: "columns",
  columns: BOOK_COLUMNS,
  required: [["product", "symbol", "description"], MONTHS, COUNTS],
  figures: COUNTS,
  pair: { of: ["bought", "sold"], unless: ["quantity", "long", "short"] },
  usual: ["account", "product", "month", "type", "strike", "quantity"],
  quiet: ["delta", "description", "line", "filename", "sheet"],
  isSubject: mentionsProduct,
  layouts: POSITION_LAYOUTS,
};

const EXPOSURES: TableKind<string> = {
  ...BOOK,
  columns: EXPOSURE_COLUMNS,
  required: [MONTHS, COUNTS],
  usual: ["month", "type", "quantity", "delta"],
  quiet: ["line", ...Object.keys(BOOK_COLUMNS)],
};

/** The blocks of prices: in parts of their own, or else on the other sheets of the book's workbook. */
function priceBlocks(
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
function chainsAmong(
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
  let chains: readonly Chain[] | undefined;
  return () => {
    const read = chains
      ? { chains }
      : attempt(() => readChains(files, { ...options, closed, wants, headsOnly: !implicit }));
    if (read instanceof Refusal)
      trace.warn("ignored-input", `The options of the exchange's file are not used. ${read.detail}`);
    chains = read instanceof Refusal ? [] : read.chains;
    return chains;
  };
}

function noteSpareSheets(files: readonly File[], blocks: readonly Block[], trace: Trace): void {
  const names = files.flatMap(({ sheets, hidden = [], fileName }) => [
    ...sheets.flatMap(({ name }) =>
      name === undefined || blocks.some(({ origin }) => origin.sheet === name && origin.fileName === fileName)
        ? []
        : quoted(name),
    ),
    ...hidden.map((name) => `${quoted(name)} (hidden)`),
  ]);
  if (names.length > 0) trace.note("ignored-input", `Passed over these sheets of the workbook: ${firstFew(names)}.`);
}

/** Reads the books and the prices of an upload. With `implicit` in the context, it is for position limits. */
export function readBookUpload(
  upload: Upload,
  options: TableOptions,
  context: BookContext,
): { book: Book; prices: PriceList | undefined; listed: Listed | undefined; layouts: LayoutUsed[] } {
  const { today, trace, implicit } = context;
  const kind = implicit ? EXPOSURES : BOOK;
  const files = openUpload(upload, [kind, PRICES], options.encoding, trace);
  const books = files.filter((file) => file.kind === kind);
  const survey = surveyBooks(books, kind, options, trace);
  const { blocks, used } = survey;
  checkNoCopies(blocks);
  checkOneDay(blocks);
  blocks.forEach(checkNoQualifiers);
  if (implicit) for (const block of blocks) checkNoOtherProducts(block, implicit.product, today);

  const priced = implicit && books.length === files.length ? [] : priceBlocks(files, used, options, context);
  const prices = priced.length > 0 ? readSettlements(priced, today, trace) : undefined;
  noteSpareSheets(books, [...blocks, ...priced], trace);
  if (!implicit) noteNameless(blocks, trace);
  const origins = [...new Set(priced.map(({ origin }) => origin))];
  const priceLayouts = layoutsOf(priced, options).map((layout, index) => {
    const days = prices?.prices.flatMap(({ origin, days }) =>
      origin === origins[index] && days.length === 1 ? days : [],
    );
    return { ...layout, days: [...new Set(days)].map(isoDate).sort() };
  });
  const listed = chainsAmong(
    files.filter((file) => file.kind === PRICES),
    priced,
    options,
    context,
  );
  const book = readBook(survey, prices, { ...context, listed });
  if (listed) noteDifferences(book, listed, trace);
  return { book, listed, prices, layouts: [...layoutsOf(blocks, options), ...priceLayouts] };
}
