import type { VNode } from "preact";
import { type Expiry, useExpiries } from "./calendar/source";
import { productName, products } from "./catalogue";
import { shortDayText, today, workingWeek } from "./days";
import { groupBy } from "./group";
import { Refused, useTitle } from "./parts/basics";
import { linkTo } from "./place";

const TITLE = "The rules of agricultural options, worked out";
const STARTS = [
  [linkTo("corn", "strikes"), "Which strikes list?", "The ladder for a settlement, with what is added today."],
  [linkTo("soybean-crush", "exercise"), "What does it deliver?", "Exercise and assignment, for outrights and spreads."],
  [linkTo("reference"), "Call it from a program", "Every answer here is one HTTP request, as JSON or CSV."],
];

function Ending({ expiries }: { expiries: readonly Expiry[] }): VNode {
  const kinds = [...groupBy(expiries, ({ week }) => (week === null ? "Monthly" : "Weekly"))].sort(([one], [other]) =>
    one.localeCompare(other),
  );
  return (
    <div>
      {kinds.length === 0 && "Nothing ends"}
      {kinds.map(([kind, ofKind]) => (
        <p>
          <b>{kind}:</b> {[...new Set(ofKind.map(({ product }) => productName(product)))].join(", ")}
        </p>
      ))}
    </div>
  );
}

function ThisWeek(): VNode | null {
  const [now, week] = [today(), workingWeek(today())];
  const [from = now, to = now] = [week[0], week.at(-1)];
  const { value, problem } = useExpiries({ from, to }).answer ?? {};
  if (!value) return problem ? <Refused detail={problem.detail} /> : null;
  return (
    <div class="card">
      <h2>{now < from ? "What ends in the coming week" : "What ends this week"}</h2>
      <ol class="week">
        {week.map((day) => (
          <li class={day < now ? "past" : undefined} aria-current={day === now ? "date" : undefined}>
            <a href={linkTo("calendar", "", { day })}>
              {shortDayText(day)}
              {day === now && ", today"}
            </a>
            <Ending expiries={value.expiries.filter(({ lastTradingDay }) => lastTradingDay === day)} />
          </li>
        ))}
      </ol>
    </div>
  );
}

/** What Strikebook is, and what ends this week. */
export function HomePage(): VNode {
  useTitle(TITLE);
  return (
    <>
      <header class="hero">
        <h1>{TITLE}</h1>
        <p>
          Strikebook holds the exchange rules for {products.value.size} CME, CBOT and ICE products. It says when an
          option ends, which strikes list, and what a whole book turns into on expiry day, and it cites the rule for
          each answer.
        </p>
        <p class="actions">
          <a class="primary" href={linkTo("desk")}>
            Open the expiry desk
          </a>
          <a class="quiet" href={linkTo("calendar")}>
            See the expiry calendar
          </a>
        </p>
      </header>
      <ThisWeek />
      <div class="starts">
        {STARTS.map(([href, title, text]) => (
          <a class="card" href={href}>
            <b>{title}</b>
            <span>{text}</span>
          </a>
        ))}
      </div>
    </>
  );
}
