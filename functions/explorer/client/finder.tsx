import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useRef } from "preact/hooks";
import { fetchJson } from "./api";
import { type Meaning, symbolUrl, titleOf } from "./contract";
import { useAnswer, useListener } from "./hooks";
import { go, linkTo } from "./place";
import { matchesOf } from "./search";

const TYPING_PAUSE_MS = 200;

/** A symbol is offered only once the API has read it. */
function SymbolMatch({ symbol, onFollow }: { symbol: string; onFollow: () => void }): VNode {
  const { answer, isCurrent } = useAnswer(
    async (signal) => {
      await new Promise((resolve) => setTimeout(resolve, TYPING_PAUSE_MS));
      return fetchJson<Meaning>(symbolUrl(symbol), signal);
    },
    [symbol],
  );
  if (!isCurrent || !answer?.value)
    return <p class="hint">{isCurrent ? "No product or contract matches." : "Looking…"}</p>;
  return (
    <a href={linkTo("contract", "", { symbol })} onClick={onFollow}>
      Open the contract {titleOf(answer.value)}
    </a>
  );
}

/** The list of products, narrowed as one types a name, a chapter or a code. Enter opens the best match, or a symbol's contract. */
export function Finder({ area }: { area: string }): VNode {
  const typed = useSignal("");
  const isOpen = useSignal(false);
  const aside = useRef<HTMLElement>(null);
  const matches = matchesOf(typed.value);
  // Every symbol has a year in it.
  const symbol = matches.length === 0 && /\d/.test(typed.value) && typed.value.trim();

  // Where the list hangs over the page, it must give way to whatever is used next.
  const giveWay = ({ target }: Event): void => {
    if (!aside.current?.contains(target as Node)) isOpen.value = false;
  };
  useListener(document, "click", giveWay);
  useListener(document, "focusin", (event) => aside.current?.closest(".full-width") && giveWay(event));

  function close(): void {
    [typed.value, isOpen.value] = ["", false];
  }
  // The link must outlast the click that follows it.
  const closeSoon = (): void => void setTimeout(close);

  function onKeyDown({ key }: KeyboardEvent): void {
    const best = symbol ? linkTo("contract", "", { symbol }) : matches[0]?.href;
    if (key === "Enter" && best) go(best);
    if (key === "Escape" || (key === "Enter" && best)) close();
    if (key === "ArrowDown") aside.current?.querySelector("a")?.focus();
  }

  return (
    <aside ref={aside} class={isOpen.value ? "finder open" : "finder"} aria-label="Search">
      <input
        type="search"
        placeholder="Search: march corn, ZCH7"
        aria-label="Find a product, or a contract by its month or symbol"
        autocomplete="off"
        value={typed.value}
        onFocus={() => (isOpen.value = true)}
        onInput={({ currentTarget }) => ([typed.value, isOpen.value] = [currentTarget.value, true])}
        onKeyDown={onKeyDown}
      />
      <nav class="products" aria-label="Products">
        {matches.map(({ product: { id, exchange, chapter }, href, text }, index) => [
          !typed.value && exchange !== matches[index - 1]?.product.exchange && <h2>{exchange}</h2>,
          <a href={href} aria-current={id === area ? "page" : undefined} onClick={closeSoon}>
            <span>{text}</span>
            <small>{chapter.split(/[-,]/)[0]}</small>
          </a>,
        ])}
        {symbol && <SymbolMatch symbol={symbol} onFollow={closeSoon} />}
        {!symbol && matches.length === 0 && <p class="hint">No product matches.</p>}
      </nav>
    </aside>
  );
}
