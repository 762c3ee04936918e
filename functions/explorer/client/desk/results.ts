import { counted, dollars, grouped, sum } from "../amounts";
import { dayText } from "../days";
import { button, type Child, fill, h, onEvent } from "../dom";
import { paged } from "../paged";
import { type Draft, download } from "../request";
import type { Note } from "../result";
import { accountCard, incompleteBadge } from "./account-view";
import { type Account, accountsOf, urgency } from "./accounts";
import type { Run } from "./answer";
import { cautions, incompleteCard, skippedCard } from "./cautions";

const PAGE_ACCOUNTS = 10;

function totals(run: Run, accounts: readonly Account[]): HTMLElement {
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
  return h(
    "dl",
    { class: "totals" },
    tiles.map(([title, figure, remark, kind]) =>
      h(
        "div",
        {},
        h("dt", {}, title),
        h("dd", { class: kind }, figure),
        h("dd", { class: "hint" }, errors.length > 0 ? incompleteBadge() : remark),
      ),
    ),
  );
}

function accountList(accounts: readonly Account[]): Child {
  const list = h("div", { class: "stack" });
  const search = h("input", { type: "search", placeholder: "Find an account", "aria-label": "Find an account" });
  const show = (): void => {
    const typed = search.value.trim().toLowerCase();
    const found = accounts.filter(({ name }) => name.toLowerCase().includes(typed));
    fill(
      list,
      found.length === 0 && h("p", { class: "lead" }, "No account matches."),
      paged(found, PAGE_ACCOUNTS, "Accounts", (page) => page.map(accountCard)),
    );
  };
  show();
  const flagged = accounts.filter((account) => urgency(account) > 0).length;
  const key = [
    ["before", "Before"],
    ["standard", "After"],
    ["range", "Pin range: shorts near the strike may go either way"],
  ].map(([kind, text]) => h("span", { class: `key ${kind}` }, text));
  return [
    h(
      "div",
      { class: "bar accounts" },
      h(
        "h2",
        {},
        counted(accounts.length, "account"),
        flagged > 0 && h("small", {}, ` ${grouped(flagged)} to watch, shown first`),
      ),
      h("p", { class: "keys" }, key),
      accounts.length > 1 && onEvent(search, "input", show),
    ),
    list,
  ];
}

/** A run's totals, its doubts, and then each account. */
export function results(run: Run, draft: Draft, horizon: string, notes: readonly Note[]): Child {
  const accounts = accountsOf(run, horizon);
  const isIncomplete = run.errors.length > 0;
  const { closed } = draft.query;
  const workbook = button(`Download the ${isIncomplete ? "incomplete " : ""}workbook`, (trigger) =>
    download(draft, { format: "xlsx" }, `expiry-${run.on}${isIncomplete ? "-incomplete" : ""}.xlsx`, trigger),
  );
  if (!isIncomplete) workbook.className = "primary";
  return [
    incompleteCard(run),
    h(
      "div",
      { class: "card overview" },
      h(
        "div",
        { class: "bar" },
        h("h2", {}, `Expiry of ${dayText(run.on)}`),
        closed && h("b", { class: "caution" }, `Taken as closed: ${closed}`),
        workbook,
      ),
      totals(run, accounts),
      cautions(run, notes),
    ),
    accounts.length > 0 && accountList(accounts),
    skippedCard(run),
  ];
}
