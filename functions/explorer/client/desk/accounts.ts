import { groupBy } from "../group";
import type { Carried, Holding, Run, Settled } from "./answer";

/** One account's share of a run. */
export interface Account {
  name: string;
  holdings: Holding[];
  nearNotice: Holding[];
  rows: Settled[];
  nearStrike: Settled[];
  carried: Carried[];
  variation: string | null;
  cash: string;
  /** Whether a row that was left out is, or may be, its own. */
  isIncomplete: boolean;
}

/** A row near the strike must be decided within hours, and first notice within days. Zero needs no attention. */
export function urgency({ nearStrike, nearNotice }: Account): number {
  return nearStrike.length > 0 ? 2 : Number(nearNotice.length > 0);
}

/** The accounts that lost a row. Undefined where some error names none, since that may touch any of them. */
export function accountsInError({ errors }: Run): Set<string> | undefined {
  const names = errors.flatMap(({ account }) => account ?? []);
  return names.length === errors.length ? new Set(names) : undefined;
}

/** The most urgent come first. `horizon` is the last first notice day that counts as close. */
export function accountsOf(run: Run, horizon: string): Account[] {
  const byAccount = <Row extends { account: string }>(rows: Row[]): Map<string, Row[]> =>
    groupBy(rows, ({ account }) => account);
  const [holdings, rows, carried] = [byAccount(run.holdings), byAccount(run.rows), byAccount(run.carried)];
  const [variation, cash] = [byAccount(run.variation), byAccount(run.cash)];
  const isNearNotice = ({ firstNoticeDay, least, most }: Holding): boolean =>
    firstNoticeDay !== null && firstNoticeDay <= horizon && (least !== "0" || most !== "0");

  const inError = accountsInError(run);
  const names = [...new Set([...holdings.keys(), ...rows.keys(), ...carried.keys()])];
  return names
    .sort(new Intl.Collator("en", { numeric: true }).compare)
    .map((name): Account => {
      const [held, ending, [gain]] = [holdings.get(name) ?? [], rows.get(name) ?? [], variation.get(name) ?? []];
      return {
        name,
        holdings: held,
        nearNotice: held.filter(isNearNotice),
        rows: ending,
        nearStrike: ending.filter(({ nearStrike }) => nearStrike),
        carried: carried.get(name) ?? [],
        variation: gain ? gain.amount : "0",
        cash: cash.get(name)?.[0]?.amount ?? "0",
        isIncomplete: inError?.has(name) ?? true,
      };
    })
    .sort((one, other) => urgency(other) - urgency(one));
}
