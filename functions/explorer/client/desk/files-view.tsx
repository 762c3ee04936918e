import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import type { Form } from "../api";
import { Button, LocalForm } from "../parts/basics";
import { FilePicker } from "../parts/fields";
import { exampleFile } from "../request";
import type { Layout } from "./answer";
import type { DeskFile, Role } from "./files";
import type { Desk } from "./state";

const ROLES: Record<Role, string> = { positions: "Book", prices: "Prices", unused: "Not used" };

/** The desk before it has a file. */
export function Invitation({ desk, form }: { desk: Desk; form: Form | undefined }): VNode {
  const rows = useSignal("");
  function runExample(example: Form): void {
    desk.setDay(example.parameters.find(({ name }) => name === "on")?.example ?? "", "replace");
    desk.addFiles([exampleFile(example)]);
  }
  return (
    <div class="invitation">
      <h2>Drop your books and a settlement file here, in any order</h2>
      <p class="lead">
        A broker's export or your own sheet, as CSV, JSON or .xlsx. A small book needs no settlement file: the desk asks
        for each price. The files are sent to this service, and are not stored.
      </p>
      <p class="actions">
        <FilePicker id="desk-files" onFiles={(files) => desk.addFiles(files)} />
        {form && <Button onClick={() => runExample(form)}>Try an example</Button>}
      </p>
      <details>
        <summary>Or paste rows, with their header</summary>
        <LocalForm onUse={() => rows.value.trim() && desk.addFiles([new File([rows.value], "pasted.csv")])}>
          <textarea
            rows={6}
            spellcheck={false}
            wrap="off"
            aria-label="Rows of a book"
            value={rows.value}
            onInput={({ currentTarget }) => (rows.value = currentTarget.value)}
          />
          <Button type="submit">Run these rows</Button>
        </LocalForm>
      </details>
    </div>
  );
}

function Reading({ entry: { file, role }, layouts }: { entry: DeskFile; layouts: readonly Layout[] }): VNode | null {
  if (file.size === 0) return <b class="caution">The file is empty.</b>;
  if (role === "unused") return <b class="caution">Left out of this run.</b>;
  const own = layouts.filter(({ fileName }) => fileName === file.name);
  const read = own.filter((layout) => layout.file === role);
  const sheets = [...new Set(read.flatMap(({ sheet }) => sheet ?? []))];
  if (read.length === 0) return null;
  return (
    <>
      Read as <b>{[...new Set(read.map(({ name }) => name))].join(" and ")}</b>
      {sheets.length > 0 && `, ${sheets.length > 1 ? "sheets" : "sheet"} ${sheets.join(", ")}`}
      {own.length > read.length && ", with the workbook's own prices"}
    </>
  );
}

/** Each file with the part it plays and the layout it was read in. */
export function FilesCard({ desk, layouts }: { desk: Desk; layouts: readonly Layout[] }): VNode {
  const files = desk.files.value;
  const setRole = (entry: DeskFile, role: Role): void =>
    desk.setFiles(files.map((one) => (one === entry ? { ...one, role } : one)));
  return (
    <div class="card">
      <div class="bar">
        <h2>Files</h2>
        <FilePicker id="desk-files" onFiles={(chosen) => desk.addFiles(chosen)}>
          Add files
        </FilePicker>
      </div>
      <ul class="files">
        {files.map((entry) => (
          <li key={entry.file}>
            <select
              aria-label={`Use ${entry.file.name} as`}
              value={entry.role}
              onChange={({ currentTarget }) => setRole(entry, currentTarget.value as Role)}
            >
              {Object.entries(ROLES).map(([value, text]) => (
                <option value={value}>{text}</option>
              ))}
            </select>
            <p>
              <span>{entry.file.name}</span>
              <small>
                <Reading entry={entry} layouts={layouts} />
              </small>
            </p>
            <Button
              aria-label={`Remove ${entry.file.name}`}
              onClick={() => desk.setFiles(files.filter((one) => one !== entry))}
            >
              Remove
            </Button>
          </li>
        ))}
      </ul>
    </div>
  );
}
