import type { Form, Query } from "../api";
import { isDay } from "../days";
import type { Parameter } from "../parts/fields";
import { withoutBlanks } from "../place";

/** What names the contract goes along from one tab to the next. */
const CARRIED = ["month", "secondMonth", "series", "week", "expires", "closed", "type", "strike"];
/** In a link, it asks for the example in every field that the link leaves out. */
const WITH_EXAMPLE = { example: "rest" };
/** An example's figure here is a choice, and says nothing about a market. */
const CHOICES = ["month", "secondMonth", "strike", "seed"];

/** Two ways to say one thing. The API refuses both at once. */
function alternatives(parameters: readonly Parameter[]): [string[], string[]][] {
  const legs = parameters.filter(({ description }) => /spread's \w+ leg\b/.test(description)).map(({ name }) => name);
  return [
    [["price"], ["premium"]],
    [["month", "secondMonth", "week"], ["expires"]],
    [["listed"], ["earlier"]],
    [["settlement"], legs],
  ];
}

/** Sets one field, and empties those that it stands in for. */
export function withValue(values: Query, name: string, value: string, parameters: readonly Parameter[]): Query {
  const displaced = alternatives(parameters).flatMap(([one, other]) =>
    !value.trim() ? [] : one.includes(name) ? other : other.includes(name) ? one : [],
  );
  const kept = Object.entries(values).filter(([other]) => !displaced.includes(other));
  return { ...Object.fromEntries(kept), [name]: value };
}

export function trimmed(values: Query): Query {
  return withoutBlanks(Object.fromEntries(Object.entries(values).map(([name, value]) => [name, value.trim()])));
}

/** A form's values as a link gives them. One that gives none opens on the example. */
export function valuesIn(query: Query, parameters: readonly Parameter[]): Query {
  const given = parameters.filter(({ name }) => name in query);
  if (given.length > 0 && !query.example)
    return trimmed(Object.fromEntries(given.map(({ name }) => [name, query[name] ?? ""])));
  const example = Object.fromEntries(parameters.map(({ name, example }) => [name, example ?? ""]));
  return trimmed(given.reduce((values, { name }) => withValue(values, name, query[name] ?? "", parameters), example));
}

/** The part of a link that names the contract, but for what only `form`'s example put there. */
export function carried(query: Query, form?: Form): Query {
  const isOwn = (name: string): boolean => form?.parameters.find((one) => one.name === name)?.example !== query[name];
  return Object.fromEntries(Object.entries(query).filter(([name]) => CARRIED.includes(name) && isOwn(name)));
}

/** A link's query that gives `values`, and leaves the other fields to the example. */
export function overExample(values: Query): Query {
  return Object.keys(values).length > 0 ? { ...values, ...WITH_EXAMPLE } : {};
}

/** The fields that still hold a figure which we made up. */
export function invented(values: Query, parameters: readonly Parameter[]): Parameter[] {
  return parameters.filter(
    ({ name, example }) =>
      example && example === values[name] && /\d/.test(example) && !isDay(example) && !CHOICES.includes(name),
  );
}
