import type { Problem } from "../api";
import { tools } from "../catalogue";
import { type Child, folded, h, onSubmit, refused } from "../dom";
import { parameterField } from "../fields";
import { matcher } from "./matcher";
import { COLUMN_PARAMETER, type Desk, type Part } from "./state";

type OnOptions = (options: Record<string, string>) => void;

const PARTS: Record<Part, string> = { positions: "book", prices: "prices file" };
/** The desk has controls of its own for these. */
const OWN_PARAMETERS = ["on", "partial", "headers"];

/** The file whose columns a problem is about. */
export function partAtFault(problem: Problem | undefined): Part | undefined {
  return (Object.keys(PARTS) as Part[]).find(
    (part) => (problem?.table && problem.parameter === part) || problem?.parameter === COLUMN_PARAMETER[part],
  );
}

function matcherFor({ headers, options }: Desk, part: Part, onOptions: OnOptions): Child {
  const [table, parameter] = [headers[part], COLUMN_PARAMETER[part]];
  return table && matcher(part, table, options[parameter], (columns) => onOptions({ [parameter]: columns }));
}

function optionsForm(desk: Desk, isShown: (name: string) => boolean, onOptions: OnOptions): HTMLElement {
  const parameters = tools.get("expiry-run")?.parameters.filter(({ name }) => isShown(name)) ?? [];
  const form = h(
    "form",
    {},
    h(
      "div",
      { class: "fields" },
      parameters.map((one) => parameterField(one, desk.options[one.name] ?? "")),
    ),
    h("button", { class: "primary", id: "use-options" }, "Run again"),
  );
  return onSubmit(form, () =>
    onOptions(Object.fromEntries([...new FormData(form)].map(([name, value]) => [name, String(value).trim()]))),
  );
}

/** Why the run gave no answer, with the controls that put it right. */
export function problemCard(desk: Desk, problem: Problem, onOptions: OnOptions): Child {
  const part = partAtFault(problem);
  const match = part && matcherFor(desk, part, onOptions);
  if (!part || !match) {
    const isSheet = problem.parameter === "sheet";
    return h(
      "div",
      { class: "card asking" },
      h("h2", {}, isSheet ? "Which sheet holds the book?" : "The book could not be run"),
      refused(problem.detail, "error"),
      optionsForm(desk, (name) => (isSheet ? name === "sheet" : !OWN_PARAMETERS.includes(name)), onOptions),
    );
  }
  // The rest of the API's sentence is about writing the parameter, which the drop-downs do.
  const cause = problem.detail
    .split(/ Its headers are | Say which holds /)[0]
    ?.replace(/^(?:positions|prices) /, "The file ");
  return h(
    "div",
    { class: "card asking" },
    h("h2", {}, `Which column of the ${PARTS[part]} holds what?`),
    refused(cause, "error"),
    match,
  );
}

/** The same controls for a run that worked, folded away. */
export function settings(desk: Desk, onOptions: OnOptions): Child {
  return [
    (Object.keys(PARTS) as Part[]).map(
      (part) => desk.headers[part] && folded(`Columns of the ${PARTS[part]}`, () => matcherFor(desk, part, onOptions)),
    ),
    folded("Closures, and how the files are read", () =>
      optionsForm(desk, (name) => !OWN_PARAMETERS.includes(name), onOptions),
    ),
  ];
}
