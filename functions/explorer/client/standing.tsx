import type { VNode } from "preact";
import type { Standing } from "../../catalogue/schema/basics";

export type { Standing };

/** From the firmest to the weakest. */
const STANDINGS: Record<Standing, [name: string, meaning: string]> = {
  "rule-text": ["Rule text", "stated in the exchange's rulebook"],
  "exchange-page": ["Exchange page", "stated on the exchange's own pages or notices"],
  recorded: ["Recorded", "fitted to dates or listings on record"],
  "second-hand": ["Second-hand", "reported by someone other than the exchange"],
  inferred: ["Inferred", "our own reading, not confirmed"],
};

export function StandingBadge({ standing }: { standing: Standing }): VNode {
  return <span class={`badge ${standing}`}>{STANDINGS[standing][0]}</span>;
}

/** What each standing means, with how many of `facts` have it. */
export function StandingKey({ facts }: { facts: readonly { standing: Standing }[] }): VNode {
  return (
    <ul class="standings" aria-label="Where these facts come from">
      {(Object.keys(STANDINGS) as Standing[]).map((kind) => {
        const count = facts.filter(({ standing }) => standing === kind).length;
        return (
          count > 0 && (
            <li>
              <StandingBadge standing={kind} />
              <span>{`${STANDINGS[kind][1]} (${count})`}</span>
            </li>
          )
        );
      })}
    </ul>
  );
}
