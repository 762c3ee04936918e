import { signal } from "@preact/signals";
import { fetchJson, type ProductSummary, type Query, urlOf } from "./api";
import { monthText } from "./days";

export interface Contract {
  month: string;
  secondMonth: string | null;
  series: string | null;
  week: number | null;
}

export const products = signal<ReadonlyMap<string, ProductSummary>>(new Map());

export async function loadProducts(): Promise<void> {
  const { value } = await fetchJson<{ products: ProductSummary[] }>(urlOf("/v1/products"));
  products.value = new Map(value?.products.map((product) => [product.id, product]));
}

export function productName(id: string): string {
  return products.value.get(id)?.name.replace(/ options$/, "") ?? id;
}

/** The calendar by which a product's business days are counted. */
export function calendarOf(id: string): string {
  return ["CME", "CBOT"].includes(products.value.get(id)?.exchange ?? "") ? "cme" : "ice";
}

function seriesText(series: string): string {
  if (series === "other") return "(not in our catalogue)";
  if (series === "weekly") return "Friday weekly";
  return series.replace("-weekly", " weekly").replace(/^\w+day/, (day) => day.charAt(0).toUpperCase() + day.slice(1));
}

/** "Mar 2027", "Mar 2027/May 2027" or "Feb 2027 Friday weekly (week 2)". */
export function contractText({ month, secondMonth, series, week }: Contract): string {
  const months = monthText(month) + (secondMonth && secondMonth !== month ? `/${monthText(secondMonth)}` : "");
  return [months, series && series !== "standard" && seriesText(series), week && `(week ${week})`]
    .filter(Boolean)
    .join(" ");
}

/** The parameters that name a contract on a product's routes. */
export function contractQuery({ month, secondMonth, series, week }: Contract): Query {
  return {
    month,
    ...(secondMonth && { secondMonth }),
    ...(series && series !== "standard" && series !== "serial" && { series }),
    ...(week && { week: String(week) }),
  };
}
