import type { VNode } from "preact";
import { useEditable } from "../hooks";
import { Button, LocalForm } from "../parts/basics";
import { Field } from "../parts/fields";
import { label } from "../words";
import type { Headers } from "./answer";
import { readColumns, writeColumns } from "./columns";
import type { Part } from "./files";
import { rememberMatch } from "./matches";

/** A header is never blank, so a blank can stand for having none. */
const NO_COLUMN = " ";
const USUAL: Record<Part, string[]> = {
  positions: ["account", "product", "month", "type", "strike", "quantity", "side", "symbol"],
  prices: ["future", "month", "settlement"],
};
const TITLES: Record<string, string> = { type: "Call or put", side: "Long or short" };
const REMARKS: Record<string, string> = {
  side: "Only if shorts are not negative quantities.",
  symbol: "In place of product, month, type and strike.",
};

interface Props {
  part: Part;
  table: Headers;
  /** The match so far, as the API takes it. */
  named: string | undefined;
  onMatch: (columns: string) => void;
}

/** A drop-down of the file's headers for each column that we know. */
export function Matcher({ part, table, named, onMatch }: Props): VNode {
  const { headers, matched, missing, known } = table;
  const chosen = readColumns(named);
  const headerOf = (name: string): string =>
    chosen.has(name) ? chosen.get(name) || NO_COLUMN : missing.includes(name) ? "" : (matched[name] ?? "");
  const picks = useEditable(Object.fromEntries(known.map((name) => [name, headerOf(name)])));
  const field = (name: string): VNode => (
    <Field key={name} id={`${part}-${name}`} title={TITLES[name] ?? label(name)} hint={REMARKS[name]}>
      {(ties) => (
        <select
          {...ties}
          value={picks.value[name]}
          onChange={({ currentTarget }) => (picks.value = { ...picks.value, [name]: currentTarget.value })}
        >
          <option value="">Choose…</option>
          {headers.map((header) => (
            <option value={header}>{header}</option>
          ))}
          <option value={NO_COLUMN}>No such column</option>
        </select>
      )}
    </Field>
  );
  function forget(): void {
    rememberMatch(part, table, "");
    onMatch("");
  }
  const first = [...new Set([...USUAL[part], ...missing, ...Object.keys(matched), ...chosen.keys()])];
  const picked = Object.entries(picks.value).filter(([, header]) => header);
  return (
    <LocalForm onUse={() => onMatch(writeColumns(new Map(picked.map(([name, header]) => [name, header.trim()]))))}>
      <div class="fields">{first.filter((name) => known.includes(name)).map(field)}</div>
      <details>
        <summary>Other columns</summary>
        <div class="fields">{known.filter((name) => !first.includes(name)).map(field)}</div>
      </details>
      <p class="actions">
        <Button type="submit" class="primary" id={`match-${part}`}>
          Use these columns
        </Button>
        {named && <Button onClick={forget}>Forget this match</Button>}
        <span class="hint">
          This browser remembers the match for files with these headers. It keeps no position or price.
        </span>
      </p>
    </LocalForm>
  );
}
