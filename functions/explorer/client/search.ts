import type { ProductSummary } from "./api";
import { productName, products } from "./catalogue";
import { MONTH_LETTERS, MONTHS, monthText, today } from "./days";
import { overExample } from "./forms/values";
import { linkTo } from "./place";

export interface Match {
  product: ProductSummary;
  href: string;
  text: string;
}

const YEAR = "(20\\d\\d|'?[23]\\d)(?![.\\d]| ?(?:call|put))";
/** "march", "mar27", "Sept 2027", "H27" or "2027-03". */
const NAMED_MONTH = new RegExp(
  `\\b(${MONTHS.map((name) => name.slice(0, 3)).join("|")})([a-z]*)(?:[ -]?${YEAR})?\\b`,
  "i",
);
const CODED_MONTH = new RegExp(`(?<!\\S)([${MONTH_LETTERS}])${YEAR}\\b`, "i");
const ISO_MONTH = /\b20\d\d-(?:0[1-9]|1[0-2])\b/;
const LONE_YEAR = /\b20[23]\d\b/;
const OPTION = /(?<!\S)(-?[\d.]+) ?(call|put)s?\b/;

/** Without a year, it is the next such month. */
function monthOf(index: number, year: string | undefined): string {
  const month = String(index + 1).padStart(2, "0");
  const now = today();
  return `${year ? `20${year.slice(-2)}` : Number(now.slice(0, 4)) + Number(month < now.slice(5, 7))}-${month}`;
}

/** The month that the words name, and the words that are left. */
function takeMonth(typed: string): [month: string | undefined, rest: string] {
  const [iso] = ISO_MONTH.exec(typed) ?? [];
  if (iso) return [iso, typed.replace(iso, " ")];
  const [coded, letter = "", codedYear] = CODED_MONTH.exec(typed) ?? [];
  if (coded) return [monthOf(MONTH_LETTERS.indexOf(letter.toUpperCase()), codedYear), typed.replace(coded, " ")];
  const [named, stem, ending, year] = NAMED_MONTH.exec(typed) ?? [];
  const index = MONTHS.findIndex((name) => name.toLowerCase().startsWith(`${stem}${ending}`));
  if (!named || index < 0) return [undefined, typed];
  const rest = typed.replace(named, " ");
  return [monthOf(index, year ?? LONE_YEAR.exec(rest)?.[0]), rest.replace(LONE_YEAR, " ")];
}

function rank({ id, name, chapter, aliases }: ProductSummary, typed: string): number {
  if ([id, ...aliases].some((alias) => alias.toLowerCase() === typed)) return 2;
  const haystack = [id, name, chapter, ...aliases].join(" ").toLowerCase();
  return typed.split(/\s+/).every((word) => haystack.includes(word)) ? 1 : 0;
}

function productsNamed(words: string): ProductSummary[] {
  return [...products.value.values()]
    .filter((product) => rank(product, words) > 0)
    .sort((one, other) => rank(other, words) - rank(one, words));
}

/** The products that the words name, best first. With a month, each leads to that contract: "march corn 450 call". */
export function matchesOf(text: string): Match[] {
  const typed = text.trim().toLowerCase();
  const plain = productsNamed(typed);
  if (plain.length > 0)
    return plain.map((product) => ({ product, href: linkTo(product.id), text: productName(product.id) }));

  const [option = "", strike = "", type = ""] = OPTION.exec(typed) ?? [];
  const [month, rest] = takeMonth(typed.replace(option, " "));
  if (!month || !rest.trim()) return [];
  return productsNamed(rest.trim()).map((product) => ({
    product,
    href: option
      ? linkTo(product.id, "exercise", overExample({ month, type, strike }))
      : linkTo(product.id, "expiry", { month }),
    text: `${productName(product.id)} ${monthText(month)} ${strike} ${type}`.trim(),
  }));
}
