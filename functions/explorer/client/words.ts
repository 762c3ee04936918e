import { exchangeClockText } from "./days";

const INSTANT = /\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d[+-]\d\d:\d\d/g;

/** "lastTradingDay" becomes "Last trading day". */
export function label(name: string): string {
  if (name === "usd") return "USD";
  const words = name.replace(/(?<=.)[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`).replaceAll("-", " ");
  return words.charAt(0).toUpperCase() + words.slice(1);
}

export function withClockTimes(text: string): string {
  return text.replace(INSTANT, exchangeClockText);
}

/** The API writes for programmers. This is its sentence for a clerk, with whatever it quotes left alone. */
export function plainly(sentence: string): string {
  const reworded = (text: string): string =>
    withClockTimes(text)
      .replace(/\b(is|are) null\b/g, "$1 left blank")
      .replace(/\bnull\b/g, "blank")
      .replace(
        /(?<= )([a-z][A-Za-z]+)=(\w?)/g,
        (_, name: string, value: string) => label(name) + (value && `: ${value}`),
      );
  return sentence
    .replace(/^[a-z]+(?:[A-Z][a-z]+)*(?= )/, label)
    .split(/("[^"]*")/)
    .map((part, index) => (index % 2 ? part : reworded(part)))
    .join("");
}

/** "Closed: 2027-02-18. Pin ticks: 4." */
export function settingsText(query: Record<string, string>): string {
  return Object.entries(query)
    .map(([name, value]) => `${label(name)}: ${value}.`)
    .join(" ");
}
