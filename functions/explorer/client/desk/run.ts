import { fetchJson, type Note, type Outcome, type Query, urlOf } from "../api";
import { addDays, today } from "../days";
import { withoutBlanks } from "../place";
import { ask, type Draft, type Parts, withQuery } from "../request";
import type { Headers, Layout, Run } from "./answer";
import { readColumns, writeColumns } from "./columns";
import { type DeskFile, filesAs, PART_NAMES, PARTS, type Part } from "./files";
import { recallMatch, rememberMatch } from "./matches";
import { TYPED_NAME, type TypedPrice, typedFile } from "./typed-prices";

/** The API's own warning of first notice looks this many business days ahead. */
const NOTICE_DAYS = 5;

const PREMIUMS_PASSED_OVER: Note = {
  code: "premium-as-settlement",
  level: "warning",
  text: "The book's settlement column holds the options' own premiums, so it is passed over. Exercise rests on the futures' settlements.",
};

export interface Inputs {
  files: readonly DeskFile[];
  options: Query;
  typed: Record<string, TypedPrice[]>;
  /** Without it, the desk picks the day. */
  on: string | undefined;
}

export type Attempt = Outcome<Run> & {
  /** The request that gave the outcome, so that a download holds just what is on the screen. */
  draft: Draft;
  /** The headers of each file in our own columns, or of one that needs matching. */
  headers: Partial<Record<Part, Headers[]>>;
  /** The parts whose columns were matched from memory. */
  recalled: Part[];
  notes: Note[];
};

/** The file whose columns a refusal is about. */
export function partAtFault({ problem }: Outcome<unknown>): Part | undefined {
  return PART_NAMES.find(
    (part) => (problem?.table && problem.parameter === part) || problem?.parameter === PARTS[part].columns,
  );
}

function headersIn(outcome: Outcome<Run>): Attempt["headers"] {
  const [part, table] = [partAtFault(outcome), outcome.problem?.table];
  if (part && table) return { [part]: [table] };
  const layouts = outcome.value?.layouts.filter(({ fileName }) => fileName !== TYPED_NAME) ?? [];
  return Object.fromEntries(
    PART_NAMES.map((name) => [name, layouts.flatMap((layout) => (layout.file === name && layout.table) || [])]),
  );
}

/** Any prices part takes the place of a workbook's own sheet of prices, unless the workbook is sent as one too. */
async function booksWithPrices(draft: Draft, books: File[], signal: AbortSignal): Promise<File[]> {
  const { value = [] } = await ask<Layout[]>(withQuery(draft, { field: "layouts" }), signal);
  return books.filter(({ name }) => value.some(({ file, fileName }) => file === "prices" && fileName === name));
}

async function draftOf({ files, options, typed }: Inputs, on: string, signal: AbortSignal): Promise<Draft> {
  const [books, prices] = [filesAs(files, "positions"), filesAs(files, "prices")];
  // A later day must not move a symbol's one-digit year into the next decade.
  const date = options.date || (on > today() ? today() : "");
  const draftWith = (priced: File[]): Draft => ({
    path: "/v1/expiry-run",
    query: withoutBlanks({ ...options, on, date, partial: "true" }),
    parts: [
      ...books.map((file): Parts[number] => ["positions", file]),
      ...priced.map((file): Parts[number] => ["prices", file]),
    ],
  });
  if (!typed[on]?.length) return draftWith(prices);
  const others = prices.length > 0 ? prices : await booksWithPrices(draftWith([]), books, signal);
  return draftWith([...others, typedFile(typed[on], options.priceColumns)]);
}

