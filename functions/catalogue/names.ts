import { type Alias, findAlias } from "./aliases";
import { codeFacts, everydayNames, otherMarkets } from "./market-files";
import { has, isFullOutright, type Product, products } from "./products";

const FILLER = /^(futures?|fut|options?|opt|no|number)$/;
const SMALLER = /^(e )?(mini|micro)( sized?)? | (mini|micro)$/;
const EXCHANGE_WORDS = Object.values(everydayNames.exchanges).flat();
const LONGEST_NAME = 80;

/** "Sugar No. 11 Futures" becomes "sugar 11". */
export function plainName(text: string): string {
  const words =
    text
      .slice(0, LONGEST_NAME)
      .toLowerCase()
      .match(/[\p{L}\d]+/gu) ?? [];
  return words.filter((word) => !FILLER.test(word)).join(" ");
}

function namesOf(product: Product): string[] {
  const isOutright = has(product, "exercise") && isFullOutright(product);
  const future = isOutright ? [product.legs[0].future.name] : [];
  return [product.id, product.name, ...future, ...(everydayNames.products[product.id] ?? [])].map(plainName);
}

let index: Map<string, Product> | undefined;

/** Every name in words, with its product. Most requests need none, so start-up does not pay for it. */
export function productsByName(): ReadonlyMap<string, Product> {
  index ??= new Map(products.flatMap((product) => namesOf(product).map((name) => [name, product])));
  return index;
}

/** The name without an exchange before or behind it, and that exchange. */
function withoutExchange(name: string): [name: string, exchange?: string] {
  const words = name.split(" ");
  const exchange = [words[0], words.at(-1)].find((word) => word && EXCHANGE_WORDS.includes(word));
  return exchange ? [words.filter((word) => word !== exchange).join(" "), exchange] : [name];
}

/** Looks a product up by a name in words, such as "KC Wheat" or "CBT CORN". An exchange in it must be the product's own. */
export function findByName(text: string): Alias | undefined {
  const [name, exchange] = withoutExchange(plainName(text));
  const product = productsByName().get(name);
  const fits = product && (!exchange || everydayNames.exchanges[product.exchange]?.includes(exchange));
  return fits ? findAlias(product.id) : undefined;
}

/** A farm contract that we know of but cannot answer for, by its code or its name. */
export function findUncovered(text: string): { name: string; future?: string } | undefined {
  const root = text.toUpperCase();
  const [name] = withoutExchange(plainName(text));
  const known = codeFacts.notCovered.find(({ codes, names }) => codes.includes(root) || names?.includes(name));
  const whole = name.replace(SMALLER, "");
  return (
    known ??
    (whole !== name && (findByName(whole) ?? findUncovered(whole))
      ? { name: `a small contract on ${whole}` }
      : undefined)
  );
}

/** Whether a root or a name is known to lie outside farm futures. Some roots do only in one vendor's spelling. */
export function isOtherMarket(text: string, vendors: readonly (string | undefined)[] = []): boolean {
  const lists = [
    ...Object.values(otherMarkets.roots),
    ...vendors.map((vendor) => otherMarkets.vendorRoots[vendor ?? ""] ?? ""),
  ];
  const isListed = (root: string): boolean => lists.some((list) => ` ${list} `.includes(` ${root} `));
  if (/^[a-z\d]{1,5}$/i.test(text) && [text, text.replace(/[1-5]/, "#")].some((root) => isListed(root.toUpperCase())))
    return true;
  return otherMarkets.names.includes(withoutExchange(plainName(text))[0].replace(SMALLER, ""));
}
