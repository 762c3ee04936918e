import { MONTH_LETTERS } from "../days";
import { readColumns } from "./columns";

export interface TypedPrice {
  future: string;
  month: string;
  unit: string;
  text: string;
}

/** The name under which typed prices are sent, and which the run's errors and record then give. */
export const TYPED_NAME = "typed prices";

/** priceColumns is tried on every prices part, and could misread the typed one, so that takes the headers which it names. */
export function typedFile(prices: readonly TypedPrice[], priceColumns: string | undefined): File {
  const own = ["future", "month", "settlement"].map((name): [string, string] => [name, name]);
  const columns = [...new Map([...own, ...readColumns(priceColumns)])].filter(([, header]) => header);
  const hasMonth = columns.some(([name]) => name === "month");
  const rows = prices.map(({ future, month, text }) => {
    const symbol = future + MONTH_LETTERS.charAt(Number(month.slice(5)) - 1) + month.slice(2, 4);
    const cells: Record<string, string> = { future: hasMonth ? future : symbol, month, settlement: text };
    return columns.map(([name]) => cells[name] ?? "");
  });
  const lines = [columns.map(([, header]) => header), ...rows].map((cells) =>
    cells.map((cell) => (/[",]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell)).join(),
  );
  return new File([lines.join("\n")], TYPED_NAME);
}
