import { BOUNDS } from "../../base/bounds";
import { type HeaderReport, Refusal } from "../../base/refusal";
import { remembered } from "../../base/remembered";
import { firstFew, inWords, quoted } from "../../base/words";
import { type ColumnSpec, type Layout, OWN_LAYOUT, type TableKind } from "../layouts/layout";
import { malformed } from "../values/numbers";

/** The header that a caller names for each column. An empty one says that the file has no such column. */
export type NamedHeaders = ReadonlyMap<string, string>;

export interface Header {
  cells: string[];
  /** Where each column stands. Only JSON has several places for one. */
  places: Map<string, number[]>;
  passedOver: number[];
  /** The columns to ask for, where it lacks any that its kind needs. */
  missing: string[];
  /** A column that two headers claim equally. */
  rivals?: [name: string, places: number[]] | undefined;
}

const TELLING_REMARK = /prior|prev|yest|t-1|change|chg|^.(long|short|bought|sold)s?.$/;

/** Drops letter case, punctuation and a unit in brackets: "Strike Price (cents)" becomes "strikeprice". A remark like (prior day) stays, as it makes another column. */
function comparableHeader(header: string): string {
  return header
    .slice(0, 80)
    .toLowerCase()
    .replace(/\([^)]*\)|\[[^\]]*\]/g, (remark) => (TELLING_REMARK.test(remark) ? remark : ""))
    .replace(/[^a-z0-9]/g, "");
}

const RANK = { strict: 0, name: 1, synonym: 2, loose: 3, pattern: 4 };

/** The lowest rank has the best claim to a column. */
function rankOf(
  name: string,
  { strictSynonyms, synonyms, looseSynonyms, pattern, isRanked }: ColumnSpec,
  text: string,
): number | undefined {
  if (strictSynonyms?.includes(text)) return RANK.strict;
  if (text === name.toLowerCase()) return RANK.name;
  if (synonyms?.includes(text)) return RANK.synonym + (isRanked ? synonyms.indexOf(text) / synonyms.length : 0);
  if (looseSynonyms?.includes(text)) return RANK.loose;
  return pattern?.test(text) ? RANK.pattern : undefined;
}

interface Claim {
  name: string;
  rank: number;
}

/** For each header, the columns that it may mean, best first. */
function claimsOf({ columns }: TableKind<string>, text: string): Claim[] {
  const claims: Claim[] = [];
  for (const name in columns) {
    const rank = text === "" ? undefined : rankOf(name, columns[name] ?? {}, text);
    if (rank !== undefined) claims.push({ name, rank });
  }
  return claims.sort((one, other) => one.rank - other.rank);
}

export function placeOfNamed(cells: readonly string[], header: string): number {
  const exact = cells.findIndex((cell) => cell.trim().toLowerCase() === header.toLowerCase());
  const text = comparableHeader(header);
  return exact !== -1 || text === "" ? exact : cells.findIndex((cell) => comparableHeader(cell) === text);
}

/** The caller's word comes first, where this table has the header that it names. Then come the layout's, and then our own names. */
export function matchHeader(
  kind: TableKind<string>,
  layout: Layout<string>,
  written: readonly string[],
  named: NamedHeaders,
  firstKeys?: number,
): Header {
  const cells = Array.from(written, (cell = "") => cell.slice(0, BOUNDS.cellLength).trim());
  const texts = cells.map(comparableHeader);
  const places = new Map<string, number[]>();
  const taken = new Set(
    texts.flatMap((text, place) => (layout.ignores?.some((header) => comparableHeader(header) === text) ? place : [])),
  );
  const used = new Set<number>();
  const isOpen = (name: string): boolean => !places.has(name) && named.get(name) !== "";
  const give = (name: string, found: number[]): void => {
    places.set(name, found);
    for (const place of found) for (const set of [taken, used]) set.add(place);
  };

  for (const [name, header] of named) {
    const place = header === "" ? -1 : placeOfNamed(cells, header);
    if (place !== -1) give(name, [place]);
  }
  for (const [name, headers = []] of Object.entries(layout.columns)) {
    const place = headers
      .map((header) => texts.indexOf(comparableHeader(header)))
      .find((at) => at !== -1 && !used.has(at));
    if (place !== undefined && isOpen(name)) give(name, [place]);
  }

  let rivals: [string, number[]] | undefined;
  // A vendor's counts have the headers that we know, so nothing else is taken for one.
  const isFair = ({ name, rank }: Claim): boolean =>
    layout === OWN_LAYOUT || rank !== RANK.pattern || !kind.figures.includes(name);
  const claims = texts.map((text) => claimsOf(kind, text).filter(isFair));
  for (const name of Object.keys(kind.columns).filter(isOpen)) {
    const ranked = claims.flatMap(([claim], place) =>
      claim?.name === name && !taken.has(place) ? { place, rank: claim.rank } : [],
    );
    const lowest = Math.min(...ranked.map(({ rank }) => rank));
    // JSON objects may spell a column in different ways, but a worse key beside a better one in the first is another column.
    const isAlternative = ({ place, rank }: { place: number; rank: number }): boolean =>
      firstKeys !== undefined && (place >= firstKeys ? rank < RANK.pattern : lowest > RANK.strict && rank < RANK.loose);
    const best = ranked.filter((claim) => claim.rank === lowest || isAlternative(claim)).map(({ place }) => place);
    const isTie = best.length > 1 && firstKeys === undefined;
    if (isTie && !kind.columns[name]?.isRanked) rivals ??= [name, best];
    if (best.length > 0) give(name, isTie ? best.slice(0, 1) : best);
  }
  // A header that lost one meaning may have another: Contract beside Commodity holds the month.
  claims.forEach(([, second], place) => {
    const isMet = (group: string[]): boolean =>
      group.includes(second?.name ?? "") && group.some((name) => places.has(name));
    if (
      second &&
      !taken.has(place) &&
      isOpen(second.name) &&
      (kind.columns[second.name]?.isRanked || !kind.required.some(isMet))
    )
      give(second.name, [place]);
  });
  const { of: pair = [], unless = [] } = kind.pair ?? {};
  const isPaired = pair.every((name) => places.has(name));
  const isRough = (name: string): boolean =>
    !named.has(name) && claims[places.get(name)?.[0] ?? -1]?.[0]?.rank === RANK.pattern;
  const release = (name: string): void => {
    for (const place of places.get(name) ?? []) used.delete(place);
    places.delete(name);
    if (rivals?.[0] === name) rivals = undefined;
  };
  // A column of Bushels beside Long and Short only restates them.
  if (isRough("quantity") && (isPaired || places.has("long") || places.has("short"))) release("quantity");
  if (!isPaired || unless.some((name) => places.has(name))) for (const name of pair) release(name);
  return {
    cells,
    places,
    passedOver: [...cells.keys()].filter((place) => !used.has(place)),
    missing: missingFrom(kind, places),
    rivals,
  };
}

