export type Part = "positions" | "prices";
export type Role = Part | "unused";

export interface DeskFile {
  file: File;
  role: Role;
  /** What a first reading found: the days on which a book's options end, or those that prices are dated. */
  days: string[];
  droppedOn: string;
  /** Its SHA-256, as the workbook gives it. Empty where the browser makes none, as without TLS. */
  digest: string;
}

export const PARTS: Record<Part, { name: string; columns: string }> = {
  positions: { name: "book", columns: "columns" },
  prices: { name: "prices file", columns: "priceColumns" },
};
export const PART_NAMES = Object.keys(PARTS) as Part[];

export function filesAs(files: readonly DeskFile[], role: Role): File[] {
  return files.filter((one) => one.role === role).map(({ file }) => file);
}
