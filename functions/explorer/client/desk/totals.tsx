import type { VNode } from "preact";
import { counted, dollars, grouped, sum } from "../amounts";
import { IncompleteBadge } from "./account-view";
import type { Account } from "./accounts";
import type { Run } from "./answer";

export function Totals({ run, accounts }: { run: Run; accounts: readonly Account[] }): VNode {
  const { rows, carried, skipped, variation, cash, errors } = run;
  const nearStrike = rows.filter((row) => row.nearStrike).length;
  const nearNotice = accounts.reduce((total, account) => total + account.nearNotice.length, 0);
  const exercised = rows.filter((row) => row.exercised).length;
  const tiles: [title: string, figure: string, remark: string, kind?: string | false][] = [
    ["Rows ending", grouped(rows.length), `${grouped(exercised)} exercised, ${grouped(rows.length - exercised)} not`],
    ["Near the strike", grouped(nearStrike), "Within two ticks", nearStrike > 0 && "caution"],
    ["Near first notice", grouped(nearNotice), "Five business days or less", nearNotice > 0 && "danger"],
    ["Variation", dollars(sum(variation.map(({ amount }) => amount))), "On the new futures"],
    ["Cash", dollars(sum(cash.map(({ amount }) => amount))), "Cash-settled options"],
    [
      "Carried",
      grouped(carried.length),
      skipped.length > 0 ? `and ${counted(skipped.length, "line")} skipped` : "Rows that end later",
    ],
  ];
  return (
    <dl class="totals">
      {tiles.map(([title, figure, remark, kind]) => (
        <div>
          <dt>{title}</dt>
          <dd class={kind || undefined}>{figure}</dd>
          <dd class="hint">{errors.length > 0 ? <IncompleteBadge /> : remark}</dd>
        </div>
      ))}
    </dl>
  );
}
