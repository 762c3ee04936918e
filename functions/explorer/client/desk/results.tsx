import type { VNode } from "preact";
import { counted } from "../amounts";
import type { Form } from "../api";
import { dayText } from "../days";
import { Button, Citations, Folded } from "../parts/basics";
import { Listing } from "../parts/listing";
import { Cautions } from "../parts/notes";
import { Download, TakeAway } from "../parts/take-away";
import { withQuery } from "../request";
import { AccountList } from "./account-view";
import { byName, isComplete } from "./accounts";
import type { Report } from "./report";
import { ACCOUNT_COLUMNS, PRICE_COLUMNS, SKIPPED_COLUMNS } from "./rows";
import type { Desk } from "./state";
import { Totals } from "./totals";
import { Shortfalls, Verdict } from "./verdict";

interface Props {
  desk: Desk;
  report: Report;
  form: Form | undefined;
  onPrint: () => void;
}

function Overview({ desk, report, onPrint }: Omit<Props, "form">): VNode {
  const { run, draft } = report;
  const isWhole = isComplete(run);
  const { closed, otherMarkets, harmless } = draft.query;
  const onSave = (): void => desk.notePricesUsed(run);
  return (
    <div class="card overview">
      <div class="bar">
        <h2>Expiry of {dayText(run.on)}</h2>
        <Button onClick={onPrint}>Print</Button>
        {isWhole && (
          <Download
            draft={withQuery(draft, { table: "next", format: "csv" })}
            name={`book-after-${run.on}.csv`}
            onSave={onSave}
          >
            Download tomorrow's book
          </Download>
        )}
        <Download
          draft={withQuery(draft, { format: "xlsx" })}
          name={`expiry-${run.on}${isWhole ? "" : "-incomplete"}.xlsx`}
          kind={isWhole ? "primary" : "quiet"}
          onSave={onSave}
        >
          Download the {!isWhole && "incomplete "}workbook
        </Download>
      </div>
      {!run.expiryDays.some(({ date }) => date === run.on) && (
        <p class="caution">Nothing in the book ends on this day.</p>
      )}
      <Totals report={report} />
      {!isWhole && <p class="hint">Tomorrow's book can be downloaded once the run is complete.</p>}
      {closed && <p class="caution">Taken as closed: {closed}</p>}
      {otherMarkets && (
        <p class="actions">
          Taken as other markets: {otherMarkets.replaceAll(",", ", ")}
          <Button onClick={() => desk.setOptions({ otherMarkets: "" })}>Undo</Button>
        </p>
      )}
      {harmless && (
        <p class="actions">
          Lines and columns taken as harmless: {harmless.replaceAll(",", ", ")}
          <Button onClick={() => desk.setOptions({ harmless: "" })}>Undo</Button>
        </p>
      )}
      <div class="folds">
        <Folded title="Contracts and money, by account">
          <Listing rows={report.accounts.toSorted(byName)} columns={ACCOUNT_COLUMNS} />
        </Folded>
        {run.prices.length > 0 && (
          <Folded title={`${counted(run.prices.length, "price")} used`}>
            <Listing rows={run.prices} columns={PRICE_COLUMNS} />
          </Folded>
        )}
      </div>
    </div>
  );
}

/** Whether the run is complete, its doubts, its totals, and then each account. */
export function Results({ desk, report, form, onPrint }: Props): VNode {
  const { run, draft, accounts, notes } = report;
  return (
    <>
      <Verdict run={run}>
        <Shortfalls desk={desk} run={run} />
        <Cautions notes={notes} />
      </Verdict>
      <Overview desk={desk} report={report} onPrint={onPrint} />
      {accounts.length > 0 && <AccountList accounts={accounts} />}
      {run.skipped.length > 0 && (
        <div class="card skipped">
          <h2>{counted(run.skipped.length, "line")} skipped</h2>
          <Listing rows={run.skipped} columns={SKIPPED_COLUMNS} />
        </div>
      )}
      <div class="card folds">
        <Folded title="Rules applied">
          <Citations rules={run.rules} />
        </Folded>
        {/* A CSV file has no place to say that it is incomplete. */}
        {form && isComplete(run) && (
          <Folded title="CSV files, and the same from a shell">
            <TakeAway draft={draft} form={form} />
          </Folded>
        )}
      </div>
    </>
  );
}
