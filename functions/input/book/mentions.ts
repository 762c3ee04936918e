import { findAlias } from "../../catalogue/aliases";
import { findUncovered, isOtherMarket, productsByName } from "../../catalogue/names";
import type { Position } from "../../engine/book/book";
import { futuresUnder } from "../../engine/contracts/clues";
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

/** Whether a text has a word for a product that a position is not on. */
export function namesOtherProduct(text: string, position: Position): boolean {
  const own = position.type === "future" ? [position.future] : position.held.product.legs.map(({ future }) => future);
  const ownName = own.map(({ name }) => name.toLowerCase()).join();
  return (text.slice(0, 300).match(/[a-z]{3,20}/gi) ?? []).some(
    (word) =>
      mentionsProduct(word) &&
      !ownName.includes(word.toLowerCase()) &&
      !futuresUnder(findNamed(word) ?? {})?.some((future) => own.includes(future)),
  );
}
