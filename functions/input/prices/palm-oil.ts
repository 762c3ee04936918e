import { type Fault, linesInWords, refuseBadRows, rowErrors, sound } from "../../base/lines";
import { type Refusal, refusal } from "../../base/refusal";
import type { Trace } from "../../base/trace";
import type { Day } from "../../engine/calendar/days";
import type { Quote, Unpriced } from "../../engine/settlement/average";
import { OWN_LAYOUT, type TableKind } from "../layouts/layout";
import { SETTLEMENT_SYNONYMS } from "../layouts/price-columns";
import type { Upload } from "../sheets/upload";
import type { Block, TableOptions } from "../survey/block";
import { blankCell, column, hasColumn } from "../survey/columns";
import { openUpload } from "../survey/open";
import { listedSheets } from "../survey/sheet-names";
import { surveyTables } from "../survey/tables";
import { readPositive } from "../values/numbers";

const DAYS: TableKind<string> = {
  file: "days",
  parameter: "columns",
  columns: {
    date: { kind: "date", synonyms: ["day", "tradedate", "tradingday", "tradingdate"] },
    price: {
      kind: "number",
      synonyms: [...SETTLEMENT_SYNONYMS, "settlement", "ringgit", "myr", "fcpo", "fcpoprice", "pricemyr"],
      looseSynonyms: ["close"],
    },
    rate: { kind: "fraction", synonyms: ["fx", "fxrate", "exchangerate", "usdmyr", "myrperusd", "referencerate"] },
    contract: { kind: "date", synonyms: ["contractmonth", "deliverymonth", "futuresmonth"] },
  },
  required: [["date"], ["price"], ["rate"]],
  figures: ["price"],
  usual: ["date", "price", "rate"],
  layouts: [OWN_LAYOUT],
};

function quotesIn(block: Block, counts: (day: Day) => boolean, faults: Fault[]): (Quote | Unpriced)[] {
  const { origin, dates } = block;
  const dayOf = column(block, "date", (text, name) => dates.readDate(text, name));
  const priceOf = column(block, "price", (text, name) => readPositive(text.replace(/^(rm|myr) ?| ?myr$/i, ""), name));
  const rateOf = column(block, "rate", readPositive);
  const contractOf = column(block, "contract", (text, name) => dates.readMonth(text.replace(/^fcpo ?/i, ""), name));

  return block.rows.flatMap((row): Quote | Unpriced | [] => {
    const own: Refusal[] = row.flaw ? [row.flaw] : [];
    const day = sound(dayOf(row) ?? blankCell(block, row, "date"), own);
    const contract = sound(contractOf(row), own);
    const price = sound(priceOf(row), own);
    const rate = sound(rateOf(row), own);
    if (day === undefined || counts(day) || (price && rate)) {
      for (const [name, readingOf] of Object.entries({ contract: contractOf, price: priceOf, rate: rateOf }))
        if (hasColumn(block, name) && readingOf(row) === undefined) own.push(blankCell(block, row, name));
    }
    for (const fault of own) faults.push({ origin, line: row.line, refusal: fault });
    if (day === undefined) return [];
    return price && rate ? { day, price, rate, contract, line: row.line } : { day };
  });
}

/** A file of daily prices and exchange rates. Only a day that `counts` needs its figures. */
export function readQuoteFile(
  upload: Upload,
  options: TableOptions,
  counts: (day: Day) => boolean,
  trace: Trace,
): (Quote | Unpriced)[] {
  const files = openUpload(upload, [DAYS], options.encoding, trace);
  const listed = listedSheets(options.sheet, files);
  const chosen = files.map((file) => (listed.length > 0 ? { ...file, sheets: listed } : file));
  const blocks = surveyTables(chosen, DAYS, options, trace);
  if (blocks.some(({ origin }) => origin.rank !== undefined))
    throw refusal(
      "ambiguous-columns",
      "sheet",
      "Several files or sheets hold days. Send one file, and pick its sheet with sheet=.",
    );
  const faults = blocks.flatMap((block) => block.faults);
  const skipped = blocks.flatMap((block) => block.skipped);
  const quotes = blocks.flatMap((block) => quotesIn(block, counts, faults));
  refuseBadRows(rowErrors(faults, DAYS.file));
  if (skipped.length > 0)
    trace.note("ignored-input", `The header of days is repeated, and passed over, on ${linesInWords(skipped)}.`);
  return quotes;
}
