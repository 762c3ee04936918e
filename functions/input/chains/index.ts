import type { Fault, Line, Origin } from "../../base/lines";
import { attempt, Refusal, refusal } from "../../base/refusal";
import { remembered } from "../../base/remembered";
import { isSpread, type Product } from "../../catalogue/products";
import type { Future } from "../../catalogue/schema/future";
import type { Day } from "../../engine/calendar/days";
import type { Chain, ChainBody } from "../../engine/chains/chain";
import { withClosures } from "../../engine/contracts/last-trading-day";
import type { Layout } from "../layouts/layout";
import { iceEndOfDay } from "../layouts/prices/ice-end-of-day";
import { PRICES } from "../prices/settlements";
import { isReport } from "../sheets/fixed-width";
import type { TableOptions } from "../survey/block";
import type { File } from "../survey/open";
import { headerFinder, recognise } from "../survey/recognise";
import { FuturePrices } from "./day-prices";
import { Gathered, MOST_IN_CHAIN, tooLong, type Wanted } from "./gathered";
import { type Headed, headsOf } from "./heads";
import type { Vocabulary } from "./names";
import { optionsOf } from "./options";
import { gatherReport } from "./report";
import { gatherTable } from "./table";

export interface ExchangeFiles {
  /** Every chain on a future of ours, in the order of the files. */
  chains: Chain[];
  /** The days that the files' rows of ours are of, each with one such row. */
  days: Map<Day, Line>;
  /** The futures of ours that have rows, and the first few codes of other markets. */
  futures: Future[];
  others: string[];
  /** The sheets that are in no exchange's layout. */
  unread: { origin: Origin; layout: Layout<string>; opening: string }[];
  /** Rows that could not be cut into cells, and so may be any chain's. */
  faults: Fault[];
}

function bodyOf({ head: { product, contract, day, future }, listings }: Headed, futurePrices: FuturePrices): ChainBody {
  if (!product) throw contract;
  const prices = contract instanceof Refusal ? {} : futurePrices.under(contract, day);
  const level = prices.settlement ?? (isSpread(product) ? undefined : futurePrices.levelOf(future));
  if (!level && listings.some(({ name }) => name.isByCodeAlone))
    throw refusal(
      "ambiguous-contract",
      "prices",
      `Only its code says ${product.id}, and the file has no price of ${future.code}.`,
    );
  if (listings.reduce((count, { rows }) => count + rows.length, 0) > 2 * MOST_IN_CHAIN) throw tooLong();
  const options = listings.flatMap((listing) => optionsOf(listing, product, level));
  if (options.length === 0) throw refusal("malformed-body", "prices", "It has a heading, but no strikes.");
  return { prices, options };
}

/** The option chains of opened prices files. A file that is not an exchange's own has none. */
export function readChains(
  files: readonly File[],
  options: TableOptions & Wanted & { closed?: readonly Day[] | undefined },
): ExchangeFiles {
  const gathered = new Gathered(options);
  const unread: ExchangeFiles["unread"] = [];
  const sources = files.flatMap(({ sheets, fileName }) => sheets.map((sheet) => ({ sheet, fileName })));
  const finder = headerFinder(PRICES, new Map());
  for (const [place, { sheet, fileName }] of sources.entries()) {
    const origin = {
      file: PRICES.file,
      fileName,
      sheet: sheet.name ?? null,
      rank: sources.length > 1 ? place : undefined,
    };
    const { layout } = recognise(sheet, PRICES, finder);
    if (!layout.isWholeExchange) {
      unread.push({ origin, layout, opening: sheet.opening });
      continue;
    }
    const vocabulary: Vocabulary = {
      roots: layout.roots,
      lists: ({ exchange }) => (exchange === "ICE") === (layout === iceEndOfDay),
    };
    if (isReport(sheet)) gatherReport(sheet, layout, origin, vocabulary, gathered);
    else gatherTable(sheet, origin, options, vocabulary, gathered);
  }
  const prices = new FuturePrices(gathered.futureRows);
  const amend = remembered((product: Product) => withClosures(product, options.closed));
  const chains = headsOf(gathered.listings, amend).map((one) => ({
    ...one.head,
    body: () => attempt(() => bodyOf(one, prices)),
  }));
  const days = new Map<Day, Line>(prices.days);
  for (const chain of chains) if (chain.day !== undefined && !days.has(chain.day)) days.set(chain.day, chain);
  return { chains, days, futures: prices.futures, others: [...gathered.others], unread, faults: gathered.faults };
}
