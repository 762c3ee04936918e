import type { Decimal } from "../../base/decimal";
import { has, isSpread, legNamesOf, type Product, products } from "../../catalogue/products";
import { WEEK_NUMBERS } from "../../catalogue/series";
import type { Day, Month } from "../../engine/calendar/days";
import { choiceParameter } from "../../http/presentation";
import type { Parameter } from "../../http/route";
import { choices, optionTypes, seriesNames, truthValues } from "../../input/values/choices";
import { readDate, readMonth } from "../../input/values/dates";
import { readList } from "../../input/values/lists";
import {
  malformed,
  readInteger,
  readPositive,
  readQuantity,
  readWhole,
  requireNotNegative,
} from "../../input/values/numbers";
import { readOutrightPrice, readPrice, readUnderlyingPrice } from "../../input/values/prices";

export function required<Declared>(parameter: Declared): Declared & { required: true } {
  return { ...parameter, required: true };
}

/** Limits a parameter to the products for which `usedBy` holds. */
export function onlyFor<Declared>(
  usedBy: (product: Product) => boolean,
  parameter: Declared,
  otherwise?: Parameter["otherwise"],
): Declared {
  return { ...parameter, usedBy, otherwise };
}

export function flag(description: string): Parameter<boolean> {
  return {
    description,
    type: "boolean",
    choices: truthValues.words,
    read: (text, name) => truthValues.read(text, name) === "true",
  };
}

export function integer(description: string, min: number, max: number): Parameter<number> {
  return { description, type: "integer", read: (text, name) => readInteger(text, name, min, max) };
}

export function positive(description: string): Parameter<Decimal> {
  return { description, read: readPositive };
}

export function quantity(description: string): Parameter<Decimal> {
  return { description, read: (text, name) => readQuantity(text, name) };
}

export function signedQuantity(description: string): Parameter<Decimal> {
  return {
    description,
    read(text, name) {
      const value = readWhole(text, name);
      if (value.isZero()) throw malformed(name, text, "is no position. Give the number of contracts.");
      return value;
    },
  };
}

export function words(description: string): Parameter<string> {
  return { description, read: (text) => text };
}

export function date(description: string): Parameter<Day> {
  return { description: `${description} Write it as YYYY-MM-DD.`, read: readDate };
}

export function month(description: string): Parameter<Month> {
  return {
    description: `${description} Write it like 2027-03, H27 or Mar27.`,
    read: (text, name, _, today) => readMonth(text, name, today),
  };
}

export function list<Item>(description: string, readItem: (text: string, name: string) => Item): Parameter<Item[]> {
  return { description, isList: true, read: (text, name) => readList(text, name, readItem) };
}

export function productUnit({ unit }: Product): string {
  return unit;
}

/** A strike, or a price of what the option is on. */
export function price(description: string): Parameter<Decimal, Product> {
  return { description, unitOf: productUnit, read: readUnderlyingPrice };
}

export function amountInDollars(description: string): Parameter<Decimal> {
  return { description, read: (text, name) => requireNotNegative(readPrice(text, name, "USD"), text, name) };
}

export const tradingDay = date("The trading day asked about. The default is today at the exchange.");
export const type = choiceParameter("Whether the option is a call or a put.", optionTypes);
export const strike = price("The strike, in the product's unit.");

export const closed = list("Days of unscheduled closure, as YYYY-MM-DD with commas between.", readDate);

/** What picks a contract besides its month. */
export const selection = {
  expires: date("The last trading day, in place of month, series and week."),
  closed,
  secondMonth: onlyFor(
    ({ terms }) => terms.months.secondMonth !== undefined,
    month("The second leg's month. A calendar spread's default is the next futures month."),
  ),
  series: {
    ...choiceParameter("The series. The default is the standard or serial option of the month.", seriesNames),
    offeredTo: (product: Product) => has(product, "weekly"),
  },
  week: onlyFor(
    (product) => has(product, "weekly") || product.terms.uncovered?.series !== undefined,
    integer("For a weekly: which Friday, or other weekday, of the calendar month.", 1, WEEK_NUMBERS.length),
  ),
};

function legPrice(name: string): Parameter<Decimal | undefined, Product> {
  const legOf = (product: Product): Product["legs"][number] | undefined =>
    product.legs.find((leg) => leg.name === name);
  return onlyFor(
    (product) => isSpread(product) && legOf(product) !== undefined,
    {
      description: `The price of a spread's ${name} leg, in its own future's unit.`,
      unitOf: (product: Product) => legOf(product)?.future.unit,
      read(text: string, _: string, product: Product) {
        const leg = legOf(product);
        return leg && readOutrightPrice(text, name, leg.future);
      },
    },
    "unknown",
  );
}

/** The price of each leg of any spread in the catalogue. Their names come from data, so the type shows none of them. */
export const legPrices: Record<never, never> = Object.fromEntries(
  legNamesOf(products).map((name) => [name, legPrice(name)]),
);

/** How the caller settles what a file leaves ambiguous. */
export const tableOptions = {
  columns: words("Which header holds what, like account:Bk,strike:Strk Px. It overrides our own matching."),
  sheet: words("A workbook's sheet. Needed only where several hold such a table."),
  encoding: words(
    "The file's encoding, such as windows-1251. Needed only where it is not UTF-8, UTF-16 or Windows-1252.",
  ),
  decimal: choiceParameter(
    "The file's decimal mark. Needed only where nothing in the file shows it.",
    choices(["point", "comma"], { ".": "point", dot: "point", ",": "comma" }),
  ),
  dateOrder: choiceParameter(
    "Whether the file's dates put the day or the month first. Needed only where nothing in the file shows it.",
    choices(["dmy", "mdy"]),
  ),
};

/** What the run and position limits both take about a book. */
export const bookOptions = {
  ...tableOptions,
  sheet: words("The sheets of a workbook to read, with commas between. Needed only where several hold positions."),
  priceColumns: words("The same as columns, for the prices: future, month and settlement."),
  otherMarkets: list("Roots in the book that you know to be of other markets, with commas between.", (text) =>
    text.toUpperCase().replace(/^\.?\//, ""),
  ),
  harmless: list(
    "Headers and line numbers in doubts that you know to change no position, with commas between. Their rows still count.",
    (text) => text,
  ),
  units: choiceParameter(
    "Says that the book gives in dollars what is quoted in cents.",
    choices(["dollars"], { usd: "dollars" }),
  ),
  strict: flag("Refuses an answer that is incomplete or has a warning, and says how to settle each."),
};
