import * as v from "valibot";
import { Trace } from "../../base/trace";
import type { Clock } from "../../http/clock";
import { presentationParameters } from "../../http/presentation";
import { queryReader } from "../../http/query";
import type {
  Answer,
  Call,
  Example,
  Parameters,
  Query,
  Route,
  RowView,
  TableView,
  WorkbookView,
} from "../../http/route";
import { explanation } from "./fields";
import { flag } from "./parameters";

export type Output<Fields extends v.ObjectEntries> = v.InferOutput<v.ObjectSchema<Fields, undefined>>;

/** What every kind of route declares. */
export interface Declaration<Declared, Fields extends v.ObjectEntries>
  extends Pick<Route, "name" | "title" | "description" | "body"> {
  parameters: Declared;
  fields: Fields;
  tables?: Record<string, TableView<Output<Fields>>>;
  asRow?: RowView<Output<Fields>>;
  workbook?: WorkbookView<Output<Fields>>;
}

interface GeneralDeclaration<Declared extends Parameters<undefined>, Fields extends v.ObjectEntries>
  extends Declaration<Declared, Fields> {
  path: string;
  calendar?: (answer: Output<Fields>, clock: Clock) => string;
  example: (clock: Clock) => Example;
  /** The answer as a sentence. A route that has one is a computation: it cites rules, and takes `explain`. */
  summarise?: (answer: Output<Fields>) => string;
  run: (request: Omit<Call, "query"> & { query: Query<Declared>; trace: Trace }) => Output<Fields>;
}

export const explain = flag("Adds a one-sentence summary, and the steps with their rules.");

/** Completes a computation's answer with its citations and, where they were asked for, its steps. */
export function withExplanation(answer: Answer, trace: Trace, summarise: () => string): Answer {
  answer.rules = trace.rules;
  answer.notes = trace.notes;
  return trace.steps ? Object.assign(answer, { summary: summarise(), steps: trace.steps }) : answer;
}

type Basics = Pick<Route, "name" | "title" | "description" | "body" | "tables" | "asRow" | "workbook">;

export function routeBasics({
  name,
  title,
  description,
  body,
  tables,
  asRow,
  workbook,
}: Basics): Basics & Pick<Route, "method"> {
  return { name, title, description, body, tables, asRow, workbook, method: body ? "POST" : "GET" };
}

/** Declares a route that is not about one product. */
export function generalRoute<Declared extends Parameters<undefined>, Fields extends v.ObjectEntries>(
  declaration: GeneralDeclaration<Declared, Fields>,
): Route {
  const { path, calendar, example, summarise, run, fields } = declaration;
  const own = { ...declaration.parameters, ...(summarise && { explain }) };
  const read = queryReader<undefined, Declared>(own);
  return {
    ...routeBasics(declaration),
    path,
    calendar,
    example,
    parameters: { ...own, ...presentationParameters(declaration) },
    answer: v.object({ ...fields, ...(summarise && explanation) }),
    evaluate(call) {
      const query = read(call.query, undefined, call.clock);
      const trace = new Trace(query.explain === true);
      const answer = run({ ...call, query, trace });
      return summarise ? withExplanation(answer, trace, () => summarise(answer)) : answer;
    },
  };
}
