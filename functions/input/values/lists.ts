import { BOUNDS } from "../../base/bounds";
import { type Decimal, isInCents } from "../../base/decimal";
import { type Refusal, refusal } from "../../base/refusal";
import { isSpread, type Product } from "../../catalogue/products";
import type { Short } from "../../engine/exercise/allocation";
import { isBelievable } from "../../engine/prices/believable";
import { strikeInterval } from "../../engine/prices/doubts";
import type { Quote } from "../../engine/settlement/average";
import { readDate } from "./dates";
import { ambiguous, malformed, PLAIN_NUMBER, readPositive, readQuantity, requirePositive } from "./numbers";
import { readPrice, readProductPrice, readWrittenPrice, unbelievable } from "./prices";

function tooLong(name: string): Refusal {
  return refusal(
    "too-many-items",
    name,
    `${name} holds more than ${BOUNDS.strikes} items, the most that a list may have. Shorten it.`,
  );
}

/** The items of a comma-separated list. An empty text is an empty list. */
export function readList<Item>(text: string, name: string, readItem: (item: string, name: string) => Item): Item[] {
  const items = text === "" ? [] : text.split(",");
  if (items.length > BOUNDS.strikes) throw tooLong(name);
  return items.map((item) => readItem(item.trim(), name));
}

function strikesInRange(item: string, name: string, product: Product, room: number): Decimal[] {
  const [, from, to, by] = /^(.{1,48}?)\.\.([^/]{1,48})\/(.{1,48})$/.exec(item) ?? [];
  if (!from || !to || !by) throw malformed(name, item, "is not a range. Write it like 400..500/10.");
  const read = (part: string): Decimal => readProductPrice(part.trim(), name, product).value;
  const first = read(from);
  const last = read(to);
  // Where the ends are in dollars a hundredweight, so is a step in dollars.
  const isPerHundredweight = !first.eq(readPrice(from.trim(), name, product.unit));
  const step = isPerHundredweight
    ? readPrice(by.replace(/\$|usd/i, "").trim(), name, product.unit)
    : readPrice(by.trim(), name, product.unit);
  const isInDollars = /\$|usd/i.test(from) && isInCents(product.unit);
  if (
    isInDollars &&
    !isPerHundredweight &&
    PLAIN_NUMBER.test(by.trim()) &&
    step.lt(strikeInterval(product.terms)) &&
    step.lt(1)
  )
    throw ambiguous(
      name,
      item,
      `has its ends in dollars, but a bare step is in ${product.unit}. Give the step's unit too, as in $4..$5/$0.10.`,
    );
  if (step.lte(0) || last.lt(first) || !last.minus(first).mod(step).isZero()) {
    throw malformed(name, item, "must rise from its first strike to its last in whole steps, like 400..500/10.");
  }
  const steps = last.minus(first).div(step);
  if (steps.gte(room)) throw tooLong(name);
  const strikes = [first];
  for (let strike = first, left = steps.toNumber(); left > 0; left--) {
    strike = strike.plus(step);
    strikes.push(strike);
  }
  return strikes;
}

/** Strikes written singly or as ranges: `400,410,420..500/10`. */
export function readStrikeList(text: string, name: string, product: Product): Decimal[] {
  const strikes: Decimal[] = [];
  const [{ future }] = product.legs;
  readList(text, name, (item) => {
    const more = /\.\.|^\d+-\d\d+$/.test(item)
      ? strikesInRange(item, name, product, BOUNDS.strikes - strikes.length)
      : [readProductPrice(item, name, product).value];
    if (!isSpread(product) && more[0]) requirePositive(more[0], item, name);
    if (strikes.push(...more) > BOUNDS.strikes) throw tooLong(name);
  });
  // A real ladder may reach past the believable range, so only a list that lies wholly outside it is refused.
  const [first] = strikes;
  if (!first || isSpread(product) || strikes.some((strike) => isBelievable(strike, future))) return strikes;
  const [firstText = ""] = text.split(/,|\.\./);
  if (readWrittenPrice(firstText.trim(), name, product.unit).namesUnit) return strikes;
  throw unbelievable(first, firstText, name, future);
}

/** Short positions by member: `A:10,B:5`. */
export function readShorts(text: string, name: string): Short[] {
  const members = new Set<string>();
  return readList(text, name, (item) => {
    const colon = item.lastIndexOf(":");
    const member = item.slice(0, Math.max(colon, 0)).trim();
    if (!member) throw malformed(name, item, "is not a short position. Write MEMBER:CONTRACTS, like A:10.");
    if (members.has(member))
      throw malformed(name, item, "names a member for the second time. Give each member's total once.");
    members.add(member);
    return { member, quantity: BigInt(readQuantity(item.slice(colon + 1).trim(), name, 0).toFixed()) };
  });
}

/** Daily prices and exchange rates: `2021-01-04:3724:3.999,...`. */
export function readQuotes(text: string, name: string): Quote[] {
  return readList(text, name, (item) => {
    const [date, price, rate, ...extra] = item.split(":").map((part) => part.trim());
    if (!date || !price || !rate || extra.length > 0) {
      throw malformed(name, item, "is not a day's price. Write DATE:RINGGIT:RATE, like 2021-01-04:3724:3.999.");
    }
    return { day: readDate(date, name), price: readPositive(price, name), rate: readPositive(rate, name) };
  });
}
