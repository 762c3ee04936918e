import { refusal } from "../../base/refusal";
import { firstFew, quoted } from "../../base/words";
import { didYouMean } from "../../input/values/products";
import { nearestNames } from "../../input/values/suggestions";
import type { Answer } from "../route";
import { inert } from "./csv";
import { joinedWithinBound } from "./size";
import { inSlices } from "./slices";

function textOf(value: unknown): string {
  if (value === null) return "";
  if (typeof value !== "object") return inert(String(value));
  if (!Array.isArray(value)) return JSON.stringify(value);
  if (value.every((item) => typeof item !== "object")) return value.map(textOf).join(",");
  const items = inSlices(value, (slice, isFirst) => (isFirst ? "" : ",") + JSON.stringify(slice).slice(1, -1));
  return joinedWithinBound(["["], items, ["]"]);
}

/** One value of an answer as plain text. Dots reach into lists and objects: `buyer.0.price`. */
export function fieldOf(answer: Answer, path: string): string {
  let value: unknown = answer;
  for (const part of path.split(".")) {
    const entries =
      typeof value === "object" && value !== null
        ? Object.entries(value).filter(([, inner]) => inner !== undefined)
        : [];
    const entry = entries.find(([name]) => name.toLowerCase() === part.toLowerCase());
    if (!entry) {
      const names = entries.map(([name]) => name);
      const offer =
        names.length > 0
          ? `At ${quoted(part)} the choice is ${firstFew(names)}.`
          : `Nothing lies at ${quoted(part)}; shorten it.`;
      throw refusal(
        "malformed-value",
        "field",
        `field ${quoted(path)} is not in this answer.${didYouMean(nearestNames(part, names).slice(0, 1))} ${offer}`,
      );
    }
    value = entry[1];
  }
  return `${textOf(value)}\n`;
}
