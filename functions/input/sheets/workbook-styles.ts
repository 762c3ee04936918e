import { BOUNDS } from "../../base/bounds";
import { refusal } from "../../base/refusal";
import { isOn, isRedColour, type Look, lookOfFormat } from "./workbook-looks";
import { readXml, xmlText } from "./xml";
import type { Archive } from "./zip";

/** How a number format changes what a number means. */
export type Style = "number" | "dollars" | "date" | "day-without-year" | { digits: number };

/** Excel takes no longer format. */
const LONGEST_FORMAT = 255;

/** The built-in formats that show a date (ECMA-376, 18.8.30) or dollars. Where the currency is another, Excel writes them out. */
const BUILT_IN: [Style, number[]][] = [
  ["date", [14, 15, 17, 22]],
  ["day-without-year", [16]],
  ["dollars", [5, 6, 7, 8, 42, 44]],
];

/** Quoted text, a bracket, an escape, padding, and the sections after the first. Each takes the rest if it is left open. */
const NOT_A_CODE = /"[^"]*"?|\[[^\]]*\]?|[\\_*].?|;.*/gs;

/** What such a piece of a format prints. The dollar of another country's locale is not ours. */
function printed(piece: string): string {
  if (piece.startsWith('"') || piece.startsWith("\\")) return piece.replace(/["\\]/g, "");
  if (!piece.startsWith("[$")) return "";
  const [, symbol = "", locale = "409"] = /^\[\$([^\]-]*)(?:-([^\]]*))?/.exec(piece) ?? [];
  return symbol === "$" && !/^(0?409|540a|e[ns]-us)$/i.test(locale) ? "other$" : symbol;
}

function styleOf(format: string): Style {
  const codes = format.replace(NOT_A_CODE, "").toLowerCase();
  if (/^(\$|US\$|USD|\$US|\$USD)$/.test(format.replace(NOT_A_CODE, printed).replace(/[\s#0?,.()+/-]/g, "")))
    return "dollars";
  if (/^00+$/.test(codes)) return { digits: codes.length };
  return /y/.test(codes) ? "date" : /d/.test(codes) && /m/.test(codes) ? "day-without-year" : "number";
}

/** Each is by the place of its cell format. */
export interface Styles {
  styles: Style[];
  /** Only of those that say anything. */
  looks: Map<number, Look>;
}

export function readStyles(archive: Archive, path: string): Styles {
  const { file } = archive;
  const formats = new Map(BUILT_IN.flatMap(([style, ids]) => ids.map((id) => [id, style] as const)));
  const styles: Style[] = [];
  const [looks, formatLooks] = [new Map<number, Look>(), new Map<number, Look>()];
  const fonts: Look[] = [];
  let [list, formatCount] = ["", 0];
  readXml(archive.source(path), {
    open(name, attributes) {
      if (name === "numFmts" || name === "fonts" || name === "cellXfs") list = name;
      if (list === "numFmts" && name === "numFmt") {
        const { numFmtId, formatCode = "" } = attributes();
        const format = xmlText(formatCode.slice(0, LONGEST_FORMAT));
        formats.set(Number(numFmtId), styleOf(format));
        formatLooks.set(Number(numFmtId), lookOfFormat(format));
        archive.allowance.spend("steps", format.length, file);
        formatCount++;
      } else if (list === "fonts") {
        const font = fonts.at(-1);
        if (name === "font") fonts.push({});
        else if (font && name === "strike") font.isStruck = isOn(attributes());
        else if (font && name === "color") font.isRed = isRedColour(attributes());
      } else if (list === "cellXfs" && name === "xf") {
        const { numFmtId, fontId = 0 } = attributes();
        const [font, format] = [fonts[Number(fontId)], formatLooks.get(Number(numFmtId))];
        const look: Look = { isStruck: font?.isStruck, isRed: font?.isRed || format?.isRed, shown: format?.shown };
        if (look.isStruck || look.isRed || look.shown) looks.set(styles.length, look);
        styles.push(formats.get(Number(numFmtId)) ?? "number");
      }
      if (Math.max(styles.length, fonts.length) > BOUNDS.styles || formatCount > BOUNDS.numberFormats)
        throw refusal(
          "too-large",
          file,
          `${file} has more than ${BOUNDS.styles} cell styles or fonts, or ${BOUNDS.numberFormats} number formats. Paste the values into a new workbook, or save it as CSV.`,
        );
    },
    close(name) {
      if (name === list) list = "";
    },
  });
  return { styles, looks };
}
