import type { VNode } from "preact";
import type { Answer } from "../api";
import { label, withClockTimes } from "../words";
import { Citation, type Parent } from "./basics";

/** A longer table is better read in a spreadsheet. */
const SHOWN_ROWS = 300;
const NUMBER = /^-?\d+(\.\d+)?$/;
const TEXT_COLUMNS = ["account", "member"];
const WRAPPED_COLUMNS = ["account"];

export function isRecord(value: unknown): value is Answer {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function valueText(value: unknown): string {
  if (value === null || value === undefined) return "";
  if (typeof value === "boolean") return value ? "yes" : "no";
  if (Array.isArray(value)) return value.map(valueText).join(", ");
  if (!isRecord(value)) return withClockTimes(String(value));
  if (typeof value.code === "string") return label(value.code);
  const { side, quantity, future, month, price } = value;
  return [side, quantity, future, month, price && `at ${price}`].filter(Boolean).join(" ");
}

export function Scroller({
  as: Tag = "div",
  kind = "scroller",
  children,
}: Parent & { as?: "div" | "pre"; kind?: string }): VNode {
  // It takes the focus, so that the keyboard can scroll it.
  return (
    <Tag class={kind} tabIndex={0}>
      {children}
    </Tag>
  );
}

function Cell({ text, column, isNumeric }: { text: string; column: string; isNumeric: boolean }): VNode {
  const kind = isNumeric ? "number" : text.length > 40 ? "prose" : WRAPPED_COLUMNS.includes(column) ? "wrapped" : "";
  return <td class={kind}>{column === "rule" ? <Citation rule={text} /> : text}</td>;
}

/** A list of objects as a table, without the columns that are empty throughout. */
export function Table({ rows, hidden = [] }: { rows: readonly object[]; hidden?: string[] }): VNode {
  const shown = rows.slice(0, SHOWN_ROWS) as Answer[];
  const columns = [...new Set(shown.flatMap(Object.keys))].filter(
    (column) => !hidden.includes(column) && shown.some((row) => valueText(row[column])),
  );
  const numeric = columns.filter(
    (column) => !TEXT_COLUMNS.includes(column) && shown.every((row) => NUMBER.test(valueText(row[column]) || "0")),
  );
  return (
    <>
      <Scroller>
        <table>
          <thead>
            <tr>
              {columns.map((column) => (
                <th scope="col" class={numeric.includes(column) ? "number" : undefined}>
                  {label(column)}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {shown.map((row) => (
              <tr class={row.breached ? "flagged" : undefined}>
                {columns.map((column) => (
                  <Cell text={valueText(row[column])} column={column} isNumeric={numeric.includes(column)} />
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </Scroller>
      {rows.length > SHOWN_ROWS && (
        <p class="hint">{`The first ${SHOWN_ROWS} of ${rows.length} rows. The download has them all.`}</p>
      )}
    </>
  );
}
