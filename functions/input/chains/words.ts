import type { Implied } from "../../catalogue/aliases";
import { futures, headings } from "../../catalogue/market-files";
import { isSpread, type Product, products } from "../../catalogue/products";
import type { Future } from "../../catalogue/schema/future";
import { WEEKDAY_SERIES } from "../../catalogue/series";
import { MONTH_LETTERS } from "../../engine/calendar/days";
import { monthOfYear, SHORT_MONTHS } from "../values/dates";

/** What the prose of a heading says. */
export interface Words {
  isOtherContract: boolean;
  isOtherMarket: boolean;
  /** The futures that it names, in its own order. */
  futures: Future[];
  /** Absent where we have no such option on those futures. */
  product: Product | undefined;
  implied: Implied;
  /** The words that we cannot account for. */
  strange: string[];
}

interface Meaning {
  future?: Future | undefined;
  product?: Product | undefined;
  monthsApart?: number | undefined;
}

const MONTH = `(${SHORT_MONTHS}|jly)[a-z]{0,6}`;
const PAIR = new RegExp(`\\b${MONTH} ${MONTH}\\b`);

/** The longest comes first, so that "soybean oil" is never "soybean". */
function anyOf(phrases: readonly string[], flags?: string): RegExp {
  return new RegExp(`\\b(?:${phrases.toSorted((one, other) => other.length - one.length).join("|")})\\b`, flags);
}

const meanings = new Map<string, Meaning>([
  ...futures.flatMap((future) => (headings.futures[future.code] ?? []).map((name) => [name, { future }] as const)),
  ...headings.products.flatMap(({ product: id, words, monthsApart }) =>
    words.map((name) => [name, { product: products.find((product) => product.id === id), monthsApart }] as const),
  ),
]);
const NAME = anyOf([...meanings.keys()], "g");
const OTHER_CONTRACT = anyOf(headings.otherContracts);
const OTHER_MARKET = anyOf(headings.otherMarkets);
const CONSECUTIVE = anyOf(headings.consecutive);

/** Takes the words that a pattern matches out of the heading, and gives them. */
type Take = (pattern: RegExp) => RegExpExecArray | null;

function seriesIn(take: Take): Implied {
  const [, digit] = take(/\b(?:week|wk) ?([1-5])\b/) ?? [];
  const [, weekday] = take(/\b(mon|tue|wed|thu|fri)(?:day|sday|nesday|rsday)?\b/) ?? [];
  const isWeekly = take(/\bweekly\b/) ?? digit ?? weekday;
  if (!isWeekly) return take(/\bshort dated(?: new crop)?\b/) ? { series: "short-dated" } : {};
  const series =
    WEEKDAY_SERIES.find((name) => weekday && name.startsWith(weekday)) ??
    (take(/\bnew crop\b/) ? "new-crop-weekly" : "weekly");
  return digit ? { series, week: Number(digit) } : { series };
}

function legsIn(take: Take): Implied {
  if (take(CONSECUTIVE)) return { monthsApart: 1 };
  const months = take(PAIR)?.slice(1);
  return months ? { pair: months.map((name) => MONTH_LETTERS.charAt(monthOfYear(name) - 1)).join("") } : {};
}

/** The full-sized option on exactly these legs. */
export function optionOn(legs: readonly Future[]): Product | undefined {
  return products.find(
    (product) =>
      product.terms.exercise &&
      product.legs.length === legs.length &&
      product.legs.every(({ future, contracts }, place) => future === legs[place] && contracts === "1"),
  );
}

export function readWords(text: string): Words {
  const plain = text.toLowerCase().replace(/[^a-z0-9]+/g, " ");
  const found = [...plain.matchAll(NAME)].map(([name]) => meanings.get(name) ?? {});
  let rest = plain.replace(NAME, "");
  const take: Take = (pattern) => {
    const match = pattern.exec(rest);
    rest = rest.replace(pattern, "");
    return match;
  };
  const named = [...new Set(found.flatMap(({ future, product }) => future ?? product?.legs[0].future ?? []))];
  const { product: own, monthsApart } = found.find(({ product }) => product) ?? {};
  const saysSpread = take(/\b(?:cso|icso|(?:calendar |intercommodity |inter commodity )?sprea?d)\b/);
  const legs = saysSpread && named.length === 1 ? [...named, ...named] : named;
  const product = own && named.length === 1 && (isSpread(own) || !saysSpread) ? own : optionOn(legs);
  const implied = monthsApart ? { monthsApart } : saysSpread ? legsIn(take) : seriesIn(take);
  return {
    isOtherContract: OTHER_CONTRACT.test(plain),
    isOtherMarket: OTHER_MARKET.test(plain),
    futures: named,
    product,
    implied,
    strange: rest.split(" ").filter((word) => word && !headings.fillers.includes(word)),
  };
}
