import { type Attributes, isTrue } from "./xml";

/** What a cell's font and number format say beside its value. */
export interface Look {
  isStruck?: boolean | undefined;
  isRed?: boolean | undefined;
  shown?: readonly string[] | undefined;
}

/** Quoted text, a bracket, an escape, padding, or one code. */
const TOKEN = /"[^"]*"?|\[[^\]]*\]?|[\\_*].?|general|e[+-]|./gis;
const NEVER_POSITIVE = /^\[(?:<=?|=)(?:0|-[\d.]+)\]$/;
const CURRENCY =
  /^(?:\p{L}{0,3}\p{Sc}\p{L}{0,3}|US[DX]|EUR|GB[PX]|CAD|AUD|NZD|CHF|JPY|CN[YH]|RMB|BRL|ARS|MXN|MYR|SGD|HKD|INR|IDR|ZAR|[SND][EOK]K|PLN|R[MSP]|KR|FR|ZŁ|KČ)$/iu;

/** A bare <strike/> is on. */
export function isOn({ val }: Attributes): boolean {
  return val === undefined || isTrue(val);
}

/** Dark reds count, and orange, brown and pink do not. */
export function isRedColour({ rgb = "", indexed }: Attributes): boolean {
  const value = Number.parseInt(rgb.slice(-6), 16);
  const [red, green, blue] = [value >> 16, (value >> 8) & 255, value & 255];
  return indexed === "2" || indexed === "10" || (red >= 128 && 3 * Math.max(green, blue) < red);
}

/** The first section, unless a condition such as [<0] gives that to other numbers. */
function positiveSection(format: string): string[] {
  const sections: string[][] = [[]];
  for (const token of format.match(TOKEN) ?? []) {
    if (token === ";") sections.push([]);
    else sections.at(-1)?.push(token);
  }
  return sections.find((tokens) => !tokens.some((token) => NEVER_POSITIVE.test(token))) ?? [];
}

/** What a token prints, with 0 for any digit of the value. */
function printed(token: string): string {
  if (/^["\\]/.test(token)) return token.replace(/["\\\d,]/g, "");
  return /^(?:[#?@]|general|e[+-])$/i.test(token) ? "0" : /^[[_*]/.test(token) ? "" : token;
}

function shownBy(tokens: string[]): string[] {
  if (tokens.some((token) => /^(?:[dmyhs]|\[[hms]+\])$/i.test(token))) return [];
  const text = tokens.map(printed).join("");
  const words = text.match(/[\p{L}\p{Sc}]+/gu)?.filter((word) => !CURRENCY.test(word)) ?? [];
  // A dash between digits or letters, as in 450-4, is no sign.
  const [before, after] = [text.slice(0, text.indexOf("0") + 1), text.slice(text.lastIndexOf("0") + 1)];
  const hasMinus = /(?<!\p{L})[-−–]|[-−–](?!\p{L})/u.test(`${before} ${after}`);
  const isNegative = hasMinus || (before.lastIndexOf("(") > before.lastIndexOf(")") && after.includes(")"));
  const isScaled = after.startsWith(",") || after.startsWith(".,") || text.includes("0,.");
  return [words.join(" "), isNegative ? "-" : "", isScaled ? "thousands" : ""].filter(Boolean);
}

/** How a number format dresses a positive value. */
export function lookOfFormat(format: string): Look {
  const tokens = positiveSection(format);
  const shown = shownBy(tokens);
  const isRed = tokens.some((token) => /^\[(?:red|color ?3)\]$/i.test(token));
  return { isRed, shown: shown.length > 0 ? shown : undefined };
}
