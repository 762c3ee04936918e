import { Refusal, refusal } from "../../base/refusal";
import { inWords, quoted } from "../../base/words";
import { type Alias, findAlias, findFuture } from "../../catalogue/aliases";
import { codeFacts, futures } from "../../catalogue/market-files";
import { findByName, findUncovered, plainName, productsByName } from "../../catalogue/names";
import { editionsOf, has, isSpread, type Product, products } from "../../catalogue/products";
import type { Future } from "../../catalogue/schema/future";
import type { Named } from "../../engine/contracts/clues";
import { malformed } from "./numbers";
import { isSlipOf, nearestNames } from "./suggestions";

export function didYouMean(suggestions: readonly string[]): string {
  return suggestions.length > 0 ? ` Did you mean ${inWords(suggestions, "or")}?` : "";
}

/** The products with a name that holds every word typed, give or take a slip. So none is of another commodity, class or size. */
function idsMeant(text: string): string[] {
  const named = findByName(text);
  if (named) return [named.product.id];
  const typed = plainName(text).split(" ");
  const fitting = [...productsByName()]
    .map(([name, { id }]) => ({ id, words: name.split(" ") }))
    .filter(({ words }) => typed.every((word) => words.some((own) => isSlipOf(word, own))));
  const whole = fitting.filter(({ words }) => words.length === typed.length);
  const ids = (whole.length > 0 ? whole : fitting).map(({ id }) => id);
  return [...new Set(ids)].sort((one, other) => one.length - other.length).slice(0, 3);
}

export function readProduct(text: string, name: string): Alias {
  const alias = findAlias(text);
  if (alias) return alias;
  const uncovered = findUncovered(text)?.name;
  if (uncovered)
    throw new Refusal("unknown-product", `${name} ${quoted(text)} is ${uncovered}, whose terms we do not hold.`, {
      parameter: name,
      suggestions: [],
    });
  const onThatFuture = products.filter(({ legs }) => legs.some(({ future }) => future.code === text.toUpperCase()));
  const suggestions = onThatFuture.length > 0 ? onThatFuture.map(({ id }) => id) : idsMeant(text);
  const detail = `${name} ${quoted(text)} is not in the catalogue.${didYouMean(suggestions)} /v1/products lists them all.`;
  throw new Refusal("unknown-product", detail, { parameter: name, suggestions });
}

/** The edition that the caller named, or else the newest. */
export function readEdition(text: string | undefined, product: Product): Product {
  if (text === undefined) return product;
  const editions = editionsOf(product);
  const found = editions.find(({ edition }) => edition === text);
  if (found) return found;
  const cure = `Give ${inWords(
    editions.map(({ edition }) => edition),
    "or",
  )}.`;
  if (!/^\d{4}$/.test(text)) throw malformed("edition", text, `is not a year. ${cure}`);
  throw refusal("unknown-edition", "edition", `edition ${text} of ${product.id} is not in the catalogue. ${cure}`);
}

/** What a product cell or a symbol's root names: a product, a future, or both where a future's code means its option. */
export function findNamed(text: string): Named | undefined {
  const root = text.toUpperCase();
  const code = (Object.hasOwn(codeFacts.vendorRoots, root) && codeFacts.vendorRoots[root]) || text;
  const future = findFuture(code);
  const alias = findAlias(code) ?? (future ? undefined : findByName(text));
  return alias || future ? { alias, future } : undefined;
}

/** The future that a name stands for: its own code, or a name of the outright option on it. A series' code is none, as OCD's March is on December. */
export function futureNamed({ alias, future }: Named): Future | undefined {
  return (
    future ?? (alias && !isSpread(alias.product) && !alias.implied.series ? alias.product.legs[0].future : undefined)
  );
}

export function readFuture(text: string, name: string): Future {
  const { alias, future: own } = findNamed(text) ?? {};
  // FCOJ-B has dates of its own.
  const isOption = alias && has(alias.product, "exercise");
  const future = futureNamed({ alias: isOption ? alias : undefined, future: own });
  if (future) return future;
  const codes = futures.map(({ code }) => code);
  const detail = `${name} ${quoted(text)} is not a future in the catalogue, which has ${codes.join(" ")}.`;
  throw new Refusal("unknown-future", detail, { parameter: name, suggestions: nearestNames(text, codes) });
}
