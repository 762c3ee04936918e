import { compare, type Decimal, plain } from "../../base/decimal";
import { type Fault, hinted, type Line, type Origin, sound } from "../../base/lines";
import { Refusal, refusal } from "../../base/refusal";
import { entryIn, remembered } from "../../base/remembered";
import type { Trace } from "../../base/trace";
import { byCodeUnit, firstFew, quoted } from "../../base/words";
import { isSpread, type Leg } from "../../catalogue/products";
import type { Future } from "../../catalogue/schema/future";
import { type Day, isoDate, isoMonth, type Month, nearestReading } from "../calendar/days";
import { calendarOf } from "../contracts/last-trading-day";
import { isDecidedByFinalPrice } from "../exercise/automatic";
import type { Prices } from "../underlying";
import type { OptionPosition, OwnPrices, PriceList } from "./book";
import type { BookContract } from "./contracts";
import { holdsPremiums, type PricedStrike } from "./premiums";
import { faultsOf, futureAndMonth, noteSettlements, type Settlement, settlementsIn } from "./settlements";

/** What the run knows of one future and month. */
interface Quote {
  key: string;
  future: Future;
  month: Month;
  listed: Settlement | undefined;
  isNeeded: boolean;
  /** The first price that a row gave for it, and whether another row gave another. */
  own: Decimal | undefined;
  differs: boolean;
  /** Each price that a settled row rests on, with where it first stands. */
  used: Map<Decimal, Line>;
}

export interface PriceUsed extends Pick<Origin, "file" | "fileName" | "sheet"> {
  future: string;
  month: string;
  settlement: string;
  line: number;
  unit: string;
  /** The day that it is taken to be of, so that the list cannot pass for another day's prices. */
  date: string | null;
}

const NO_PRICES = {};

function missingPrice({ name, future }: Leg, { key, month }: Quote): Refusal {
  return new Refusal(
    "missing-price",
    `There is no sound price for ${key}. Give the future's settlement in the ${name} column, or once in a prices file.`,
    { parameter: name, needs: { future: future.code, month: isoMonth(month), unit: future.unit } },
  );
}

/** A final price comes out after the last trading day, by the day on which contrary instructions are due. */
function priceDay({ product, lastDay, contract }: BookContract, on: Day): Day {
  const isFinal = lastDay === on && isDecidedByFinalPrice(product) && contract.series === "standard";
  return isFinal ? calendarOf(product).shift(on, product.terms.exercise.contrary?.businessDaysAfter ?? 0) : on;
}

/** Finds the prices of each option that ends: in its own cells, or for each leg's future and month in the prices files. */
export class Pricing {
  private readonly quotes = new Map<string, Quote>();
  private readonly settlementOf: ReturnType<typeof settlementsIn> | undefined;
  /** The headers of the settlement columns that hold premiums. */
  private readonly passedOver = new Set<string>();

  private readonly legsOf = remembered((held: BookContract) =>
    held.product.legs.map((leg, index): { leg: Leg; quote: Quote } => {
      const { contract } = held;
      const month = contract.legMonths[index] ?? contract.month;
      const quote = entryIn(this.quotes, futureAndMonth(leg.future, month), (key) => {
        const listed = this.settlementOf?.(leg.future, month, this.on && priceDay(held, this.on));
        return {
          key,
          future: leg.future,
          month,
          listed,
          isNeeded: false,
          own: undefined,
          differs: false,
          used: new Map(),
        };
      });
      return { leg, quote };
    }),
  );

  constructor(
    private readonly list: PriceList | undefined,
    private readonly on: Day | undefined,
  ) {
    this.settlementOf = list && settlementsIn(list);
  }

  private *pricedStrikes(options: readonly OptionPosition[], header: string): Generator<PricedStrike> {
    for (const { held, strike, prices } of options) {
      if (prices?.header !== header) continue;
      const [{ leg, quote } = {}] = this.legsOf(held);
      const written = prices.bare;
      const stated = hinted(strike);
      // A price that the prices file confirms is no premium, however far it lies from the strike.
      if (leg && quote && written && stated)
        yield {
          key: quote.key,
          future: leg.future,
          strike: quote.listed?.found?.price.eq(written) ? written : stated,
          written,
        };
    }
  }

