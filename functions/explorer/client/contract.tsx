import type { VNode } from "preact";
import { type Note, urlOf } from "./api";
import { type Contract, contractQuery, contractText, productName } from "./catalogue";
import { monthText, today } from "./days";
import { Result } from "./forms/result";
import { useJson } from "./hooks";
import { PageTitle, Refused } from "./parts/basics";
import { linkTo } from "./place";

export interface Meaning extends Contract {
  product: string | null;
  type: "call" | "put" | "future" | null;
  strike: string | null;
  unit: string;
  underlying: { future: string }[];
  notes: Note[];
}

export function symbolUrl(symbol: string): string {
  return urlOf("/v1/symbols", { symbol, date: today() });
}

export function titleOf(meaning: Meaning): string {
  const { product, type, strike, month, underlying } = meaning;
  if (type === "future" || !product) return `${underlying[0]?.future} ${monthText(month)} future`;
  return `${productName(product)} ${contractText(meaning)} ${type ? `${strike} ${type}` : "options"}`;
}

function Dates({ meaning }: { meaning: Meaning }): VNode | null {
  const { product, type, month, underlying } = meaning;
  const { value, problem } = useJson<{ notes: Note[] }>(
    type === "future" || !product
      ? urlOf(`/v1/futures/${underlying[0]?.future}/expiry`, { month, explain: "true" })
      : urlOf(`/v1/products/${product}/expiry`, { ...contractQuery(meaning), explain: "true" }),
  );
  if (!value) return problem ? <Refused detail={problem.detail} /> : null;
  const notes = new Map([...meaning.notes, ...value.notes].map((note) => [note.text, note]));
  return (
    <div class="card">
      <Result answer={{ ...value, notes: [...notes.values()] }} />
    </div>
  );
}

/** The contract that a symbol names, with its dates and deadlines. */
export function ContractPage({ symbol }: { symbol: string }): VNode | null {
  const { value: meaning, problem } = useJson<Meaning>(symbolUrl(symbol));
  if (problem)
    return (
      <>
        <PageTitle title="No such contract" />
        <Refused detail={problem.detail} />
      </>
    );
  if (!meaning) return null;
  const { product, type, strike, unit } = meaning;
  return (
    <>
      <PageTitle title={titleOf(meaning)}>
        <code>{symbol}</code>
        <span>{unit}</span>
      </PageTitle>
      {product && (
        <p class="actions">
          {type && strike && (
            <a class="quiet" href={linkTo(product, "exercise", { ...contractQuery(meaning), type, strike })}>
              Exercise it at a price
            </a>
          )}
          <a class="quiet" href={linkTo(product)}>{`${productName(product)} terms`}</a>
        </p>
      )}
      <Dates meaning={meaning} />
    </>
  );
}