/** Runs the book, and again for each thing that the desk can put right by itself. */
async function runOn(inputs: Inputs, on: string, signal: AbortSignal): Promise<Attempt> {
  const draft = await draftOf(inputs, on, signal);
  const outcome = await ask<Run>(withQuery(draft, { headers: "true", include: "trades" }), signal);
  const attempt: Attempt = { ...outcome, draft, headers: headersIn(outcome), recalled: [], notes: [] };
  const again = (changed: Query): Promise<Attempt> =>
    runOn({ ...inputs, options: { ...inputs.options, ...changed } }, on, signal);

  for (const part of PART_NAMES) {
    const parameter = PARTS[part].columns;
    const match =
      parameter in inputs.options
        ? undefined
        : attempt.headers[part]?.map((table) => recallMatch(part, table)).find(Boolean);
    if (!match) continue;
    const matched = await again({ [parameter]: match });
    return { ...matched, recalled: [part, ...matched.recalled] };
  }
  const columns = readColumns(inputs.options.columns);
  if (outcome.problem?.code === PREMIUMS_PASSED_OVER.code && columns.get("settlement") !== "")
    return {
      ...(await again({ columns: writeColumns(columns.set("settlement", "")) })),
      notes: [PREMIUMS_PASSED_OVER],
    };

  // A refusal of the match itself does not list the headers, and they are needed to mend it.
  const part = partAtFault(outcome);
  if (part && !attempt.headers[part]?.length && inputs.options[PARTS[part].columns])
    return { ...attempt, headers: (await again({ [PARTS[part].columns]: "" })).headers };
  return attempt;
}

/** The latest expiry that the prices are dated for, or else the next. A book with neither is run for today. */
function pickDay(expiryDays: readonly string[], priceDays: readonly string[]): string {
  const days = expiryDays.toSorted();
  return days.findLast((day) => priceDays.includes(day)) ?? days.find((day) => day >= today()) ?? today();
}

async function runOnPickedDay(inputs: Inputs, signal: AbortSignal): Promise<Attempt> {
  const daysAs = (part: Part): string[] => inputs.files.flatMap(({ role, days }) => (role === part ? days : []));
  // The first reading usually names the day, which saves a run.
  const guess = pickDay(daysAs("positions"), daysAs("prices"));
  const first = await runOn(inputs, guess, signal);
  if (!first.value) return first;
  const { expiryDays, layouts } = first.value;
  const on = pickDay(
    expiryDays.map(({ date }) => date),
    layouts.flatMap(({ file, days = [] }) => (file === "prices" ? days : [])),
  );
  return on === guess ? first : runOn(inputs, on, signal);
}

/** The last first notice day that counts as close to `on`, by whichever exchange's calendar reaches further. */
async function noticeHorizon(on: string, signal: AbortSignal): Promise<string> {
  const shifts = ["cme", "ice"].map(async (calendar) => {
    const url = urlOf(`/v1/calendars/${calendar}/shift`, { date: on, days: String(NOTICE_DAYS) });
    // Without an answer, it is safer to warn early.
    return (await fetchJson<{ date: string }>(url, signal)).value?.date ?? addDays(on, 3 * NOTICE_DAYS);
  });
  return (await Promise.all(shifts)).sort().at(-1) ?? on;
}

/** The API names an error's file only where there are several of its kind. */
function withFileNames(run: Run): Run {
  const nameOf = (part = "positions"): string | null | undefined =>
    run.layouts.find(({ file }) => file === part)?.fileName;
  return { ...run, errors: run.errors.map((error) => ({ ...error, fileName: error.fileName ?? nameOf(error.file) })) };
}

export async function runDesk(inputs: Inputs, signal: AbortSignal): Promise<Attempt & { horizon: string }> {
  const { on, options } = inputs;
  const attempt = await (on ? runOn(inputs, on === "today" ? today() : on, signal) : runOnPickedDay(inputs, signal));
  if (!attempt.value) return { ...attempt, horizon: "" };
  for (const part of PART_NAMES) {
    const match = options[PARTS[part].columns];
    if (match !== undefined) for (const table of attempt.headers[part] ?? []) rememberMatch(part, table, match);
  }
  return { ...attempt, value: withFileNames(attempt.value), horizon: await noticeHorizon(attempt.value.on, signal) };
}
