import { minus, negated, plus } from "../../base/arithmetic";
import { type Decimal, decimalOf, plain, ZERO } from "../../base/decimal";
import { entryIn } from "../../base/remembered";
import { byCodeUnit } from "../../base/words";
import type { Future } from "../../catalogue/schema/future";
import { type Day, isoMonth, type Month } from "../calendar/days";
import type { Contract } from "../contracts/contract";
import { datesOfFuture, type FutureDates } from "../contracts/futures-dates";
import { contractsDelivered, sideDelivered } from "../exercise/assignment";
import type { Holding, Outcome } from "../exercise/automatic";
import type { Prices } from "../underlying";
import { variationOf } from "./variation";

/** What an account holds of one future and month, around the expiry. */
export interface HoldingTotal extends Omit<FutureDates, "lastDeliveryDay"> {
  account: string;
  future: string;
  month: string;
  before: string;
  change: string;
  after: string;
  least: string;
  most: string;
  settlesIn: Future["settlesIn"];
}

export interface Totals {
  /** The contracts read, to set against a statement's own totals. */
  totals: { account: string; long: string; short: string }[];
  futures: { account: string; future: string; month: string; net: string }[];
  cash: { account: string; amount: string }[];
  holdings: HoldingTotal[];
  /** Null where a leg's price is not known. */
  variation: { account: string; amount: string | null }[];
}

interface Account {
  name: string;
  long: Decimal;
  short: Decimal;
  cash: Decimal;
  variation: Decimal | null;
}

/** `fall` and `rise` are how far the pinned shorts can still move the holding. */
interface Tally {
  before: Decimal;
  change: Decimal;
  fall: Decimal;
  rise: Decimal;
}

const newAccount = (name: string): Account => ({ name, long: ZERO, short: ZERO, cash: ZERO, variation: ZERO });
const newTally = (): Tally => ({ before: ZERO, change: ZERO, fall: ZERO, rise: ZERO });
const newMap = <Key, Value>(): Map<Key, Value> => new Map();

/** Adds up what each account holds and is paid. */
export class Ledger {
  private readonly accounts = new Map<string, Account>();
  /** By future, month and last by account, since a book may have as many accounts as rows. */
  private readonly tallies = new Map<Future, Map<Month, Map<Account, Tally>>>();

  private tally(account: Account, future: Future, month: Month): Tally {
    return entryIn(entryIn(entryIn(this.tallies, future, newMap), month, newMap), account, newTally);
  }

  accountNames(): Iterable<string> {
    return this.accounts.keys();
  }

  count(name: string, quantity: Decimal): void {
    const account = entryIn(this.accounts, name, newAccount);
    if (quantity.isNegative()) account.short = minus(account.short, quantity);
    else account.long = plus(account.long, quantity);
  }

  hold(name: string, future: Future, month: Month, quantity: Decimal): void {
    const tally = this.tally(entryIn(this.accounts, name, newAccount), future, month);
    tally.before = plus(tally.before, quantity);
  }

  record(name: string, contract: Contract, holding: Holding, outcome: Outcome, prices: Prices): void {
    const { product, legMonths, month } = contract;
    const { positions, cash, nearStrike, exercised } = outcome;
    const account = entryIn(this.accounts, name, newAccount);
    if (cash !== "0") account.cash = plus(account.cash, decimalOf(cash));
    const isPinned =
      nearStrike && holding.side === "short" && !holding.assigned && product.terms.exercise?.settlesIn === "futures";
    if (positions.length === 0 && !isPinned) return;

    product.legs.forEach((leg, index) => {
      const tally = this.tally(account, leg.future, legMonths[index] ?? month);
      const size = contractsDelivered(leg, holding.assigned ?? holding.quantity);
      const delivered = sideDelivered(leg, holding.type, holding.side) === "long" ? size : negated(size);
      if (exercised) tally.change = plus(tally.change, delivered);
      if (!isPinned) return;
      const otherWay = exercised ? negated(delivered) : delivered;
      if (otherWay.isNegative()) tally.fall = plus(tally.fall, otherWay);
      else tally.rise = plus(tally.rise, otherWay);
    });
    if (positions.length === 0 || !account.variation) return;
    const gain = variationOf(product, holding, outcome, prices);
    account.variation = gain ? plus(account.variation, gain) : null;
  }

  private holdings(closed: readonly Day[] | undefined): HoldingTotal[] {
    const holdings: HoldingTotal[] = [];
    for (const [future, byMonth] of [...this.tallies].sort(([one], [other]) => byCodeUnit(one.code, other.code))) {
      for (const [month, byAccount] of [...byMonth].sort(([one], [other]) => one - other)) {
        const { firstNoticeDay, lastTradingDay } = datesOfFuture(future, month, closed);
        byAccount.forEach(({ before, change, fall, rise }, { name }) => {
          if (before.isZero() && change.isZero() && fall.isZero() && rise.isZero()) return;
          const total = plus(before, change);
          const after = plain(total);
          holdings.push({
            account: name,
            future: future.code,
            month: isoMonth(month),
            before: plain(before),
            change: before.isZero() ? after : plain(change),
            after,
            least: fall.isZero() ? after : plain(plus(total, fall)),
            most: rise.isZero() ? after : plain(plus(total, rise)),
            firstNoticeDay,
            lastTradingDay,
            settlesIn: future.settlesIn,
          });
        });
        // The tallies of a large book are worth freeing before its answer is written.
        byAccount.clear();
      }
    }
    // The sort is stable, so each account's stay in the order of future and month.
    return holdings.sort((one, other) => byCodeUnit(one.account, other.account));
  }

  /** Sorted, and without the entries that come to zero. It empties the ledger. */
  close(closed: readonly Day[] | undefined): Totals {
    const holdings = this.holdings(closed);
    const accounts = [...this.accounts.values()].sort((one, other) => byCodeUnit(one.name, other.name));
    return {
      totals: accounts.map(({ name, long, short }) => ({ account: name, long: plain(long), short: plain(short) })),
      futures: holdings
        .filter(({ change }) => change !== "0")
        .map(({ account, future, month, change }) => ({ account, future, month, net: change })),
      cash: accounts
        .filter(({ cash }) => !cash.isZero())
        .map(({ name, cash }) => ({ account: name, amount: plain(cash) })),
      holdings,
      variation: accounts
        .filter(({ variation }) => !variation?.isZero())
        .map(({ name, variation }) => ({ account: name, amount: variation && plain(variation) })),
    };
  }
}
