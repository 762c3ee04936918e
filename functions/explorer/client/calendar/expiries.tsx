import type { VNode } from "preact";
import type { Note } from "../api";
import { contractQuery, contractText, productName } from "../catalogue";
import { monthText } from "../days";
import { type Column, WholeListing } from "../parts/listing";
import { linkTo } from "../place";
import { label, plainly } from "../words";
import type { Expiry } from "./source";

/** Each contract links to its deadlines, where its notes are given in full. */
export function ExpiryTable({ expiries, closed }: { expiries: readonly Expiry[]; closed: string }): VNode {
  const link = (expiry: Expiry): VNode => (
    <a href={linkTo(expiry.product, "expiry", { ...contractQuery(expiry), ...(closed && { closed }) })}>
      {`${productName(expiry.product)} ${contractText(expiry)}`}
    </a>
  );
  const badge = ({ code, text }: Note): VNode => (
    <>
      <span class="badge warning" title={plainly(text)}>
        {label(code)}
      </span>{" "}
    </>
  );
  const columns: Column<Expiry>[] = [
    ["Contract", link, "name"],
    ["Code", ({ code }) => code && <code>{code}</code>],
    [
      "Underlying",
      ({ underlying }) => underlying.map(({ future, month }) => `${future} ${monthText(month)}`).join(", "),
      "wrapped",
    ],
    ["Notes", ({ notes }) => notes.map(badge), "wrapped"],
  ];
  return <WholeListing rows={expiries} columns={columns} />;
}
