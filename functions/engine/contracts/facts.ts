import type { Trace } from "../../base/trace";
import type { Fact } from "../../catalogue/schema/basics";

/** Cites a fact, notes whatever about it is unconfirmed, and ends the step with our reading. Use as `restOn(fact, trace)?.explain(...)`. */
export function restOn({ rule, doubt, reading }: Fact, trace: Trace, isConfirmed = false): ReturnType<Trace["cite"]> {
  if (doubt && !isConfirmed) trace.note("assumed", doubt);
  const step = trace.cite(rule);
  return step && reading ? { explain: (text, value) => step.explain(`${text} ${reading}`, value) } : step;
}
