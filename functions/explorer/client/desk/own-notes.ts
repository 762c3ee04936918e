import { counted } from "../amounts";
import type { Note } from "../api";
import { dayText, today } from "../days";
import { groupBy } from "../group";
import { EXAMPLE_NAME } from "../request";
import type { Run } from "./answer";
import { PARTS } from "./files";
import type { Attempt } from "./run";
import type { Desk } from "./state";

// What the API cannot know, as it rests on the reader's own day or on what the reader did before.

function warning(code: string, text: string): Note {
  return { code, text, level: "warning" };
}

function timingNotes({ on, expiryDays, rows }: Run): (Note | false)[] {
  const now = today();
  const earlier = expiryDays.filter(({ date }) => date < on).reduce((total, day) => total + day.rows, 0);
  return [
    on > now &&
      rows.length > 0 &&
      warning("day-to-come", `${dayText(on)} has no settlements yet. This is what would happen at the prices given.`),
    on < now && warning("past-day", `${dayText(on)} has passed.`),
    earlier > 0 &&
      warning(
        "earlier-expiries",
        `Options on ${counted(earlier, "row")} end before this day, and are skipped. Futures from them count only if the book lists them.`,
      ),
  ];
}

/** A file with no dates in it would otherwise settle one expiry after another without a word. */
function reusedPrices({ files, pricedDays }: Desk, { on, rows }: Run): (Note | false)[] {
  const undated = files.value.filter(({ role, days }) => role === "prices" && days.length === 0 && rows.length > 0);
  return undated.map(({ file, droppedOn }) => {
    const first = pricedDays.value.get(file) ?? on;
    const past =
      (first !== on && `was first used for ${dayText(first)}`) ||
      (droppedOn < on && droppedOn < today() && `has been on the desk since ${dayText(droppedOn)}`);
    return (
      past !== false && warning("reused-prices", `${file.name} ${past}. Check that it holds this day's settlements.`)
    );
  });
}

/** A later export beside an earlier one would count its positions twice. */
function sharedAccounts({ rows, carried, futuresRows }: Run): Note | false {
  const shared = [...groupBy([...rows, ...carried, ...futuresRows], ({ account }) => account)]
    .map(([account, held]) => ({ account, names: [...new Set(held.map(({ fileName }) => fileName))] }))
    .filter(({ names }) => names.length > 1);
  const [first] = shared;
  if (!first) return false;
  const which = first.account ? `The account "${first.account}" is` : "Positions with no account are";
  const others = shared.length > 1 ? ` ${counted(shared.length, "account")} are in more than one book.` : "";
  return warning(
    "books-overlap",
    `${which} in ${first.names.join(" and ")}, which are added together.${others} If one replaces the other, remove the older.`,
  );
}

/** The run's notes, after the desk's own. */
export function notesOf(desk: Desk, attempt: Attempt, run: Run): Note[] {
  const isExample = desk.files.value.some(({ file, role }) => file.name === EXAMPLE_NAME && role !== "unused");
  const recalled = attempt.recalled.map(
    (part): Note => ({
      code: "remembered-columns",
      level: "info",
      text: `The columns of the ${PARTS[part].name} are matched as they were last time.`,
    }),
  );
  return [
    isExample && warning("example", `The positions and prices of ${EXAMPLE_NAME} are made up.`),
    ...attempt.notes,
    sharedAccounts(run),
    ...reusedPrices(desk, run),
    // The desk lists what is missing itself, beside the controls that put it right.
    ...run.notes.filter(
      ({ code, text }) => code !== "incomplete" && !run.doubts.some(({ detail }) => text.startsWith(detail)),
    ),
    ...timingNotes(run),
    ...recalled,
  ].filter((note) => note !== false);
}
