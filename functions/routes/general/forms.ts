import * as v from "valibot";
import type { Product } from "../../catalogue/products";
import type { Clock } from "../../http/clock";
import type { Parameter, Route } from "../../http/route";
import { readEdition, readProduct } from "../../input/values/products";
import { words } from "../declare/parameters";
import { generalRoute } from "../declare/route";
import { rehearsed } from "../rehearse";

const Form = v.object({
  name: v.string(),
  title: v.string(),
  description: v.string(),
  method: v.picklist(["GET", "POST"]),
  path: v.string(),
  subject: v.nullable(v.string()),
  parameters: v.array(
    v.object({
      name: v.string(),
      description: v.string(),
      required: v.boolean(),
      choices: v.nullable(v.array(v.string())),
      unit: v.nullable(v.string()),
      example: v.nullable(v.string()),
    }),
  ),
  body: v.nullable(v.object({ description: v.string(), files: v.array(v.string()), example: v.string() })),
  tables: v.array(v.string()),
  explains: v.boolean(),
  hasCalendar: v.boolean(),
});

export type Form = v.InferOutput<typeof Form>;

/** These shape any answer, and so are no part of one form. */
const SHARED_PARAMETERS = ["edition", "explain", "format", "table", "field"];

function isOffered({ usedBy, offeredTo = usedBy }: Parameter<unknown, never>, product: Product | undefined): boolean {
  return !product || !offeredTo || offeredTo(product);
}

function formOf(route: Route, product: Product | undefined, clock: Clock): Form {
  const { name, title, description, method, path, body } = route;
  const example = route.example(clock, product);
  const parameters = Object.entries(route.parameters)
    .filter(([name, parameter]) => !SHARED_PARAMETERS.includes(name) && isOffered(parameter, product))
    .map(([name, { description, required = false, choices, unitOf }]) => ({
      name,
      description,
      required,
      choices: choices ? [...choices] : null,
      unit: (product && unitOf?.(product)) ?? null,
      example: example.query[name] ?? null,
    }));
  return {
    name,
    title,
    description,
    method,
    path,
    parameters,
    subject: example.subject ?? null,
    body: body ? { description: body.description, files: body.files, example: example.body ?? "" } : null,
    tables: Object.keys(route.tables ?? {}),
    explains: "explain" in route.parameters,
    hasCalendar: route.calendar !== undefined,
  };
}

/** Describes `routes` for a program that builds forms, as the explorer and the command line do. */
export function formsRoute(routes: readonly Route[]): Route {
  const route = generalRoute({
    name: "forms",
    path: "/v1/forms",
    title: "Forms",
    description:
      "The routes that apply to a product, each with the parameters that the product uses and an example that works today. The example prices are invented.",
    parameters: {
      product: words("A product's id or code. Without it, the forms are those of the routes across products."),
      edition: words("With product: the year of the rule text."),
    },
    fields: { forms: v.array(Form) },
    tables: { forms: { columns: ["name", "method", "path", "title", "description"], rows: ({ forms }) => forms } },
    example: () => ({ query: { product: "fcoj-differential" } }),
    run({ query, clock }) {
      const product =
        query.product === undefined
          ? undefined
          : readEdition(query.edition, readProduct(query.product, "product").product);
      const shown = routes.filter(({ appliesTo }) => (product ? appliesTo?.(product) : !appliesTo));
      return { forms: shown.map((one) => formOf(one, product, clock)) };
    },
  });
  return rehearsed(route, {}, { product: "corn" });
}
