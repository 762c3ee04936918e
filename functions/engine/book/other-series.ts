import { refusal } from "../../base/refusal";
import { Trace } from "../../base/trace";
import { quoted } from "../../base/words";
import { isFullOutright } from "../../catalogue/products";
import { isoDate, isoMonth, monthOf } from "../calendar/days";
import { type Clues, inDecadeOf } from "../contracts/clues";
import { contractFields } from "../contracts/contract";
import { datesOfFuture } from "../contracts/futures-dates";
import { resolveFutureMonth } from "../contracts/resolve";
import { type BookContract, bookContract } from "./contracts";

const WORDS = { broker: "the broker's export", caller: "your own columns", exchange: "the exchange's file" };

/** Who vouches for an option's last day and its future. */
export type Word = keyof typeof WORDS;

/** An option that the catalogue lacks, with its product's terms. It is never a spread or a small contract. */
export function otherContract(
  product: BookContract["product"],
  { month, lastDay, underlying }: Pick<Clues, "month" | "lastDay" | "underlying">,
  word: Word,
  unknownRoot: string | undefined,
  explain: boolean,
): BookContract {
  const [{ future }] = product.legs;
  if (!isFullOutright(product))
    throw refusal(
      "not-covered",
      "series",
      `Only an outright option of full size can be settled as another series, and ${product.id} is none.`,
    );
  if (lastDay === undefined || underlying === undefined) {
    const name = lastDay === undefined ? "expires" : "underlyingMonth";
    throw refusal(
      "missing-input",
      name,
      `${name} is empty. An option of another series needs its last day and its future's month.`,
    );
  }
  // A future's month comes with a year of one digit as often as not.
  const delivered = resolveFutureMonth(future, { month: inDecadeOf(underlying, monthOf(lastDay) + 48) });
  const futuresEnd = datesOfFuture(future, delivered, product.closed).lastTradingDay ?? isoMonth(delivered + 1);
  if (futuresEnd < isoDate(lastDay))
    throw refusal(
      "disagreement",
      "underlyingMonth",
      `The ${isoMonth(delivered)} future ends before the option's last day, ${isoDate(lastDay)}. Correct the one that is wrong.`,
    );
  const trace = new Trace(explain);
  trace.note(
    "not-in-catalogue",
    `Our catalogue has no ${product.id} option${unknownRoot ? ` ${quoted(unknownRoot)}` : ""} that ends on ${isoDate(lastDay)} and delivers ${future.code} ${isoMonth(delivered)}. It is taken from ${WORDS[word]}, and settled as ${product.id} is.`,
    unknownRoot ? "warning" : "info",
  );
  const contract = {
    product,
    month: month ?? monthOf(lastDay),
    secondMonth: null,
    series: "serial" as const,
    week: null,
    legMonths: [delivered],
  };
  return bookContract(contract, { ...contractFields(contract), series: "other" }, lastDay, trace, []);
}
