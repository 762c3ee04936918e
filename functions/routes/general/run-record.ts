import { isWarning, type Note } from "../../base/trace";
import { catalogueVersion } from "../../catalogue/version";
import { isoDate } from "../../engine/calendar/days";
import type { Fact, Occasion } from "../../http/route";
import { LEG_COLUMNS } from "../../input/layouts/position-columns";
import type { LayoutUsed } from "../../input/survey/survey";

/** The columns of a run's workbook that hold numbers. */
export const RUN_NUMBERS = [
  ...["line", "week", "strike", "quantity", "underlying", "intrinsic", "cash", "assigned", "net", "amount"],
  ...["before", "change", "after", "least", "most", "long", "short", "price", "settlement", "variation"],
  ...LEG_COLUMNS,
];

interface Recorded {
  on: string | null;
  complete: boolean;
  layouts: Pick<LayoutUsed, "file" | "fileName" | "sheet" | "name">[];
  notes?: Note[];
}

/** What makes a workbook the day's record: what was asked, of which files and rules, and whether all of it was read. */
export function aboutRun({ on, complete, layouts, notes = [] }: Recorded, { query, clock, files }: Occasion): Fact[] {
  const today = isoDate(clock.todayInChicago());
  const ofFiles = files.flatMap(({ name, fileName = null, sha256 }): Fact[] => {
    // One part may hold both the book and its prices, and two parts may have no names to tell them apart.
    const sameName = layouts.filter((layout) => layout.fileName === fileName);
    const own =
      sameName.some(({ file }) => file === name) && files.length > 1
        ? sameName.filter(({ file }) => file === name)
        : sameName;
    return [
      ["File", fileName ?? `${name}, sent with no name`],
      [
        "Layout",
        own.map(({ file, sheet, name }) => `${file}${sheet === null ? "" : ` on ${sheet}`}: ${name}`).join("; "),
      ],
      ["SHA-256", sha256],
    ];
  });
  return [
    ["Expiry day", on ?? "None given, so every option is settled"],
    ["Made on", today],
    ["Taken as closed", query.get("closed")],
    [
      "Caution",
      on && on > today ? "That day has no settlements yet. This is what would happen at the prices given." : undefined,
    ],
    [
      "Complete",
      complete ? "Yes" : "No. Some lines count nowhere or are in doubt, and there is no next book: see notes.",
    ],
    ["Warnings", String(notes.filter(isWarning).length)],
    ["Catalogue version", catalogueVersion],
    ["Parameters", [...query].map((pair) => pair.join("=")).join(" ")],
    ...ofFiles,
  ];
}
