import type { VNode } from "preact";
import { productName } from "../catalogue";
import { addDays, dayText, today, workingWeek } from "../days";
import type { Expiry } from "./source";

const MOST_LINES = 4;
const WEEKDAYS = ["Mon", "Tue", "Wed", "Thu", "Fri"];
const ARROW_DAYS: Record<string, number> = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -7, ArrowDown: 7 };

interface MonthView {
  month: string;
  chosen: string;
  byDay: ReadonlyMap<string, Expiry[]>;
  holidays: ReadonlyMap<string, string>;
  onPick: (day: string) => void;
}

function followArrow(event: KeyboardEvent, day: string): void {
  const step = ARROW_DAYS[event.key];
  if (!step) return;
  event.preventDefault();
  // Three steps sideways cross a weekend.
  const [near, far] = [step, 3 * step].map((days) => document.getElementById(`day-${addDays(day, days)}`));
  (near ?? far)?.focus();
}

function DayButton({ day, isTabStop, view }: { day: string; isTabStop: boolean; view: MonthView }): VNode {
  const expiries = view.byDay.get(day) ?? [];
  const monthly = expiries.filter(({ week }) => week === null).map(({ product }) => product);
  const ids = [...new Set([...monthly, ...expiries.map(({ product }) => product)])];
  const named = ids.length > MOST_LINES ? ids.slice(0, MOST_LINES - 1) : ids;
  const holiday = view.holidays.get(day);
  return (
    <button
      type="button"
      id={`day-${day}`}
      tabIndex={isTabStop ? 0 : -1}
      aria-pressed={day === view.chosen}
      aria-current={day === today() ? "date" : undefined}
      onClick={() => view.onPick(day)}
      onKeyDown={(event) => followArrow(event, day)}
    >
      <b aria-hidden="true">{Number(day.slice(8))}</b>
      <em class="unseen">{`${dayText(day)}. Contracts ending: ${expiries.length}.`}</em>
      {expiries.length > 0 && (
        <i class={monthly.length > 0 ? "standard" : "weekly"} aria-hidden="true">
          {expiries.length}
        </i>
      )}
      {holiday && [<small>CME closed</small>, <span>{holiday}</span>]}
      {named.map((id) => (
        <span class={monthly.includes(id) ? "monthly" : undefined}>{productName(id)}</span>
      ))}
      {ids.length > named.length && <span>and {ids.length - named.length} more</span>}
    </button>
  );
}

/** Nothing ends on a weekend, so a week has five columns. Tab stops at one day, and the arrows reach the others. */
export function MonthGrid(view: MonthView): VNode {
  const isShown = (day: string): boolean => day.startsWith(view.month);
  const weeks = [0, 7, 14, 21, 28, 35].map((days) => workingWeek(addDays(`${view.month}-01`, days)));
  const days = weeks.flat().filter(isShown);
  const tabStop = days.includes(view.chosen) ? view.chosen : days[0];
  return (
    <table class="month">
      <thead>
        <tr>
          {WEEKDAYS.map((name) => (
            <th scope="col">{name}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {weeks
          .filter((week) => week.some(isShown))
          .map((week) => (
            <tr>
              {week.map((day) => (
                <td>{isShown(day) && <DayButton day={day} isTabStop={day === tabStop} view={view} />}</td>
              ))}
            </tr>
          ))}
      </tbody>
    </table>
  );
}
