import type { Doubt } from "../../../base/lines";
import { quoted } from "../../../base/words";
import { MONTH_NAMES } from "../../../engine/calendar/days";
import { type Block, type StrayLine, textOf } from "../block";
import { hasColumn, textColumn } from "../columns";
import { plainTitle } from "../titles";

// What tells one table of a book from the others: its account, its kind of position, or something that we do not know.

const NAMES_ACCOUNT =
  /^\W{0,3}(?:(?:account|acct|a\/c|client|customer)\.?(?: (?:name|no|number|id)\.?)?(?: ?[:#,–-][ ,:#]{0,4}| (?=\S{0,3}\d))|(?:open )?positions (?:for|of) (?!today|\S{0,9} ?\d))(.{1,80}?)(?:, .*|\s{2}.*| as of .*)?$/i;

/** Words that sort positions, and leave each what its row says. */
const SORTING_WORDS = new Set(
  `open current today s net long longs short shorts bought sold purchased written future futures option options call calls put puts
  position positions holdings contracts hedge hedges hedging spec speculative spreads outrights protective covered book report listing
  and of on in for by the as at all our other more continued cont d page part one two three sheet tab table section account accounts desk
  grain grains oilseeds livestock meats dairy softs feed milk cattle soy complex energy old new crop year expiring expiry
  cbot cme ice chicago kc kansas city live lean feeder class iii iv oil rough
  ${MONTH_NAMES.flatMap((name) => [name, name.slice(0, 3)]).join(" ")}`
    .toLowerCase()
    .split(/\s+/),
);

function accountIn({ titles }: Block): string | undefined {
  return titles.map((title) => NAMES_ACCOUNT.exec(textOf(title).slice(0, 200).trim())?.[1]).findLast(Boolean);
}

/** The words of a label that neither sort positions, name a product, nor stand among `known`. */
export function strangeWords(label: string, { kind }: Block, known: ReadonlySet<string> = new Set()): string[] {
  return plainTitle([label])
    .split(" ")
    .filter((word) => word.length > 1 && !SORTING_WORDS.has(word) && !known.has(word) && !kind.isSubject?.(word));
}

/** Where titles name several accounts, the rows under each are that account's, as far as another title that may name one. */
export function nameAccountsByTitle(blocks: readonly Block[]): void {
  const nameless = blocks.filter((block) => !hasColumn(block, "account") && block.named.get("account") !== "");
  const names = new Set(nameless.flatMap((block) => accountIn(block) ?? []));
  if (names.size < (nameless.length < blocks.length ? 1 : 2)) return;
  let account: string | undefined;
  for (const [index, block] of nameless.entries()) {
    const goesOn =
      block.origin === nameless[index - 1]?.origin &&
      block.titles.every((title) => strangeWords(textOf(title), block).length === 0);
    account = accountIn(block) ?? (goesOn ? account : undefined);
    if (account === undefined) continue;
    const place = block.names.push("account") - 1;
    for (const { cells } of block.rows) cells[place] = account;
  }
}

const MOST_ROWS_TRIED = 20;

export function wordsIn(texts: readonly string[]): Set<string> {
  return new Set(texts.flatMap((text) => plainTitle([text]).split(" ")));
}

/** A further table is read, but its title must be one that we can explain: by its words, its own cells, or new accounts. */
export function strangeTitles(blocks: readonly Block[]): Doubt[] {
  const [first] = blocks;
  if (!first || blocks.length === 1) return [];
  const ofDocument = first.titles.map(textOf);
  const accounts = new Set<string>();
  return blocks.flatMap((block, index) => {
    const own = new Set(block.rows.map(textColumn(block, "account")));
    const isOfNewAccounts = !own.has("") && ![...own].some((account) => accounts.has(account));
    for (const account of own) accounts.add(account);
    // The titles of nameless tables are questioned as those of accounts.
    if (block.origin !== blocks[index - 1]?.origin || isOfNewAccounts || own.has("")) return [];
    const known = wordsIn([
      ...ofDocument,
      ...block.rows.slice(0, MOST_ROWS_TRIED).flatMap(({ cells }) => cells),
      ...block.spare.flatMap(({ values }) => [...values]),
    ]);
    const title = block.titles.findLast((one: StrayLine) => strangeWords(textOf(one), block, known).length > 0);
    if (!title || block.rows.length === 0) return [];
    const detail = `The rows under ${quoted(textOf(title))} count as open positions, but we do not know what that title says of them. Remove them if they are none, and give any short a minus sign.`;
    return { origin: block.origin, line: title.line, code: "assumed", detail };
  });
}
