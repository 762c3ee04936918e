import { findByName, findUncovered, isOtherMarket } from "../../catalogue/names";
import { monthOfYear } from "../values/dates";
import { MONTH_NAME, type Spelling, STRIKE, whole } from "./spelling";

const MONTH = new RegExp(`\\b(${MONTH_NAME}[A-Z]{0,6})[-. ']{0,2}(\\d{4}|\\d\\d)\\b`);
const RIGHT = /^(CALLS?|PUTS?)$/;
const NUMBER = whole(STRIKE);
/** thinkorswim names the session. */
const SESSION = /^(ETH|RTH)$/;

function isName(name: string): boolean {
  return Boolean(findByName(name) ?? findUncovered(name)) || isOtherMarket(name);
}

/** A statement's words, in any order: CALL MAR 27 CBT CORN 450, or Mar27 KC Wheat. Any word that we do not know rules it out. */
export const statement: Spelling = {
  name: "statement",
  read(text) {
    const [found, month = "", , year = ""] = MONTH.exec(text) ?? [];
    if (!found || monthOfYear(month.toLowerCase()) === 0) return undefined;
    const words = text
      .replace(found, " ")
      .replace(/(\d) ?([CP])\b/, (_, digit, letter) => `${digit} ${letter === "C" ? "CALL" : "PUT"}`)
      .split(/[ ,$@]+/)
      .filter((word) => word && !SESSION.test(word));
    const [right, another] = words.filter((word) => RIGHT.test(word));
    const rest = words.filter((word) => word !== right);
    // A name may hold a number too, as Sugar 11 does.
    const places = right ? [...rest.keys()].filter((place) => NUMBER.test(rest[place] ?? "")) : [rest.length];
    const nameWithout = (place: number): string => rest.toSpliced(place, 1).join(" ");
    const place = places.findLast((one) => isName(nameWithout(one)));
    if (place === undefined || another || (!right && /\bOPT/.test(text))) return undefined;
    return {
      root: nameWithout(place),
      month: [month, year],
      right,
      strike: rest[place],
      scale: "plain",
      isInWords: true,
    };
  },
};
