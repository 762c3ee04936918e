/** Where the explorer is. It lives in the URL's fragment, so that every state can be shared. */
export interface Place {
  /** A product's id, or a page such as "desk". The front page has none. */
  area: string;
  view: string;
  query: Record<string, string>;
}

/** Two of the tools have screens of their own, to which their links lead. */
const SCREENS = new Map([
  ["tools/expiry-run", "desk"],
  ["tools/expiries", "calendar"],
]);

export function currentPlace(): Place {
  const [path = "", ...search] = location.hash.replace(/^#\/?/, "").split("?");
  const query = Object.fromEntries(new URLSearchParams(search.join("?")));
  // The calendar shows one month, so a link to a longer range keeps its list.
  const isRange = query.to !== undefined && query.to.slice(0, 7) !== query.from?.slice(0, 7);
  const [area = "", view = ""] = ((!isRange && SCREENS.get(path)) || path).split("/");
  return { area, view, query };
}

export function withoutBlanks(query: Record<string, string>): Record<string, string> {
  return Object.fromEntries(Object.entries(query).filter(([, value]) => value));
}

export function linkTo(area: string, view = "", query: Record<string, string> = {}): string {
  const search = new URLSearchParams(query).toString();
  return `#/${area}${view && `/${view}`}${search && `?${search}`}`;
}
