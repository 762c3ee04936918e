import { futures } from "./market-files";
import { isFullOutright, type Product, products } from "./products";
import type { Future } from "./schema/future";
import { type Series, WEEK_NUMBERS, WEEKDAY_SERIES, type WeeklySeries } from "./series";

/** What a code says about the series, beyond naming the product. */
export interface Implied {
  series?: Series;
  week?: number;
  monthsApart?: number;
  pair?: string;
}

export interface Alias {
  name: string;
  product: Product;
  implied: Implied;
}

/** The code of one weekly, such as ZC2, 4SB or CN1. */
export function weeklyCode({ codes }: Product, series: WeeklySeries, week: number): string | undefined {
  if (series === "weekly") return codes.weekly && `${codes.weekly}${week}`;
  if (series === "new-crop-weekly") return codes.newCropWeekly && `${codes.newCropWeekly}${week}`;
  return codes.weekdayLetter && `${week}${codes.weekdayLetter.letter}${"ABCD".charAt(WEEKDAY_SERIES.indexOf(series))}`;
}

/** Whether a future's code means this product. */
function isOutrightOption(product: Product): boolean {
  return product.terms.exercise !== undefined && isFullOutright(product);
}

/** Every name that a product answers to, its id first. */
export function aliasesOf(product: Product): Alias[] {
  const { option, anyWeekly, shortDated, byMonthsApart = [], pairs = {}, other = [] } = product.codes;
  const [{ future }] = product.legs;
  const aliases: Alias[] = [];
  const add = (name: string | false | undefined, implied: Implied = {}): void => {
    if (name && !aliases.some((alias) => alias.name === name)) aliases.push({ name, product, implied });
  };
  const addWeeklies = (series: WeeklySeries): void => {
    for (const week of WEEK_NUMBERS) add(weeklyCode(product, series, week), { series, week });
  };
  const chapterIsOwn = !product.kind.startsWith("future") && /\d/.test(product.chapter);
  const isOutright = isOutrightOption(product);
  for (const name of [product.id, chapterIsOwn && product.chapter, option, isOutright && future.code, ...other])
    add(name);
  addWeeklies("weekly");
  add(shortDated, { series: "short-dated" });
  for (const [index, code] of byMonthsApart.entries()) add(code, { monthsApart: index + 1 });
  for (const root of (isOutright && future.roots) || []) add(root);
  add(anyWeekly, { series: "weekly" });
  for (const series of [...WEEKDAY_SERIES, "new-crop-weekly" as const]) addWeeklies(series);
  for (const [code, pair] of Object.entries(pairs)) add(code, { pair });
  return aliases;
}

/** The same, without its id. */
export function otherNamesOf(product: Product): string[] {
  return aliasesOf(product)
    .slice(1)
    .map(({ name }) => name);
}

function comparable(name: string): string {
  return name.toLowerCase().replace(/[\s_]+/g, "-");
}

const aliases = new Map(products.flatMap(aliasesOf).map((alias) => [comparable(alias.name), alias]));

/** Looks a product up by id, chapter or code, in any letter case. Spaces may stand for an id's hyphens. */
export function findAlias(name: string): Alias | undefined {
  return aliases.get(name) ?? aliases.get(comparable(name));
}

/** A future by its code, or by a vendor's root for it. */
export function findFuture(name: string): Future | undefined {
  const root = name.toUpperCase();
  return futures.find((future) => future.code === root || future.roots?.includes(root));
}
