import type { ComponentChildren, VNode } from "preact";
import { counted, grouped } from "../amounts";
import { contractText } from "../catalogue";
import { dayText, monthText, shortDayText } from "../days";
import { Folded, Section } from "../parts/basics";
import { type Column, Listing, remarked } from "../parts/listing";
import { plainly } from "../words";
import { type Chain, countAdded, type UnknownChain } from "./answer";

/** The download has every strike. */
const NAMED_STRIKES = 24;

function strikesText(strikes: readonly string[]): string {
  const more = strikes.length - NAMED_STRIKES;
  return strikes.slice(0, NAMED_STRIKES).join(", ") + (more > 0 ? ` and ${grouped(more)} more` : "");
}

function differencesOf({ differences, missing, offGrid, offTick }: Chain): ComponentChildren {
  const stated = differences.map(({ field, ours, theirs }) =>
    field === "lastTradingDay"
      ? ["Last trading day", `${dayText(theirs)} in the file, ${dayText(ours)} by our rules`]
      : ["Underlying future", `${monthText(theirs)} in the file, ${monthText(ours)} by our rules`],
  );
  const ofStrikes = Object.entries({
    "Due by our rules, and not in the file": missing ?? [],
    "In the file, and off our grid": offGrid,
    "Premium off our tick at": offTick,
  }).flatMap(([title, strikes]) => (strikes.length > 0 ? [[title, strikesText(strikes)]] : []));
  return [...stated, ...ofStrikes].map(([title, text]) => (
    <p>
      <b>{title}:</b> {text}
    </p>
  ));
}

function addedOf({ add }: Chain): ComponentChildren {
  if (add?.length) return <b class="added-strikes">{strikesText(add)}</b>;
  return <span class="lead">{add ? "None" : "We cannot say"}</span>;
}

const CONTRACT: Column<Chain> = ["Contract", (chain) => remarked(contractText(chain), chain.code), "name"];
const CHAIN_COLUMNS: Column<Chain>[] = [
  CONTRACT,
  ["Settlement", ({ settlement }) => settlement, "number"],
  ["Listed", ({ count, low, high }) => remarked(`${low} to ${high}`, counted(count, "strike")), "range"],
  [
    "New strikes",
    (chain) => [addedOf(chain), chain.notes.map(({ text }) => <small>{plainly(text)}</small>)],
    "sentence",
  ],
];
const UNKNOWN_COLUMNS: Column<UnknownChain>[] = [
  ["In the file", ({ root, month }) => `${root} ${month ? monthText(month) : ""}`, "name"],
  ["Line", ({ line }) => line, "number"],
  ["Why", ({ detail }) => plainly(detail), "sentence"],
];

export interface ProductReview {
  name: string;
  chains: Chain[];
  unknown: UnknownChain[];
}

export function ProductCard({
  name,
  chains,
  unknown,
  nextDay,
  startsOpen,
}: ProductReview & { nextDay: string; startsOpen: boolean }): VNode {
  const growing = chains.filter(({ add }) => add?.length);
  const differing = chains.filter(({ agrees }) => !agrees);
  return (
    <details class="card chain" open={startsOpen}>
      <summary class="bar">
        <h2>
          {name} <small>{chains[0]?.unit}</small>
        </h2>
        {growing.length > 0 && <span class="badge recorded">{counted(countAdded(chains), "new strike")}</span>}
        {differing.length > 0 && <span class="badge warning">We differ on {counted(differing.length, "chain")}</span>}
        {unknown.length > 0 && <span class="badge danger">{grouped(unknown.length)} not known</span>}
        {differing.length + unknown.length === 0 && <span class="badge">We agree</span>}
      </summary>
      {growing.length > 0 && (
        <Section title={`New strikes for ${shortDayText(nextDay)}`} as="h3">
          <Listing rows={growing} columns={CHAIN_COLUMNS} />
        </Section>
      )}
      {differing.length > 0 && (
        <Section title="Where we differ" as="h3">
          <Listing rows={differing} columns={[CONTRACT, ["Difference", differencesOf, "sentence"]]} />
        </Section>
      )}
      {unknown.length > 0 && (
        <Section title="Chains that we cannot name or read" as="h3">
          <Listing rows={unknown} columns={UNKNOWN_COLUMNS} />
        </Section>
      )}
      {chains.length > 0 && (
        <Folded title={`${counted(chains.length, "chain")} in the file`}>
          <Listing rows={chains} columns={CHAIN_COLUMNS} />
        </Folded>
      )}
    </details>
  );
}
