import * as v from "valibot";
import { Refusal, refusal } from "../../base/refusal";
import { Trace } from "../../base/trace";
import { inWords } from "../../base/words";
import { editionsOf, has, type Product, type ProductWith, products, type TermName } from "../../catalogue/products";
import type { Day } from "../../engine/calendar/days";
import { noteChanges } from "../../engine/contracts/changes";
import { calendarOf, withClosures } from "../../engine/contracts/last-trading-day";
import { presentationParameters } from "../../http/presentation";
import { queryReader, unknownParameter } from "../../http/query";
import type { Example, Parameters, Query, Route } from "../../http/route";
import { readEdition, readProduct } from "../../input/values/products";
import { explanation, productIdentity } from "./fields";
import { words } from "./parameters";
import { Question } from "./question";
import { type Declaration, explain, type Output, routeBasics, withExplanation } from "./route";
import { Sample } from "./sample";

interface ProductDeclaration<
  Term extends TermName,
  Declared extends Parameters<Product>,
  Fields extends v.ObjectEntries,
> extends Declaration<Declared, Fields> {
  /** The last part of the path, where it is not the name. */
  segment?: string;
  /** The route applies to the products that have this term, and that pass `onlyIf`. */
  needs: Term;
  onlyIf?: (product: Product) => boolean;
  /** Where else to turn, for a product that it does not apply to. */
  instead?: string | ((product: Product) => string | undefined);
  example: (sample: Sample) => Example;
  summarise: (answer: Output<Fields>, product: Product) => string;
  run: (question: Question<ProductWith<Term>, Query<Declared>>) => Output<Fields>;
}

const edition = words("The year of the rule text. The default is the newest.");

const MOST_SUGGESTIONS = 4;

/** A few of the products that pass `test`: first those on the same future as `asked`, then those of its exchange. */
function someOfThose(test: (product: Product) => boolean, asked: Product): { names: string[]; text: string } {
  const kinship = ({ legs, exchange }: Product): number =>
    2 * Number(legs.some(({ future }) => future === asked.legs[0].future)) + Number(exchange === asked.exchange);
  const all = products
    .toSorted((one, other) => kinship(other) - kinship(one))
    .flatMap((product) => {
      const older = editionsOf(product).findLast(test);
      return test(product) ? product.id : older ? `${product.id} (edition ${older.edition})` : [];
    });
  const names = all.slice(0, MOST_SUGGESTIONS);
  return { names, text: inWords(all.length > names.length ? [...names, `${all.length - names.length} more`] : names) };
}

/** Deals with the parameters that the route has, but that this product does not use. */
function checkParameters(
  parameters: Parameters,
  texts: ReadonlyMap<string, string>,
  product: Product,
  notes: string[],
): void {
  for (const name of texts.keys()) {
    const { usedBy, otherwise } = parameters[name] ?? {};
    if (!usedBy || usedBy(product)) continue;
    if (otherwise === "unknown") {
      throw unknownParameter(
        name,
        Object.keys(parameters).filter((other) => parameters[other]?.usedBy?.(product) ?? true),
      );
    }
    const cause = `The ${product.edition} rules of ${product.id} make no use of ${name}.`;
    if (otherwise !== "note")
      throw refusal(
        "not-applicable",
        name,
        `${cause} Check the product: it applies to ${someOfThose(usedBy, product).text}.`,
      );
    notes.push(cause);
  }
}

/** Declares a computation under /v1/products/{id}. */
export function productRoute<
  Term extends TermName,
  Declared extends Parameters<Product>,
  Fields extends v.ObjectEntries,
>(declaration: ProductDeclaration<Term, Declared, Fields>): Route {
  const { name, segment = name, needs, onlyIf, instead, fields, summarise, run } = declaration;
  const own = { ...declaration.parameters, edition, explain };
  const parameters = { ...own, ...presentationParameters(declaration) };
  const read = queryReader<Product, Declared>(own);
  const appliesTo = (product: Product): product is ProductWith<Term> =>
    has(product, needs) && (onlyIf?.(product) ?? true);

  function notApplicable(product: Product): Refusal {
    const { names: suggestions, text } = someOfThose(appliesTo, product);
    const advice = typeof instead === "function" ? instead(product) : instead;
    const detail = `/${segment} does not apply to ${product.id}. ${advice ? `${advice} ` : ""}It applies to ${text}.`;
    return new Refusal("not-applicable", detail, { parameter: "product", suggestions });
  }

  return {
    ...routeBasics(declaration),
    path: `/v1/products/{id}${segment && `/${segment}`}`,
    parameters,
    answer: v.object({ ...productIdentity, ...fields, ...explanation }),
    appliesTo,
    example(clock, product = products.find(appliesTo)) {
      if (!product) throw new Error(`/${segment} applies to no product`);
      return { subject: product.id, ...declaration.example(new Sample(product, clock.today(calendarOf(product)))) };
    },
    evaluate(call) {
      const alias = readProduct(call.subject, "product");
      const product = readEdition(call.query.get("edition"), alias.product);
      if (!appliesTo(product)) throw notApplicable(product);
      const unused: string[] = [];
      checkParameters(parameters, call.query, product, unused);
      const query = read(call.query, product, call.clock);

      const trace = new Trace(query.explain === true);
      for (const text of unused) trace.warn("ignored-input", text);
      const question = new Question(
        withClosures(product, query.closed as Day[] | undefined),
        query,
        trace,
        alias.implied,
        call,
      );
      const result = run(question);
      noteChanges(product, name, question.contract, trace, question.asOf);
      const answer = { product: product.id, edition: product.edition, unit: product.unit, ...result };
      return withExplanation(answer, trace, () => summarise(result, product));
    },
  };
}
