import type { VNode } from "preact";
import { Keys, type Parent } from "../parts/basics";

// Prices become floats here only to find a place on the page. Every figure shown is the API's own string.

/** Maps a value to a percentage of the width, so that a chart fits any screen without scaling its text. */
export function horizontal(low: number, high: number): (value: number) => string {
  return (value) => `${high === low ? 50 : 4 + (92 * (value - low)) / (high - low)}%`;
}

interface ChartProps extends Parent {
  description: string;
  height: number;
  keys: [kind: string, text: string][];
}

export function Chart({ description, height, keys, children }: ChartProps): VNode {
  return (
    <figure>
      <svg width="100%" height={height} role="img" aria-label={description}>
        {children}
      </svg>
      <figcaption>
        <Keys keys={keys} />
      </figcaption>
    </figure>
  );
}

export function text(x: string | number, y: number, content: string, anchor = "middle", kind = ""): VNode {
  return (
    <text x={x} y={y} text-anchor={anchor} class={kind}>
      {content}
    </text>
  );
}
