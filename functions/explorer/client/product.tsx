import type { VNode } from "preact";
import { type Form, type Note, type ProductSummary, urlOf } from "./api";
import { useExpiries } from "./calendar/source";
import { TimelineChart } from "./charts/timeline";
import { today } from "./days";
import { Computation } from "./forms/computation";
import { carried, overExample } from "./forms/values";
import { useJson } from "./hooks";
import { Citation, PageTitle, Refused, Section, Tabs } from "./parts/basics";
import { type Column, WholeListing } from "./parts/listing";
import { NoteList } from "./parts/notes";
import { Table } from "./parts/tables";
import { linkTo, type Place, withoutBlanks } from "./place";
import { type Standing, StandingBadge, StandingKey } from "./standing";

interface Terms extends ProductSummary {
  edition: string;
  editions: string[];
  notes: Note[];
  clauses: { term: string; text: string; rule: string; standing: Standing }[];
  history: { edition: string; differences: Record<string, string>[] }[];
}

const COMING_ROWS = 6;
/** The option's and the future's. The terms list those of every series. */
const HEADER_CODES = 2;

const CLAUSE_COLUMNS: Column<Terms["clauses"][number]>[] = [
  ["Term", ({ term }) => term, "name"],
  ["What holds", ({ text }) => text, "sentence"],
  ["Standing", ({ standing }) => <StandingBadge standing={standing} />],
  ["Source", ({ standing, rule }) => (standing === "rule-text" ? <Citation rule={rule} /> : rule), "source"],
];

function TermsCard({ terms: { clauses, history, notes } }: { terms: Terms }): VNode {
  return (
    <div class="card terms">
      <NoteList notes={notes} />
      <StandingKey facts={clauses} />
      <WholeListing rows={clauses} columns={CLAUSE_COLUMNS} />
      {history.map(
        ({ edition, differences }) =>
          differences.length > 0 && (
            <Section title={`What the ${edition} edition changed`}>
              <Table rows={differences} />
            </Section>
          ),
      )}
    </div>
  );
}

function ComingExpiries({ id }: { id: string }): VNode | null {
  const value = useExpiries({ product: id, from: today() }).answer?.value;
  if (!value?.expiries.length) return null;
  return (
    <div class="card">
      <Section title="Coming expiries">
        <TimelineChart {...value} />
        <Table rows={value.expiries.slice(0, COMING_ROWS)} hidden={["product", "edition", "rules"]} />
      </Section>
    </div>
  );
}

function Header({ terms, view }: { terms: Terms; view: string }): VNode {
  const { id, name, exchange, chapter, unit, aliases, edition, editions } = terms;
  const codes = aliases.filter((alias) => !chapter.includes(alias)).slice(0, HEADER_CODES);
  const editionLinks = editions.map((year) => (
    <a href={linkTo(id, view, { edition: year })} aria-current={year === edition || undefined}>{`${year} text`}</a>
  ));
  return (
    <PageTitle title={name}>
      <Citation rule={`${exchange} ${chapter}`} />
      <span>{unit}</span>
      {codes.length > 0 && <code>{codes.join(" ")}</code>}
      <span class="editions">{editions.length > 1 ? editionLinks : `${edition} text`}</span>
    </PageTitle>
  );
}

/** A product's terms or one of its computations. */
export function ProductPage({ at }: { at: Place }): VNode | null {
  const edition = withoutBlanks({ edition: at.query.edition ?? "" });
  const terms = useJson<Terms>(urlOf(`/v1/products/${encodeURIComponent(at.area)}`, edition));
  const described = useJson<{ forms: Form[] }>(urlOf("/v1/forms", { product: at.area, ...edition }));
  const problem = terms.problem ?? described.problem;
  if (problem)
    return (
      <>
        <PageTitle title="Not found" />
        <Refused detail={problem.detail} />
      </>
    );
  if (!terms.value || !described.value) return null;

  const { id } = terms.value;
  const { forms } = described.value;
  const form = forms.find(({ name }) => name === at.view);
  const onward = { ...edition, ...overExample(carried(at.query, form)) };
  const tabs = [{ name: "", title: "Terms" }, ...forms].map(({ name, title }) => ({
    href: linkTo(id, name, onward),
    title,
    isOpen: name === (form?.name ?? ""),
  }));
  return (
    <>
      <Header terms={terms.value} view={form?.name ?? ""} />
      <Tabs name="Computations" tabs={tabs} />
      {form ? <Computation key={form.name} form={form} at={at} /> : <TermsCard terms={terms.value} />}
      {(!form || form.name === "expiry") && <ComingExpiries id={id} />}
    </>
  );
}
