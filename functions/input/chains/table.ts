import type { Origin } from "../../base/lines";
import { entryIn, remembered } from "../../base/remembered";
import { quoted } from "../../base/words";
import type { OptionType } from "../../engine/exercise/option";
import type { Draft, TableKind } from "../layouts/layout";
import { AGRICULTURAL_EXCHANGE } from "../layouts/prices/cme-settlements";
import { hasText, type Sheet } from "../sheets/sheet";
import type { Block, TableOptions } from "../survey/block";
import { surveyor } from "../survey/survey";
import { CHAINS, type ChainColumn } from "./columns";
import { failAt, type Gathered, type Listing, type Notation } from "./gathered";
import { nameOfRow, pricedBy, type Vocabulary } from "./names";

type Row = Draft<ChainColumn>;

const TYPES: ReadonlyMap<string, OptionType> = new Map([
  ...["1", "C", "CALL"].map((text) => [text, "call"] as const),
  ...["0", "P", "PUT"].map((text) => [text, "put"] as const),
]);

/** What all the rows of one listing share. */
const SHARED = ["date", "symbol", "clearingCode", "period", "lastDay", "underlyingCode", "underlyingMonth"] as const;

const MOST_NAMES = 5000;

/** Names each code once. It forgets now and then, since a file may have as many codes as lines. */
function byNames<Value>(name: (cells: string[]) => Value | undefined): (...cells: string[]) => Value | undefined {
  const known = new Map<string, Value | null>();
  return (...cells) => {
    if (known.size > MOST_NAMES) known.clear();
    return entryIn(known, cells.join("\n"), () => name(cells) ?? null) ?? undefined;
  };
}

/** A data frame writes a column of whole numbers that has blanks as 202703.0. */
function code(row: Row, name: ChainColumn): string {
  const text = row.get(name);
  return text.endsWith(".0") ? text.slice(0, -2) : text;
}

/** Collects the rows of CME's CSV or ICE's file as they are cut, so that no other market's is ever kept. */
export function gatherTable(
  sheet: Sheet,
  origin: Origin,
  options: TableOptions,
  vocabulary: Vocabulary,
  gathered: Gathered,
): void {
  const { headsOnly } = gathered.wanted;
  const listings = new Map<string, Listing | null>();
  const priced = byNames(([root = "", prose = ""]) => pricedBy(root, prose, vocabulary));
  const named = byNames(([symbol = "", clearing = "", underlying = "", prose = ""]) =>
    nameOfRow({ symbol, clearing, underlying, prose }, vocabulary),
  );
  const notationOf = remembered(
    ({ dates, numbers }: Block): Notation => ({
      origin,
      dates,
      isReport: false,
      number: (cell, name) => numbers.standardise(cell, name, name === "delta"),
    }),
  );

  function takeFuture(row: Row, block: Block): boolean {
    const future = priced(row.get("clearingCode") || row.get("symbol"), row.get("prose"));
    if (!future) gathered.passOver(row.get("symbol") || row.get("clearingCode"));
    if (!future || headsOnly) return false;
    const date = row.get("date");
    const month = code(row, "period");
    const settlement = row.get("settlement");
    block.dates.observe(date);
    block.numbers.observe(settlement, false);
    const range = { previous: "", high: row.get("high"), low: row.get("low") };
    gathered.price({ ...future, notation: notationOf(block), line: row.line, date, month, settlement, ...range });
    return true;
  }

  function open(row: Row, block: Block): Listing | null {
    const symbol = row.get("symbol");
    const clearing = row.get("clearingCode");
    const prose = row.get("prose");
    const name = named(symbol, clearing, row.get("underlyingCode"), prose);
    const days = { date: row.get("date"), period: code(row, "period"), lastDay: row.get("lastDay") };
    for (const cell of Object.values(days)) block.dates.observe(cell);
    const place = { notation: notationOf(block), line: row.line, root: symbol || clearing };
    return gathered.open(name, { ...place, ...days, underlying: code(row, "underlyingMonth") }) ?? null;
  }

  function takeOption(row: Row, block: Block, type: OptionType | undefined): boolean {
    const listing = entryIn(listings, SHARED.map((name) => row.get(name)).join("\n"), () => open(row, block));
    if (!listing || headsOnly) return listing !== null;
    const strike = row.get("strike");
    const premium = row.get("settlement");
    block.numbers.observe(strike, false);
    block.numbers.observe(premium, false);
    if (type) gathered.list(listing, { line: row.line, type, strike, premium, delta: row.get("delta") });
    else failAt(listing, row.line, `${quoted(row.get("right"))} is neither a call nor a put.`);
    return true;
  }

  /** Gives whether the row is ours. */
  function take(row: Row, block: Block): boolean {
    if (!AGRICULTURAL_EXCHANGE.test(row.get("exchange"))) {
      gathered.passOver(row.get("symbol") || row.get("clearingCode"));
      return false;
    }
    const right = code(row, "right").toUpperCase();
    const kind = row.get("securityType").toUpperCase() || right;
    const type = TYPES.get(right);
    const isFuture = kind === "FUT" || kind === "F";
    if (/[1-9]/.test(row.get("strike")) || (!isFuture && (type || kind.startsWith("O"))))
      return takeOption(row, block, type);
    return isFuture && takeFuture(row, block);
  }

  // The survey keeps only a row of ours that has too many cells, and makes a fault of it.
  const keep = (row: Draft<string>, block: Block): boolean =>
    take(row, block) && hasText(row.cells, block.header.cells.length);
  const { blocks } = surveyor(CHAINS as TableKind<string>, options, keep)(sheet, origin.fileName, new Map());
  for (const fault of blocks.flatMap(({ faults }) => faults)) gathered.faults.push({ ...fault, origin });
}
