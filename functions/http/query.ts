import { missingInput, Refusal, refusal } from "../base/refusal";
import { remembered } from "../base/remembered";
import { inWords, quoted } from "../base/words";
import type { Day } from "../engine/calendar/days";
import { readDate } from "../input/values/dates";
import { malformed } from "../input/values/numbers";
import { didYouMean } from "../input/values/products";
import { nearestNames } from "../input/values/suggestions";
import type { Clock } from "./clock";
import type { Parameters, Query } from "./route";

/** Percent-decoding. `name` is what the text is the value of. */
export function decoded(text: string, name: string): string {
  if (!text.includes("%")) return text;
  try {
    return decodeURIComponent(text);
  } catch {
    throw malformed(
      name,
      text,
      "has a % that begins no UTF-8 escape. Write a percent sign as %25, and other characters in UTF-8, such as %C3%BC for ü.",
    );
  }
}

function formDecoded(text: string, name: string): string {
  return decoded(text.includes("+") ? text.replaceAll("+", " ") : text, name).trim();
}

export function unknownParameter(name: string, known: readonly string[]): Refusal {
  const suggestions = nearestNames(name, known).slice(0, 1);
  const detail = `${quoted(name)} is not a parameter here.${didYouMean(suggestions)} This route takes ${inWords(known)}.`;
  return new Refusal("unknown-parameter", detail, { parameter: name.slice(0, 60), suggestions });
}

/** A declared name, as the very string that declares it: V8 finds a property by that several times faster than by a copy. */
function declaredName(given: string, parameters: Parameters): string {
  const names = namesIn(parameters);
  const name =
    names.find((known) => known === given) ?? names.find((known) => known.toLowerCase() === given.toLowerCase());
  if (name === undefined) throw unknownParameter(given, names);
  return name;
}

const namesIn = remembered((parameters: Parameters) => Object.keys(parameters));

/** Splits a URL's query by the declared names, in any letter case. URLSearchParams is several times slower on workerd. */
export function splitQuery(url: string, parameters: Parameters): Map<string, string> {
  const query = new Map<string, string>();
  for (let start = url.indexOf("?") + 1, end = 0; start > 0; start = end + 1) {
    end = url.indexOf("&", start);
    const pair = end === -1 ? url.slice(start) : url.slice(start, end);
    if (pair === "") continue;
    const equals = pair.includes("=") ? pair.indexOf("=") : pair.length;
    const name = declaredName(formDecoded(pair.slice(0, equals), "parameter"), parameters);
    if (query.has(name)) {
      throw refusal(
        "repeated-parameter",
        name,
        `${name} is given more than once. Give it once${parameters[name]?.isList ? ", with commas between its items" : ""}.`,
      );
    }
    const text = formDecoded(pair.slice(equals + 1), name);
    if (text === "" && !parameters[name]?.isList)
      throw missingInput(name, `${name} is empty. Give it a value, or leave it out. ${parameters[name]?.description}`);
    query.set(name, text);
  }
  return query;
}

/** Makes the function that reads a split query into typed values. */
export function queryReader<Scope, Declared extends Parameters<Scope>>(
  parameters: Declared,
): (texts: ReadonlyMap<string, string>, scope: Scope, clock: Clock) => Query<Declared> {
  const required = Object.entries(parameters).filter(([, parameter]) => parameter.required);
  return (texts, scope, clock) => {
    const today = (): Day => {
      const name = texts.has("date") ? "date" : "on";
      const stated = texts.get(name);
      return stated && /^\d/.test(stated) ? readDate(stated, name) : clock.todayInChicago();
    };
    const query: Record<string, unknown> = {};
    for (const [name, text] of texts) query[name] = parameters[name]?.read(text, name, scope, today);
    for (const [name, { description }] of required) {
      if (!texts.get(name)) throw missingInput(name, `${name} is missing. ${description}`);
    }
    return query as Query<Declared>;
  };
}
