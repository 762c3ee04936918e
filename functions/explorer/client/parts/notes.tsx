import type { VNode } from "preact";
import type { Note } from "../api";
import { label, plainly } from "../words";
import { Folded, Prose } from "./basics";

function isWarning({ level }: Note): boolean {
  return level === "warning";
}

/** The warnings come first. */
export function NoteList({ notes = [] }: { notes?: readonly Note[] | undefined }): VNode | null {
  if (notes.length === 0) return null;
  return (
    <ul class="notes">
      {notes
        .toSorted((one, other) => Number(isWarning(other)) - Number(isWarning(one)))
        .map((note) => (
          <li class={note.level}>
            <b>{label(note.code)}</b>. <Prose text={plainly(note.text)} />
          </li>
        ))}
    </ul>
  );
}

/** Warnings stand out, and the other notes are folded. */
export function Cautions({ notes }: { notes: readonly Note[] }): VNode {
  const others = notes.filter((note) => !isWarning(note));
  return (
    <>
      <NoteList notes={notes.filter(isWarning)} />
      {others.length > 0 && (
        <Folded title={`Notes: ${[...new Set(others.map(({ code }) => label(code).toLowerCase()))].join(", ")}`}>
          <NoteList notes={others} />
        </Folded>
      )}
    </>
  );
}
