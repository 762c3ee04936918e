import { negated, times } from "../../base/arithmetic";
import { compare, Decimal, ONE, ZERO } from "../../base/decimal";
import { hinted } from "../../base/lines";
import { attempt, Refusal } from "../../base/refusal";
import { remembered } from "../../base/remembered";
import { isSpread, type Product } from "../../catalogue/products";
import type { ListedOption } from "../../engine/chains/chain";
import { isPlaceholder } from "../sheets/sheet";
import { PLAIN_NUMBER, readNumber, requirePositive } from "../values/numbers";
import { readPrice } from "../values/prices";
import { atLine, type Listing, type Notation, type OptionRow } from "./gathered";
import { type StrikeStyle, scaleOf } from "./scale";

/** CME's CSV writes a cabinet price as a row of nines. */
const CABINET = /^(?:CAB|9{7}(?:\.0*)?)$/i;

interface Written extends Omit<ListedOption, "printedTo"> {
  /** Of the premium. Absent where it is in eighths. */
  places: number | undefined;
}

function placesOf(text: string): number {
  const point = text.indexOf(".");
  return point === -1 ? 0 : text.length - point - 1;
}

function deltaOf({ type, delta }: OptionRow, { number }: Notation): Decimal | undefined {
  const size = delta ? hinted(attempt(() => readNumber(number(delta, "delta"), "delta")))?.abs() : undefined;
  if (!size || compare(size, ONE) > 0) return undefined;
  // Some files give a put's delta its sign, and some do not.
  return type === "put" ? negated(size) : size;
}

/** A call shares its strike with a put, and far from the money one premium repeats, so each text is read once. */
function rowReader(notation: Notation, product: Product): (row: OptionRow) => Written {
  const strikeIn = remembered((cell: string) => {
    const strike = readNumber(notation.number(cell, "strike"), "strike");
    return isSpread(product) ? strike : requirePositive(strike, cell, "strike");
  });
  const premiumIn = remembered((cell: string): Pick<Written, "premium" | "places"> => {
    if (cell === "" || isPlaceholder(cell) || CABINET.test(cell)) return { premium: undefined, places: undefined };
    const text = notation.number(cell, "premium");
    return {
      premium: readPrice(text, "premium", product.unit),
      places: PLAIN_NUMBER.test(text) ? placesOf(text) : undefined,
    };
  });
  return (row) => {
    const { premium, places } = premiumIn(row.premium);
    return { type: row.type, strike: strikeIn(row.strike), premium, places, delta: deltaOf(row, notation) };
  };
}

function styleOf({ notation, rows }: Listing): StrikeStyle {
  if (!notation.isReport) return "table";
  return rows.some(({ strike }) => strike.includes(".")) ? "report" : "pointless";
}

/** A listing's calls and puts in the product's unit. `price` helps to find the scale of their strikes. */
export function optionsOf(listing: Listing, product: Product, price: Decimal | undefined): ListedOption[] {
  const { rows, notation, fault } = listing;
  if (fault) throw fault;
  const read = rowReader(notation, product);
  const options = rows.map((row) => {
    const option = attempt(() => read(row));
    if (option instanceof Refusal) throw atLine(row.line, option);
    return option;
  });
  const scale = scaleOf(options, styleOf(listing), product, price);
  // A table drops a premium's last zeros, so the longest shows how many places it prints.
  const places = options.reduce((most, option) => Math.max(most, option.places ?? 0), 0);
  // In a report, only premiums that have no point either, as rice's, share the scale of the strikes.
  const lostPoint = places === 0 && scale.lt(ONE) && options.every((one) => !one.premium || one.places === 0);
  const premiumScale = !notation.isReport || lostPoint ? scale : ONE;
  const printedTo = times(new Decimal(`1e-${places}`), premiumScale);
  return options.map(({ type, strike, premium, places: own, delta }) => ({
    type,
    strike: strike.isZero() ? ZERO : times(strike, scale),
    premium: premium && own !== undefined ? times(premium, premiumScale) : premium,
    printedTo: own === undefined ? undefined : printedTo,
    delta,
  }));
}
