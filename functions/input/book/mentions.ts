import { findAlias } from "../../catalogue/aliases";
import { findUncovered, isOtherMarket, productsByName } from "../../catalogue/names";
import type { Future } from "../../catalogue/schema/future";
import type { Position } from "../../engine/book/book";
import { letterOf, monthNamesIn } from "../../engine/calendar/days";
import { futuresUnder } from "../../engine/contracts/clues";
import { MONTH_NAME, withoutDates } from "../survey/audit/stray-lines";
import { findNamed } from "../values/products";

/** Words of our products' names that are as often something else. */
const COMMON_WORDS =
  /^(\d+|.{1,2}|cash|settled|black|sea|class|iii|dry|live|lean|block|spread|calendar|average|price|board|random|length|crude|oil|frozen|concentrated|rough|midsize|chicago|kansas|city|hard|soft|red|winter|world|raw|fat|fed|non|yellow|usd|cbot|differential|malaysian|orange|chi)$/;
const SYMBOL = /^([A-Z\d]{0,3}[A-Z][A-Z\d]?)[FGHJKMNQUVXZ]\d\d?(?:[CP]\d+)?$/;

let words: Set<string> | undefined;

/** Whether a text names a farm product anywhere in it, by a word, a code or a symbol. It errs toward yes. */
export function mentionsProduct(text: string): boolean {
  words ??= new Set([
    ...[...productsByName().keys()].flatMap((name) => name.split(" ")).filter((word) => !COMMON_WORDS.test(word)),
    "canola",
    "oilshare",
  ]);
  for (const [word] of text?.slice(0, 300).matchAll(/[A-Za-z\d]+/g) ?? []) {
    if (word.length > 20 || !/[A-Za-z]/.test(word)) continue;
    if (words.has(word.toLowerCase())) return true;
    const isCode = word.length > 1 && word.length < 5 && (word === word.toUpperCase() || word === text);
    if (isCode && (findAlias(word) ?? (word === text ? findUncovered(word) : undefined))) return true;
    const root = SYMBOL.exec(word === text ? word.toUpperCase() : word)?.[1];
    if (root && (findNamed(root) || (text.startsWith(word) && root.length > 1 && !isOtherMarket(root)))) return true;
  }
  return false;
}

export function futuresOf(position: Position): [Future, ...Future[]] {
  if (position.type === "future") return [position.future];
  const [first, ...others] = position.held.product.legs;
  return [first.future, ...others.map(({ future }) => future)];
}

/** Whether a text has a word for a product that is on none of these futures. */
export function namesOtherProduct(text: string, own: readonly Future[]): boolean {
  const ownName = own.map(({ name }) => name.toLowerCase()).join();
  return (text.slice(0, 300).match(/[a-z]{3,20}/gi) ?? []).some(
    (word) =>
      mentionsProduct(word) &&
      !ownName.includes(word.toLowerCase()) &&
      !futuresUnder(findNamed(word) ?? {})?.some((future) => own.includes(future)),
  );
}

/** An option on shares has a day, where a future has only a month. */
const OF_FUTURES = new RegExp(`^(?:fut|fop|bag|comb|${MONTH_NAME}[- ]?(?:20)?\\d\\d)$|futures?$`, "i");
const A_MONTH = new RegExp(`\\b${MONTH_NAME}`, "i");

function holdsOurSymbol(text: string): boolean {
  return (text.match(/[A-Z\d]{4,20}/g) ?? []).some((word) => findNamed(SYMBOL.exec(word)?.[1] ?? "") !== undefined);
}

function textsIn(cells: readonly string[]): string[] {
  return cells.flatMap((cell) => (cell && /[a-z]/i.test(cell) ? cell.slice(0, 300).trim() : []));
}

/** By one of our symbols, or by a product in words with a month. ZM alone is Zoom, and CORN a fund. */
export function spellsContract(cells: readonly string[]): boolean {
  const texts = textsIn(cells);
  const inWords = (text: string): boolean => (text.match(/[A-Za-z][a-z]{2,19}/g) ?? []).some(mentionsProduct);
  const isFund = texts.some((text) => /\b(fund|etf|trust)\b/i.test(text));
  return texts.some(holdsOurSymbol) || (texts.some(inWords) && texts.some((text) => A_MONTH.test(text)) && !isFund);
}

/** The same, or by one of our codes beside a cell that says future. */
export function namesContract(cells: readonly string[]): boolean {
  const texts = textsIn(cells);
  const hasCode = (text: string): boolean => (text.match(/\b[A-Z]{2,4}\b/g) ?? []).some(findAlias);
  return spellsContract(cells) || (texts.some((text) => OF_FUTURES.test(text)) && texts.some(hasCode));
}

/** Whether a text has a month's name or its letter and year, and none that is a position's own. */
export function namesOtherMonth(text: string, position: Position): boolean {
  const letter = letterOf(position.type === "future" ? position.month : position.held.contract.month);
  const isOwn = new RegExp(`\\b${monthNamesIn(letter)[0]?.slice(0, 3)}|${letter}\\d`, "i");
  return withoutDates(text.slice(0, 300)).includes("~") && !isOwn.test(text);
}
