import type { VNode } from "preact";
import { horizontal } from "./frame";

const HEIGHT = 22;

type Figures = Record<"before" | "after" | "least" | "most", string>;

/** A holding's move from before to after, over the range in which assignment may leave it. The upright line is flat. */
export function PinRange(figures: Figures): VNode {
  const [before, after, least, most] = [+figures.before, +figures.after, +figures.least, +figures.most];
  // Flat is in the middle of every row, so that long is always to the right.
  const reach = Math.max(...[before, least, most].map(Math.abs));
  const x = horizontal(-reach, reach);
  const y = HEIGHT / 2;
  const span = (from: number, to: number, kind: string): VNode => (
    <line x1={x(from)} x2={x(to)} y1={y} y2={y} class={kind} />
  );
  return (
    <svg width="100%" height={HEIGHT} aria-hidden="true">
      {span(-reach, reach, "guide")}
      {least !== most && span(least, most, "pin")}
      <line x1={x(0)} x2={x(0)} y1={1} y2={HEIGHT - 1} class="flat" />
      {span(before, after, "move")}
      <circle cx={x(before)} cy={y} r={4} class="before" />
      <circle cx={x(after)} cy={y} r={4.5} class="standard" />
    </svg>
  );
}
