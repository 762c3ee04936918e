import { hundredfold } from "../../base/arithmetic";
import { compare, type Decimal, isInCents, plain } from "../../base/decimal";
import { refusal } from "../../base/refusal";
import { entryIn, remembered } from "../../base/remembered";
import type { Trace } from "../../base/trace";
import { firstFew, inWords, quoted } from "../../base/words";
import { isSpread, type Leg, type Product } from "../../catalogue/products";
import { isoMonth, type Month } from "../../engine/calendar/days";
import { isStrikeOnlyAsDollars } from "../../engine/prices/doubts";
import type { Prices } from "../../engine/underlying";
import { LEG_COLUMNS } from "../layouts/position-columns";
import { chooseStrike, type SymbolStrike } from "../symbols/strike-scale";
import { readOutrightPrice, readPriceInEitherUnit, readWrittenPrice } from "../values/prices";
import type { Row } from "./collect";
import type { BookContract } from "./instruments";
import type { OptionRow } from "./positions";
import { holdsPremiums, type PricedStrike } from "./premium-guard";
import { futureAndMonth, type PriceList } from "./price-list";
import type { Column, Table } from "./table";

interface PricedLeg {
  leg: Leg;
  key: string;
  month: Month;
  column: Column<Decimal>;
  seen: SeenPrices;
}

/** What the rows give for one future and month. */
interface SeenPrices {
  first: Decimal | undefined;
  differ: boolean;
}

/** Finds each row's strike and prices: in its own cells, or for each leg's future and month in the prices files. */
export class BookPrices {
  private readonly seen = new Map<string, SeenPrices>();
  private readonly misleadingHeaders = new Set<string>();
  private usesSettlementColumn = true;

  private readonly columnsOf = remembered((product: Product) => {
    const { table } = this;
    const [{ future }] = product.legs;
    const readOutright = table.layout.units ? readPriceInEitherUnit : readOutrightPrice;
    return {
      legs: product.legs.map((leg) =>
        table.column(leg.name, (text, name) => readOutrightPrice(text, name, leg.future)),
      ),
      strike: table.column("strike", (text, name) =>
        isSpread(product) ? this.readSpread(text, name, product) : readOutright(text, name, future),
      ),
      spread: isSpread(product)
        ? table.column("settlement", (text, name) => this.readSpread(text, name, product))
        : undefined,
      bare: table.hints("settlement", (text, name) => {
        const { value, namesUnit } = readWrittenPrice(text, name, product.unit);
        return namesUnit ? undefined : value;
      }),
      foreign: LEG_COLUMNS.filter((name) => table.has(name) && !product.legs.some((leg) => leg.name === name)).map(
        (name) => ({ name, isFilled: table.filled(name) }),
      ),
    };
  });

  private readonly legsOf = remembered(({ product, contract }: BookContract) =>
    product.legs.map((leg, index): PricedLeg => {
      const month = contract.legMonths[index] ?? contract.month;
      const key = futureAndMonth(leg.future, month);
      return {
        leg,
        month,
        key,
        seen: entryIn(this.seen, key, () => ({ first: undefined, differ: false })),
        column: this.columnsOf(product).legs[index] ?? (() => undefined),
      };
    }),
  );

  constructor(
    private readonly table: Table,
    private readonly list: PriceList | undefined,
    private readonly trace: Trace,
  ) {}

  /** A spread has no believable range, so only its layout, its grid or its header can show that dollars were sent for cents. */
  private readSpread(text: string, name: string, product: Product): Decimal {
    const { unit } = product;
    const { value, namesUnit } = readWrittenPrice(text, name, unit);
    if (namesUnit) return value;
    const { units } = this.table.layout;
    if (name === "strike" && unit === "cents/bu" && units === "grain-dollars") return hundredfold(value);
    if (name === "strike" && units && isStrikeOnlyAsDollars(value, product)) {
      this.trace.note("assumed", `Strikes of ${product.id} that are believable only as dollars are read as dollars.`);
      return hundredfold(value);
    }
    const header = this.table.header(name);
    if ((isInCents(unit) ? /\$|usd|dollar/i : /¢|cent/i).test(header))
      this.misleadingHeaders.add(`${unit} under ${quoted(header)}`);
    return value;
  }

