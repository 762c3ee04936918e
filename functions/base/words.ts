/** "a, b and c" */
export function inWords(items: readonly (string | number)[], conjunction: "and" | "or" = "and"): string {
  return items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} ${conjunction} ${items.at(-1)}`;
}

/** "1 day", "2 days" */
export function counted(count: number | string, noun: string): string {
  return `${count} ${noun}${String(count) === "1" ? "" : "s"}`;
}

/** "3rd", or for a negative number "last" and "15th last". */
export function ordinal(nth: number): string {
  if (nth < 0) return nth === -1 ? "last" : `${ordinal(-nth)} last`;
  const isTeen = Math.floor(nth / 10) % 10 === 1;
  return `${nth}${isTeen ? "th" : (["th", "st", "nd", "rd"][nth % 10] ?? "th")}`;
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** The caller's own text, cut short, for use in a message. */
export function quoted(text: string): string {
  return `"${text.length > 60 ? `${text.slice(0, 57)}...` : text}"`;
}

/** A list for a message, cut short where it is long. */
export function firstFew(items: readonly (string | number)[]): string {
  return inWords(items.length > 12 ? [...items.slice(0, 10), `${items.length - 10} more`] : items);
}

/** An exact amount as people write it: "22,537.50 USD". */
export function money(amount: string): string {
  const [whole = "", fraction = ""] = amount.split(".");
  return `${whole.replace(/\B(?=(\d{3})+$)/g, ",")}.${fraction.padEnd(2, "0")} USD`;
}

/** An order of texts that is the same in every locale. */
export function byCodeUnit(one: string, other: string): number {
  return one < other ? -1 : Number(one > other);
}
