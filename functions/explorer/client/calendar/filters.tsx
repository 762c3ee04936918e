import type { VNode } from "preact";
import type { Series } from "../../../catalogue/series";
import type { Query } from "../api";
import { productName, products } from "../catalogue";
import { groupBy } from "../group";
import { Button } from "../parts/basics";

const SERIES_NAMES: Record<Exclude<Series, "other">, string> = {
  standard: "Standard and serial",
  serial: "Serial only",
  "short-dated": "Short-dated",
  "monday-weekly": "Monday weekly",
  "tuesday-weekly": "Tuesday weekly",
  "wednesday-weekly": "Wednesday weekly",
  "thursday-weekly": "Thursday weekly",
  weekly: "Friday weekly",
  "new-crop-weekly": "New-crop weekly",
};

interface Tick {
  name: "product" | "series";
  group: string;
  value: string;
  text: string;
  isOn: boolean;
}

/** A link may name a product by any of its codes. */
function ticksIn(query: Query): Tick[] {
  const isAsked = (name: string, words: string[]): boolean => {
    const asked = query[name]?.toLowerCase().split(/\s*,\s*/) ?? [];
    return words.some((word) => asked.includes(word.toLowerCase()));
  };
  return [
    ...Object.entries(SERIES_NAMES).map(
      ([value, text]): Tick => ({ name: "series", group: "Series", value, text, isOn: isAsked("series", [value]) }),
    ),
    ...[...products.value.values()].map(
      ({ id, exchange, aliases }): Tick => ({
        name: "product",
        group: exchange,
        value: id,
        text: productName(id),
        isOn: isAsked("product", [id, ...aliases]),
      }),
    ),
  ];
}

/** The products and series to show, ticked as `query` has them. */
export function Filters({ query, onChange }: { query: Query; onChange: (ticked: Query) => void }): VNode {
  const ticks = ticksIn(query);
  const toggle = (changed: Tick): void => {
    const on = ticks.filter((tick) => tick.name === changed.name && tick.isOn !== (tick === changed));
    onChange({ [changed.name]: on.map(({ value }) => value).join() });
  };
  return (
    <details class="card filters" open={matchMedia("(min-width: 1081px)").matches}>
      <summary>Products and series</summary>
      <p class="hint">
        With none ticked, all are shown.
        <Button onClick={() => onChange({ product: "", series: "" })}>Clear</Button>
      </p>
      <div>
        {[...groupBy(ticks, ({ group }) => group)].map(([group, ofGroup]) => (
          <fieldset>
            <legend>{group}</legend>
            {ofGroup.map((tick) => (
              <label class="tick">
                <input
                  type="checkbox"
                  name={tick.name}
                  value={tick.value}
                  checked={tick.isOn}
                  onChange={() => toggle(tick)}
                />
                {tick.text}
              </label>
            ))}
          </fieldset>
        ))}
      </div>
    </details>
  );
}
