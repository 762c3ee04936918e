import { refusal } from "../base/refusal";
import { choices } from "../input/values/choices";
import { preferredType } from "./accept";
import { csvOf, singleRow } from "./formats/csv";
import { fieldOf } from "./formats/field";
import { workbookOf } from "./formats/xlsx";
import type { Answer, Occasion, Parameter, Parameters, Route } from "./route";

export const MEDIA_TYPES = {
  json: "application/json",
  csv: "text/csv; charset=utf-8",
  ics: "text/calendar; charset=utf-8",
  text: "text/plain; charset=utf-8",
  xlsx: "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
  html: "text/html; charset=utf-8",
} as const;

export function choiceParameter<Word extends string>(
  description: string,
  { words, read }: ReturnType<typeof choices<Word>>,
): Parameter<Word> {
  return { description, choices: words, read };
}

type Format = keyof typeof MEDIA_TYPES;

function formatsOf({ calendar, workbook }: Pick<Route, "calendar" | "workbook">): Format[] {
  const formats: Format[] = ["json", "csv"];
  if (calendar) formats.push("ics");
  if (workbook) formats.push("xlsx");
  return formats;
}

/** The parameters that choose how a route's answer is written. */
export function presentationParameters({
  tables,
  calendar,
  workbook,
}: Pick<Route, "tables" | "calendar" | "workbook">): Parameters<unknown> {
  const tableNames = Object.keys(tables ?? {});
  return {
    format: choiceParameter("How to write the answer.", choices(formatsOf({ calendar, workbook }))),
    ...(tableNames.length > 1 && {
      table: choiceParameter("Which table to write as CSV. The first is the default.", choices(tableNames)),
    }),
    field: {
      description: "Gives this one field as plain text. Dots reach into lists, as in buyer.0.price.",
      read: (text) => text,
    },
  };
}

function acceptedFormat(accept: string | undefined, route: Route): string {
  if (!accept || accept === "*/*") return "json";
  const formats = formatsOf(route);
  const types = formats.map((format) => MEDIA_TYPES[format].replace(/;.*/, ""));
  return formats[types.indexOf(preferredType(accept, [MEDIA_TYPES.json, ...types]))] ?? "json";
}

function chosen(name: string, route: Route, query: ReadonlyMap<string, string>): string | undefined {
  const text = query.get(name);
  return text === undefined
    ? undefined
    : (route.parameters[name]?.read(text, name, undefined as never, () => 0) as string);
}

export function asksForWorkbook(route: Route, query: ReadonlyMap<string, string>, accept: string | undefined): boolean {
  if (!route.workbook || query.has("field") || query.has("table")) return false;
  return (chosen("format", route, query) ?? acceptedFormat(accept, route)) === "xlsx";
}

/** The tables that the form of an answer calls for, so that a route can leave out any that is dear and not wanted. */
export function tablesAsked(route: Route, query: ReadonlyMap<string, string>, accept: string | undefined): string[] {
  if (asksForWorkbook(route, query, accept)) return Object.keys(route.tables ?? {});
  return [chosen("table", route, query) ?? query.get("field")?.split(".")[0] ?? []].flat();
}

export interface Written {
  type: string;
  body: string | Uint8Array<ArrayBuffer>;
}

/** The answer in the form that the caller asked for, or undefined where that is JSON. */
export function writtenAs(
  route: Route,
  answer: Answer,
  accept: string | undefined,
  occasion: Occasion,
): Written | undefined {
  const { query, clock } = occasion;
  const field = query.get("field");
  const table = chosen("table", route, query);
  const stated = chosen("format", route, query);
  if (field !== undefined) {
    if (stated ?? table)
      throw refusal(
        "conflicting-parameters",
        "field",
        "field gives plain text, and cannot go with format or table. Leave one out.",
      );
    return { type: MEDIA_TYPES.text, body: fieldOf(answer, field) };
  }
  const format = stated ?? (table ? "csv" : acceptedFormat(accept, route));
  if (table && format !== "csv")
    throw refusal(
      "conflicting-parameters",
      "table",
      "table picks what the CSV holds. Use format=csv, or leave table out.",
    );
  if (format === "ics" && route.calendar)
    return { type: MEDIA_TYPES.ics, body: route.calendar(answer as never, clock) };
  if (format === "xlsx" && route.workbook)
    return {
      type: MEDIA_TYPES.xlsx,
      body: workbookOf(answer, route.tables ?? {}, route.workbook, route.workbook.about(answer as never, occasion)),
    };
  if (format !== "csv") return undefined;
  const view = table ? route.tables?.[table] : Object.values(route.tables ?? {})[0];
  return { type: MEDIA_TYPES.csv, body: csvOf(answer, view ?? singleRow(answer, route.asRow)) };
}
