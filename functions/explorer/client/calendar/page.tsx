import type { VNode } from "preact";
import { counted } from "../amounts";
import { type Query, urlOf } from "../api";
import { addDays, addMonths, dayText, isDay, monthText, today } from "../days";
import { groupBy } from "../group";
import { useJson } from "../hooks";
import { Button, Keys, PageTitle, Refused } from "../parts/basics";
import { go, linkTo, withoutBlanks } from "../place";
import { ExpiryTable } from "./expiries";
import { Filters } from "./filters";
import { MonthGrid } from "./month-grid";
import { useExpiries } from "./source";

const KEYS = [
  ["standard", "A monthly option ends"],
  ["weekly", "Only weeklies end"],
] as const;

function Subscribe({ selection, range }: { selection: Query; range: Query }): VNode {
  // Without dates, the feed always covers the year ahead. Weeklies would fill every day of it, so they must be ticked.
  const feed = urlOf("/v1/expiries", { ...selection, series: selection.series ?? "standard", format: "ics" });
  const options = selection.series ? "the ticked series" : "the monthly options";
  return (
    <div class="subscribe">
      <p class="actions">
        <a class="primary" href={feed.replace(/^https?/, "webcal")}>
          Subscribe
        </a>
        <a class="quiet" href={urlOf("/v1/expiries", { ...selection, ...range, format: "csv" })}>
          This month as CSV
        </a>
      </p>
      <p class="hint">
        The feed holds {options} of {selection.product ? "the ticked products" : "every product"}, for a year ahead.{" "}
        {!selection.product && "Tick the products that you trade to shorten it. "}
        {!selection.series && "Weeklies come only if ticked. "}
        Its address is <a href={feed}>{feed}</a>
      </p>
    </div>
  );
}

/** A month of last trading days, with the contracts of one day beneath. */
export function CalendarPage({ query }: { query: Query }): VNode {
  const { product = "", series = "", closed = "" } = query;
  const selection = withoutBlanks({ product, series, closed });
  const day = query.day && isDay(query.day) ? query.day : "";
  const start = day || query.month || query.from || "";
  const month = (/^20\d\d-(0[1-9]|1[0-2])/.test(start) ? start : today()).slice(0, 7);
  const range = { from: `${month}-01`, to: addDays(`${addMonths(month, 1)}-01`, -1) };

  const { answer, isCurrent } = useExpiries({ ...selection, ...range });
  const closures = useJson<{ holidays: { date: string; name: string }[] }>(
    urlOf("/v1/calendars/cme", { year: month.slice(0, 4) }),
  );
  const inMonth = answer?.value?.expiries.filter(({ lastTradingDay }) => lastTradingDay.startsWith(month)) ?? [];
  const byDay = groupBy(inMonth, ({ lastTradingDay }) => lastTradingDay);
  const days = [...byDay.keys()];
  const chosen = day || (days.find((one) => one >= today()) ?? days[0] ?? "");
  const ending = byDay.get(chosen) ?? [];

  const show = (when: Query): void => go(linkTo("calendar", "", { ...selection, ...when }));
  const tick = (ticked: Query): void =>
    go(linkTo("calendar", "", withoutBlanks({ ...selection, ...ticked, ...(day ? { day } : { month }) })), "replace");
  return (
    <>
      <PageTitle title="Expiry calendar">
        Every last trading day of each product's cycle, whether or not the exchange has listed the month.
        {closed && <b>Taken as closed: {closed}</b>}
      </PageTitle>
      <div class="calendar">
        <div class="card" aria-busy={!isCurrent}>
          <div class="bar">
            <h2 aria-live="polite">{monthText(month, Infinity)}</h2>
            <Button onClick={() => show({ month: addMonths(month, -1) })}>Previous</Button>
            <Button onClick={() => show({ month: today().slice(0, 7) })}>Today</Button>
            <Button onClick={() => show({ month: addMonths(month, 1) })}>Next</Button>
          </div>
          {answer?.problem && <Refused detail={answer.problem.detail} kind="summary refused" />}
          {answer?.value && (
            <>
              <MonthGrid
                month={month}
                chosen={chosen}
                byDay={byDay}
                holidays={new Map(closures.value?.holidays.map(({ date, name }) => [date, name]))}
                onPick={(picked) => show({ day: picked })}
              />
              <Keys keys={KEYS} />
              <Subscribe selection={selection} range={range} />
            </>
          )}
        </div>
        <Filters query={query} onChange={tick} />
        {isCurrent && answer?.value && (
          <div class="card day-list">
            <h2>{chosen ? `${dayText(chosen)}: ${counted(ending.length, "contract")}` : "Nothing ends this month"}</h2>
            {ending.length > 0 && <ExpiryTable expiries={ending} closed={closed} />}
          </div>
        )}
      </div>
    </>
  );
}
