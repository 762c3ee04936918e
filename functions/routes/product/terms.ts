import * as v from "valibot";
import { inWords } from "../../base/words";
import { otherNamesOf } from "../../catalogue/aliases";
import { editionsOf, type Product } from "../../catalogue/products";
import { describeFacts } from "../../engine/describe/facts";
import { describeTerm, TERM_NAMES } from "../../engine/describe/terms";
import type { Route } from "../../http/route";
import * as field from "../declare/fields";
import { exact } from "../declare/fields";
import { productRoute } from "../declare/product-route";
import { rehearsed } from "../rehearse";

const Difference = v.object({ term: v.string(), was: v.nullable(v.string()), is: v.string(), rule: v.string() });

/** The terms of `later` that differ from those of the edition before it. */
function differences(earlier: Product, later: Product): v.InferOutput<typeof Difference>[] {
  return TERM_NAMES.filter((name) => earlier.terms[name] !== later.terms[name]).flatMap((name) =>
    describeTerm(later, name).map(({ term, text, rule }, index) => ({
      term,
      was: describeTerm(earlier, name)[index]?.text ?? null,
      is: text,
      rule,
    })),
  );
}

/** The product's own route. It needs the other routes, to say which of them apply. */
export function termsRoute(computations: readonly Route[]): Route {
  const route = productRoute({
    name: "product",
    segment: "",
    title: "Terms",
    description:
      "A product's terms with their rules, what differs between its editions, and the computations that apply to it.",
    needs: "size",
    parameters: {},
    fields: {
      id: v.string(),
      name: v.string(),
      exchange: v.string(),
      chapter: v.string(),
      kind: v.string(),
      calendar: v.string(),
      aliases: v.array(v.string()),
      legs: v.array(
        v.object({
          name: v.string(),
          future: v.string(),
          futureName: v.string(),
          unit: v.string(),
          contracts: exact,
          size: exact,
          tick: exact,
          believable: v.object({ low: exact, high: exact }),
          rule: v.string(),
        }),
      ),
      clauses: field.clauses,
      terms: v.record(v.string(), v.unknown()),
      editions: v.array(v.string()),
      history: v.array(v.object({ edition: v.string(), differences: v.array(Difference) })),
      changes: v.array(v.object({ code: v.string(), text: v.string() })),
      computations: v.array(v.string()),
    },
    tables: { clauses: { columns: ["term", "text", "rule"], added: ["standing"], rows: ({ clauses }) => clauses } },
    example: () => ({ query: {} }),
    summarise: ({ name, exchange, chapter, editions }, { unit }) =>
      `${name} trade under ${exchange} ${chapter}, in ${unit}. We hold the terms of ${inWords(editions)}.`,
    run({ product, trace }) {
      const { id, name, exchange, chapter, kind, calendar, terms } = product;
      const clauses = TERM_NAMES.flatMap((term) => describeTerm(product, term));
      clauses.push(...describeFacts(product));
      for (const { rule } of clauses) trace.cite(rule);
      const editions = editionsOf(product);
      const applicable = computations.filter(({ appliesTo }) => appliesTo?.(product));
      return {
        id,
        name,
        exchange,
        chapter,
        kind,
        calendar,
        aliases: otherNamesOf(product),
        legs: product.legs.map(
          ({ name, contracts, future: { code, name: futureName, unit, size, tick, believable, source } }) => ({
            name,
            future: code,
            futureName,
            unit,
            contracts,
            size,
            tick,
            believable,
            rule: source,
          }),
        ),
        clauses,
        terms,
        editions: editions.map(({ edition }) => edition),
        history: editions.map((later, index) => ({
          edition: later.edition,
          differences: differences(editions[index - 1] ?? later, later),
        })),
        changes: product.changes.map(({ code, text }) => ({ code, text })),
        computations: [...new Set(applicable.map(({ path }) => path.slice(path.lastIndexOf("/") + 1)))],
      };
    },
  });
  return rehearsed(route, {});
}
