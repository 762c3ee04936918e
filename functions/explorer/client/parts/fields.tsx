import { useSignal } from "@preact/signals";
import type { ComponentChildren, VNode } from "preact";
import { useMemo } from "preact/hooks";
import type { Form } from "../api";
import { DAY_RANGE, isDay } from "../days";
import { label, plainly } from "../words";
import { Button, type Parent } from "./basics";

export type Parameter = Form["parameters"][number] & { title?: string };

/** What ties a control to its label and messages. */
interface Ties {
  id: string;
  "aria-describedby": string;
  "aria-invalid": true | undefined;
}

interface FieldProps {
  id: string;
  title: string;
  unit?: string | null;
  hint?: string | undefined;
  error?: string | undefined;
  children: (ties: Ties) => ComponentChildren;
}

export function Field({ id, title, unit, hint, error, children: control }: FieldProps): VNode {
  const name = id.replace(/^field-/, "");
  return (
    <div class="field">
      <label for={id}>
        {title} {unit && <small>{unit}</small>}
      </label>
      {control({ id, "aria-describedby": `error-${name} hint-${name}`, "aria-invalid": error ? true : undefined })}
      <p class="error" id={`error-${name}`} role="alert">
        {error && plainly(error)}
      </p>
      <p class="hint" id={`hint-${name}`}>
        {hint}
      </p>
    </div>
  );
}

function DayAdder({ name, onAdd }: { name: string; onAdd: (day: string) => void }): VNode {
  const day = useSignal("");
  const add = (): void => {
    if (day.value) onAdd(day.value);
    day.value = "";
  };
  return (
    <div class="adder">
      <input
        type="date"
        {...DAY_RANGE}
        aria-label={`A day to add to ${name}`}
        value={day.value}
        onInput={({ currentTarget }) => (day.value = currentTarget.value)}
      />
      <Button onClick={add}>Add</Button>
    </div>
  );
}

interface ParameterProps {
  parameter: Parameter;
  value: string;
  error?: string | undefined;
  onValue: (value: string) => void;
}

const CHOICE_WORDS: Record<string, string> = { "": "default", true: "yes", false: "no" };

export function ParameterField({ parameter, value, error, onValue }: ParameterProps): VNode {
  const { name, title = label(name), description, required, choices, unit } = parameter;
  // A shared link may hold a spelling that the list lacks, such as C for call.
  const options = choices && [...new Set([...(required && value ? [] : [""]), ...choices, value])];
  const takesDates = description.includes("YYYY-MM-DD");
  const isList = description.includes("commas");
  // A picker would drop a date that a link spells in another way, or that does not exist.
  const fitsPicker = !value || isDay(value);
  const isPicked = useMemo(() => takesDates && !isList && fitsPicker, []) && fitsPicker;
  const hint = plainly(isPicked ? description.replace(" Write it as YYYY-MM-DD.", "") : description);
  const onInput = ({ currentTarget }: { currentTarget: { value: string } }): void => onValue(currentTarget.value);
  const shared = { name, value, onInput, "aria-required": required };
  return (
    <Field id={`field-${name}`} title={title} unit={unit} hint={hint} error={error}>
      {(ties) => [
        options ? (
          <select {...ties} {...shared}>
            {options.map((option) => (
              <option key={option} value={option}>
                {CHOICE_WORDS[option] ?? option}
              </option>
            ))}
          </select>
        ) : isPicked ? (
          <input type="date" {...DAY_RANGE} {...ties} {...shared} />
        ) : (
          <input key="text" autocomplete="off" spellcheck={false} autocapitalize="off" {...ties} {...shared} />
        ),
        takesDates && isList && (
          <DayAdder name={name} onAdd={(day) => onValue([value.trim(), day].filter(Boolean).join())} />
        ),
      ]}
    </Field>
  );
}

interface PickerProps extends Parent {
  id: string;
  multiple?: boolean;
  onFiles: (files: File[]) => void;
}

export function FilePicker({ id, multiple = true, onFiles, children = "Choose files" }: PickerProps): VNode {
  return (
    <label class="quiet picker">
      <input
        type="file"
        id={id}
        class="unseen"
        multiple={multiple}
        onChange={({ currentTarget: input }) => {
          onFiles([...(input.files ?? [])]);
          // Otherwise the same file, once mended, could not be chosen again.
          input.value = "";
        }}
      />
      {children}
    </label>
  );
}
