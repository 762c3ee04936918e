import type { ComponentChildren } from "preact";
import { dollars, grouped, isPositive, signed } from "../amounts";
import { contractText, productName } from "../catalogue";
import { PinRange } from "../charts/pin-range";
import { dayText, exchangeClockText, localClockText, monthText } from "../days";
import { type Column, remarked } from "../parts/listing";
import { label, plainly } from "../words";
import type { Account } from "./accounts";
import type { Carried, Holding, Line, PriceUsed, RowError, Settled, Skipped, Trade } from "./answer";
import { TYPED_NAME } from "./typed-prices";

// The columns of each list of a run, for the screen and the printout alike.

export const NO_NAME = "No account named";

function fileText({ fileName, sheet }: Line): string {
  return [fileName, sheet].filter(Boolean).join(", ");
}

export function lineOf(row: Line): ComponentChildren {
  return remarked(row.line, fileText(row));
}

function futureText({ future, month }: { future: string; month: string | null }): string {
  return month ? `${future} ${monthText(month)}` : future;
}

function heldText({ side, quantity }: { side: string; quantity: string }): string {
  return `${label(side)} ${grouped(quantity)}`;
}

function settlementOf({ underlying, moneyness, intrinsic, nearStrike }: Settled): ComponentChildren {
  const remarks = { in: `in by ${intrinsic}`, at: "at the money", out: "out of the money" };
  return remarked(nearStrike ? <b class="caution">{underlying}</b> : underlying, remarks[moneyness]);
}

function resultOf({ exercised, side, assigned, positions, cash, notes }: Settled): ComponentChildren {
  const delivered = positions.map(
    (one) => `${one.side} ${grouped(one.quantity)} ${futureText(one)}${one.price ? ` at ${one.price}` : ""}`,
  );
  // Only the clearing house can say that a short was assigned.
  const verb = side === "long" ? "Exercised" : assigned ? "Assigned" : "Taken as assigned";
  return [
    !exercised ? "Lapses" : delivered.length > 0 ? remarked(verb, delivered.join(", ")) : `${dollars(cash)} in cash`,
    notes.map(({ text }) => <small class="caution">{plainly(text)}</small>),
  ];
}

function deadlineOf({ contraryDeadline }: Settled): ComponentChildren {
  if (!contraryDeadline) return remarked("None that we know of", "Ask your clearing firm");
  return remarked(<b>{exchangeClockText(contraryDeadline)}</b>, `${localClockText(contraryDeadline)} your time`);
}

function noticeOf({ firstNoticeDay, settlesIn, most }: Holding, isNear: boolean): ComponentChildren {
  if (!firstNoticeDay) return <span class="lead">{settlesIn === "cash" ? "None: settles in cash" : "Not known"}</span>;
  if (!isNear) return dayText(firstNoticeDay);
  return remarked(
    <b class="danger">{dayText(firstNoticeDay)}</b>,
    isPositive(most) ? "A long may have to take delivery" : "Delivery is near",
  );
}

function pinOf({ least, most }: Holding): ComponentChildren {
  return least === most ? (
    <span class="lead">None</span>
  ) : (
    <b class="caution">{`${signed(least)} to ${signed(most)}`}</b>
  );
}

const OPTION_COLUMNS: Column<Carried>[] = [
  ["Option", (row) => `${productName(row.product)} ${contractText(row)} ${row.strike} ${row.type}`, "name"],
  ["Held", heldText, "number"],
  ["Line", lineOf, "line"],
];

export const SETTLED_COLUMNS: Column<Settled>[] = [
  ...OPTION_COLUMNS,
  ["Settlement", settlementOf, "number"],
  ["Result", resultOf, "sentence"],
];

export const PINNED_COLUMNS: Column<Settled>[] = [
  ...SETTLED_COLUMNS,
  ["Contrary instructions by", deadlineOf, "sentence"],
];

export const CARRIED_COLUMNS: Column<Carried>[] = [
  ...OPTION_COLUMNS,
  ["Ends", ({ lastTradingDay }) => dayText(lastTradingDay)],
];

export function holdingColumns(nearNotice: readonly Holding[]): Column<Holding>[] {
  return [
    ["Future", futureText, "name"],
    ["Before", ({ before }) => signed(before), "number"],
    ["Change", ({ change }) => signed(change), "number"],
    ["After", ({ after }) => <b>{signed(after)}</b>, "number"],
    ["Short to long", (holding) => <PinRange {...holding} />, "drawn"],
    ["Pin range", pinOf, "range"],
    ["First notice", (holding) => noticeOf(holding, nearNotice.includes(holding)), "sentence"],
  ];
}

export const TRADE_COLUMNS: Column<Trade>[] = [
  ["Future", futureText, "name"],
  ["Trade", ({ side, quantity }) => `${side === "long" ? "Buy" : "Sell"} ${grouped(quantity)}`, "number"],
  ["Line", lineOf, "line"],
  ["Price", ({ price }) => price ?? "Not known", "number"],
  ["Settlement", ({ settlement }) => settlement ?? "Not known", "number"],
  ["Variation", ({ variation }) => dollars(variation), "number"],
];

export const PRICE_COLUMNS: Column<PriceUsed>[] = [
  ["Future", futureText, "name"],
  ["Settlement", ({ settlement }) => settlement, "number"],
  ["Unit", ({ unit }) => unit],
  [
    "From",
    (price) => (price.fileName === TYPED_NAME ? "Typed on the desk" : `${fileText(price)}, line ${price.line}`),
    "sentence source-file",
  ],
];

export const ACCOUNT_COLUMNS: Column<Account>[] = [
  ["Account", ({ name, isIncomplete }) => remarked(name || NO_NAME, isIncomplete && "Incomplete"), "name"],
  ["Long", ({ long }) => grouped(long), "number"],
  ["Short", ({ short }) => grouped(short), "number"],
  ["Rows ending", ({ rows }) => grouped(rows.length), "number"],
  ["Variation", ({ variation }) => dollars(variation), "number"],
  ["Cash", ({ cash }) => dollars(cash), "number"],
];

export const SKIPPED_COLUMNS: Column<Skipped>[] = [
  ["Line", lineOf, "line"],
  ["Reason", ({ reason, doubtful }) => (doubtful ? "Not known" : label(reason))],
  ["Why", ({ detail }) => plainly(detail), "sentence"],
];

export const ERROR_COLUMNS: Column<RowError>[] = [
  ["File", (error) => fileText(error), "wrapped"],
  ["Line", ({ line, fileName }) => fileName !== TYPED_NAME && line, "number"],
  ["Account", ({ account }) => account, "wrapped"],
  ["Column", ({ column }) => column, "wrapped"],
  ["What is wrong", ({ detail }) => plainly(detail), "sentence"],
];
