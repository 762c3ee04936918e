import type { Trace } from "../../base/trace";
import { quoted } from "../../base/words";
import { type ProductWith, products } from "../../catalogue/products";

type Points = ProductWith<"deliveryPoints">["terms"]["deliveryPoints"];
type State = Points["states"][number];

/** "Polk County, FL", "Lakeland, Polk Co." or "County of Polk": what comes before, the county, and what follows. */
const COUNTY = /^((?:[^,]*,)*?) ?(?:county of ([^,]+)|([^,]+?) co(?:unty)?\b)(.*)$/i;
/** No name is longer, and the pattern is slow on one that is. */
const LONGEST_POINT = 120;

function simplified(name: string): string {
  return name
    .toLowerCase()
    .replace(/\bsaint\b/, "st")
    .replace(/[^a-z]/g, "");
}

/** What most misspellings leave of a name. */
function outline(name: string): string {
  return simplified(name)
    .replace(/[aeiouy]/g, "")
    .replace(/(.)\1+/g, "$1");
}

/** Whether `point` names one of the state's places, with or without the state. */
function namesPlaceIn(point: string, { state, abbreviation, counties = [], cities = [] }: State): boolean {
  return [...counties, ...cities].some((place) =>
    [place, `${place} ${state}`, `${place} ${abbreviation}`, `${state} ${place}`].some(
      (name) => simplified(name) === point,
    ),
  );
}

function namesState(point: string, { state, abbreviation }: State): boolean {
  return point === simplified(state) || point === simplified(abbreviation);
}

export function deliveryPoints({ terms }: ProductWith<"deliveryPoints">): string[] {
  return terms.deliveryPoints.states.flatMap(({ abbreviation, counties = [], cities = [] }) =>
    [...counties.map((county) => `${county} County`), ...cities].map((place) => `${place}, ${abbreviation}`),
  );
}

/** The states in which only other contracts may be delivered. */
function barredStates({ states }: Points): State[] {
  return products
    .flatMap(({ terms }) => terms.deliveryPoints?.states ?? [])
    .filter((other) => !states.some(({ state }) => state === other.state));
}

function unclear(point: string, trace: Trace): null {
  trace.note(
    "not-covered",
    `${quoted(point)} may or may not be a delivery point. Name the county or city with its state, as in points.`,
  );
  return null;
}

/** The rule names its counties in full, so any other is no delivery point. */
function isCountyAllowed(term: Points, point: string, parts: RegExpExecArray, trace: Trace): boolean | null {
  const [, town = "", countyOf, county = countyOf ?? "", after = ""] = parts;
  const stated = simplified(after).replace(/usa?$|unitedstates$/, "");
  const fitting = (states: readonly State[]): State[] =>
    states.filter(
      ({ state, abbreviation }) => !stated || [state, abbreviation].some((name) => stated.startsWith(simplified(name))),
    );
  const names = ({ counties = [] }: State): boolean => counties.some((name) => simplified(name) === simplified(county));
  const own = fitting(term.states);
  if (own.some(names)) return fitting(barredStates(term)).some(names) ? unclear(point, trace) : true;

  const mayBeMeant = ({ counties = [], cities = [] }: State): boolean =>
    counties.some((name) => outline(name) === outline(county) || simplified(county).endsWith(simplified(name))) ||
    cities.some((name) => simplified(town + county).startsWith(simplified(name)));
  if (own.some(mayBeMeant)) return unclear(point, trace);
  if (!stated || !fitting([...term.states, ...barredStates(term)]).some(({ counties }) => counties)) {
    trace.note(
      "not-covered",
      `${quoted(point)} is not named in ${term.rule}. A place in it would still qualify within ${term.cityRadiusMiles} miles of a named city.`,
    );
  }
  return false;
}

/** A town that the rule does not name may yet lie in a county that it does. */
function isPlaceAllowed(term: Points, point: string, trace: Trace): boolean | null {
  const { states, cityRadiusMiles, rule } = term;
  const name = simplified(point);
  const isListed = states.some((state) => namesPlaceIn(name, state));
  const isBarred = barredStates(term).some((state) => namesPlaceIn(name, state) || namesState(name, state));
  if (isListed ? isBarred : states.some((state) => namesState(name, state))) return unclear(point, trace);
  if (isListed || isBarred) return isListed;
  trace.note(
    "not-covered",
    `${quoted(point)} is not named in ${rule}. It would still qualify inside a named county, or within ${cityRadiusMiles} miles of a named city.`,
  );
  return null;
}

/** Whether the contract may be delivered at `point`. Null when the name does not settle it. */
export function isPointAllowed({ terms }: ProductWith<"deliveryPoints">, point: string, trace: Trace): boolean | null {
  const term = terms.deliveryPoints;
  const county = point.length > LONGEST_POINT ? null : COUNTY.exec(point);
  const allowed = county ? isCountyAllowed(term, point, county, trace) : isPlaceAllowed(term, point, trace);
  trace
    .cite(term.rule)
    ?.explain(
      `${quoted(point)} is ${allowed ? "" : allowed === null ? "not clearly " : "not "}among the contract's delivery points.`,
      allowed,
    );
  return allowed;
}
