import type { Draft } from "../layout";
import type { PositionColumn } from "../position-columns";

/** What CME's two files of positions share. A weekly's period is written 202702W4. */
export function amendClearingRow(row: Draft<PositionColumn>): void {
  const [, month, week] = /^(\d{6})W(\d)$/i.exec(row.get("expiry")) ?? [];
  if (month && week) {
    row.set("expiry", month);
    row.set("week", week);
  }
}
