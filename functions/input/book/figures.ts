import { hundredfold } from "../../base/arithmetic";
import { type Decimal, isInCents } from "../../base/decimal";
import type { Reading } from "../../base/lines";
import { attempt, Refusal, refusal } from "../../base/refusal";
import type { Trace } from "../../base/trace";
import { inWords, quoted } from "../../base/words";
import { isSpread, type Product } from "../../catalogue/products";
import type { OwnPrices } from "../../engine/book/book";
import { isStrikeOnlyAsDollars } from "../../engine/prices/doubts";
import { LEG_COLUMNS } from "../layouts/position-columns";
import type { Block, Row } from "../survey/block";
import {
  blankCell,
  type Column,
  column,
  filledColumn,
  hasColumn,
  headerOf,
  hintColumn,
  textColumn,
} from "../survey/columns";
import { chooseStrike, type SymbolStrike } from "../symbols/strike-scale";
import { readOutrightPrice, readPriceInEitherUnit, readProductPrice, readWrittenPrice } from "../values/prices";

/** The readers of one product's strikes and prices in a block. */
export interface Figures {
  /** From the row's own column or its symbol, which must agree. `level` is about what the future is worth. */
  strikeOf(row: Row, coded: SymbolStrike | undefined, level: () => Decimal | undefined): Reading<Decimal>;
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
    trace.note(
      "assumed",
      `A header's unit is not read, so bare spread prices are taken as ${unit} under ${quoted(header)}.`,
    );
  return value;
}

/** Each column that may hold a price of the product, or that must be blank as it is another product's leg. */
function priceColumns(block: Block, product: Product, trace: Trace): [string, Column<Decimal>][] {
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
      if (leg) return [name, column(block, name, (text) => readOutrightPrice(text, name, leg.future))];
      return [
        name,
        name === "settlement"
          ? column(block, name, (text) => readSpread(text, name, product, block, trace))
          : foreign(name),
      ];
    });
}

export function figuresOf(block: Block, product: Product, trace: Trace): Figures {
  const [{ future }] = product.legs;
  const readOutright = block.layout.units ? readPriceInEitherUnit : readOutrightPrice;
  const statedOf = column(block, "strike", (text, name) =>
    isSpread(product) ? readSpread(text, name, product, block, trace) : readOutright(text, name, future),
  );
  const bareOf = hintColumn(block, "settlement", (text, name) => {
    const { value, namesUnit } = readWrittenPrice(text, name, product.unit);
    return namesUnit ? undefined : value;
  });
  const [columns, header, symbolOf] = [
    priceColumns(block, product, trace),
    headerOf(block, "settlement"),
    textColumn(block, "symbol"),
  ];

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
      const price = candidates.length > 1 ? (level() ?? bareOf(row)) : undefined;
      return attempt(() => chooseStrike(coded, product, symbolOf(row), price?.gt(0) ? price : undefined));
    },
    pricesOf(row) {
      let given: OwnPrices["given"] | undefined;
      for (const [name, priceOf] of columns) {
        const price = priceOf(row);
        if (!price) continue;
        given ??= {};
        given[name] = price;
      }
      return given && { given, bare: isSpread(product) ? undefined : bareOf(row), header };
    },
  };
}
