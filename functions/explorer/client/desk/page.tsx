import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useLayoutEffect, useMemo } from "preact/hooks";
import { type Form, type Query, urlOf } from "../api";
import { DAY_RANGE, dayText } from "../days";
import { useAnswer, useJson, useListener } from "../hooks";
import { PageTitle } from "../parts/basics";
import { DaysCard } from "./days-view";
import { filesAs } from "./files";
import { FilesCard, Invitation } from "./files-view";
import { PricesForm } from "./prices-view";
import { Printout } from "./printout";
import { ProblemCard, Settings } from "./questions";
import { reportOf } from "./report";
import { Results } from "./results";
import { runDesk } from "./run";
import type { Desk } from "./state";

/** The screen for expiry day. A link may carry any of the run's parameters. */
export function DeskPage({ desk, query }: { desk: Desk; query: Query }): VNode {
  const form = useJson<{ forms: Form[] }>(urlOf("/v1/forms")).value?.forms.find(({ name }) => name === "expiry-run");
  const { on, ...linked } = query;
  useLayoutEffect(() => {
    if (!form) return;
    const given = Object.entries(linked).filter(([name]) => form.parameters.some((one) => one.name === name));
    if (given.length > 0) desk.setOptions(Object.fromEntries(given));
    desk.setDay(on ?? "", "replace");
  }, [form, query]);

  const [files, options, typed] = [desk.files.value, desk.options.value, desk.typed.value];
  const hasBook = filesAs(files, "positions").length > 0;
  const { answer, isCurrent } = useAnswer(
    async (signal) => (hasBook ? runDesk({ files, options, typed, on }, signal) : undefined),
    [files, options, typed, on],
  );
  const attempt = hasBook ? answer : undefined;
  const run = attempt?.value;
  useLayoutEffect(() => {
    // A day that the desk only picked is not one that the reader settled.
    if (on && run) desk.notePricesUsed(run);
  }, [run]);
  const report = useMemo(() => attempt && reportOf(desk, attempt), [attempt]);

  // A long book's printout is drawn only when it is needed.
  const printedAt = useSignal<Date>();
  useListener(window, "beforeprint", () => {
    printedAt.value ??= new Date();
    if (run) desk.notePricesUsed(run);
  });
  useListener(window, "afterprint", () => (printedAt.value = undefined));
  function onPrint(): void {
    // Nothing is drawn while print() holds the script.
    printedAt.value = new Date();
    setTimeout(print);
  }

  const [isDayWrong, isPriceEdited] = [useSignal(false), useSignal(false)];
  const staleness =
    (desk.reading.value > 0 && "Reading the files…") ||
    (isDayWrong.value && `Give a day from ${DAY_RANGE.min} to ${DAY_RANGE.max}.`) ||
    (isPriceEdited.value && "A price has changed. Press Enter to use it.") ||
    (hasBook && !isCurrent && "Working…");

  return (
    <>
      <PageTitle title="Expiry desk">What a book's options turn into on their last day, account by account.</PageTitle>
      <div class="stack desk">
        <div class="setup">
          {files.length > 0 ? (
            <FilesCard desk={desk} layouts={run?.layouts ?? []} />
          ) : (
            <Invitation desk={desk} form={form} />
          )}
          {(run || ((on || "pinTicks" in options) && hasBook)) && (
            <DaysCard desk={desk} on={on} run={run} isWrong={isDayWrong} />
          )}
        </div>
        {attempt?.problem && <ProblemCard desk={desk} form={form} attempt={attempt} problem={attempt.problem} />}
        {run && <PricesForm key={run.on} desk={desk} run={run} isEdited={isPriceEdited} />}
        <p class="status" role="status">
          {staleness ||
            (run && <span class="unseen">The run for {dayText(run.on)} is shown.</span>) ||
            (!hasBook && files.length > 0 && "Now add the book, or mark one of these files as the book.")}
        </p>
        {attempt && report && (
          <>
            {/* Figures that no longer follow from what is on the screen are dimmed and put out of reach. */}
            <div class="stack results" inert={Boolean(staleness)}>
              <Results desk={desk} report={report} form={form} onPrint={onPrint} />
            </div>
            <Settings desk={desk} form={form} attempt={attempt} />
          </>
        )}
      </div>
      {printedAt.value && report && !staleness && (
        <Printout report={report} files={files} printedAt={printedAt.value} />
      )}
    </>
  );
}
