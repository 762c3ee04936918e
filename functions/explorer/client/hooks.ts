import { type Signal, signal, useSignal } from "@preact/signals";
import { useCallback, useLayoutEffect, useMemo } from "preact/hooks";
import { fetchJson, type Outcome } from "./api";

export interface Asked<Value> {
  /** The last answer that came. */
  answer: Value | undefined;
  /** Whether that is the answer to the inputs as they are now. */
  isCurrent: boolean;
}

/** Asks again whenever an input changes. An answer is kept with its question, so it cannot pass for that of another. */
export function useAnswer<Value>(ask: (signal: AbortSignal) => Promise<Value>, inputs: unknown[]): Asked<Value> {
  const question = useCallback(ask, inputs);
  const last = useSignal<{ question: typeof ask; answer: Value }>();
  useLayoutEffect(() => {
    const asking = new AbortController();
    question(asking.signal).then((answer) => {
      if (!asking.signal.aborted) last.value = { question, answer };
    });
    return () => asking.abort();
  }, [question]);
  return { answer: last.value?.answer, isCurrent: last.value?.question === question };
}

/** What a GET gives. Neither a value nor a problem while it is on its way. */
export function useJson<Value>(url: string): Partial<Outcome<Value>> {
  const { answer, isCurrent } = useAnswer((signal) => fetchJson<Value>(url, signal), [url]);
  return (isCurrent && answer) || {};
}

/** A copy of plain data for the reader to edit, which starts afresh when the original changes. */
export function useEditable<Value>(original: Value): Signal<Value> {
  return useMemo(() => signal(original), [JSON.stringify(original)]);
}

export function useListener<Name extends keyof WindowEventMap>(
  target: EventTarget,
  name: Name,
  listener: (event: WindowEventMap[Name]) => void,
): void {
  useLayoutEffect(() => {
    target.addEventListener(name, listener as EventListener);
    return () => target.removeEventListener(name, listener as EventListener);
  });
}

/** Takes the files that are dropped anywhere. One who listens on the window gets those that no page took. */
export function useDrop(onFiles: ((files: File[]) => void) | undefined, target: EventTarget = document): void {
  useListener(target, "drop", (event) => {
    const files = [...(event.dataTransfer?.files ?? [])];
    if (!onFiles || files.length === 0 || event.defaultPrevented) return;
    event.preventDefault();
    onFiles(files);
  });
}

/** Tells a parent whether something holds, for as long as the component is shown. */
export function useReport(flag: Signal<boolean>, holds: boolean): void {
  useLayoutEffect(() => {
    flag.value = holds;
    return () => {
      flag.value = false;
    };
  }, [holds]);
}
