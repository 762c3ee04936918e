import type { ComponentChildren, VNode } from "preact";
import { Paged } from "./paged";

const PAGE_ROWS = 25;

/** `kind` is the class of the column's cells. */
export type Column<Row> = [title: string, cell: (row: Row) => ComponentChildren, kind?: string];

interface Props<Row> {
  rows: readonly Row[];
  columns: readonly Column<Row>[];
}

/** Every row in one table. Each cell carries its title, since on a phone a row is laid out as a block. */
export function WholeListing<Row>({ rows, columns }: Props<Row>): VNode {
  return (
    <table class="listing">
      <thead>
        <tr>
          {columns.map(([title, , kind]) => (
            <th scope="col" class={kind}>
              {title}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map((row) => (
          <tr>
            {columns.map(([title, cell, kind]) => (
              <td class={kind} data-title={title}>
                {cell(row)}
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

/** The same, a page at a time. */
export function Listing<Row>({ rows, columns }: Props<Row>): VNode {
  return (
    <Paged items={rows} size={PAGE_ROWS} noun="Rows">
      {(page) => <WholeListing rows={page} columns={columns} />}
    </Paged>
  );
}

/** A cell's content with a remark beneath it. */
export function remarked(content: ComponentChildren, remark: ComponentChildren): ComponentChildren {
  return [content, remark && <small>{remark}</small>];
}
