import { toJsonSchema } from "@valibot/to-json-schema";
import type { GenericSchema } from "valibot";
import { ERROR_CODES, type ErrorCode, type Reason } from "../base/error-codes";
import { Refusal } from "../base/refusal";
import { capitalised } from "../base/words";
import { catalogueVersion } from "../catalogue/version";
import { Clock } from "./clock";
import { MEDIA_TYPES } from "./presentation";
import { PROBLEM_TYPE, ProblemSchema, problemOf, STATUSES } from "./problems";
import type { Example, Parameter, Route } from "./route";

/** The examples are worked on a fixed day, so that the document changes only when the product does. */
const EXAMPLE_INSTANT = "2026-12-18T18:00:00Z";

const PROBLEMS: Record<Reason, { code: ErrorCode; meaning: string; example: string }> = {
  "bad-input": {
    code: "malformed-value",
    meaning: "A parameter or the body is missing, malformed, repeated or unknown.",
    example: 'month "13/2027" is not a month. Write it like 2027-03, H27 or Mar27.',
  },
  "not-found": {
    code: "unknown-product",
    meaning: "The product, calendar or code is unknown.",
    example: 'product "soybean" is not in the catalogue. Did you mean soybeans?',
  },
  "wrong-method": {
    code: "wrong-method",
    meaning: "The route does not take this method.",
    example: 'This route does not take "PUT". Use GET.',
  },
  "too-large": {
    code: "too-large",
    meaning: "The body is over the limits.",
    example: "The body is over 8 MB. Remove the columns that are not needed.",
  },
  "unsupported-file": {
    code: "unsupported-file",
    meaning: "The body is neither a text file nor an .xlsx workbook.",
    example: "This file is compressed. Unpack it, and send the table.",
  },
  "no-answer": {
    code: "expired-contract",
    meaning: "The request is well formed, but the rules give no answer, or a table has bad rows.",
    example: "month 2026-12 stopped trading on 2026-11-20, before the date 2026-12-18.",
  },
  "too-many-requests": {
    code: "too-many-requests",
    meaning: "The client is over the rate limit. See Retry-After.",
    example: "This client has sent too many POST requests.",
  },
};
const GET_PROBLEMS: Reason[] = ["bad-input", "not-found", "wrong-method", "no-answer"];
const POST_PROBLEMS = Object.keys(PROBLEMS) as Reason[];
const TEXT = { schema: { type: "string" } };

const HEADERS = {
  "Cache-Control": "How long the answer holds.",
  ETag: "Send it in If-None-Match for a 304.",
  "Strikebook-Notes": "The codes of the answer's notes, for the formats that have no room for them.",
  "Strikebook-Warnings": "The codes of those notes whose level is warning.",
  "Strikebook-Complete": "Whether every line of the book that may be a position was counted.",
  "Strikebook-Errors": "How many errors a partial answer has.",
  Allow: "The methods that the route takes.",
  "Retry-After": "The seconds to wait.",
};
type HeaderName = keyof typeof HEADERS;
const METHOD_HEADERS: Record<Route["method"], HeaderName[]> = {
  GET: ["ETag"],
  POST: ["Strikebook-Errors", "Strikebook-Complete"],
};
const PROBLEM_HEADERS: Partial<Record<Reason, HeaderName[]>> = {
  "wrong-method": ["Allow"],
  "too-many-requests": ["Retry-After"],
};

function headers(...names: HeaderName[]): object {
  return Object.fromEntries(names.map((name) => [name, { description: HEADERS[name], ...TEXT }]));
}

function schemaOf(schema: GenericSchema): object {
  const { $schema: _, ...rest } = toJsonSchema(schema, { target: "draft-2020-12" });
  return rest;
}

function camelCase(name: string): string {
  return name.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
}

function queryParameter(
  name: string,
  { description, choices, type, required }: Parameter<unknown, never>,
  example: string | undefined,
): object {
  return {
    name,
    in: "query",
    description,
    required: required ?? false,
    schema: type ? { type } : { type: "string", enum: choices },
    example: type && example ? JSON.parse(example) : example,
  };
}

