import type { VNode } from "preact";
import { Chart, horizontal, text } from "./frame";

export interface Average {
  unit: string;
  days: { date: string; usd: string; runningAverage: string }[];
}

const [TOP, BOTTOM] = [24, 184];

/** Each day's dollar price, and the average so far. */
export function AverageChart({ unit, days }: Average): VNode {
  const byPrice = days.map(({ usd }) => usd).sort((one, other) => Number(one) - Number(other));
  const [low = "0", high = "0"] = [byPrice[0], byPrice.at(-1)];
  const x = horizontal(0, days.length - 1);
  const y = (price: string): number =>
    BOTTOM - (BOTTOM - TOP) * (high === low ? 0.5 : (Number(price) - Number(low)) / (Number(high) - Number(low)));
  const line = (field: "usd" | "runningAverage", kind: string): VNode[] =>
    days.map((day, index) => {
      const before = days[index - 1];
      return (
        <>
          {before && (
            <line x1={x(index - 1)} y1={y(before[field])} x2={x(index)} y2={y(day[field])} class={`trend ${kind}`} />
          )}
          <circle cx={x(index)} cy={y(day[field])} r={3.5} class={kind}>
            <title>{`${day.date}: ${day[field]}`}</title>
          </circle>
        </>
      );
    });
  const keys: [string, string][] = [
    ["listed", "Daily price"],
    ["money", "Running average"],
  ];
  return (
    <Chart description="Daily prices and their running average" height={BOTTOM + 42} keys={keys}>
      {[...new Set([low, high])].map((price) => [
        <line x1="4%" x2="96%" y1={y(price)} y2={y(price)} class="guide" />,
        text("96%", y(price) + (price === high ? -8 : 16), `${price} ${unit}`, "end", "backed"),
      ])}
      {line("usd", "listed")}
      {line("runningAverage", "money")}
      {days.map(({ date }, index) => text(x(index), BOTTOM + 36, String(Number(date.slice(8)))))}
    </Chart>
  );
}
