import { BOUNDS } from "../../base/bounds";
import { refusal } from "../../base/refusal";
import { quoted } from "../../base/words";
import { type Aside, OPENING_LENGTH, type Sheet, sheetOfRecords, tooMany, type Visit } from "./sheet";
import { cutToLength } from "./workbook-strings";
import { type Attributes, readXml, type XmlSource, xmlText } from "./xml";

const PIECE_LENGTH = 65_536;

/** The line on which each such element begins, or with no name each comment. The parser's own count starts from the top each time that it is asked. */
function* linesOf(text: string, element?: string): Generator<Aside, undefined> {
  const markup = /<!--(.*?)(?:-->|$)|<!\[CDATA\[.*?(?:]]>|$)|<\?.*?(?:\?>|$)|<(?:[\w.-]+:)?([\w.-]+)/gs;
  let [line, counted] = [1, 0];
  for (const { 1: comment, 2: name, index } of text.matchAll(markup)) {
    if (name !== element || (name ?? comment) === undefined) continue;
    for (; counted < index; counted++)
      if (text[counted] === "\n" || (text[counted] === "\r" && text[counted + 1] !== "\n")) line++;
    yield { line, place: undefined, text: comment ?? "" };
  }
}

/** The elements of one name as a sheet, each with the attributes of the parent that it stands in. Its header, on line 0, holds the name of every attribute that any of them has. */
export function xmlSheet(text: string, [parent, element]: readonly [string, string], file: string): Sheet {
  const source: XmlSource = {
    file,
    *pieces() {
      for (let at = 0; at < text.length; at += PIECE_LENGTH) yield text.slice(at, at + PIECE_LENGTH);
    },
    malformed: () =>
      refusal("malformed-body", file, `${file} is XML that is cut off or not well formed. Export it again, whole.`),
  };
  const each = (take: (attributes: Attributes) => unknown): void => {
    let isDone = false;
    let inherited: Attributes = {};
    let isInList = false;
    readXml(source, {
      isDone: () => isDone,
      close(name) {
        if (name === `${element}s`) isInList = false;
      },
      open(name, attributes) {
        if (isInList && name !== element)
          throw refusal(
            "malformed-body",
            file,
            `${file} has ${quoted(name)} among its ${element} elements. Rename it, or remove it.`,
          );
        isInList ||= name === `${element}s`;
        if (name === parent) inherited = attributes();
        if (name === element && !isDone) isDone = take({ ...inherited, ...attributes() }) === false;
      },
    });
  };

  const places = new Map<string, number>();
  let count = 0;
  each((attributes) => {
    if (++count > BOUNDS.rows) throw tooMany(file, "rows");
    for (const name in attributes) if (!places.has(name)) places.set(name, places.size);
    if (places.size > BOUNDS.columns) throw tooMany(file, "columns");
  });
  const header = [...places.keys()].map(cutToLength);

  const scan = (visit: Visit): void => {
    const lines = linesOf(text, element);
    each((attributes) => {
      const cells = new Array<string>(header.length).fill("");
      for (const name in attributes) cells[places.get(name) ?? 0] = cutToLength(xmlText(attributes[name] ?? ""));
      return visit(cells, lines.next().value?.line ?? 0);
    });
  };
  const asides = (): Aside[] => {
    const comments: Aside[] = [];
    for (const comment of text.includes("<!--") ? linesOf(text) : [])
      if (comments.push(comment) > BOUNDS.rows) throw tooMany(file, "rows");
    return comments;
  };
  return sheetOfRecords(header, scan, { opening: text.slice(0, OPENING_LENGTH), asides });
}
