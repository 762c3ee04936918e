import { linesInWords } from "../../../base/lines";
import { refusal } from "../../../base/refusal";
import { entryIn } from "../../../base/remembered";
import { quoted } from "../../../base/words";
import { findByName, findUncovered, plainName } from "../../../catalogue/names";
import type { Product } from "../../../catalogue/products";
import type { Day } from "../../../engine/calendar/days";
import { futuresUnder } from "../../../engine/contracts/clues";
import { OWN_LAYOUT } from "../../layouts/layout";
import { columnInWords, mayHoldOptions, suspect } from "../../survey/audit/likeness";
import type { Block } from "../../survey/block";
import { hasColumn, lacks, textColumn } from "../../survey/columns";
import { plainTitle } from "../../survey/titles";
import { cluesIfSymbol } from "../../symbols";
import { readExchange } from "../../values/exchanges";
import { findNamed } from "../../values/products";
import { NAMING_COLUMNS } from "../clues";

// The part of the audit that must know products and accounts.

const MOST_QUALIFIERS = 100;

/** Wheat under the title Kansas City, or beside a cell that says Mini, is another product. */
export function checkNoQualifiers(block: Block): void {
  const productOf = textColumn(block, "product");
  const texts = [
    block.origin.sheet ?? "",
    ...block.titles.flatMap(({ cells }) => cells),
    ...block.spare.flatMap(({ values }) => [...values]),
  ];
  const qualifiers = texts.filter((text) => /^[a-z][a-z .-]{1,30}$/i.test(text ?? "")).slice(0, MOST_QUALIFIERS);
  const names =
    qualifiers.length > 0 ? [...new Set(block.rows.map(productOf))].slice(0, MOST_QUALIFIERS).filter(findByName) : [];
  const title = block.titles.at(-1)?.cells.join(" ") ?? block.origin.sheet ?? "";
  for (const name of names) {
    const restOfTitle = plainName(title).replace(plainName(name), "").replace("positions", "");
    if (!hasColumn(block, "exchange") && readExchange(restOfTitle)?.isForeign)
      throw refusal(
        "ambiguous-columns",
        block.kind.file,
        `${quoted(title)} names an exchange that lists none of our products. Give each row its exchange in a column.`,
      );
    for (const qualifier of qualifiers) {
      // A whole name qualifies only the name that it ends in.
      const own = plainName(name);
      const both = plainName(qualifier);
      const whole = both.endsWith(` ${own}`) ? both : `${both} ${own}`;
      const other = findByName(whole)?.product.id ?? findUncovered(whole)?.name;
      if (other && other !== findByName(name)?.product.id)
        throw refusal(
          "ambiguous-columns",
          block.kind.file,
          `${quoted(qualifier)} makes ${other} of ${quoted(name)}, in a title or a column that is not read. Give each row its product in full, as a code if need be.`,
        );
    }
  }
}

/** Rows that name no product count as this one, so a spare column of other products would net them against it. */
export function checkNoOtherProducts(block: Block, { legs }: Product, today: () => Day): void {
  const isAnother = (value: string): boolean => {
    if (value.length < 2 || /^[\d.]+$/.test(value)) return false;
    const futures = futuresUnder(cluesIfSymbol(value, today) ?? findNamed(value) ?? {}) ?? [];
    return futures.some((future) => !legs.some((leg) => leg.future === future));
  };
  if (hasColumn(block, "symbol") || hasColumn(block, "product")) return;
  const column = suspect(block, "product", ({ values }) => [...values].some(isAnother));
  const title = [block.origin.sheet ?? "", ...block.titles.flatMap(({ cells }) => cells)].find(isAnother);
  if (column || title)
    throw lacks(
      block,
      "product",
      `${column ? columnInWords(column) : `The title ${quoted(title ?? "")}`} seems to name products, and not all are on this one's futures. Name it as product or symbol. If it is neither, write product: with no header.`,
    );
}

/** A row with neither type nor strike holds futures, unless something that we do not read may say otherwise. */
export function checkNoOptions(block: Block, isNamedBySymbol: boolean): void {
  const isWhole = hasColumn(block, "type") && hasColumn(block, "strike");
  if (isWhole || block.named.get("type") === "" || block.layout !== OWN_LAYOUT) return;
  const column = block.spare.find(
    (one) =>
      !block.header.places.get("description")?.includes(one.place) &&
      mayHoldOptions(one, !isNamedBySymbol && !hasColumn(block, "strike")),
  );
  const name = hasColumn(block, "type") ? "strike" : "type";
  if (column && block.named.get(name) !== "")
    throw lacks(
      block,
      name,
      `${columnInWords(column)} may hold types or strikes, so rows with neither are not taken for futures. Name it. If all are futures, write ${name}: with no header.`,
    );
  const title = plainTitle(block.titles.at(-1)?.cells ?? [block.origin.sheet ?? ""]);
  if (!isNamedBySymbol && /\b(options?|calls|puts)\b/.test(title) && !/futures/.test(title))
    throw lacks(block, name, `The table is titled ${quoted(title)}, but has no ${name} column.`);
}

/** The same rows of the same accounts, sent twice, would double the book. */
export function checkNoCopies(blocks: readonly Block[]): void {
  const firsts = new Map<string, Block>();
  for (const block of blocks.length > 1 ? blocks : []) {
    const { rows, origin } = block;
    const [row] = rows;
    if (!row || !hasColumn(block, "account")) continue;
    const key = rows.map(({ cells }) => cells.join("\0")).join("\n");
    const first = firsts.get(key) ?? block;
    firsts.set(key, first);
    if (first !== block && (rows.length > 1 || first.origin !== origin))
      throw refusal(
        "disagreement",
        "positions",
        `The rows from ${linesInWords([{ origin, line: row.line }])} are the same as those from ${linesInWords([{ origin: first.origin, line: first.rows[0]?.line ?? 0 }])}, and would count twice. Remove one copy, or add the two up.`,
      );
  }
}

const A_DAY = /\b(\d{1,4}[-/.]\d\d?[-/.]\d{1,4}|\d\d?[- ][a-z]{3,9}[- ]\d{2,4}|[a-z]{3,9} \d\d?, {0,2}\d{4})\b/i;

/** Tables of two days, by their titles or their first rows, that hold one position are today's and yesterday's. */
export function checkOneDay(blocks: readonly Block[]): void {
  const firstDays = new Map<string, string>();
  for (const block of blocks.length > 1 ? blocks : []) {
    const { titles, rows, origin, kind } = block;
    const title = titles
      .map(({ cells }) => cells.join(",").slice(0, 200))
      .findLast((text) => A_DAY.test(text) && !/expir|matur|ending/i.test(text));
    const day = A_DAY.exec(title ?? "")?.[1] ?? (rows[0] && textColumn(block, "asOf")(rows[0]));
    const parts = ["account", "strike", ...NAMING_COLUMNS].map((name) => textColumn(block, name));
    for (const row of day ? rows : []) {
      const first = entryIn(firstDays, parts.map((part) => part(row)).join("\0"), () => day ?? "");
      if (first !== day)
        throw refusal(
          "disagreement",
          kind.file,
          `The position on ${linesInWords([{ origin, line: row.line }])} is dated ${quoted(day ?? "")}, and stands in a table of ${quoted(first)} too. Send a single day, or it would count twice.`,
        );
    }
  }
}
