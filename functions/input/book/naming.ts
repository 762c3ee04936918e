import { hinted, type Reading, type Skip } from "../../base/lines";
import { Refusal } from "../../base/refusal";
import { quoted } from "../../base/words";
import { findAlias } from "../../catalogue/aliases";
import { findUncovered } from "../../catalogue/names";
import { chainOfRoot, type Listed, type StatedChain } from "../../engine/book/exchange";
import { futuresUnder, type Named } from "../../engine/contracts/clues";
import type { ReadSymbol } from "../symbols/meaning";
import { type Foreign, isForeign } from "../symbols/roots";
import { findNamed } from "../values/products";
import type { BookContext } from "./context";
import { type NameCells, ours, type Underlying } from "./names";

// Weighs a row's name cells against each other. Each is ours or foreign. A foreign one that does not rule the row out
// is a stranger: a root that we do not hold, though the row's other cells may yet name a contract on one of our futures.

export interface Naming {
  /** Its product cell or, where no cell is ours, its future. */
  names: Named | undefined;
  /** Whether its product cell is ours. */
  hasProduct: boolean;
  /** Whether its symbol or its description is ours. */
  hasOwnSymbol: boolean;
  /** That symbol, or else what a stranger's says besides its root. */
  symbol: ReadSymbol | undefined;
  underlying: Underlying;
  stranger: Foreign | undefined;
  /** The stranger's chain in the exchange's file. */
  chain: StatedChain | undefined;
}

function foreigners(readings: readonly Reading<object>[]): Foreign[] {
  return readings.map(hinted).filter((value): value is Foreign => value !== undefined && isForeign(value));
}

/** A description is read only where the symbol has no month, so it says more, unless it is a bare code. */
function ownSymbol({ written, described }: NameCells): ReadSymbol | undefined {
  const inWords = ours(described);
  return inWords?.spelling === "code" ? (ours(written) ?? inWords) : (inWords ?? ours(written));
}

function underlyingIn({ underlyings }: NameCells): Underlying {
  const said = underlyings.map(ours);
  return {
    future: said.find((one) => one?.future)?.future,
    month: said.find((one) => one?.month !== undefined)?.month,
  };
}

function namedByCaller(foreign: readonly Foreign[], otherMarkets: readonly string[]): Skip | undefined {
  const root = foreign.find(({ root }) => root && otherMarkets.includes(root.toUpperCase()))?.root;
  return root ? { reason: "other-market", detail: `otherMarkets names ${quoted(root)}.`, root } : undefined;
}

function chainOfStranger({ root, rest }: Foreign, listed: Listed): StatedChain | undefined {
  const { month, type } = rest?.clues ?? {};
  return root && month !== undefined && type ? chainOfRoot(listed, root, month) : undefined;
}

function futureOfStranger({ root = "", rest }: Foreign): Named["future"] {
  return rest?.clues.future ?? findNamed(findUncovered(root)?.future ?? "")?.future;
}

/** What names a row's contract, or why the row is skipped: that is only once every cell has been tried. */
export function namingOf(cells: NameCells, { otherMarkets = [], listed }: BookContext): Naming | Skip {
  const foreign = foreigners([cells.product, cells.written, cells.described]);
  const allForeign = [...foreign, ...foreigners(cells.underlyings)];
  const ruledOut =
    namedByCaller(foreign, otherMarkets) ??
    allForeign.find(({ reason, isOpen }) => reason === "not-covered" && !isOpen);
  if (ruledOut) return ruledOut;

  const [stranger] = foreign;
  const chain = stranger && listed && chainOfStranger(stranger, listed);
  const stated = underlyingIn(cells);
  const underlying = chain ? { future: chain.future, month: stated.month ?? chain.underlying } : stated;
  const product = ours(cells.product);
  const own = ownSymbol(cells);

  // Only an option on shares is foreign under a future's own code, and its other cells then read like ours.
  const [named] = futuresUnder(own?.clues ?? underlying) ?? [];
  if (stranger?.root && stranger.root === named?.code && !product && underlying.month === undefined) return stranger;

  let names = product;
  if (!product && !own) {
    // Only its future can now name it.
    const future = underlying.future ?? (stranger && futureOfStranger(stranger));
    const known = allForeign.find(({ doubtful }) => !doubtful);
    if (stranger && !future) return known ?? stranger;
    if (!stranger && known && cells.written instanceof Refusal) return known;
    names = future && { future, alias: findAlias(future.code) };
  }
  const symbol = own ?? foreign.find(({ rest }) => rest)?.rest;
  return {
    names,
    hasProduct: product !== undefined,
    hasOwnSymbol: own !== undefined,
    symbol,
    underlying,
    stranger,
    chain,
  };
}
