import type { ComponentChildren, VNode } from "preact";

/** `kind` is the class of the figure. */
export type Tile = [title: string, figure: string, remark: ComponentChildren, kind?: string | false];

export function Tiles({ tiles }: { tiles: readonly Tile[] }): VNode {
  return (
    <dl class="totals">
      {tiles.map(([title, figure, remark, kind]) => (
        <div>
          <dt>{title}</dt>
          <dd class={kind || undefined}>{figure}</dd>
          <dd class="hint">{remark}</dd>
        </div>
      ))}
    </dl>
  );
}
