import type { VNode } from "preact";
import type { Note } from "../api";
import { label, plainly } from "../words";
import { Prose } from "./basics";

export function isWarning({ level }: Note): boolean {
  return level !== "info";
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
