import { BOUNDS } from "../../base/bounds";
import { refusal } from "../../base/refusal";
import type { Trace } from "../../base/trace";
import type { ProductWith } from "../../catalogue/products";
import { hypergeometric, seededRandom } from "./random";

export interface Short {
  member: string;
  quantity: bigint;
}

function totalOf(quantities: readonly bigint[]): bigint {
  return quantities.reduce((total, quantity) => total + quantity, 0n);
}

/** Whole contracts by largest remainder. Ties go to the larger position, then to the first named. */
function proRata(exercised: bigint, positions: readonly bigint[], total: bigint, trace: Trace): bigint[] {
  const shares = positions.map((position) => ({
    position,
    whole: (exercised * position) / total,
    remainder: (exercised * position) % total,
  }));
  const spare = exercised - totalOf(shares.map(({ whole }) => whole));
  const ranked = shares.toSorted((one, other) =>
    Number(other.remainder - one.remainder || other.position - one.position),
  );
  const [lastIn, firstOut] = [ranked[Number(spare) - 1], ranked[Number(spare)]];
  if (lastIn && lastIn.remainder === firstOut?.remainder) {
    trace.note(
      "tie",
      "Two members have an equal claim to the last contract. The rule is silent; we give it to the larger position, and then to the first named.",
    );
  }
  for (const share of ranked.slice(0, Number(spare))) share.whole++;
  return shares.map(({ whole }) => whole);
}

/** Draws each member's share from what is left, which makes every short contract equally likely. */
function atRandom(exercised: bigint, positions: readonly bigint[], total: bigint, seed: string): bigint[] {
  const random = seededRandom(seed);
  let [unassigned, pool] = [Number(exercised), Number(total)];
  return positions.map((position) => {
    const share = hypergeometric(pool, Number(position), unassigned, random);
    pool -= Number(position);
    unassigned -= share;
    return BigInt(share);
  });
}

/** Shares exercise notices among the short positions. `seed` matters only to the random method. */
export function allocate(
  product: ProductWith<"allocation">,
  exercised: bigint,
  shorts: readonly Short[],
  seed: string,
  trace: Trace,
): { member: string; quantity: string }[] {
  const { method, assumed, borrows, rule } = product.terms.allocation;
  const positions = shorts.map(({ quantity }) => quantity);
  const total = totalOf(positions);
  if (total > BOUNDS.allocatedContracts) {
    throw refusal(
      "out-of-range",
      "shorts",
      `shorts add up to ${total} contracts. The most that can be allocated is ${BOUNDS.allocatedContracts}.`,
    );
  }
  if (exercised > total || total === 0n) {
    throw refusal(
      "disagreement",
      "exercised",
      `exercised is ${exercised}, but shorts add up to ${total}. List every short position in the series.`,
    );
  }
  if (assumed) trace.note("assumed", assumed);
  if (borrows) trace.cite(rule)?.explain(`The chapter has no rule for allocation, so we borrow ${borrows}.`, method);

  const shares =
    method === "random" ? atRandom(exercised, positions, total, seed) : proRata(exercised, positions, total, trace);
  return shorts.map(({ member, quantity }, index) => {
    const share = String(shares[index]);
    trace
      .cite(borrows ?? rule)
      ?.explain(
        `${member} holds ${quantity} of the ${total} short contracts, and gets ${share} of the ${exercised} notices ${method === "random" ? "at random" : "pro rata"}.`,
        share,
      );
    return { member, quantity: share };
  });
}
