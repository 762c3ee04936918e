import type { VNode } from "preact";
import type { Answer, Note } from "../api";
import { type Average, AverageChart } from "../charts/average";
import { type Ladder, LadderChart } from "../charts/ladder";
import { Citation, Citations, Prose, Section } from "../parts/basics";
import { NoteList } from "../parts/notes";
import { isRecord, Table, valueText } from "../parts/tables";
import { label, plainly } from "../words";

interface Explained {
  summary?: string;
  rules?: string[];
  notes?: Note[];
  steps?: { rule: string; text: string }[];
}

/** Fields that have their own place on the page. */
const SHOWN_ELSEWHERE = [
  "product",
  "edition",
  "summary",
  "rules",
  "notes",
  "steps",
  "strikes",
  "tiers",
  "add",
  "mayDelist",
  "breaches",
];
const HIDDEN_COLUMNS = ["edition", "rules", "steps"];
const IN_DOLLARS = [
  "value",
  "tickValue",
  "cash",
  "goods",
  "locationAdjustment",
  "storage",
  "amount",
  "weightAdjustment",
  "penalty",
  "priceDifference",
  "owedByDeliverer",
  "lateDemandPenalty",
];

function isTable(value: unknown): value is Answer[] {
  return Array.isArray(value) && isRecord(value[0]);
}

function Facts({ entries, isSpreadValue }: { entries: [string, unknown][]; isSpreadValue: boolean }): VNode {
  const shown = entries.map(([name, value]) => [name, valueText(value)] as const).filter(([, text]) => text);
  return (
    <dl class="facts">
      {shown.map(([name, text]) => (
        <div class={text.length > 40 ? "wide" : undefined}>
          <dt>{label(name)}</dt>
          <dd>
            <Prose text={text} />
            {IN_DOLLARS.includes(name) && !isSpreadValue && <small> USD</small>}
          </dd>
        </div>
      ))}
    </dl>
  );
}

function Reasons({ steps = [], rules = [] }: Explained): VNode | null {
  if (steps.length === 0)
    return rules.length === 0 ? null : (
      <Section title="Rules applied">
        <Citations rules={rules} />
      </Section>
    );
  return (
    <Section title="How the rules give this">
      <ol class="steps">
        {steps.map(({ rule, text }) => (
          <li>
            <span>
              <Prose text={plainly(text)} />
            </span>
            <Citation rule={rule} />
          </li>
        ))}
      </ol>
    </Section>
  );
}

/** An answer: first as a sentence, then drawn, then in figures, and last its reasons. */
export function Result({ answer }: { answer: Answer }): VNode {
  const { summary = "", notes, steps, rules } = answer as Explained;
  const entries = Object.entries(answer).filter(([name]) => !SHOWN_ELSEWHERE.includes(name));
  return (
    <>
      <p class="summary">
        <Prose text={plainly(summary)} />
      </p>
      <NoteList notes={notes} />
      {"tiers" in answer && <LadderChart {...(answer as unknown as Ladder)} />}
      {"average" in answer && <AverageChart {...(answer as unknown as Average)} />}
      <Facts entries={entries.filter(([, value]) => !isTable(value))} isSpreadValue={"unrounded" in answer} />
      {entries.map(
        ([name, value]) =>
          isTable(value) && (
            <Section title={label(name)}>
              <Table rows={value} hidden={HIDDEN_COLUMNS} />
            </Section>
          ),
      )}
      <Reasons steps={steps} rules={rules} />
    </>
  );
}
