import { BOUNDS } from "../../base/bounds";
import { refusal } from "../../base/refusal";
import { counted, inWords, quoted } from "../../base/words";
import type { Layout, Sections, TableKind } from "../layouts/layout";
import { hasText, type Start, type Visit } from "../sheets/sheet";
import { type Header, matchHeader, meets, type NamedHeaders, placeOfNamed, unmatchedColumns } from "./headers";
import { refuseRivals } from "./recognise";

interface SectionVisitor {
  /** A heading has named the account of the rows that follow. */
  account(name: string): void;
  begin(header: Header): void;
  take: Visit;
}

/** Why a header that could begin positions does not, or "" where it never could. */
function whyRuledOut(cells: readonly string[], line: number, { needs, unless = [] }: Sections): string {
  const sign = meets(cells, { needs }) && unless.find((header) => placeOfNamed(cells, header) !== -1);
  return sign
    ? ` The section on line ${line} has a column ${quoted(sign)}, so it is taken for trades or transfers. If it holds open positions, remove that column.`
    : "";
}

function refuseIfPositions(
  cells: readonly string[],
  line: number,
  { needs, unless, marks = [] }: Sections,
  file: string,
): void {
  if (!meets(cells, { needs: [marks], unless: unless ?? [] })) return;
  const [missing = ""] = needs.find((group) => !meets(cells, { needs: [group] })) ?? [];
  throw refusal(
    "unmatched-columns",
    file,
    `The section on line ${line} of ${file} holds open positions, but has no column ${quoted(missing)}. Give it that header, or export the statement again.`,
  );
}

/** Visits the open positions of a statement of many tables. Gives a sentence on what lay outside them, if anything did. */
export function scanSections(
  scan: Start["scan"],
  kind: TableKind<string>,
  layout: Layout<string> & { sections: Sections },
  named: NamedHeaders,
  visitor: SectionVisitor,
): string | undefined {
  const { sections } = layout;
  const unmet = new Map(named);
  let header: Header | undefined;
  let [isInside, outside, ruledOut] = [false, 0, ""];

  function begin(cells: readonly string[]): void {
    // A named header may belong to one section alone.
    const here = new Map([...named].filter(([, text]) => text === "" || placeOfNamed(cells, text) !== -1));
    for (const name of here.keys()) unmet.delete(name);
    header = matchHeader(kind, layout, cells.slice(0, BOUNDS.columns), here);
    refuseRivals(kind, header);
    visitor.begin(header);
  }

  scan((cells, line, fault) => {
    if (!hasText(cells)) return;
    const account = (!isInside || !hasText(cells, 1)) && layout.account?.exec(cells.join(",").trim())?.[1];
    if (account) visitor.account(account);
    if (!fault && sections.isHeader(cells)) {
      isInside = meets(cells, sections);
      if (isInside) begin(cells);
      else {
        refuseIfPositions(cells, line, sections, kind.file);
        ruledOut ||= whyRuledOut(cells, line, sections);
      }
    } else if (isInside || fault) visitor.take(cells, line, fault);
    else outside++;
  });

  if (!header) {
    const needed = inWords(sections.needs.map(([first = ""]) => quoted(first)));
    throw refusal(
      "unmatched-columns",
      kind.file,
      `${kind.file} is in the layout "${layout.name}", but has no section of open positions with ${needed}. Export it with that section.${ruledOut}`,
    );
  }
  for (const [name, text] of unmet)
    throw unmatchedColumns(kind, header, [name], `No section of ${kind.file} has the header ${quoted(text)}.`);
  return outside > 0
    ? `Passed over ${counted(outside, "line")} of the statement that lie outside its open positions.${ruledOut}`
    : undefined;
}
