import type { VNode } from "preact";
import type { Form } from "../api";
import { useEditable } from "../hooks";
import { curlLine, type Draft, download, withQuery } from "../request";
import { label } from "../words";
import { Button, type Parent, Refused, Section } from "./basics";
import { Scroller } from "./tables";

interface DownloadProps extends Parent {
  draft: Draft;
  name: string;
  kind?: string;
  onSave?: () => void;
}

export function Download({ draft, name, kind = "quiet", onSave, children }: DownloadProps): VNode {
  const state = useEditable({ of: curlLine(draft), isBusy: false, failure: "" });
  async function save(): Promise<void> {
    if (state.value.isBusy) return;
    state.value = { ...state.value, isBusy: true };
    const problem = await download(draft, name);
    if (!problem) onSave?.();
    state.value = { ...state.value, isBusy: false, failure: problem?.detail ?? "" };
  }
  return (
    <>
      <Button class={kind} aria-busy={state.value.isBusy} onClick={save}>
        {children}
      </Button>
      {state.value.failure && <Refused detail={state.value.failure} kind="error" />}
    </>
  );
}

/** The ways to take an answer away: as a file, or as the same request from a shell. */
export function TakeAway({ draft, form }: { draft: Draft; form: Pick<Form, "name" | "tables"> }): VNode {
  const line = curlLine(draft);
  const copy = useEditable({ line, isDone: false });
  return (
    <Section title="The same from a shell">
      <Scroller as="pre" kind="curl">
        {line}
      </Scroller>
      <div class="actions">
        {navigator.clipboard && (
          <Button onClick={() => navigator.clipboard.writeText(line).then(() => (copy.value = { line, isDone: true }))}>
            {copy.value.isDone ? "Copied" : "Copy the line"}
          </Button>
        )}
        {(form.tables.length > 1 ? form.tables : [""]).map((table) => (
          <Download
            draft={withQuery(draft, { format: "csv", ...(table && { table }) })}
            name={`${table || form.name}.csv`}
          >
            {`Download ${table && `${label(table).toLowerCase()} as `}CSV`}
          </Download>
        ))}
      </div>
    </Section>
  );
}
