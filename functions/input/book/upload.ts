import type { Trace } from "../../base/trace";
import { firstFew, quoted } from "../../base/words";
import type { Book, PriceList } from "../../engine/book/book";
import { type Listed, noteDifferences } from "../../engine/book/exchange";
import { isoDate } from "../../engine/calendar/days";
import { PRICES, readSettlements } from "../prices/settlements";
import type { Upload } from "../sheets/upload";
import type { Block, TableOptions } from "../survey/block";
import { surveyBooks } from "../survey/books";
import { type File, openUpload } from "../survey/open";
import { type LayoutUsed, layoutsOf } from "../survey/survey";
import { checkNoCopies, checkNoOtherProducts, checkNoQualifiers, checkOneDay } from "./audit/checks";
import { readBook } from "./book";
import type { BookContext } from "./context";
import { BOOK, EXPOSURES } from "./kinds";
import { chainsAmong, priceBlocks } from "./prices-beside";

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
