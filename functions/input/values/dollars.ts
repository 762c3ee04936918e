import { type Decimal, isInCents, plain } from "../../base/decimal";
import { refusal } from "../../base/refusal";
import { quoted } from "../../base/words";
import type { Product } from "../../catalogue/products";
import type { Future } from "../../catalogue/schema/future";
import { isBelievable, isPlausible } from "../../engine/prices/believable";
import { readOutrightPrice, readProductPrice, readWrittenPrice } from "./prices";

/** A price of a future, or a spread's value, where something other than its own text says that a bare number is dollars. */
export function readAsDollars(text: string, name: string, of: Future | Product): Decimal {
  const isBare = isInCents(of.unit) && !readWrittenPrice(text, name, of.unit).namesUnit;
  const written = isBare ? `${text}usd` : text;
  const value = "legs" in of ? readProductPrice(written, name, of).value : readOutrightPrice(written, name, of);
  if (!isBare || ("legs" in of ? isPlausible(value, of) : isBelievable(value, of))) return value;
  throw refusal(
    "unbelievable-price",
    name,
    `${name} ${quoted(text)} in dollars comes to ${plain(value)} ${of.unit}, which is not believable. If it is in cents, write ${text}c.`,
  );
}
