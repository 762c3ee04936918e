import { signal } from "@preact/signals";
import type { Query } from "./api";

/** Where the explorer is. It lives in the URL's fragment, so that every state can be shared. */
export interface Place {
  /** A product's id, or a page such as "desk". The front page has none. */
  area: string;
  view: string;
  query: Query;
}

/** Some of the tools have screens of their own, to which their links lead. */
const SCREENS = new Map([
  ["tools/expiry-run", "desk"],
  ["tools/expiries", "calendar"],
  ["tools/chains", "chains"],
]);

function placeInUrl(): Place {
  const [path = "", ...search] = location.hash.replace(/^#\/?/, "").split("?");
  const query = Object.fromEntries(new URLSearchParams(search.join("?")));
  // The calendar shows one month, so a link to a longer range keeps its list.
  const isRange = query.to !== undefined && query.to.slice(0, 7) !== query.from?.slice(0, 7);
  const [area = "", view = ""] = ((!isRange && SCREENS.get(path)) || path).split("/");
  return { area, view, query };
}

export const place = signal(placeInUrl());

addEventListener("hashchange", () => {
  place.value = placeInUrl();
});

/** Moves to a link. Back returns to the state before, unless this one is to `replace` it. */
export function go(link: string, how: "push" | "replace" = "push"): void {
  if (link === location.hash) return;
  history[`${how}State`](null, "", link);
  place.value = placeInUrl();
}

export function withoutBlanks(query: Query): Query {
  return Object.fromEntries(Object.entries(query).filter(([, value]) => value));
}

export function linkTo(area: string, view = "", query: Query = {}): string {
  const search = new URLSearchParams(query).toString();
  return `#/${area}${view && `/${view}`}${search && `?${search}`}`;
}
