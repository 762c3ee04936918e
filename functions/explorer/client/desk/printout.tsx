import type { VNode } from "preact";
import { counted } from "../amounts";
import { dayText, exchangeClockText } from "../days";
import { Section } from "../parts/basics";
import { type Column, WholeListing } from "../parts/listing";
import { NoteList } from "../parts/notes";
import { settingsText } from "../words";
import { AccountHeader } from "./account-view";
import { type Account, byName } from "./accounts";
import type { Layout } from "./answer";
import type { DeskFile } from "./files";
import type { Report } from "./report";
import {
  ACCOUNT_COLUMNS,
  ERROR_COLUMNS,
  holdingColumns,
  PRICE_COLUMNS,
  SETTLED_COLUMNS,
  SKIPPED_COLUMNS,
  TRADE_COLUMNS,
} from "./rows";
import { Totals } from "./totals";
import { Verdict } from "./verdict";

/** The title gives the day, and the others are the desk's own doing. */
const UNPRINTED_PARAMETERS = ["on", "partial", "date"];

function List<Row>({
  title,
  as,
  rows,
  columns,
}: {
  title: string;
  as?: "h3";
  rows: readonly Row[];
  columns: Column<Row>[];
}): VNode | null {
  if (rows.length === 0) return null;
  return (
    <Section title={title} as={as}>
      <WholeListing rows={rows} columns={columns} />
    </Section>
  );
}

function AccountRecord({ account }: { account: Account }): VNode {
  const { holdings, nearNotice, rows, nearStrike, trades, carried } = account;
  const deadlines = new Set(nearStrike.flatMap(({ contraryDeadline }) => contraryDeadline ?? []));
  return (
    <article>
      <AccountHeader account={account} />
      <List title="Rows ending" as="h3" rows={rows} columns={SETTLED_COLUMNS} />
      {deadlines.size > 0 && (
        <p class="caution">
          Contrary instructions for the rows near the strike: by {[...deadlines].map(exchangeClockText).join("; ")}.
        </p>
      )}
      <List title="Trades" as="h3" rows={trades} columns={TRADE_COLUMNS} />
      <List
        title="Futures"
        as="h3"
        rows={holdings}
        columns={holdingColumns(nearNotice).filter(([, , kind]) => kind !== "drawn")}
      />
      {carried.length > 0 && <p class="hint">{counted(carried.length, "row")} carried to a later day.</p>}
    </article>
  );
}

interface Props {
  report: Report;
  files: readonly DeskFile[];
  printedAt: Date;
}

/** The day's record, with nothing folded or paged. */
export function Printout({ report, files, printedAt }: Props): VNode {
  const { run, draft, notes } = report;
  const accounts = report.accounts.toSorted(byName);
  const time = printedAt.toLocaleString("en-GB", { dateStyle: "medium", timeStyle: "short" });
  const zone = Intl.DateTimeFormat().resolvedOptions().timeZone.replace(/.*\//, "").replaceAll("_", " ");
  const settings = Object.entries(draft.query).filter(([name]) => !UNPRINTED_PARAMETERS.includes(name));
  const fileColumns: Column<Layout>[] = [
    ["File", ({ fileName, sheet }) => `${fileName}${sheet ? `, sheet ${sheet}` : ""}`, "name"],
    ["Used as", ({ file }) => (file === "prices" ? "Prices" : "Book")],
    ["Read as", ({ name }) => name, "wrapped"],
    ["SHA-256", ({ fileName }) => <code>{files.find(({ file }) => file.name === fileName)?.digest}</code>, "sentence"],
  ];
  return (
    <div class="printout">
      <header>
        <h1>Expiry of {dayText(run.on)}</h1>
        <p>
          Printed by Strikebook on {time}, {zone} time. {settingsText(Object.fromEntries(settings))}
        </p>
      </header>
      <Verdict run={run} />
      <Totals report={report} />
      <NoteList notes={notes} />
      <List title="Errors" rows={run.errors} columns={ERROR_COLUMNS} />
      <List title="Files" rows={run.layouts} columns={fileColumns} />
      <List title="Prices used" rows={run.prices} columns={PRICE_COLUMNS} />
      <List title="Contracts and money, by account" rows={accounts} columns={ACCOUNT_COLUMNS} />
      {accounts.map((account) => (
        <AccountRecord account={account} />
      ))}
      <List title="Lines skipped" rows={run.skipped} columns={SKIPPED_COLUMNS} />
      <Section title="Rules applied">
        <p class="hint">{run.rules.join("; ")}</p>
      </Section>
    </div>
  );
}
