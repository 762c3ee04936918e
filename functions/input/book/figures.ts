import { hundredfold } from "../../base/arithmetic";
import { type Decimal, isInCents } from "../../base/decimal";
import { hinted, type Reading } from "../../base/lines";
import { attempt, Refusal, refusal, succeeds } from "../../base/refusal";
import type { Trace } from "../../base/trace";
import { inWords, quoted } from "../../base/words";
import { isSpread, type Product } from "../../catalogue/products";
import type { Future } from "../../catalogue/schema/future";
import type { OwnPrices } from "../../engine/book/book";
import { isStrikeOnlyAsDollars } from "../../engine/prices/doubts";
import { LEG_COLUMNS } from "../layouts/position-columns";
import type { Block, Row } from "../survey/block";
import {
  blankCell,
  type Column,
  filledColumn,
  hasColumn,
  headerOf,
  hintColumn,
  priceColumn,
  textColumn,
} from "../survey/columns";
import { chooseStrike, type SymbolStrike } from "../symbols/strike-scale";
import { readAsDollars } from "../values/dollars";
import { readOutrightPrice, readPriceInEitherUnit, readProductPrice, readWrittenPrice } from "../values/prices";
import type { BookContext } from "./context";

/** The readers of one product's strikes and prices in a block. */
export interface Figures {
  /** From the row's own column or its symbol, which must agree. `level` is about what the future is worth. */
  strikeOf(row: Row, coded: SymbolStrike | undefined, level: Decimal | undefined): Reading<Decimal>;
  pricesOf(row: Row): OwnPrices | undefined;
}

/** A spread has no believable range, so only its layout, its grid or its header can show that dollars were sent for cents. */
function readSpread(text: string, name: string, product: Product, block: Block, trace: Trace): Decimal {
  const { unit } = product;
  const { value, namesUnit } = readProductPrice(text, name, product);
  if (namesUnit) return value;
  const { units } = block.layout;
  if (name === "strike" && unit === "cents/bu" && units === "grain-dollars") return hundredfold(value);
  if (name === "strike" && units && isStrikeOnlyAsDollars(value, product)) {
    trace.note("assumed", `Strikes of ${product.id} that are believable only as dollars are read as dollars.`);
    return hundredfold(value);
  }
  const header = headerOf(block, name);
  if ((isInCents(unit) ? /\$|usd|dollar/i : /¢|cent/i).test(header))
    trace.warn(
      "assumed",
      `A header's unit is not read, so bare spread prices are taken as ${unit} under ${quoted(header)}. For a book in dollars, add units=dollars.`,
    );
  return value;
}

/** A column of a future's prices or of a spread's values, in dollars where the caller or the cell's format says so. */
function figureColumn(
  block: Block,
  name: string,
  product: Product,
  future: Future | undefined,
  { units, trace }: BookContext,
): Column<Decimal> {
  const inDollars = (text: string): Decimal => readAsDollars(text, name, future ?? product);
  const readOutright = name === "strike" && block.layout.units ? readPriceInEitherUnit : readOutrightPrice;
  const read = (text: string): Decimal => {
    if (!future) return readSpread(text, name, product, block, trace);
    const price = attempt(() => readOutright(text, name, future));
    if (!(price instanceof Refusal)) return price;
    const isDollars = price.code === "unbelievable-price" && isInCents(future.unit) && succeeds(() => inDollars(text));
    throw isDollars
      ? refusal(price.code, name, `${price.detail} If the whole book is in dollars, add units=dollars.`)
      : price;
  };
  return priceColumn(block, name, units ? inDollars : read, inDollars);
}

/** Each column that may hold a price of the product, or that must be blank as it is another product's leg. */
function priceColumns(
  block: Block,
  product: Product,
  context: BookContext,
): { name: string; priceOf: Column<Decimal> }[] {
  const { id, legs } = product;
  const names = legs.map(({ name }) => name);
  const foreign = (name: string): Column<Decimal> => {
    const isFilled = filledColumn(block, name);
    const fault = refusal("not-applicable", name, `${id} has no ${name} leg. Its prices go in ${inWords(names)}.`);
    return (row) => (isFilled(row) ? fault : undefined);
  };
  return [...LEG_COLUMNS.filter((name) => !names.includes(name)), ...new Set(["settlement", ...names])]
    .filter((name) => hasColumn(block, name))
    .map((name) => {
      const leg = legs.find((one) => one.name === name);
      return {
        name,
        priceOf:
          leg || name === "settlement" ? figureColumn(block, name, product, leg?.future, context) : foreign(name),
      };
    });
}

export function figuresOf(block: Block, product: Product, context: BookContext): Figures {
  const { trace, units } = context;
  const statedOf = figureColumn(
    block,
    "strike",
    product,
    isSpread(product) ? undefined : product.legs[0].future,
    context,
  );
  const bareOf = hintColumn(block, "settlement", (text, name) => {
    const { value, namesUnit } = readWrittenPrice(text, name, product.unit);
    if (namesUnit) return undefined;
    return units ? (hinted(attempt(() => readAsDollars(text, name, product))) ?? value) : value;
  });
  const columns = priceColumns(block, product, context);
  const header = headerOf(block, "settlement");
  const symbolOf = textColumn(block, "symbol");

  return {
    strikeOf(row, coded, level) {
      const stated = statedOf(row);
      if (!coded || stated instanceof Refusal) return stated ?? blankCell(block, row, "strike");
      const { candidates, doubt } = coded;
      if (stated) {
        return candidates.length === 0 || candidates.some((candidate) => candidate.eq(stated))
          ? stated
          : refusal(
              "disagreement",
              "strike",
              `strike disagrees with the symbol ${quoted(symbolOf(row))}. Correct the one that is wrong.`,
            );
      }
      if (doubt) trace.note("assumed", doubt);
      const price = candidates.length > 1 ? (level ?? bareOf(row)) : undefined;
      return attempt(() => chooseStrike(coded, product, symbolOf(row), price?.gt(0) ? price : undefined));
    },
    pricesOf(row) {
      let given: OwnPrices["given"] | undefined;
      for (const { name, priceOf } of columns) {
        const price = priceOf(row);
        if (!price) continue;
        given ??= {};
        given[name] = price;
      }
      return given && { given, bare: isSpread(product) ? undefined : bareOf(row), header };
    },
  };
}
