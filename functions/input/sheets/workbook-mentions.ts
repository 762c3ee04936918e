import { STEPS } from "./allowance";
import { type Book, cellHandlers, cellText, isNumber } from "./workbook-cells";
import { readXml, type XmlSource } from "./xml";

type Test = (text: string) => boolean;

/** A cell with no type, or with the type n, is a number. */
const OTHER_TYPE = /\st(?!=["']n["'])\s*=/;
const [UNTESTED, FAILS, PASSES] = [0, 1, 2];

/** Tells whether a sheet has a text that passes a test. It builds no rows, and tests each shared string once a workbook. */
export function mentionFinder(book: Book): (source: XmlSource, test: Test) => boolean {
  const verdictsOf = new WeakMap<Test, Uint8Array>();
  return (source, test) => {
    const verdicts = verdictsOf.get(test) ?? new Uint8Array(book.strings.length);
    verdictsOf.set(test, verdicts);
    const passes: Test = (text) => {
      source.charge?.(STEPS.test + text.length * STEPS.character);
      return test(text);
    };
    let [isFound, mayHoldText] = [false, true];
    const handlers = cellHandlers({
      isDone: () => isFound,
      piece(xml) {
        mayHoldText = OTHER_TYPE.test(xml);
      },
      wantsAttributes: () => mayHoldText,
      cell(stored) {
        if (isFound || isNumber(book, stored)) return;
        const text = cellText(book, stored);
        if (text === "") return;
        const index = stored.attributes.t === "s" ? Number(stored.value) : -1;
        if (index < 0 || book.strings[index] !== text) isFound = passes(text);
        else {
          if (verdicts[index] === UNTESTED) verdicts[index] = passes(text) ? PASSES : FAILS;
          isFound = verdicts[index] === PASSES;
        }
      },
    });
    readXml(source, handlers);
    return isFound;
  };
}
