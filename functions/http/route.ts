import type { GenericSchema } from "valibot";
import type { Product } from "../catalogue/products";
import type { Day } from "../engine/calendar/days";
import type { Upload } from "../input/sheets/upload";
import type { Clock } from "./clock";

/** One query parameter. `Scope` is what its reader needs besides the text: the product, on a product's routes. */
export interface Parameter<Value = unknown, Scope = unknown> {
  description: string;
  choices?: readonly string[];
  type?: "boolean" | "integer";
  required?: boolean;
  /** A comma-separated list, which may be empty. */
  isList?: boolean;
  /** Absent where every product takes it. */
  usedBy?: (product: Product) => boolean;
  /** What a product that does not use it does with it. The default is to refuse. */
  otherwise?: "note" | "unknown";
  /** Which products' forms show it, where the engine has its own reason for refusing the others. */
  offeredTo?: (product: Product) => boolean;
  unitOf?: (product: Product) => string | undefined;
  read: (text: string, name: string, scope: Scope, today: () => Day) => Value;
}

export type Parameters<Scope = never> = Record<string, Parameter<unknown, Scope>>;

export type Query<Declared extends Parameters> = {
  [Name in keyof Declared]:
    | ReturnType<Declared[Name]["read"]>
    | (Declared[Name] extends { required: true } ? never : undefined);
};

export type Answer = Record<string, unknown>;

/** One way to lay an answer out as CSV. */
export interface TableView<Of = never> {
  columns: readonly string[];
  /** Columns that came after the first release. They go last, behind `error` too, so that no column ever moves. */
  added?: readonly string[];
  /** Those that came later still, and go behind `errorCode`. */
  latest?: readonly string[];
  /** Columns that are left out where the rows lack them. */
  optional?: readonly string[];
  rows: (answer: Of) => readonly object[];
}

export interface RowView<Of = never> {
  added: readonly string[];
  released?: (answer: Of) => object;
}

export type Fact = [item: string, value: string | undefined];

/** The request that an answer is written for. */
export interface Occasion {
  query: ReadonlyMap<string, string>;
  clock: Clock;
  /** The parts of its upload, where the answer is a workbook. */
  files: readonly { name: string; fileName?: string | undefined; sha256: string }[];
}

/** How all the tables of an answer make one workbook. Any other column is text. */
export interface WorkbookView<Of = never> {
  first: string;
  /** Tables that came after the first release. They go last, so that no sheet moves. */
  late: readonly string[];
  numbers: readonly string[];
  dates: readonly string[];
  /** What was asked, since a saved workbook outlives its request. */
  about: (answer: Of, occasion: Occasion) => Fact[];
}

/** A request that works, for the explorer's forms and the OpenAPI document. */
export interface Example {
  /** The value of the path's placeholder. */
  subject?: string;
  query: Record<string, string | undefined>;
  body?: string;
}

export interface Call {
  /** The value of the path's placeholder. */
  subject: string;
  /** Keyed by the declared names, and not yet read. */
  query: ReadonlyMap<string, string>;
  upload: Upload;
  clock: Clock;
  /** The tables that the form of the answer calls for, where the route has a workbook. */
  tables?: readonly string[] | undefined;
}

/** A route, declared once. Validation, the OpenAPI document, the batch and the explorer's forms all follow from it. */
export interface Route {
  name: string;
  method: "GET" | "POST";
  /** With at most one placeholder, in braces. */
  path: string;
  title: string;
  description: string;
  parameters: Parameters;
  answer: GenericSchema;
  /** What a POST takes. `files` names the parts of a multipart form, and is empty for a route that takes JSON only. */
  body?: { description: string; files: string[]; json: GenericSchema; bareLimit?: number } | undefined;
  /** The first is the default. */
  tables?: Record<string, TableView> | undefined;
  /** For a route with no table: its late fields, and the released form of any field that has grown. */
  asRow?: RowView | undefined;
  workbook?: WorkbookView | undefined;
  calendar?: ((answer: never, clock: Clock) => string) | undefined;
  /** Present on the routes of a product. */
  appliesTo?: (product: Product) => boolean;
  example: (clock: Clock, product?: Product) => Example;
  evaluate: (call: Call) => Answer;
}
