import type { VNode } from "preact";
import type { Expiries } from "../calendar/source";
import { monthText } from "../days";
import { label } from "../words";
import { Chart, horizontal, text } from "./frame";

const LANE = 40;
const MOST_LABELS = 4;

function monthStarts(from: string, to: string): Date[] {
  const starts: Date[] = [];
  const start = new Date(from);
  for (let offset = 1; ; offset++) {
    const next = new Date(Date.UTC(start.getUTCFullYear(), start.getUTCMonth() + offset));
    if (next > new Date(to)) return starts;
    starts.push(next);
  }
}

/** A lane for each series of one product, with a mark on each last trading day. */
export function TimelineChart({ from, to, expiries }: Expiries): VNode {
  const lanes = [...new Set(expiries.map(({ series }) => series))].sort();
  const x = horizontal(Date.parse(from), Date.parse(to));
  const bottom = lanes.length * LANE + 6;
  const starts = monthStarts(from, to);
  const axis = starts
    .filter((_, index) => index % Math.ceil(starts.length / MOST_LABELS) === 0)
    .map((start) => [
      <line x1={x(+start)} x2={x(+start)} y1={0} y2={bottom} class="guide" />,
      text(x(+start), bottom + 16, monthText(start.toISOString())),
    ]);
  const rows = lanes.map((lane, index) => {
    const y = index * LANE + 28;
    const marks = expiries
      .filter(({ series }) => series === lane)
      .map(({ month, lastTradingDay }) => (
        <circle
          cx={x(Date.parse(lastTradingDay))}
          cy={y}
          r={lane === "standard" || lane === "serial" ? 6 : 3}
          class={lane}
        >
          <title>{`${lastTradingDay}: ${monthText(month)}`}</title>
        </circle>
      ));
    return [
      text("4%", y - 13, label(lane), "start", "backed"),
      <line x1="4%" x2="96%" y1={y} y2={y} class="guide" />,
      marks,
    ];
  });
  return (
    <Chart
      description={`Expiries from ${from} to ${to}`}
      height={bottom + 22}
      keys={lanes.map((lane) => [lane, label(lane)])}
    >
      {axis}
      {rows}
    </Chart>
  );
}
