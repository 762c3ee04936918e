import { useSignal } from "@preact/signals";
import type { ButtonHTMLAttributes, ComponentChildren, FormHTMLAttributes, VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { plainly } from "../words";

export interface Parent {
  children?: ComponentChildren;
}

export function Button(attributes: ButtonHTMLAttributes<HTMLButtonElement>): VNode {
  return <button type="button" class="quiet" {...attributes} />;
}

/** A form that is never sent. A date that is half typed reads as empty, so it holds the form back. */
export function LocalForm({ onUse, ...rest }: FormHTMLAttributes<HTMLFormElement> & { onUse: () => void }): VNode {
  return (
    <form
      noValidate
      onSubmit={(event) => {
        event.preventDefault();
        const unfinished = [...event.currentTarget.querySelectorAll("input")].find(({ validity }) => validity.badInput);
        if (unfinished) unfinished.reportValidity();
        else onUse();
      }}
      {...rest}
    />
  );
}

/** Content that is drawn only while it is open. */
export function Folded({ title, children }: Parent & { title: string }): VNode {
  const isOpen = useSignal(false);
  return (
    <details onToggle={({ currentTarget }) => (isOpen.value = currentTarget.open)}>
      <summary>{title}</summary>
      {isOpen.value && children}
    </details>
  );
}

export function useTitle(title: string): void {
  useLayoutEffect(() => {
    document.title = `${title} · Strikebook`;
  }, [title]);
}

export function PageTitle({ title, children }: Parent & { title: string }): VNode {
  useTitle(title);
  return (
    <header class="title">
      <h1>{title}</h1>
      {children && <p>{children}</p>}
    </header>
  );
}

export function Tabs({
  name,
  tabs,
}: {
  name: string;
  tabs: { href: string; title: string; isOpen: boolean }[];
}): VNode {
  const open = useRef<HTMLAnchorElement>(null);
  useLayoutEffect(() => {
    open.current?.scrollIntoView({ block: "nearest", inline: "center" });
  }, [tabs.findIndex(({ isOpen }) => isOpen)]);
  return (
    <nav class="tabs" aria-label={name}>
      {tabs.map(({ href, title, isOpen }) => (
        <a href={href} aria-current={isOpen ? "page" : undefined} ref={isOpen ? open : null}>
          {title}
        </a>
      ))}
    </nav>
  );
}

export function Refused({ detail, kind = "card summary refused" }: { detail: string; kind?: string }): VNode {
  return (
    <p class={kind} role="alert">
      {plainly(detail)}
    </p>
  );
}

export function Section({
  title,
  as: Heading = "h2",
  children,
}: Parent & { title: string; as?: "h2" | "h3" | undefined }): VNode {
  return (
    <section>
      <Heading class="caption">{title}</Heading>
      {children}
    </section>
  );
}

export function Citation({ rule }: { rule: string }): VNode {
  return <span class="rule">{rule}</span>;
}

export function Citations({ rules }: { rules: readonly string[] }): VNode {
  return (
    <p class="rules">
      {rules.map((rule) => (
        <Citation rule={rule} />
      ))}
    </p>
  );
}

/** Text in which no date breaks at its hyphens. */
export function Prose({ text }: { text: string }): VNode {
  const parts = text.split(/(\d{4}-\d\d(?:-\d\d)?)/);
  return <>{parts.map((part, index) => (index % 2 ? <span class="whole">{part}</span> : part))}</>;
}

/** What each kind of mark means. */
export function Keys({ keys }: { keys: readonly (readonly [kind: string, text: string])[] }): VNode {
  return (
    <p class="keys">
      {keys.map(([kind, text]) => (
        <span class={`key ${kind}`}>{text}</span>
      ))}
    </p>
  );
}
