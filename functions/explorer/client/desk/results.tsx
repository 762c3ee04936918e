import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import type { Form } from "../api";
import { dayText } from "../days";
import { Citations, Folded } from "../parts/basics";
import { Download, TakeAway } from "../parts/take-away";
import { withQuery } from "../request";
import { AccountList } from "./account-view";
import { accountsOf } from "./accounts";
import type { Run } from "./answer";
import { Cautions, IncompleteCard, SkippedCard } from "./cautions";
import { notesOf } from "./own-notes";
import type { Attempt } from "./run";
import type { Desk } from "./state";
import { Totals } from "./totals";

interface Props {
  desk: Desk;
  attempt: Attempt;
  run: Run;
  horizon: string;
  form: Form | undefined;
}

/** A run's totals, its doubts, and then each account. */
export function Results({ desk, attempt, run, horizon, form }: Props): VNode {
  const accounts = useMemo(() => accountsOf(run, horizon), [run]);
  const isIncomplete = run.errors.length > 0;
  const { draft } = attempt;
  return (
    <>
      {isIncomplete && <IncompleteCard run={run} />}
      <div class="card overview">
        <div class="bar">
          <h2>Expiry of {dayText(run.on)}</h2>
          {draft.query.closed && <b class="caution">Taken as closed: {draft.query.closed}</b>}
          <Download
            draft={withQuery(draft, { format: "xlsx" })}
            name={`expiry-${run.on}${isIncomplete ? "-incomplete" : ""}.xlsx`}
            kind={isIncomplete ? "quiet" : "primary"}
          >
            Download the {isIncomplete && "incomplete "}workbook
          </Download>
        </div>
        <Totals run={run} accounts={accounts} />
        <Cautions notes={notesOf(desk, attempt, run)} />
      </div>
      {accounts.length > 0 && <AccountList accounts={accounts} />}
      {run.skipped.length > 0 && <SkippedCard run={run} />}
      <div class="card folds">
        <Folded title="Rules applied">
          <Citations rules={run.rules} />
        </Folded>
        {/* A CSV file has no place to say that it is incomplete. */}
        {form && !isIncomplete && (
          <Folded title="CSV files, and the same from a shell">
            <TakeAway draft={draft} form={form} />
          </Folded>
        )}
      </div>
    </>
  );
}
