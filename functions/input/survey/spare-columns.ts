import { isPlaceholder } from "../sheets/sheet";
import type { Header } from "./headers";

/** Enough to tell what a column holds. */
const MOST_VALUES = 40;

/** A column whose every value `fits`, and one of which `matters`. */
export interface Likeness {
  headed?: RegExp;
  fits(value: string): boolean;
  matters(value: string): boolean;
}

/** Keeps the first distinct values of each passed-over column, so that a guard can see whether one of them matters. */
export class SpareColumns {
  private readonly columns: { place: number; header: string; cells: Set<string> }[];

  constructor({ cells, passedOver }: Header) {
    this.columns = passedOver.map((place) => ({ place, header: cells[place] ?? "", cells: new Set() }));
  }

  observe(row: readonly string[]): void {
    for (const { place, cells } of this.columns) if (cells.size < MOST_VALUES) cells.add(row[place] ?? "");
  }

  /** The header of the first column that has this likeness. */
  find({ headed, fits, matters }: Likeness): string | undefined {
    return this.columns.find(({ header, cells }) => {
      if (headed && !headed.test(header)) return false;
      const values = [...cells].map((cell) => cell.trim()).filter((value) => value && !isPlaceholder(value));
      return values.every(fits) && values.some(matters);
    })?.header;
  }
}
