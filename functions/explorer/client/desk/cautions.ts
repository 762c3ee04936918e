import { counted } from "../amounts";
import { dayText, today } from "../days";
import { type Child, folded, h, label } from "../dom";
import { type Note, noteList } from "../result";
import { accountsInError } from "./accounts";
import type { Run } from "./answer";
import { listing } from "./listing";
import { type Desk, filesAs } from "./state";

/** The accounts show the first of these, and the others change no figure. Any other note is in plain view. */
const FOLDED_NOTES = ["first-notice", "cash-settled", "provisional-date", "delisted"];
const SHOWN_NOTES = 6;
const FIRST_NOTES = [
  "stale-prices",
  "reused-prices",
  "not-a-settlement",
  "unusual-price",
  "prices-differ",
  "nothing-expires",
];

/** What the API cannot know, as it rests on the reader's own day. */
function timingNotes({ on, expiryDays, rows }: Run): Note[] {
  const now = today();
  const earlier = expiryDays.filter(({ date }) => date < on).reduce((total, day) => total + day.rows, 0);
  const notes: (Note | false)[] = [
    on > now &&
      rows.length > 0 && {
        code: "day-to-come",
        text: `${dayText(on)} has no settlements yet. This is what would happen at the prices given.`,
      },
    on < now && { code: "past-day", text: `${dayText(on)} has passed.` },
    earlier > 0 && {
      code: "earlier-expiries",
      text: `Options on ${counted(earlier, "row")} end before this day, and are skipped. Futures from them count only if the book lists them.`,
    },
  ];
  return notes.filter((note) => note !== false);
}

/** A file with no dates in it would otherwise settle one expiry after another without a word. */
export function reusedPrices(desk: Desk, { on, rows, notes }: Run): Note[] {
  if (rows.length === 0 || notes.some(({ code }) => code === "stale-prices")) return [];
  return filesAs(desk, "prices").flatMap((file) => {
    const first = desk.pricedDays.get(file) ?? on;
    const text = `${file.name} was first used for ${dayText(first)}. Check that it holds this day's settlements.`;
    return first === on ? [] : { code: "reused-prices", text };
  });
}

export function cautions(run: Run, own: readonly Note[]): Child {
  const rank = ({ code }: Note): number => (FIRST_NOTES.includes(code) ? 0 : 1);
  const notes = [...own, ...timingNotes(run), ...run.notes].sort((one, other) => rank(one) - rank(other));
  const shown = notes.filter(({ code }) => !FOLDED_NOTES.includes(code)).slice(0, SHOWN_NOTES);
  const others = notes.filter((note) => !shown.includes(note));
  return [
    noteList(shown),
    others.length > 0 &&
      folded(`Notes: ${[...new Set(others.map(({ code }) => label(code).toLowerCase()))].join(", ")}`, () =>
        noteList(others),
      ),
  ];
}

const NAMED_ACCOUNTS = 8;

function whatIsInDoubt(run: Run): string {
  const names = accountsInError(run);
  if (!names) return "Any figure below may be wrong, and an account may be missing. ";
  const which = names.size > NAMED_ACCOUNTS ? counted(names.size, "account") : [...names].join(", ");
  return `The totals lack these rows, and so do the figures of ${which}. `;
}

export function incompleteCard(run: Run): Child {
  const { errors } = run;
  if (errors.length === 0) return undefined;
  const lines = new Set(errors.filter(({ file }) => file !== "prices").map(({ line }) => line));
  const toMend = errors.filter(({ needs }) => !needs);
  const cause = lines.size > 0 ? `${counted(lines.size, "row")} of the book left out` : "some prices could not be read";
  return h(
    "div",
    { class: "card shortfall" },
    h("h2", { role: "alert" }, `Incomplete: ${cause}`),
    h(
      "p",
      {},
      whatIsInDoubt(run),
      toMend.length < errors.length && "Give the settlements above. ",
      toMend.length > 0 && "Mend what is listed here, and drop any changed file again.",
    ),
    toMend.length > 0 &&
      listing(toMend, [
        ["File", ({ file }) => (file === "prices" ? "Prices" : "Book")],
        ["Line", ({ line }) => String(line), "number"],
        ["Account", ({ account }) => account ?? null],
        ["Column", ({ column }) => column],
        ["What is wrong", ({ detail }) => detail, "sentence"],
      ]),
  );
}

export function skippedCard({ skipped }: Run): Child {
  return (
    skipped.length > 0 &&
    h(
      "div",
      { class: "card skipped" },
      h("h2", {}, `${counted(skipped.length, "line")} skipped`),
      listing(skipped, [
        ["Line", ({ line }) => String(line), "number"],
        ["Reason", ({ reason }) => label(reason)],
        ["Why", ({ detail }) => detail, "sentence"],
      ]),
    )
  );
}
