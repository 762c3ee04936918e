import type { VNode } from "preact";
import { Chart, horizontal, text } from "./frame";

export interface Ladder {
  unit: string;
  atTheMoney: string;
  strikes: string[];
  tiers: { interval: string; low: string; high: string }[];
  add?: string[];
  mayDelist?: string[];
}

const ROW = 40;

/** The tiers as bars over a comb of the strikes, and below it every strike in figures. */
export function LadderChart({ unit, atTheMoney, strikes, tiers, add = [], mayDelist = [] }: Ladder): VNode {
  const [first = atTheMoney, last = atTheMoney] = [strikes[0], strikes.at(-1)];
  const x = horizontal(Number(first), Number(last));
  const kindOf = (strike: string): string =>
    strike === atTheMoney
      ? "money"
      : add.includes(strike)
        ? "added"
        : mayDelist.includes(strike)
          ? "delistable"
          : "listed";
  const base = 24 + tiers.length * ROW;
  const money = x(Number(atTheMoney));
  const keys: [string, string][] = [
    ["money", "At the money"],
    ["listed", "Listed"],
  ];
  if (add.length > 0) keys.push(["added", "Added today"]);
  if (mayDelist.length > 0) keys.push(["delistable", "May be delisted"]);

  return (
    <>
      {add.length > 0 && (
        <p class="additions">
          <b>Added today:</b> {add.join(", ")}
        </p>
      )}
      <Chart description={`${strikes.length} strikes from ${first} to ${last}`} height={base + 58} keys={keys}>
        <line x1={money} x2={money} y1={18} y2={base + 4} class="guide money" />
        {text(money, 12, atTheMoney, "middle", "strong")}
        {tiers.map(({ interval, low, high }, index) => [
          <line x1={x(Number(low))} x2={x(Number(high))} y1={44 + index * ROW} y2={44 + index * ROW} class="tier" />,
          text("4%", 33 + index * ROW, `Every ${interval}, from ${low} to ${high}`, "start", "backed"),
        ])}
        {strikes.map((strike) => (
          <line
            x1={x(Number(strike))}
            x2={x(Number(strike))}
            y1={base + 4}
            y2={base + 34}
            class={`tooth ${kindOf(strike)}`}
          >
            <title>{strike}</title>
          </line>
        ))}
        {first !== last && [
          text("4%", base + 52, first, "start"),
          text("50%", base + 52, unit),
          text("96%", base + 52, last, "end"),
        ]}
      </Chart>
      <ul class="strikes" aria-label="Strikes">
        {strikes.map((strike) => (
          <li class={kindOf(strike)} title={keys.find(([kind]) => kind === kindOf(strike))?.[1]}>
            {strike}
          </li>
        ))}
      </ul>
    </>
  );
}
