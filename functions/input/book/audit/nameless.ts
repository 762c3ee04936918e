import type { Doubt } from "../../../base/lines";
import { stemOf } from "../../../base/lines";
import { once } from "../../../base/remembered";
import type { Trace } from "../../../base/trace";
import { quoted } from "../../../base/words";
import { strangeWords, wordsIn } from "../../survey/audit/block-titles";
import { headingOf } from "../../survey/audit/headings";
import { doubtOnColumn, holdsFigures, suspect, valuesOf } from "../../survey/audit/likeness";
import { type Block, type SpareColumn, textOf } from "../../survey/block";
import { hasColumn, textColumn } from "../../survey/columns";

// Rows with no account are netted as one. That loses positions, should they be of several.

const NETTED = "rows are netted as one nameless account";

function holdsOneMonthTwice(block: Block): boolean {
  const parts = ["product", "month", "expiry", "symbol", "description"].map((name) => textColumn(block, name));
  return new Set(block.rows.map((row) => parts.map((part) => part(row)).join())).size < block.rows.length;
}

function columnDoubt(block: Block): Doubt[] {
  const isNetted = once(() => holdsOneMonthTwice(block));
  const mayName = (column: SpareColumn): boolean => {
    const heading = headingOf(column.header);
    return valuesOf(column).length > 1 && (heading === "holder" || (!heading && !holdsFigures(column) && isNetted()));
  };
  const column = suspect(block, "account", mayName);
  const what = `may name the accounts, but its ${NETTED}. If it does, head it Account.`;
  return column ? [doubtOnColumn(block, column, "assumed", what)] : [];
}

/** What a table is called: by its titles and, beside other origins, by its sheet or else its file. */
function labelsOf({ titles, origin }: Block): string[] {
  const name = origin.rank === undefined ? [] : [origin.sheet ?? "", stemOf(origin)];
  return [...titles.map(textOf), ...name];
}

/** Notes that rows are netted, and doubts it where a column, a title or the other tables speak of several accounts. */
export function namelessDoubts(all: readonly Block[], trace: Trace): Doubt[] {
  const blocks = all.filter(({ rows }) => rows.length > 0);
  const nameless = blocks.filter((block) => !hasColumn(block, "account"));
  const [first] = nameless;
  if (!first) return [];
  const isMixed = nameless.length < blocks.length;
  const subject = isMixed ? "Some tables have no account column, so their" : "There is no account column, so all";
  trace.note("assumed", `${subject} ${NETTED}.`);

  const ofDocument = wordsIn(labelsOf(first));
  const byLabel = nameless.flatMap((block): Doubt | [] => {
    const label = labelsOf(block).findLast((one) => strangeWords(one, block, ofDocument).length > 0);
    const isNumbered =
      block !== first &&
      /\d{3}/.test(
        block.titles
          .map(textOf)
          .join()
          .replace(/\b20\d\d\b/g, ""),
      );
    if (block.named.get("account") === "" && !label) return [];
    if (!isMixed && !label && !isNumbered) return [];
    const line = block.titles.at(-1)?.line ?? block.rows[0]?.line ?? 0;
    const detail = `The table${label ? ` called ${quoted(label)}` : ""} may be of another account than the rest, or hold no open positions, but its ${NETTED}. Give each table an Account column, or remove it.`;
    return { origin: block.origin, line, code: "assumed", detail };
  });
  return [...nameless.flatMap(columnDoubt), ...byLabel];
}
