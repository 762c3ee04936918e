import { groupBy } from "../group";
import type { Carried, Holding, Run, Settled, Skipped, Trade } from "./answer";

/** One account's share of a run. */
export interface Account {
  name: string;
  holdings: Holding[];
  nearNotice: Holding[];
  rows: Settled[];
  nearStrike: Settled[];
  carried: Carried[];
  trades: Trade[];
  /** The contracts read. */
  long: string;
  short: string;
  variation: string | null;
  cash: string;
  /** Whether a row that was left out is, or may be, its own. */
  isIncomplete: boolean;
}

/** A row near the strike must be decided within hours, and first notice within days. Zero needs no attention. */
export function urgency({ nearStrike, nearNotice }: Account): number {
  return nearStrike.length > 0 ? 2 : Number(nearNotice.length > 0);
}

const collator = new Intl.Collator("en", { numeric: true });

export function byName(one: Account, other: Account): number {
  return collator.compare(one.name, other.name);
}

export function isComplete({ complete, errors }: Run): boolean {
  return complete && errors.length === 0;
}

/** The skipped lines that may be positions in a farm product. */
export function uncounted({ skipped }: Run): Skipped[] {
  return skipped.filter(({ doubtful, reason }) => doubtful || reason === "not-covered");
}

/** The accounts that lost a row. Undefined where some such row names none, since that may touch any of them. */
export function accountsInError(run: Run): Set<string> | undefined {
  const { errors } = run;
  const names = errors.flatMap(({ account }) => account ?? []);
  return names.length === errors.length && uncounted(run).length + run.doubts.length === 0 ? new Set(names) : undefined;
}

/** The most urgent come first. `horizon` is the last first notice day that counts as close. */
export function accountsOf(run: Run, horizon: string): Account[] {
  const byAccount = <Row extends { account: string }>(rows: Row[]): Map<string, Row[]> =>
    groupBy(rows, ({ account }) => account);
  const [holdings, rows, carried] = [byAccount(run.holdings), byAccount(run.rows), byAccount(run.carried)];
  const [trades, variation, cash] = [byAccount(run.trades), byAccount(run.variation), byAccount(run.cash)];
  const isNearNotice = ({ firstNoticeDay, least, most }: Holding): boolean =>
    firstNoticeDay !== null && firstNoticeDay <= horizon && (least !== "0" || most !== "0");

  const inError = accountsInError(run);
  return run.totals
    .map(({ account: name, long, short }): Account => {
      const [held, ending, [gain]] = [holdings.get(name) ?? [], rows.get(name) ?? [], variation.get(name) ?? []];
      return {
        name,
        holdings: held,
        nearNotice: held.filter(isNearNotice),
        rows: ending,
        nearStrike: ending.filter(({ nearStrike }) => nearStrike),
        carried: carried.get(name) ?? [],
        trades: trades.get(name) ?? [],
        long,
        short,
        variation: gain ? gain.amount : "0",
        cash: cash.get(name)?.[0]?.amount ?? "0",
        isIncomplete: inError?.has(name) ?? true,
      };
    })
    .sort((one, other) => urgency(other) - urgency(one) || byName(one, other));
}
