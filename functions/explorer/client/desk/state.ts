import type { Headers, Run } from "./answer";

export type Part = "positions" | "prices";
export type Role = Part | "unused";

export interface DeskFile {
  file: File;
  role: Role;
}

export interface TypedPrice {
  future: string;
  month: string;
  unit: string;
  text: string;
}

/** What the reader has given the desk. It lasts while the page is open, and is never stored. */
export interface Desk {
  files: DeskFile[];
  /** The run's parameters. Without `on`, the desk picks the day. */
  options: Record<string, string>;
  /** By day, so that one day's settlement never decides another's exercise. */
  typed: Map<string, TypedPrice[]>;
  /** The headers of a book in our own columns, or of a file that needed matching, kept so that the match can be corrected. */
  headers: Partial<Record<Part, Headers>>;
  /** Whether the book is a workbook with a sheet of prices. */
  hasOwnPrices: boolean;
  /** The day that each prices file first settled. */
  pricedDays: WeakMap<File, string>;
  /** The day chosen before a file took the book's place under its name. It holds only if the new book has options that end then. */
  inheritedDay?: string | undefined;
}

export const COLUMN_PARAMETER = { positions: "columns", prices: "priceColumns" } as const;

export function filesAs({ files }: Desk, role: Role): File[] {
  return files.filter((one) => one.role === role).map(({ file }) => file);
}

/** Applies a change to the files, and forgets what was said about any that no longer play their part. */
export function changeFiles(desk: Desk, files: DeskFile[]): void {
  const before = desk.files;
  desk.files = files;
  const hasLeft = (part: Part): boolean =>
    before.some(({ file, role }) => role === part && !filesAs(desk, part).some(({ name }) => name === file.name));
  const [book] = filesAs(desk, "positions");
  if (before.some(({ file, role }) => role === "positions" && file !== book)) desk.inheritedDay = desk.options.on;
  if (hasLeft("prices")) {
    delete desk.options.priceColumns;
    delete desk.headers.prices;
  }
  if (hasLeft("positions")) {
    const { closed = "", priceColumns = "" } = desk.options;
    desk.options = { closed, priceColumns };
    desk.typed.clear();
    desk.hasOwnPrices = false;
    delete desk.headers.positions;
  }
}

/** Keeps what a run shows of the files. */
export function remember(desk: Desk, { on, layouts, expiryDays }: Run): void {
  desk.inheritedDay = undefined;
  const table = layouts.find(({ file }) => file === "positions")?.table;
  if (table) desk.headers.positions = table;
  if (!expiryDays.some(({ date }) => date === on)) return;
  for (const file of filesAs(desk, "prices")) if (!desk.pricedDays.has(file)) desk.pricedDays.set(file, on);
}

/** There is one book at a time. A file that becomes the book leaves its old role to the book before it. */
export function withRole(files: readonly DeskFile[], changed: DeskFile, role: Role): DeskFile[] {
  return files.map((one) => {
    if (one === changed) return { ...one, role };
    return role === "positions" && one.role === role ? { ...one, role: changed.role } : one;
  });
}
