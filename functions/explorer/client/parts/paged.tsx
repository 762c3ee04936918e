import { useSignal } from "@preact/signals";
import type { ComponentChildren, VNode } from "preact";
import { grouped } from "../amounts";
import { Button } from "./basics";

interface Props<Item> {
  items: readonly Item[];
  size: number;
  noun: string;
  children: (page: Item[]) => ComponentChildren;
}

/** Draws one page of a long list at a time, and says which part that is. */
export function Paged<Item>({ items, size, noun, children: draw }: Props<Item>): VNode {
  const asked = useSignal(0);
  const first = asked.value < items.length ? asked.value : 0;
  const page = items.slice(first, first + size);
  // A disabled button would drop the keyboard's focus.
  const turner = (text: string, to: number): VNode => {
    const isPossible = to >= 0 && to < items.length;
    return (
      <Button aria-disabled={!isPossible} onClick={() => (asked.value = isPossible ? to : first)}>
        {text}
      </Button>
    );
  };
  return (
    <>
      {items.length > size && (
        <p class="pager">
          <span role="status">{`${noun} ${grouped(first + 1)} to ${grouped(first + page.length)} of ${grouped(items.length)}`}</span>
          {turner("Previous", first - size)}
          {turner("Next", first + size)}
        </p>
      )}
      {draw(page)}
    </>
  );
}
