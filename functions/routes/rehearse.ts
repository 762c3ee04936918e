import { getRuntimeKey } from "hono/adapter";
import { Clock } from "../http/clock";
import { fingerprint } from "../http/fingerprint";
import type { Route } from "../http/route";

/** Any day will do. A Worker's own clock stands at zero while it starts. */
const INSTANT = Date.parse("2026-12-18T18:00:00Z");

/**
 * Answers each query once while a Worker starts, and gives back the route. A first answer is mostly compiling and
 * building calendars. That would not fit the free plan's 10 ms a request, whereas start-up may take a second.
 */
export function rehearsed(route: Route, ...queries: Record<string, string>[]): Route {
  if (getRuntimeKey() !== "workerd") return route;
  const clock = new Clock(INSTANT);
  const { subject = "" } = route.example(clock);
  for (const query of queries) {
    const answer = route.evaluate({ subject, query: new Map(Object.entries(query)), upload: new Uint8Array(), clock });
    fingerprint(JSON.stringify(answer));
  }
  return route;
}
