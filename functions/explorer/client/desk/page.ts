import { tools } from "../catalogue";
import { DAY_RANGE, dayText } from "../days";
import { type Child, citation, fill, folded, h, keepingFocus, onEvent, pageTitle } from "../dom";
import { linkTo } from "../place";
import { type Draft, takeAway } from "../request";
import type { Run } from "./answer";
import { reusedPrices } from "./cautions";
import { dayChoices } from "./days-view";
import { fileList, filePicker, invitation } from "./files-view";
import { pricesForm } from "./prices-view";
import { partAtFault, problemCard, settings } from "./questions";
import { results } from "./results";
import { noticeHorizon, runBook } from "./run";
import { sortFiles } from "./sort-files";
import { changeFiles, type Desk, type DeskFile, filesAs, remember } from "./state";

// The desk and its elements outlive a visit to another page, so that looking up a product does not lose the book.
const desk: Desk = {
  files: [],
  options: {},
  typed: new Map(),
  headers: {},
  hasOwnPrices: false,
  pricedDays: new WeakMap(),
};
let latest = 0;

const files = h("div");
const days = h("div", { class: "days", role: "group", "aria-label": "The book's expiry days" });
const dayInput = h("input", { type: "date", ...DAY_RANGE, required: true });
const daysCard = h(
  "div",
  { class: "card" },
  h("div", { class: "bar" }, h("h2", {}, "Expiry days"), h("label", { class: "inline" }, "Day", dayInput)),
  days,
);
const setup = h("div", { class: "setup" }, files, daysCard);
const questions = h("div", { class: "stack" });
const output = h("div", { class: "stack results" });
const status = h("p", { class: "status", role: "status" });
const root = h("div", { class: "stack desk" }, setup, questions, status, output);

/** Figures that no longer follow from what is on the screen are dimmed and put out of reach. */
function markStale(reason: string): void {
  output.inert = true;
  fill(status, reason);
}

function setFiles(changed: DeskFile[]): void {
  changeFiles(desk, changed);
  refresh();
}

function setOptions(options: Record<string, string>): void {
  Object.assign(desk.options, options);
  refresh();
}

async function addFiles(dropped: readonly File[]): Promise<void> {
  markStale("Reading the files…");
  const change = await sortFiles(dropped);
  setFiles(change(desk.files));
}

function runExample(): void {
  const form = tools.get("expiry-run");
  desk.options = { on: form?.parameters.find(({ name }) => name === "on")?.example ?? "" };
  addFiles([new File([form?.body?.example ?? ""], "example.csv")]);
}

function drawSetup(run: Run | undefined): void {
  const bar = h("div", { class: "bar" }, h("h2", {}, "Files"), filePicker(addFiles));
  const card = h("div", { class: "card" }, bar, fileList(desk, run, setFiles));
  fill(files, desk.files.length > 0 ? card : invitation(addFiles, runExample));
  daysCard.hidden = !run && !(desk.options.on && desk.files.length > 0);
  fill(days, run && dayChoices(run, (on) => setOptions({ on })));
  // Setting it would interrupt someone who is typing a date.
  if (run && document.activeElement !== dayInput) dayInput.value = run.on;
  const chosen = days.querySelector<HTMLElement>("[aria-pressed=true]");
  if (chosen) days.scrollLeft = chosen.offsetLeft - days.clientWidth / 2 + chosen.clientWidth / 2;
}

function drawRun(run: Run, draft: Draft, horizon: string): void {
  const form = tools.get("expiry-run");
  const prices = pricesForm(
    run,
    desk.typed.get(run.on) ?? [],
    () => {
      // An answer that is still on its way would wipe out what is being typed.
      latest++;
      markStale("A price has changed. Press Enter to use it.");
    },
    (typed) => {
      desk.typed.set(run.on, typed);
      refresh();
    },
  );
  fill(questions, prices);
  fill(
    output,
    results(run, draft, horizon, reusedPrices(desk, run)),
    h(
      "div",
      { class: "card folds" },
      settings(desk, setOptions),
      folded("Rules applied", () => h("p", { class: "rules" }, run.rules.map(citation))),
      // A CSV file has no place to say that it is incomplete.
      form && run.errors.length === 0 && folded("CSV files, and the same from a shell", () => takeAway(draft, form)),
    ),
  );
  fill(status, h("span", { class: "unseen" }, `The run for ${dayText(run.on)} is shown.`));
}

async function refresh(): Promise<void> {
  const turn = ++latest;
  const [book] = filesAs(desk, "positions");
  markStale("Working…");
  const attempt = book && (await runBook(desk, book));
  const { value: run, problem } = attempt?.outcome ?? {};
  const horizon = run ? await noticeHorizon(run.on) : "";
  if (turn !== latest) return;

  const part = partAtFault(problem);
  if (part && problem?.table) desk.headers[part] = problem.table;
  if (run) remember(desk, run);
  if (run && attempt?.draft.parts.length === 1) desk.hasOwnPrices = run.layouts.length > 1;
  const { on } = desk.options;
  if (root.isConnected) history.replaceState(null, "", linkTo("desk", "", on ? { on } : {}));
  output.inert = false;
  keepingFocus(() => {
    drawSetup(run);
    if (run && attempt) return drawRun(run, attempt.draft, horizon);
    fill(output);
    fill(questions, problem && problemCard(desk, problem, setOptions));
    fill(status, !book && desk.files.length > 0 && "Now add the book, or mark one of these files as the book.");
  });
  // A price that was refused is next, unless the reader is about to type another.
  if (questions.contains(document.activeElement) && !document.activeElement?.matches('input[value=""]'))
    questions.querySelector<HTMLElement>('.prices :is([aria-invalid], input[value=""])')?.focus();
}

onEvent(dayInput, "change", () => {
  if (dayInput.validity.valid) return setOptions({ on: dayInput.value });
  latest++;
  markStale(`Give a day from ${DAY_RANGE.min} to ${DAY_RANGE.max}.`);
});

/** The screen for expiry day. A link may carry any of the run's parameters. */
export function deskPage(query: Record<string, string>, dropped: readonly File[]): Child {
  const start = h("div", { "data-starts": true }, root);
  return [
    pageTitle("Expiry desk", "What a book's options turn into on their last day, account by account."),
    onEvent(start, "shown", () => {
      for (const { name } of tools.get("expiry-run")?.parameters ?? [])
        if (query[name]) desk.options[name] = query[name];
      if (!files.hasChildNodes()) drawSetup(undefined);
      if (dropped.length > 0) addFiles(dropped);
      else refresh();
    }),
  ];
}