function requestBody({ description, files, json }: NonNullable<Route["body"]>, { body = "" }: Example): object {
  const [main] = files;
  if (!main)
    return {
      description,
      required: true,
      content: { "application/json": { schema: schemaOf(json), example: JSON.parse(body) } },
    };
  const properties = Object.fromEntries(files.map((file) => [file, { type: "string", contentMediaType: "text/csv" }]));
  return {
    description,
    required: true,
    content: {
      "text/csv": { ...TEXT, example: body },
      "application/json": { schema: schemaOf(json) },
      [MEDIA_TYPES.xlsx]: {},
      "multipart/form-data": { schema: { type: "object", properties, required: [main] } },
    },
  };
}

function operation(route: Route): object {
  const clock = new Clock(Date.parse(EXAMPLE_INSTANT));
  const example = route.example(clock);
  const { subject = "", body = "" } = example;
  const query = new Map(
    Object.entries(example.query).flatMap(([name, text]) => (text === undefined ? [] : [[name, text]])),
  );
  const answer = route.evaluate({ subject, query, upload: new TextEncoder().encode(body), clock });
  const placeholder = /\{(\w+)\}/.exec(route.path)?.[1];
  const problems = route.method === "GET" ? GET_PROBLEMS : POST_PROBLEMS;
  return {
    operationId: route.method.toLowerCase() + capitalised(camelCase(route.name)),
    summary: route.title,
    description: route.description,
    tags: [route.appliesTo ? "One product" : "Across products"],
    parameters: [
      ...(placeholder ? [{ name: placeholder, in: "path", required: true, ...TEXT, example: subject }] : []),
      ...Object.entries(route.parameters).map(([name, parameter]) => queryParameter(name, parameter, query.get(name))),
    ],
    requestBody: route.body && requestBody(route.body, example),
    responses: {
      200: {
        description: "The answer. It is CSV, iCalendar or a workbook as format says, and plain text with field.",
        headers: headers("Cache-Control", "Strikebook-Notes", "Strikebook-Warnings", ...METHOD_HEADERS[route.method]),
        content: {
          "application/json": { schema: schemaOf(route.answer), example: answer },
          "text/csv": TEXT,
          "text/plain": TEXT,
          ...(route.workbook && { [MEDIA_TYPES.xlsx]: {} }),
          ...(route.calendar && { "text/calendar": TEXT }),
        },
      },
      ...(route.method === "GET" && {
        304: {
          description: "The answer named in If-None-Match still holds.",
          headers: headers("Cache-Control", "ETag"),
        },
      }),
      ...Object.fromEntries(
        problems.map((reason) => [STATUSES[reason].status, { $ref: `#/components/responses/${camelCase(reason)}` }]),
      ),
    },
  };
}

function problemResponses(): object {
  return Object.fromEntries(
    POST_PROBLEMS.map((reason) => {
      const { code, meaning, example } = PROBLEMS[reason];
      const codes = Object.keys(ERROR_CODES).filter((known) => ERROR_CODES[known as ErrorCode] === reason);
      const content = {
        schema: { $ref: "#/components/schemas/Problem" },
        example: problemOf(new Refusal(code, example)),
      };
      return [
        camelCase(reason),
        {
          description: `${meaning} Codes: ${codes.join(", ")}.`,
          headers: headers(...(PROBLEM_HEADERS[reason] ?? [])),
          content: { [PROBLEM_TYPE]: content },
        },
      ];
    }),
  );
}

/** The OpenAPI 3.1 document, less its `servers`. It runs every route's example, and so is made at build time. */
export function openApiDocument(routes: readonly Route[]): object {
  const paths: Record<string, object> = {};
  for (const route of routes)
    paths[route.path] = { ...paths[route.path], [route.method.toLowerCase()]: operation(route) };
  return {
    openapi: "3.1.0",
    info: {
      title: "Strikebook",
      version: `1+${catalogueVersion}`,
      description:
        "Exchange rulebooks for agricultural options, as an API. Prices, money and quantities are exact decimal strings. The answers follow dated rule texts, and are not the exchanges' own.",
    },
    security: [],
    paths,
    components: { schemas: { Problem: schemaOf(ProblemSchema) }, responses: problemResponses() },
  };
}
