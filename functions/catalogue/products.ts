import { futures } from "./market-files";
import { productFiles } from "./product-files";
import type { Future } from "./schema/future";
import type { Change, ProductFile } from "./schema/product";
import type { LegTerms, Terms } from "./schema/terms";

export interface Leg extends Omit<LegTerms, "future"> {
  future: Future;
}

type Identity = Pick<
  ProductFile,
  "id" | "name" | "exchange" | "chapter" | "kind" | "unit" | "calendar" | "codes" | "standing"
>;

/** One edition of a product, with every term filled in. */
export interface Product extends Identity {
  edition: string;
  terms: Terms;
  legs: [Leg, ...Leg[]];
  changes: Change[];
  /** Days of unscheduled closure that a request named. The catalogue's own products have none. */
  closed?: readonly number[] | undefined;
}

export type TermName = keyof Terms;

/** A product that is known to have the given terms. */
export type ProductWith<Name extends TermName> = Product & { terms: Required<Pick<Terms, Name>> };

const files = productFiles as ProductFile[];

function withFuture(leg: LegTerms): Leg {
  const future = futures.find(({ code }) => code === leg.future);
  if (!future) throw new Error(`rules/futures/ has no future ${leg.future}`);
  return { ...leg, future };
}

function editionsIn(file: ProductFile): Product[] {
  const { id, name, exchange, chapter, kind, unit, calendar, codes, standing } = file;
  let terms = files.find((other) => other.id === file.basedOn)?.terms as Terms;
  return [file, ...(file.laterEditions ?? [])].map(({ edition, terms: differences }) => {
    terms = { ...terms, ...differences };
    const legs = terms.underlying.legs.map(withFuture) as Product["legs"];
    const changes = (file.changes ?? []).filter((change) => (change.edition ?? edition) === edition);
    return { id, name, exchange, chapter, kind, unit, calendar, codes, standing, edition, terms, legs, changes };
  });
}

const editionsById = new Map(files.map((file) => [file.id, editionsIn(file)]));

/** The newest edition of every product. */
export const products: readonly Product[] = [...editionsById.values()].flatMap((editions) => editions.slice(-1));

/** A product's editions, oldest first. */
export function editionsOf({ id }: Product): readonly Product[] {
  return editionsById.get(id) ?? [];
}

export function isNewest(product: Product): boolean {
  return editionsOf(product).at(-1)?.edition === product.edition;
}

export function has<Name extends TermName>(product: Product, term: Name): product is ProductWith<Name> {
  return product.terms[term] !== undefined;
}

export function isSpread(product: Product): boolean {
  return product.legs.length > 1;
}

/** Whether an option is on one whole future: no spread, and no small contract. */
export function isFullOutright(product: Product): boolean {
  return !isSpread(product) && product.legs[0].contracts === "1";
}

/** The names of the spread legs among `some` products. They double as query parameters and as columns. */
export function legNamesOf(some: readonly Product[]): string[] {
  return [...new Set(some.filter(isSpread).flatMap(({ legs }) => legs.map(({ name }) => name)))];
}
