import { LETTER, ROOT, type Spelling, STRIKE, type SymbolParts, whole, YEAR } from "./spelling";

const WITH_BAR = whole(`${ROOT}${LETTER}${YEAR}\\|${STRIKE}([CP])`);
const RUN_TOGETHER = whole(`([A-Z]{1,3})${LETTER}([0-3]\\d|\\d)(\\d{1,6})([CP])`);
const LABELLED_FUTURE = whole(`${ROOT}${LETTER}${YEAR} \\([A-Z]{3} '\\d\\d\\)`);

/** ZWH7|570C, the older ZWK18465C, and ZCH27 (Mar '27). */
export const barchart: Spelling = {
  name: "barchart",
  // At Barchart, CB is Brent and DY the DAX.
  roots: { CB: null, DY: null, DF: "GNF", DG: "DY", BD: "CB", BJ: "CSC", BG: "BLK", MW: "MWE" },
  read(text) {
    const [, root, letter = "", year = "", strike, right] =
      WITH_BAR.exec(text) ?? RUN_TOGETHER.exec(text) ?? LABELLED_FUTURE.exec(text) ?? [];
    if (!root) return undefined;
    const scale = RUN_TOGETHER.test(text) ? "run-together" : undefined;
    const mayBeOneDigit = scale && year.length === 2 && year[1] !== "0";
    const otherwise: SymbolParts["otherwise"] = mayBeOneDigit
      ? { month: [letter, year.charAt(0)], strike: year.charAt(1) + strike }
      : undefined;
    return { root, month: [letter, year], right, strike, scale, otherwise };
  },
};
