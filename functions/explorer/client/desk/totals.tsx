import type { VNode } from "preact";
import { counted, dollars, grouped, sum } from "../amounts";
import { type Tile, Tiles } from "../parts/tiles";
import { IncompleteBadge } from "./account-view";
import { isComplete } from "./accounts";
import type { Report } from "./report";

export const USUAL_PIN_TICKS = "2";

export function Totals({ report: { run, draft, accounts } }: { report: Report }): VNode {
  const { rows, carried, skipped, variation, cash } = run;
  const nearStrike = rows.filter((row) => row.nearStrike).length;
  const nearNotice = accounts.reduce((total, account) => total + account.nearNotice.length, 0);
  const exercised = rows.filter((row) => row.exercised).length;
  const tiles: Tile[] = [
    ["Rows ending", grouped(rows.length), `${grouped(exercised)} exercised, ${grouped(rows.length - exercised)} not`],
    [
      "Near the strike",
      grouped(nearStrike),
      `Within ${counted(Number(draft.query.pinTicks ?? USUAL_PIN_TICKS), "tick")}`,
      nearStrike > 0 && "caution",
    ],
    ["Near first notice", grouped(nearNotice), "Five business days or less", nearNotice > 0 && "danger"],
    ["Variation", dollars(sum(variation.map(({ amount }) => amount))), "On the new futures"],
    ["Cash", dollars(sum(cash.map(({ amount }) => amount))), "Cash-settled options"],
    [
      "Carried",
      grouped(carried.length),
      skipped.length > 0 ? `and ${counted(skipped.length, "line")} skipped` : "Rows that end later",
    ],
  ];
  const marked = tiles.map(([title, figure, , kind]): Tile => [title, figure, <IncompleteBadge />, kind]);
  return <Tiles tiles={isComplete(run) ? tiles : marked} />;
}
