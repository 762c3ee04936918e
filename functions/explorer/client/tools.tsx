import type { VNode } from "preact";
import { type Form, urlOf } from "./api";
import { Computation } from "./forms/computation";
import { useJson } from "./hooks";
import { PageTitle, Refused, Tabs } from "./parts/basics";
import { linkTo, type Place } from "./place";

/** Three have screens of their own, and `symbol` reads nothing that `symbols` does not. */
const WITHOUT_TAB = ["expiries", "expiry-run", "chains", "symbol"];

function titleOf({ name, title }: Form): string {
  return name === "symbols" ? "Symbol" : title;
}

/** The smaller routes across products, a tab each. */
export function ToolsPage({ at }: { at: Place }): VNode | null {
  const { value: { forms = [] } = {}, problem } = useJson<{ forms: Form[] }>(urlOf("/v1/forms"));
  const offered = forms.filter(({ name }) => !WITHOUT_TAB.includes(name));
  const form = forms.find(({ name }) => name === at.view) ?? offered[0];
  if (!form) return problem ? <Refused detail={problem.detail} /> : null;
  const tabs = offered.map((one) => ({
    href: linkTo("tools", one.name),
    title: titleOf(one),
    isOpen: titleOf(one) === titleOf(form),
  }));
  return (
    <>
      <PageTitle title={titleOf(form)} />
      <Tabs name="Tools" tabs={tabs} />
      <Computation key={form.name} form={form} at={at} />
    </>
  );
}
