import type { VNode } from "preact";
import type { Query } from "../api";
import { trimmed } from "../forms/values";
import { useEditable } from "../hooks";
import { LocalForm } from "./basics";
import { type Parameter, ParameterField } from "./fields";

interface Props {
  parameters: readonly Parameter[];
  values: Query;
  onUse: (values: Query) => void;
}

/** The parameters of a run that a page has no controls of its own for. */
export function OptionsForm({ parameters, values, onUse }: Props): VNode {
  const edited = useEditable(values);
  const isChanged = parameters.some(({ name }) => (edited.value[name] ?? "").trim() !== (values[name] ?? ""));
  return (
    <LocalForm onUse={() => onUse(trimmed(edited.value))}>
      <div class="fields">
        {parameters.map((parameter) => (
          <ParameterField
            parameter={parameter}
            value={edited.value[parameter.name] ?? ""}
            onValue={(value) => (edited.value = { ...edited.value, [parameter.name]: value })}
          />
        ))}
      </div>
      <p class="actions">
        <button type="submit" class="primary">
          Run again
        </button>
        {isChanged && <b class="caution">These changes are not applied yet.</b>}
      </p>
    </LocalForm>
  );
}
