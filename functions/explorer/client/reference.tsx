import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { urlOf } from "./api";
import { useJson } from "./hooks";
import { PageTitle, Refused, Section } from "./parts/basics";
import { type Column, WholeListing } from "./parts/listing";
import { Scroller } from "./parts/tables";
import { go, linkTo } from "./place";

interface Schema {
  type?: string;
  enum?: string[];
  description?: string;
  anyOf?: Schema[];
  items?: Schema;
  properties?: Record<string, Schema>;
}

interface Operation {
  operationId: string;
  summary: string;
  description: string;
  parameters: { name: string; required: boolean; description?: string; schema: Schema }[];
  requestBody?: { description: string };
  responses: { 200: { content: { "application/json": { schema: Schema; example: unknown } } } };
}

interface OpenApi {
  info: { description: string };
  paths: Record<string, Record<string, Operation>>;
  components: {
    responses: Record<string, { description: string; content: Record<string, { example: { status: number } }> }>;
  };
}

function typeText({ type = "any", enum: words, description, anyOf, items, properties }: Schema): string {
  if (anyOf) return anyOf.map(typeText).join(" or ");
  if (items) return `list of ${typeText(items)}`;
  if (properties) return `{ ${Object.keys(properties).join(", ")} }`;
  return words?.join(" | ") ?? description?.replace(/^An? |\.$/g, "") ?? type;
}

const PARAMETER_COLUMNS: Column<Operation["parameters"][number]>[] = [
  ["Name", ({ name }) => <code>{name}</code>, "name"],
  ["Type", ({ schema }) => typeText(schema), "sentence"],
  ["Meaning", ({ required, description }) => [required && <b>Required. </b>, description], "sentence"],
];

const FIELD_COLUMNS: Column<[string, Schema]>[] = [
  ["Field", ([name]) => <code>{name}</code>, "name"],
  ["Type", ([, schema]) => typeText(schema), "sentence"],
];

const PROBLEM_COLUMNS: Column<OpenApi["components"]["responses"][string]>[] = [
  ["Status", ({ content }) => Object.values(content)[0]?.example.status, "name"],
  ["Meaning", ({ description }) => description, "sentence"],
];

interface OperationProps {
  path: string;
  method: string;
  operation: Operation;
  isLinked: boolean;
}

function OperationView({ path, method, operation, isLinked }: OperationProps): VNode {
  const { operationId, summary, description, parameters, requestBody, responses } = operation;
  const { schema, example } = responses[200].content["application/json"];
  // Opening another leaves this one open.
  const isOpen = useSignal(false);
  return (
    <details
      class="operation"
      open={isLinked || isOpen.value}
      onToggle={({ currentTarget: { open } }) => {
        isOpen.value = open;
        if (open || isLinked) go(linkTo("reference", open ? operationId : ""), "replace");
      }}
    >
      <summary>
        <b class={method}>{method.toUpperCase()}</b>
        <code>{path}</code>
        <span>{summary}</span>
      </summary>
      <p class="lead">{description}</p>
      <Section title="Parameters">
        <WholeListing rows={parameters} columns={PARAMETER_COLUMNS} />
      </Section>
      {requestBody && (
        <Section title="Body">
          <p>{requestBody.description}</p>
        </Section>
      )}
      <Section title="Answer">
        <WholeListing rows={Object.entries(schema.properties ?? {})} columns={FIELD_COLUMNS} />
      </Section>
      <Section title="Example answer">
        <Scroller as="pre" kind="example">
          {JSON.stringify(example, null, 2)}
        </Scroller>
      </Section>
    </details>
  );
}

/** The OpenAPI document, laid out for reading. */
export function ReferencePage({ opened }: { opened: string }): VNode | null {
  const url = urlOf("/openapi.json");
  const { value, problem } = useJson<OpenApi>(url);
  if (!value) return problem ? <Refused detail={problem.detail} /> : null;
  return (
    <>
      <PageTitle title="API reference">
        {value.info.description} <a href={url}>openapi.json</a>
      </PageTitle>
      <div class="card">
        {Object.entries(value.paths).map(([path, methods]) =>
          Object.entries(methods).map(([method, operation]) => (
            <OperationView
              path={path}
              method={method}
              operation={operation}
              isLinked={operation.operationId === opened}
            />
          )),
        )}
      </div>
      <div class="card">
        <Section title="Problems">
          <WholeListing rows={Object.values(value.components.responses)} columns={PROBLEM_COLUMNS} />
        </Section>
      </div>
    </>
  );
}
