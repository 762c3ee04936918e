import type { Signal } from "@preact/signals";
import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { counted } from "../amounts";
import { DAY_RANGE, dayText, isDay, shortDayText, today } from "../days";
import { useEditable, useReport } from "../hooks";
import type { Run } from "./answer";
import type { Desk } from "./state";
import { USUAL_PIN_TICKS } from "./totals";

/** The days on which the book's options end, with a count for each. */
function DayChoices({ run: { on, expiryDays }, onPick }: { run: Run; onPick: (day: string) => void }): VNode {
  const now = today();
  const next = expiryDays.find(({ date }) => date >= now)?.date;
  const strip = useRef<HTMLFieldSetElement>(null);
  useLayoutEffect(() => {
    const chosen = strip.current?.querySelector<HTMLElement>("[aria-pressed=true]");
    if (chosen) strip.current?.scrollTo(chosen.offsetLeft + (chosen.clientWidth - strip.current.clientWidth) / 2, 0);
  }, [on]);
  return (
    <fieldset class="days" aria-label="The book's expiry days" ref={strip}>
      {expiryDays.map(({ date, rows }) => {
        const when = date === now ? "today" : date === next ? "next" : date < now && "past";
        return (
          <button key={date} type="button" id={`day-${date}`} aria-pressed={date === on} onClick={() => onPick(date)}>
            <b>{date.slice(0, 4) === now.slice(0, 4) ? shortDayText(date) : dayText(date)}</b>{" "}
            <small>
              {counted(rows, "row")}
              {when && ` · ${when}`}
            </small>
          </button>
        );
      })}
    </fieldset>
  );
}

function isInRange(day: string): boolean {
  return isDay(day) && day >= DAY_RANGE.min && day <= DAY_RANGE.max;
}

interface Props {
  desk: Desk;
  /** The day that the reader chose. */
  on: string | undefined;
  run: Run | undefined;
  isWrong: Signal<boolean>;
}

export function DaysCard({ desk, on, run, isWrong }: Props): VNode {
  const day = useEditable(on && isDay(on) ? on : (run?.on ?? ""));
  useReport(isWrong, Boolean(on ?? run) && !isInRange(day.value));
  const pick = (picked: string): void => {
    day.value = picked;
    if (isInRange(picked)) desk.setDay(picked);
  };
  return (
    <div class="card">
      <div class="bar">
        <h2>Expiry days</h2>
        <label class="inline">
          Day
          <input
            type="date"
            {...DAY_RANGE}
            required
            value={day.value}
            onInput={({ currentTarget }) => pick(currentTarget.value)}
          />
        </label>
        <label class="inline pin-width">
          Pin width, in ticks
          <input
            type="number"
            min={0}
            placeholder={USUAL_PIN_TICKS}
            value={desk.options.value.pinTicks ?? ""}
            onInput={({ currentTarget }) => desk.setOptions({ pinTicks: currentTarget.value })}
          />
        </label>
      </div>
      {run && <DayChoices run={run} onPick={pick} />}
    </div>
  );
}
