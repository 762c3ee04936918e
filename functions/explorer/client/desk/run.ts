import { fetchJson, type Outcome, urlOf } from "../api";
import { addDays, today } from "../days";
import { withoutBlanks } from "../place";
import { type Draft, formDataOf, type Parts } from "../request";
import type { Run } from "./answer";
import { readColumns, writeColumns } from "./columns";
import { type Desk, filesAs, type TypedPrice } from "./state";

const MONTH_LETTERS = "FGHJKMNQUVXZ";
/** The API's own warning of first notice looks this many business days ahead. */
const NOTICE_DAYS = 5;

interface Attempt {
  /** The request that gave `outcome`, so that a download holds just what is on the screen. */
  draft: Draft;
  outcome: Outcome<Run>;
}

/** priceColumns is tried on every prices part, and could misread the typed one, so that takes the headers which it names. */
function pricesCsv(prices: readonly TypedPrice[], priceColumns: string | undefined): string {
  const own = ["future", "month", "settlement"].map((name): [string, string] => [name, name]);
  const columns = [...new Map([...own, ...readColumns(priceColumns)])].filter(([, header]) => header);
  const hasMonth = columns.some(([name]) => name === "month");
  const rows = prices.map(({ future, month, text }) => {
    const symbol = future + MONTH_LETTERS.charAt(Number(month.slice(5)) - 1) + month.slice(2, 4);
    const cells: Record<string, string> = { future: hasMonth ? future : symbol, month, settlement: text };
    return columns.map(([name]) => cells[name] ?? "");
  });
  return [columns.map(([, header]) => header), ...rows]
    .map((cells) => cells.map((cell) => (/[",]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell)).join())
    .join("\n");
}

function draftOf(desk: Desk, book: File, on: string, extra: Record<string, string>): Draft {
  const [files, typed] = [filesAs(desk, "prices"), desk.typed.get(on) ?? []];
  const prices: (File | string)[] = [...files];
  // Any prices part takes the place of a workbook's own sheet of prices, unless the workbook is sent as one too.
  if (typed.length > 0 && files.length === 0 && desk.hasOwnPrices) prices.push(book);
  if (typed.length > 0) prices.push(pricesCsv(typed, desk.options.priceColumns));
  const parts: Parts = [["positions", book], ...prices.map((part): Parts[number] => ["prices", part])];
  // A later day must not move a symbol's one-digit year into the next decade.
  const date = desk.options.date || (on > today() ? today() : "");
  return {
    path: "/v1/expiry-run",
    query: withoutBlanks({ ...desk.options, ...extra, on, date, partial: "true" }),
    parts,
  };
}

async function runOn(desk: Desk, book: File, on: string, extra: Record<string, string> = {}): Promise<Attempt> {
  const draft = draftOf(desk, book, on, extra);
  const outcome = await fetchJson<Run>(urlOf(draft.path, { ...draft.query, headers: "true" }), formDataOf(draft.parts));
  if (outcome.problem?.code !== "premium-as-settlement" || extra.columns) return { draft, outcome };

  const columns = writeColumns(readColumns(desk.options.columns).set("settlement", ""));
  const again = await runOn(desk, book, on, { columns });
  again.outcome.value?.notes.unshift({
    code: outcome.problem.code,
    text: "The book's settlement column holds the options' own premiums, so it is passed over. Exercise rests on the futures' settlements.",
  });
  return again;
}

/** Runs the book on the chosen day, or else on the next day on which any of its options ends. */
export async function runBook(desk: Desk, book: File): Promise<Attempt> {
  const { on } = desk.options;
  if (on && on !== "today") {
    const attempt = await runOn(desk, book, on);
    const hasNone = attempt.outcome.value?.expiryDays.every(({ date }) => date !== on);
    if (!hasNone || desk.inheritedDay !== on || desk.options.on !== on) return attempt;
    delete desk.options.on;
    return runBook(desk, book);
  }
  const now = today();
  const first = await runOn(desk, book, now);
  const next = first.outcome.value?.expiryDays.find(({ date }) => date >= now)?.date;
  return on || !next || next === now ? first : runOn(desk, book, next);
}

/** The last first notice day that counts as close to `on`, by whichever exchange's calendar reaches further. */
export async function noticeHorizon(on: string): Promise<string> {
  const shifts = ["cme", "ice"].map(async (calendar) => {
    const url = urlOf(`/v1/calendars/${calendar}/shift`, { date: on, days: String(NOTICE_DAYS) });
    // Without an answer, it is safer to warn early.
    return (await fetchJson<{ date: string }>(url)).value?.date ?? addDays(on, 3 * NOTICE_DAYS);
  });
  return (await Promise.all(shifts)).sort().at(-1) ?? on;
}
