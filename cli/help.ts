import { findAlias } from "../functions/catalogue/aliases";
import type { Product } from "../functions/catalogue/products";
import type { Route } from "../functions/http/route";
import { routes } from "../functions/routes";

const USAGE = `Exchange rulebooks for agricultural options. Look-ups need no server and no network.

Usage
  strikebook PRODUCT [COMPUTATION] [NAME=VALUE ...]
  strikebook products | expiries | calendars ID [shift] | symbols SYMBOL | futures [CODE expiry] | health [NAME=VALUE ...]
  strikebook expiry-run positions=@FILE [prices=@FILE ...] [on=DATE] [NAME=VALUE ...]
  strikebook chains prices=@FILE [strict=true] [NAME=VALUE ...]
  strikebook serve [--port N] [--host ADDRESS]

Examples
  strikebook corn expiry month=H27
  strikebook corn expiry month=H27 field=lastTradingDay
  strikebook corn strikes settlement=452.25 format=csv
  strikebook calendars cme year=2027
  strikebook expiry-run positions=@book.csv prices=@prices.csv on=today table=holdings

Add --help after a product to list its computations, or after a computation to list its parameters.
A file named - is standard input. Warnings go to standard error, and so do all notes beside a table.

Exit codes
  0  answered, even if the answer is no, as for a price off the tick
  1  the rules give no answer, a table has bad rows (also with partial=true), or strict=true refuses
  2  the command, a parameter or a file is wrong
  3  something else failed
`;

function columns(rows: readonly (readonly [string, string])[]): string {
  const width = Math.max(...rows.map(([name]) => name.length));
  return rows.map(([name, text]) => `  ${name.padEnd(width)}  ${text}\n`).join("");
}

function routeHelp({ title, description, parameters, body }: Route, product: Product | undefined): string {
  const used = Object.entries(parameters).filter(([, { usedBy }]) => !product || !usedBy || usedBy(product));
  const rows = used.map(([name, { required, description, choices }]): [string, string] => [
    name,
    `${required ? "Required. " : ""}${description}${choices ? ` (${choices.join(", ")})` : ""}`,
  ]);
  const files = body
    ? `\nFiles: ${(body.files.length > 0 ? body.files : ["body"]).map((name) => `${name}=@FILE`).join(" ")}\n${body.description}\n`
    : "";
  return `${title}: ${description}\n\n${columns(rows)}${files}`;
}

function productHelp(product: Product): string {
  const computations = routes.filter((route) => route.appliesTo?.(product) && !route.path.endsWith("}"));
  const rows = computations.map(
    ({ path, description }) => [path.slice(path.lastIndexOf("/") + 1), description] as const,
  );
  return `${product.name} (${product.exchange} ${product.chapter}, ${product.unit})\n\n${columns(rows)}`;
}

/** Help on as much as the words name: the command, a product, or one route. Undefined where they name nothing. */
export function helpOn(words: readonly string[], path: string): string | undefined {
  const [first, second] = words;
  if (!first || first === "serve") return USAGE;
  const product = findAlias(first)?.product;
  if (product && !second) return productHelp(product);
  const matching = routes.filter((route) => new RegExp(`^${route.path.replace(/\/\{\w+\}/, "(/[^/]+)?")}$`).test(path));
  const known = matching.filter(({ appliesTo }) => !appliesTo || product);
  return known.length > 0 ? known.map((route) => routeHelp(route, product)).join("\n") : undefined;
}