function missingFrom({ required, usual }: TableKind<string>, places: Header["places"]): string[] {
  const absent = required.filter((group) => !group.some((name) => places.has(name))).map(([first = ""]) => first);
  const others = usual.filter((name) => !places.has("symbol") && !places.has(name) && !absent.includes(name));
  return absent.length === 0 ? [] : [...absent, ...others];
}

const vendorHeaders = remembered(({ layouts }: TableKind<string>) => {
  const written = layouts.flatMap(({ needs, columns }) => [...needs, ...Object.values(columns)].flat());
  return new Set(written.map((header) => comparableHeader(header ?? "")));
});

export function isNamed(named: NamedHeaders, cell: string): boolean {
  return named.size > 0 && [...named.values()].some((header) => header !== "" && placeOfNamed([cell], header) === 0);
}

/** Whether a cell is a header that we, a vendor or the caller know. */
export function isHeaderWord(kind: TableKind<string>, named: NamedHeaders, cell: string): boolean {
  const text = comparableHeader(cell);
  return claimsOf(kind, text).length > 0 || vendorHeaders(kind).has(text) || isNamed(named, cell);
}

/** Whether a cell may head the counts or the prices, without which a sheet holds no table of the kind. */
export function claimsFigure(kind: TableKind<string>, named: NamedHeaders, cell: string): boolean {
  const text = comparableHeader(cell);
  const isVendors = (name: string): boolean =>
    kind.layouts.some(({ columns }) => columns[name]?.some((header) => header.toLowerCase() === cell.toLowerCase()));
  return (
    isNamed(named, cell) ||
    kind.figures.some((name) => rankOf(name, kind.columns[name] ?? {}, text) !== undefined || isVendors(name))
  );
}

/** Whether a header of each group is among the cells, and none of `unless`. */
export function meets(cells: readonly string[], { needs, unless = [] }: Pick<Layout, "needs" | "unless">): boolean {
  const present = new Set(cells.slice(0, BOUNDS.columns).map(comparableHeader));
  const isPresent = (header: string): boolean => present.has(comparableHeader(header));
  return needs.every((group) => group.some(isPresent)) && !unless.some(isPresent);
}

/** Reads `account:Bk,strike:Strk Px`. A header may hold commas. */
export function readNamedHeaders(text: string | undefined, { parameter, columns }: TableKind<string>): NamedHeaders {
  const named = new Map<string, string>();
  for (const item of text ? text.split(/,(?=[\w ]+:)/) : []) {
    const [, given = "", header = ""] = /^([\w ]+):(.*)$/s.exec(item) ?? [];
    const name = Object.keys(columns).find((known) => known.toLowerCase() === comparableHeader(given));
    if (!name)
      throw malformed(
        parameter,
        item,
        `is not NAME:HEADER with a name that we know. The names are ${inWords(Object.keys(columns))}.`,
      );
    if (named.has(name) || (header.trim() && [...named.values()].includes(header.trim())))
      throw malformed(parameter, item, "repeats a name or a header. Give each once.");
    named.set(name, header.trim());
  }
  return named;
}

export function headerReport(kind: TableKind<string>, { cells, places }: Header, missing: string[] = []): HeaderReport {
  return {
    headers: cells.slice(0, BOUNDS.columns).filter(Boolean),
    matched: Object.fromEntries([...places].map(([name, [place = 0]]) => [name, cells[place] ?? ""])),
    missing,
    known: Object.keys(kind.columns),
  };
}

/** A refusal that shows what we saw, and the parameter to start from. */
export function unmatchedColumns(kind: TableKind<string>, header: Header, missing: string[], cause: string): Refusal {
  const { cells, passedOver } = header;
  const shown = (at: readonly number[]): string =>
    firstFew(at.flatMap((place) => (cells[place] ? quoted(cells[place]) : [])));
  const table = headerReport(kind, header, missing);
  const start = [
    ...Object.entries(table.matched).map(([name, header]) => `${name}:${header.slice(0, 60)}`),
    ...missing.map((name) => `${name}:HEADER`),
  ];
  const unmatched = shown(passedOver);
  const detail = `${cause} Its headers are ${shown([...cells.keys()])}${unmatched && `, and we could not match ${unmatched}`}. Say which holds what, starting from ${kind.parameter}=${start.join(",")}`;

  return new Refusal("unmatched-columns", detail, { parameter: kind.file, table });
}