  /** Refuses a settlement column that holds premiums. Beside a prices file it is passed over instead. */
  guardAgainstPremiums(options: readonly OptionPosition[], trace: Trace): void {
    const headers = new Set<string>();
    for (const { prices } of options)
      if (prices?.bare && !this.passedOver.has(prices.header)) headers.add(prices.header);
    const header = [...headers].find((one) => holdsPremiums(this.pricedStrikes(options, one)));
    if (header === undefined) return;
    const cause = `The column ${quoted(header)} holds the options' own premiums, going by their strikes.`;
    if (!this.list) {
      throw refusal(
        "premium-as-settlement",
        "settlement",
        `${cause} Exercise rests on the futures' settlements: send those as a prices file. If a figure really is a future's price, write it with its unit.`,
      );
    }
    this.passedOver.add(header);
    trace.note("ignored-input", `${cause} It is passed over, and the prices file is used.`);
    this.guardAgainstPremiums(options, trace);
  }

  private priceOf(
    leg: Leg,
    quote: Quote,
    own: Decimal | undefined,
    hasSpread: boolean,
    faults: Refusal[],
  ): Decimal | undefined {
    const listed = quote.listed?.found?.price;
    quote.isNeeded ||= !(hasSpread || own) || Boolean(quote.listed?.rows.length);
    if (!own) return listed;
    if (listed && !listed.eq(own)) {
      const detail = `${quote.key} has two prices: ${plain(own)} here, and ${plain(listed)} in prices. Keep only the future's settlement of the day.`;
      return sound<Decimal>(refusal("disagreement", leg.name, detail), faults);
    }
    quote.own ??= own;
    quote.differs ||= compare(quote.own, own) !== 0;
    return own;
  }

  /** The prices in an option's own cells, but for a premium that is passed over. */
  ownPrices({ prices }: OptionPosition): OwnPrices["given"] {
    if (!prices || !this.passedOver.has(prices.header)) return prices?.given ?? NO_PRICES;
    const { settlement: _, ...legs } = prices.given;
    return legs;
  }

  /** The strike and prices of an option. Any price that is bad or missing goes to `faults`. */
  of(option: OptionPosition, strike: Decimal, faults: Refusal[]): Prices {
    const { held } = option;
    const faultsBefore = faults.length;
    const prices: Record<string, Decimal | undefined> = { strike, settlement: undefined };
    const given = this.ownPrices(option);
    for (const name in given) prices[name] = sound(given[name], faults);
    const hasSpread = isSpread(held.product) && prices.settlement !== undefined;
    const legs = this.legsOf(held);
    for (const { leg, quote } of legs) prices[leg.name] = this.priceOf(leg, quote, prices[leg.name], hasSpread, faults);
    if (faults.length > faultsBefore || prices.settlement) return prices;
    for (const { leg, quote } of legs) if (!prices[leg.name]) faults.push(missingPrice(leg, quote));
    return prices;
  }

  /** Keeps where the prices of a settled option came from. */
  record(option: OptionPosition, prices: Prices): void {
    for (const { leg, quote } of this.legsOf(option.held)) {
      const { listed, used } = quote;
      const price = listed?.found?.price ?? prices[leg.name];
      if (price && !used.has(price)) used.set(price, listed?.found ?? option);
    }
  }

  /** The futures' prices that the settled options rest on, each once. */
  used(): PriceUsed[] {
    const quotes = [...this.quotes.values()].sort((one, other) => byCodeUnit(one.key, other.key));
    return quotes.flatMap(({ future: { code, unit }, month: ownMonth, used, listed }) => {
      const month = isoMonth(ownMonth);
      const rows = new Map<string, PriceUsed>();
      const day = nearestReading(listed?.rows[0]?.days ?? [], this.on) ?? listed?.day ?? this.on;
      const date = day === undefined ? null : isoDate(day);
      for (const [price, { origin, line }] of used) {
        const { file, fileName, sheet } = origin;
        entryIn(rows, plain(price), (settlement) => ({
          future: code,
          month,
          settlement,
          file,
          fileName,
          line,
          sheet,
          unit,
          date,
        }));
      }
      return [...rows.values()];
    });
  }

  private needed(): Settlement[] {
    return [...this.quotes.values()].flatMap(({ isNeeded, listed }) => (isNeeded && listed) || []);
  }

  /** The faults of the prices files that touch this run. */
  faults(): Fault[] {
    return this.list ? faultsOf(this.needed(), this.list) : [];
  }

  /** Warns of prices that were accepted but look wrong. */
  addNotes(trace: Trace): void {
    const differing = [...this.quotes.values()].filter(({ differs }) => differs).map(({ key }) => key);
    if (differing.length > 0)
      trace.note(
        "prices-differ",
        `Rows give different prices for ${firstFew(differing.sort())}. Each row is settled at its own.`,
      );
    if (this.list) noteSettlements(this.needed(), this.list, this.on, trace);
  }
}
