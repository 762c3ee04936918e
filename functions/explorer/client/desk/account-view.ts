import { counted, dollars, grouped, isPositive, signed } from "../amounts";
import { cityOf, contractText, productName } from "../catalogue";
import { pinRange } from "../charts/pin-range";
import { clockText, dayText, localClockText, monthText } from "../days";
import { type Child, folded, h, label, section } from "../dom";
import type { Account } from "./accounts";
import type { Carried, Holding, Settled } from "./answer";
import { type Column, listing } from "./listing";

const OPTION_COLUMNS: Column<Carried>[] = [
  ["Option", (row) => `${productName(row.product)} ${contractText(row)} ${row.strike} ${row.type}`, "name"],
  ["Held", ({ side, quantity }) => `${label(side)} ${grouped(quantity)}`, "number"],
  ["Line", ({ line }) => String(line), "number"],
];

const SETTLED_COLUMNS: Column<Settled>[] = [
  ...OPTION_COLUMNS,
  [
    "Settlement",
    ({ underlying, moneyness, intrinsic }) => [
      underlying,
      h(
        "small",
        {},
        moneyness === "in" ? `in by ${intrinsic}` : moneyness === "at" ? "at the money" : "out of the money",
      ),
    ],
    "number",
  ],
  ["Result", resultOf, "sentence"],
];

function resultOf({ exercised, side, assigned, positions, cash, notes }: Settled): Child {
  const delivered = positions.map(
    ({ side, quantity, future, month, price }) =>
      `${side} ${grouped(quantity)} ${future}${month ? ` ${monthText(month)}` : ""}${price ? ` at ${price}` : ""}`,
  );
  // Only the clearing house can say that a short was assigned.
  const verb = side === "long" ? "Exercised" : assigned ? "Assigned" : "Taken as assigned";
  return [
    !exercised
      ? "Lapses"
      : delivered.length > 0
        ? [verb, h("small", {}, delivered.join(", "))]
        : `${dollars(cash)} in cash`,
    notes.map(({ text }) => h("small", { class: "caution" }, text)),
  ];
}

function deadlineOf({ contraryDeadline, product }: Settled): Child {
  if (!contraryDeadline) return ["None that we know of", h("small", {}, "Ask your clearing firm")];
  return [
    h("b", {}, `${clockText(contraryDeadline)} ${cityOf(product)}`),
    h("small", {}, `${localClockText(contraryDeadline)} your time`),
  ];
}

function noticeOf(holding: Holding, isNear: boolean): Child {
  const { firstNoticeDay, settlesIn, most } = holding;
  if (!firstNoticeDay)
    return h("span", { class: "lead" }, settlesIn === "cash" ? "None: settles in cash" : "Not known");
  if (!isNear) return dayText(firstNoticeDay);
  return [
    h("b", { class: "danger" }, dayText(firstNoticeDay)),
    h("small", {}, isPositive(most) ? "A long may have to take delivery" : "Delivery is near"),
  ];
}

function holdingsTable({ holdings, nearNotice }: Account): Child {
  return listing(holdings, [
    ["Future", ({ future, month }) => `${future} ${monthText(month)}`, "name"],
    ["Before", ({ before }) => signed(before), "number"],
    ["Change", ({ change }) => signed(change), "number"],
    ["After", ({ after }) => h("b", {}, signed(after)), "number"],
    ["Short to long", pinRange, "drawn"],
    [
      "Pin range",
      ({ least, most }) =>
        least === most
          ? h("span", { class: "lead" }, "None")
          : h("b", { class: "caution" }, `${signed(least)} to ${signed(most)}`),
    ],
    ["First notice", (holding) => noticeOf(holding, nearNotice.includes(holding)), "sentence"],
  ]);
}

export function incompleteBadge(): HTMLElement {
  return h("span", { class: "badge incomplete" }, "Incomplete");
}

export function accountCard(account: Account): HTMLElement {
  const { name, holdings, nearNotice, rows, nearStrike, carried, variation, cash, isIncomplete } = account;
  const money = (title: string, amount: string | null): HTMLElement =>
    h("div", {}, h("dt", {}, title), h("dd", {}, dollars(amount)));
  return h(
    "article",
    { class: "card account" },
    h(
      "header",
      { class: "bar" },
      h("h2", {}, name || "No account named"),
      isIncomplete && incompleteBadge(),
      nearStrike.length > 0 && h("span", { class: "badge warning" }, `${grouped(nearStrike.length)} near the strike`),
      nearNotice.length > 0 && h("span", { class: "badge danger" }, `${grouped(nearNotice.length)} near first notice`),
      h("dl", { class: "amounts" }, money("Variation", variation), cash !== "0" && money("Cash", cash)),
    ),
    holdings.length > 0 && holdingsTable(account),
    nearStrike.length > 0 &&
      section(
        "Near the strike",
        listing(nearStrike, [...SETTLED_COLUMNS, ["Contrary instructions by", deadlineOf, "sentence"]]),
      ),
    h(
      "div",
      { class: "folds" },
      rows.length > 0 && folded(`${counted(rows.length, "row")} ending`, () => listing(rows, SETTLED_COLUMNS)),
      carried.length > 0 &&
        folded(`${counted(carried.length, "row")} carried to a later day`, () =>
          listing(carried, [...OPTION_COLUMNS, ["Ends", ({ lastTradingDay }) => dayText(lastTradingDay)]]),
        ),
    ),
  );
}
