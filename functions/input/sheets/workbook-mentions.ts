import { STEPS } from "./allowance";
import { cellHandlers, cellText, isNumber, type Workbook } from "./workbook-cells";
import { readXml, type XmlSource } from "./xml";

type Test = (text: string) => boolean;

/** A number's cell as programs usually write it, with or without a formula. Any other is left to the parser. */
const NUMBER_CELL = /<c(?: [rs]="\w+"| t="n")*>(?:<v>|<f[^<]*(?:<\/f>)?<v>[-0.]*[1-9])[^<]*<\/v><\/c>/g;
/** A sheet is asked about once for each kind of table, so this many characters of its texts are worth keeping. */
const KEPT_LENGTH = 65_536;
const [UNTESTED, FAILS, PASSES] = [0, 1, 2];

function* withoutNumbers(source: XmlSource): Generator<string> {
  for (const piece of source.pieces()) yield piece.replace(NUMBER_CELL, "");
}

/** Whether `passes` holds for any text cell. It is given a shared string's index too, and -1 for another text. */
function someText(book: Workbook, source: XmlSource, passes: (text: string, index: number) => boolean): boolean {
  let isFound = false;
  const handlers = cellHandlers({
    isDone: () => isFound,
    cell(stored) {
      const text = isFound || isNumber(book, stored) ? "" : cellText(book, stored);
      const index = stored.attributes.t === "s" ? Number(stored.value) : -1;
      if (text !== "") isFound = passes(text, book.strings[index] === text ? index : -1);
    },
  });
  readXml({ ...source, pieces: () => withoutNumbers(source) }, handlers);
  return isFound;
}

/** Tells whether a sheet has a text that passes a test. It builds no rows, and tests each shared string once a workbook. */
export function mentionFinder(book: Workbook): (source: XmlSource, test: Test) => boolean {
  const verdictsOf = new WeakMap<Test, Uint8Array>();
  const textsOf = new Map<XmlSource, Map<string, number>>();
  return (source, test) => {
    const verdicts = verdictsOf.get(test) ?? new Uint8Array(book.strings.length);
    verdictsOf.set(test, verdicts);
    const passes = (text: string, index: number): boolean => {
      if (index >= 0 && verdicts[index] !== UNTESTED) return verdicts[index] === PASSES;
      source.charge?.(STEPS.test + text.length * STEPS.character);
      const doesPass = test(text);
      if (index >= 0) verdicts[index] = doesPass ? PASSES : FAILS;
      return doesPass;
    };
    const known = textsOf.get(source);
    if (known) return [...known].some(([text, index]) => passes(text, index));

    const failed = new Map<string, number>();
    let length = 0;
    const isFound = someText(book, source, (text, index) => {
      if (failed.has(text)) return false;
      length += text.length;
      if (length <= KEPT_LENGTH) failed.set(text, index);
      return passes(text, index);
    });
    if (!isFound && length <= KEPT_LENGTH) textsOf.set(source, failed);
    return isFound;
  };
}
