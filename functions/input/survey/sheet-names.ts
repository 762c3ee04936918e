import { firstFew, quoted } from "../../base/words";
import type { Sheet } from "../sheets/sheet";
import { malformed } from "../values/numbers";
import type { File } from "./open";

export function nameOf({ name = "" }: Sheet): string {
  return name.trim().toLowerCase();
}

export function sheetNames(sheets: readonly Sheet[]): string {
  return firstFew(sheets.map(({ name = "" }) => quoted(name)));
}

/** The sheets that the caller lists. A sheet's own name may hold commas. */
export function listedSheets(text: string | undefined, files: readonly File[]): Sheet[] {
  const sheets = files.flatMap((file) => file.sheets).filter(({ name }) => name !== undefined);
  const pieces =
    text
      ?.toLowerCase()
      .split(",")
      .slice(0, 2 * sheets.length + 1) ?? [];
  const listed: Sheet[] = [];
  // Each name is the longest run of pieces that is some sheet's.
  for (let from = 0, to = pieces.length; from < pieces.length; to--) {
    if (to === from)
      throw malformed(
        "sheet",
        pieces[from] ?? "",
        sheets.length > 0
          ? `is not in the workbook, which shows ${sheetNames(sheets)}.`
          : "belongs to a workbook, and this file is none.",
      );
    const name = pieces.slice(from, to).join().trim();
    const found = sheets.filter((sheet) => nameOf(sheet) === name);
    listed.push(...found);
    if (found.length === 0) continue;
    from = to;
    to = pieces.length + 1;
  }
  return listed;
}
