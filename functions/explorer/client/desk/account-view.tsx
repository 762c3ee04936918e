import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { counted, dollars, grouped } from "../amounts";
import { Folded, Keys, Section } from "../parts/basics";
import { Listing } from "../parts/listing";
import { Paged } from "../parts/paged";
import { type Account, urgency } from "./accounts";
import { CARRIED_COLUMNS, holdingColumns, NO_NAME, PINNED_COLUMNS, SETTLED_COLUMNS, TRADE_COLUMNS } from "./rows";

const PAGE_ACCOUNTS = 10;
const KEYS = [
  ["before", "Before"],
  ["standard", "After"],
  ["range", "Pin range: shorts near the strike may go either way"],
] as const;

export function IncompleteBadge(): VNode {
  return <span class="badge incomplete">Incomplete</span>;
}

export function AccountHeader({ account }: { account: Account }): VNode {
  const { name, nearNotice, nearStrike, long, short, variation, cash, isIncomplete } = account;
  const figure = (title: string, text: string): VNode => (
    <div>
      <dt>{title}</dt>
      <dd>{text}</dd>
    </div>
  );
  return (
    <header class="bar">
      <h2>{name || NO_NAME}</h2>
      {isIncomplete && <IncompleteBadge />}
      {nearStrike.length > 0 && <span class="badge warning">{grouped(nearStrike.length)} near the strike</span>}
      {nearNotice.length > 0 && <span class="badge danger">{grouped(nearNotice.length)} near first notice</span>}
      <dl class="amounts">
        {figure("Long", grouped(long))}
        {figure("Short", grouped(short))}
        {figure("Variation", dollars(variation))}
        {cash !== "0" && figure("Cash", dollars(cash))}
      </dl>
    </header>
  );
}

function AccountCard({ account }: { account: Account }): VNode {
  const { holdings, nearNotice, rows, nearStrike, trades, carried } = account;
  return (
    <article class="card account">
      <AccountHeader account={account} />
      {holdings.length > 0 && <Listing rows={holdings} columns={holdingColumns(nearNotice)} />}
      {nearStrike.length > 0 && (
        <Section title="Near the strike" as="h3">
          <Listing rows={nearStrike} columns={PINNED_COLUMNS} />
        </Section>
      )}
      <div class="folds">
        {rows.length > 0 && (
          <Folded title={`${counted(rows.length, "row")} ending`}>
            <Listing rows={rows} columns={SETTLED_COLUMNS} />
          </Folded>
        )}
        {trades.length > 0 && (
          <Folded title={counted(trades.length, "trade")}>
            <Listing rows={trades} columns={TRADE_COLUMNS} />
          </Folded>
        )}
        {carried.length > 0 && (
          <Folded title={`${counted(carried.length, "row")} carried to a later day`}>
            <Listing rows={carried} columns={CARRIED_COLUMNS} />
          </Folded>
        )}
      </div>
    </article>
  );
}

export function AccountList({ accounts }: { accounts: readonly Account[] }): VNode {
  const search = useSignal("");
  const typed = search.value.trim().toLowerCase();
  const found = accounts.filter(({ name }) => name.toLowerCase().includes(typed));
  const flagged = accounts.filter((account) => urgency(account) > 0).length;
  return (
    <>
      <div class="bar accounts">
        <h2>
          {counted(accounts.length, "account")}
          {flagged > 0 && <small> {grouped(flagged)} to watch, shown first</small>}
        </h2>
        <Keys keys={KEYS} />
        {(accounts.length > 1 || typed) && (
          <input
            type="search"
            placeholder="Find an account"
            aria-label="Find an account"
            value={search.value}
            onInput={({ currentTarget }) => (search.value = currentTarget.value)}
          />
        )}
      </div>
      {found.length === 0 && <p class="lead">No account matches.</p>}
      <Paged key={typed} items={found} size={PAGE_ACCOUNTS} noun="Accounts">
        {(page) => page.map((account) => <AccountCard key={account.name} account={account} />)}
      </Paged>
    </>
  );
}
