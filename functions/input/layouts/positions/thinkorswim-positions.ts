import { findFuture } from "../../../catalogue/aliases";
import { isOtherMarket } from "../../../catalogue/names";
import { UNMISTAKABLE_GLOBEX } from "../../symbols/globex";
import { findNamed, futureNamed } from "../../values/products";
import type { Draft, Layout } from "../layout";
import type { PositionColumn } from "../position-columns";
import { WITHOUT_LETTER_ROOTS } from "../roots";

/** A future with no symbol takes its root from the heading above, which a sorted or trimmed sheet may have parted it from. */
function readUnderHeading(row: Draft<PositionColumn>, root: string, month: string): void {
  const [title = ""] = row.get("symbol").split(/ Futures?\b/i);
  const described = futureNamed(findNamed(title) ?? {});
  const headed = findFuture(root);
  // Kansas City's wheat may be described as plain wheat.
  const isAnother = headed
    ? !headed.name.toLowerCase().endsWith(described?.name.toLowerCase() ?? "")
    : isOtherMarket(root);
  if (described && isAnother)
    row.refuse(
      `This is a ${described.code} future, but the heading above it is /${root}. Put it under its own heading, or export the statement again.`,
    );
  else row.set("symbol", `${root} ${month}`);
}

export const thinkorswimPositions: Layout<PositionColumn> = {
  id: "thinkorswim-positions",
  name: "thinkorswim position statement",
  needs: [["Instrument"], ["Qty"], ["Mrk Chng", "BP Effect", "P/L Open", "P/L Day"]],
  unless: ["Month", "Contract Month", "Expiry", "Put/Call"],
  mark: /^"?Position Statement for /im,
  sections: {
    isHeader: (cells) => cells.some((cell) => /^Instrument$/i.test(cell.trim())),
    needs: [["Instrument"], ["Qty"]],
    marks: ["Days", "Trade Price"],
  },
  account: /^Position Statement for ([^\s,]+)/i,
  columns: { symbol: ["Instrument"] },
  roots: WITHOUT_LETTER_ROOTS,
  units: "either",
  date: /^"?Position Statement for [^\n]{0,80}? on (\d+\/\d+\/\d+)/im,
  dateOrder: "mdy",
  amend(row) {
    const text = row.get("symbol");
    const quantity = row.get("quantity");
    const isGroup = /^\/[A-Z\d]{1,4}$/.test(text) && !/[FGHJKMNQUVXZ]\d\d?$/.test(text.slice(2));
    if (isGroup || /^[A-Z.]{1,5}(\/[A-Z]{1,3})?$/.test(text)) row.group = isGroup ? text.slice(1) : undefined;
    const month = /\b([A-Z][a-z]{2})-?(\d{4}|\d\d)\b/.exec(text)?.slice(1).join("");
    row.set("underlying", row.group ?? "");
    if (!quantity || quantity.includes("$"))
      row.skip("not-a-position", "This line is a heading, a strategy or a total.");
    else if (isGroup) row.set("levelOfDetail", "heading");
    else if (/^1\/|(^|\s)\/[A-Z]/.test(text) || UNMISTAKABLE_GLOBEX.test(text)) return;
    else if (row.group && month) readUnderHeading(row, row.group, month);
    else if (row.group ? /^\d+ .*(CALL|PUT)$/.test(text) : text && !(month && /Futures/i.test(text)))
      row.skip("other-market", "It is no future, and no option on one.");
  },
};
