import { quoted } from "../../../base/words";
import type { Draft, Layout } from "../layout";
import type { PositionColumn } from "../position-columns";
import { WITHOUT_LETTER_ROOTS } from "../roots";

/** What all of Interactive Brokers' exports share. */
export const IB = {
  vendor: "interactive-brokers",
  roots: { ...WITHOUT_LETTER_ROOTS, NF: "GNF" },
  units: "either",
} satisfies Partial<Layout>;

/** Here OPT is an option on shares. */
export function amendIbRow(row: Draft<PositionColumn>): void {
  const kind = row.get("assetClass");
  if (kind && !/fut|fop/i.test(kind)) row.skip("other-market", `Its asset class is ${quoted(kind)}.`);
}

/** Only a lot has a time of opening. */
export function amendFlexRow(row: Draft<PositionColumn>): void {
  amendIbRow(row);
  if (!row.get("levelOfDetail")) row.set("levelOfDetail", row.under("OpenDateTime") ? "lot" : "unstated");
}
