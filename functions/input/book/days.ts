import { attempt, Refusal } from "../../base/refusal";
import { entryIn } from "../../base/remembered";
import { quoted } from "../../base/words";
import type { Day } from "../../engine/calendar/days";
import type { Block, Row } from "../survey/block";
import { filledColumn, hintColumn, textColumn } from "../survey/columns";

const AS_OF = /\bas (?:of|at):?[ ,]{1,3}(\d[\d/.-]{5,9}|\d\d?[- ][a-z]{3,9}[- ]\d{2,4}|[a-z]{3,9} \d\d?,? {0,2}\d{4})/i;

/**
 * Adds the days that a block says it is of to `days`, each with both its readings where it has two. It makes the check of
 * each row's day: an export may cover several, and then lists each position once for every day.
 */
export function dayCheck(block: Block, days: Set<readonly Day[]>): (row: Row, account: string) => Refusal | undefined {
  const { layout, margins, titles, dates } = block;
  const heading =
    layout.date?.exec(margins)?.[1] ??
    AS_OF.exec(titles.map(({ cells }) => cells.join(",").slice(0, 200)).join("\n"))?.[1];
  const headed = heading && attempt(() => dates.readEitherWay(heading, "date"));
  if (Array.isArray(headed)) days.add(headed);

  const isDated = filledColumn(block, "asOf");
  const textOf = textColumn(block, "asOf");
  const daysOf = hintColumn(block, "asOf", (text, name) => dates.readEitherWay(text, name));
  const firstRows = new Map<string, Row>();
  return (row, account) => {
    if (!isDated(row)) return undefined;
    const own = daysOf(row);
    const first = entryIn(firstRows, account, () => row);
    if (own) days.add(own);
    if (textOf(row) === textOf(first) || (own && own[0] === daysOf(first)?.[0])) return undefined;
    return new Refusal(
      "malformed-row",
      `This position is of ${quoted(textOf(row))}, and the account's first of ${quoted(textOf(first))}. Export a single day, or each would count again.`,
    );
  };
}
