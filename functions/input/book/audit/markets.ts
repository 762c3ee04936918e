import { type Doubt, linesInWords } from "../../../base/lines";
import { quoted } from "../../../base/words";
import { findAlias } from "../../../catalogue/aliases";
import { everydayNames } from "../../../catalogue/market-files";
import { findByName, plainName } from "../../../catalogue/names";
import type { Position } from "../../../engine/book/book";
import { type Row, textOf } from "../../survey/block";
import { hasColumn, hintColumn, textColumn } from "../../survey/columns";
import { readExchange } from "../../values/exchanges";
import type { BlockRead } from "../context";
import { futuresOf, spellsContract } from "../mentions";

// Rows that are read by the letter, and may be meant for another market.

/** KC is coffee's code, but among grains that are written out in words it is Kansas City wheat. */
export function codesAsNames({ block, positions, rows }: BlockRead): Doubt[] {
  const productOf = textColumn(block, "product");
  const exchangeOf = (position: Position): string => futuresOf(position)[0].exchange;
  return Object.entries(everydayNames.codesAsNames).flatMap(([code, id]): Doubt | [] => {
    const isCoded = (row: Row | undefined): boolean => row !== undefined && productOf(row) === code;
    const first = positions[rows.findIndex(isCoded)];
    if (!first || hasColumn(block, "exchange")) return [];
    const others = positions.filter((_, index) => !isCoded(rows[index]));
    const isAmongWords = rows.some((row) => /[a-z]{3}/.test(productOf(row)));
    if (!isAmongWords || others.some((other) => exchangeOf(other) === exchangeOf(first))) return [];
    const detail = `${quoted(code)} on ${linesInWords([first])} is read as ${findAlias(code)?.product.id}, but may mean ${id} among these products. Write its name in full.`;
    return { origin: first.origin, line: first.line, code: "assumed", detail };
  });
}

/** An exchange is easily filled down from the row above, and corn does not trade on NYMEX. */
export function misplacedRows({ block }: BlockRead): Doubt[] {
  const { origin, rows } = block;
  const exchangeOf = hintColumn(block, "exchange", readExchange);
  const misplaced = hasColumn(block, "exchange")
    ? rows.filter((row) => exchangeOf(row)?.hasNoFarm && spellsContract(row.cells))
    : [];
  return misplaced.map(({ line }) => {
    const detail = `The row on ${linesInWords([{ origin, line }])} names a farm contract, but is skipped as its exchange lists none. Correct the exchange.`;
    return { origin, line, code: "ignored-input", detail };
  });
}

const MOST_TITLES = 5;
const LONGEST_QUALIFIER = 3;

/** Wheat may be Kansas City's by some words of its title. Those may as well name a firm, so it is only a doubt. */
export function qualifiedByTitle({ block }: BlockRead): Doubt[] {
  const { origin, titles, rows } = block;
  const names =
    titles.length > 0
      ? [...new Set(rows.map(textColumn(block, "product")))].filter(
          (name) => /^[a-z]+$/i.test(name) && findByName(name),
        )
      : [];
  return titles.slice(-MOST_TITLES).flatMap((title): Doubt | [] => {
    const words = plainName(textOf(title)).split(" ");
    const runs = words.flatMap((_, from) =>
      Array.from({ length: LONGEST_QUALIFIER }, (_, more) => words.slice(from, from + more + 1).join(" ")),
    );
    for (const name of new Set(names.map(plainName))) {
      const own = findByName(name)?.product.id;
      const other = runs.map((run) => findByName(`${run} ${name}`)?.product.id).find((id) => id && id !== own);
      const detail = `${quoted(name)} is read as ${own}, but its title ${quoted(textOf(title))} may make it ${other}. Write its name in full.`;
      if (other) return { origin, line: title.line, code: "assumed", detail };
    }
    return [];
  });
}