  /** From the row's own column or its symbol, which must agree. */
  strikeOf(row: Row, held: BookContract, coded: SymbolStrike | undefined): Decimal | undefined {
    const { table } = this;
    const { strike, bare } = this.columnsOf(held.product);
    const stated = strike(row);
    if (!coded) {
      if (!table.has("strike") && !table.has("symbol")) throw table.lacks("strike");
      return table.require(row, "strike", stated);
    }
    const symbol = table.text("symbol")(row);
    if (stated && (coded.candidates.length === 0 || coded.candidates.some((candidate) => candidate.eq(stated))))
      return stated;
    if (stated)
      return table.report(
        row,
        "strike",
        "disagreement",
        `strike disagrees with the symbol ${quoted(symbol)}. Correct the one that is wrong.`,
      );
    if (coded.doubt) this.trace.note("assumed", coded.doubt);
    const price =
      coded.candidates.length > 1 ? (this.list?.peek(this.legsOf(held)[0]?.key ?? "") ?? bare(row)) : undefined;
    return chooseStrike(coded, held.product, symbol, price?.gt(0) ? price : undefined);
  }

  private *pricedStrikes(options: readonly OptionRow[]): Generator<PricedStrike> {
    for (const row of options) {
      const { held, strike } = row;
      const [first] = this.legsOf(held);
      const written = isSpread(held.product) ? undefined : this.columnsOf(held.product).bare(row);
      // A price that the prices file confirms is no premium, however far it lies from the strike.
      if (first && written)
        yield {
          key: first.key,
          future: first.leg.future,
          strike: this.list?.peek(first.key)?.eq(written) ? written : strike,
          written,
        };
    }
  }

  /** Refuses a settlement column that holds premiums. Beside a prices file it is passed over instead. */
  guardAgainstPremiums(options: readonly OptionRow[]): void {
    if (!this.table.has("settlement") || !holdsPremiums(this.pricedStrikes(options))) return;
    const cause = `The column ${quoted(this.table.header("settlement"))} holds the options' own premiums, going by their strikes.`;
    if (!this.list) {
      throw refusal(
        "premium-as-settlement",
        "settlement",
        `${cause} Exercise rests on the futures' settlements: send those as a prices file. If a figure really is a future's price, write it with its unit.`,
      );
    }
    this.usesSettlementColumn = false;
    this.trace.note("ignored-input", `${cause} It is passed over, and the prices file is used.`);
  }

  /** For a row that cannot be settled, so that all its faults can be mended at once. */
  reportBadCells(row: Row, { product }: BookContract): undefined {
    const { spread, legs } = this.columnsOf(product);
    for (const column of [spread, ...legs]) column?.(row);
  }

  private priceOf(row: Row, { leg, key, column, seen }: PricedLeg, hasSpread: boolean): Decimal | undefined {
    const own = this.usesSettlementColumn || leg.name !== "settlement" ? column(row) : undefined;
    const listed = this.list?.priceOf(key, leg.future, hasSpread || own !== undefined);
    if (!own) return listed;
    if (listed && !listed.eq(own)) {
      return this.table.report(
        row,
        leg.name,
        "disagreement",
        `${key} has two prices: ${plain(own)} here, and ${plain(listed)} in prices. Keep only the future's settlement of the day.`,
      );
    }
    seen.first ??= own;
    seen.differ ||= compare(seen.first, own) !== 0;
    return own;
  }

  /** The row's strike and prices. Any price that is bad or missing is reported. */
  of(row: OptionRow): Prices {
    const { table } = this;
    const { held, strike } = row;
    const { product } = held;
    const { spread, foreign } = this.columnsOf(product);
    const legs = this.legsOf(held);
    const errorsBefore = table.errors.length;
    for (const { name, isFilled } of foreign) {
      if (isFilled(row))
        table.report(
          row,
          name,
          "not-applicable",
          `${product.id} has no ${name} leg. Its prices go in ${inWords(legs.map(({ leg }) => leg.name))}.`,
        );
    }
    const settlement = this.usesSettlementColumn ? spread?.(row) : undefined;
    const prices: Record<string, Decimal | undefined> = { strike, settlement };
    for (const priced of legs) prices[priced.leg.name] = this.priceOf(row, priced, settlement !== undefined);
    if (table.errors.length > errorsBefore || prices.settlement) return prices;

    for (const {
      leg: { name, future },
      key,
      month,
    } of legs) {
      if (prices[name]) continue;
      const needs = { future: future.code, month: isoMonth(month), unit: future.unit };
      table.report(
        row,
        name,
        "missing-price",
        `There is no sound price for ${key}. Give the future's settlement in the ${name} column, or once in a prices file.`,
        needs,
      );
    }
    return prices;
  }

  /** Warns of prices that were accepted but look wrong. */
  addNotes(): void {
    const { trace } = this;
    const differing = [...this.seen].filter(([, { differ }]) => differ).map(([key]) => key);
    if (differing.length > 0)
      trace.note(
        "prices-differ",
        `Rows give different prices for ${firstFew(differing.sort())}. Each row is settled at its own.`,
      );
    for (const reading of this.misleadingHeaders)
      trace.note("assumed", `A header's unit is not read, so bare spread prices are taken as ${reading}.`);
    this.list?.addNotes();
  }
}
