import { type Signal, useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import { CalendarPage } from "./calendar/page";
import { ChainsPage } from "./chains/page";
import { ContractPage } from "./contract";
import { DeskPage } from "./desk/page";
import { Desk } from "./desk/state";
import { Finder } from "./finder";
import { HomePage } from "./home";
import { useDrop, useListener } from "./hooks";
import { go, linkTo, type Place, place } from "./place";
import { ProductPage } from "./product";
import { ReferencePage } from "./reference";
import { ToolsPage } from "./tools";

const AREAS = {
  desk: "Expiry desk",
  chains: "Exchange file",
  calendar: "Calendar",
  tools: "Tools",
  reference: ["API", <span class="in-full"> reference</span>],
};
/** These take the whole width, and the list of products folds into the search box. */
const WIDE_AREAS = ["desk", "chains", "calendar"];

function Page({ at, desk, exchangeFiles }: { at: Place; desk: Desk; exchangeFiles: Signal<readonly File[]> }): VNode {
  switch (at.area) {
    case "":
      return <HomePage />;
    case "desk":
      return <DeskPage desk={desk} query={at.query} />;
    case "chains":
      return <ChainsPage files={exchangeFiles} query={at.query} />;
    case "calendar":
      return <CalendarPage query={at.query} />;
    case "contract":
      return <ContractPage symbol={at.query.symbol ?? ""} />;
    case "tools":
      return <ToolsPage at={at} />;
    case "reference":
      return <ReferencePage opened={at.view} />;
    default:
      return <ProductPage at={at} />;
  }
}

function useIsDragging(): boolean {
  const isDragging = useSignal(false);
  useListener(window, "dragover", (event) => {
    isDragging.value = event.dataTransfer?.types.includes("Files") ?? false;
    if (isDragging.value) event.preventDefault();
  });
  useListener(window, "dragleave", ({ relatedTarget }) => {
    if (!relatedTarget) isDragging.value = false;
  });
  useListener(window, "drop", () => (isDragging.value = false));
  return isDragging.value;
}

export function App(): VNode {
  const at = place.value;
  // The files outlive a visit to another page, so that looking up a product does not lose the book.
  const desk = useMemo(() => new Desk(), []);
  const exchangeFiles = useSignal<readonly File[]>([]);
  const main = useRef<HTMLElement>(null);
  const firstPlace = useRef(at);
  const isDragging = useIsDragging();

  useDrop((files) => {
    if (at.area !== "desk") go(desk.link.value);
    desk.addFiles(files);
  }, window);
  useListener(window, "beforeunload", (event) => {
    if (desk.files.value.length > 0) event.preventDefault();
  });
  // A new page starts at its top, for the eye and for the keyboard.
  useLayoutEffect(() => {
    if (at === firstPlace.current) return;
    main.current?.focus({ preventScroll: true });
    scrollTo(0, 0);
  }, [at.area, at.area === "contract" && at.query.symbol]);

  return (
    <div class={WIDE_AREAS.includes(at.area) ? "full-width" : undefined}>
      <header class="masthead">
        <button class="skip" type="button" onClick={() => main.current?.focus()}>
          Skip to the content
        </button>
        <a class="brand" href="#/">
          <svg viewBox="0 0 20 20" aria-hidden="true">
            <path d="M2 8v4M6 6v8M10 2v16M14 6v8M18 8v4" />
          </svg>
          Strikebook
        </a>
        <nav class="tools" aria-label="Across products">
          {Object.entries(AREAS).map(([area, title]) => (
            <a
              href={area === "desk" ? desk.link.value : linkTo(area)}
              aria-current={area === at.area ? "page" : undefined}
            >
              {title}
            </a>
          ))}
        </nav>
      </header>
      <div class="shell">
        <Finder area={at.area} />
        <main ref={main} tabIndex={-1} class={isDragging ? "dropping" : undefined}>
          <Page key={at.area} at={at} desk={desk} exchangeFiles={exchangeFiles} />
        </main>
      </div>
      <footer>Answers follow dated rule texts, and are not the exchanges' own.</footer>
    </div>
  );
}
