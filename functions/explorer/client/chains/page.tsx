import type { Signal } from "@preact/signals";
import type { VNode } from "preact";
import { type Form, type Query, urlOf } from "../api";
import { valuesIn } from "../forms/values";
import { useAnswer, useDrop, useJson } from "../hooks";
import { Button, Folded, PageTitle, Refused } from "../parts/basics";
import { FilePicker } from "../parts/fields";
import { OptionsForm } from "../parts/options-form";
import { Table } from "../parts/tables";
import { go, linkTo } from "../place";
import { ask, copyOf, type Draft, exampleFile } from "../request";
import { settingsText } from "../words";
import type { Review } from "./answer";
import { ReviewView } from "./review-view";

/** An exchange's settlement file: tomorrow's new strikes, and where we differ from it. */
export function ChainsPage({ files, query }: { files: Signal<readonly File[]>; query: Query }): VNode {
  const form = useJson<{ forms: Form[] }>(urlOf("/v1/forms")).value?.forms.find(({ name }) => name === "chains");
  const parameters = form?.parameters.filter(({ name }) => name !== "strict") ?? [];
  const options = valuesIn(query, parameters);
  const { answer, isCurrent } = useAnswer(
    async (signal) => {
      const draft: Draft = { path: "/v1/chains", query: options, parts: files.value.map((file) => ["prices", file]) };
      return draft.parts.length > 0 ? { draft, ...(await ask<Review>(draft, signal)) } : undefined;
    },
    [files.value, JSON.stringify(options)],
  );

  // The files of one day come together, so a later drop is another day's.
  const take = async (dropped: File[]): Promise<void> => {
    files.value = await Promise.all(dropped.map(copyOf));
  };
  useDrop(take);
  const picker = <FilePicker id="chain-files" onFiles={take} />;
  const settings = (
    <OptionsForm parameters={parameters} values={options} onUse={(values) => go(linkTo("chains", "", values))} />
  );

  return (
    <>
      <PageTitle title="The exchange's file">
        Tomorrow's new strikes, and where the exchange and our rules differ, product by product.
      </PageTitle>
      <div class="stack desk">
        {files.value.length === 0 ? (
          <div class="invitation">
            <h2>Drop a day's settlement file here</h2>
            <p class="lead">
              CME's CSV or fixed-width file, or ICE's end-of-day file, with its options. Drop several together for
              several exchanges. They are sent to this service, and are not stored.
            </p>
            <p class="actions">
              {picker}
              {form && <Button onClick={() => take([exampleFile(form)])}>Try an example</Button>}
            </p>
          </div>
        ) : (
          <div class="card bar">
            <h2>{files.value.map(({ name }) => name).join(", ")}</h2>
            {picker}
            <Button onClick={() => take([])}>Remove</Button>
          </div>
        )}
        <p class="status" role="status">
          {files.value.length > 0 && !isCurrent && "Working…"}
        </p>
        {answer?.problem && (
          <div class="card asking">
            <h2>The file could not be read</h2>
            <Refused detail={answer.problem.detail} kind="error" />
            {answer.problem.errors && <Table rows={answer.problem.errors} hidden={["code", "file"]} />}
            {settings}
          </div>
        )}
        {answer?.value && (
          <>
            <div class="stack results" inert={!isCurrent}>
              {Object.keys(options).length > 0 && <p class="caution">{settingsText(options)}</p>}
              <ReviewView review={answer.value} draft={answer.draft} />
            </div>
            <div class="card">
              <Folded title="Closures, and how the file is read">{settings}</Folded>
            </div>
          </>
        )}
      </div>
    </>
  );
}
