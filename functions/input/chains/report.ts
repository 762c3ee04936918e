import type { Origin } from "../../base/lines";
import type { OptionType } from "../../engine/exercise/option";
import type { Layout } from "../layouts/layout";
import { type BlockVisit, firstWord, type ReportSheet, tokenOver } from "../sheets/fixed-width";
import { DateNotation } from "../values/date-notation";
import { failAt, type Gathered, type Listing, type Notation } from "./gathered";
import { nameOfHeading, pricedBy, type Vocabulary } from "./names";

const TITLES = /^STRIKE +OPEN .*/m;
const MONTH = /^[A-Z]{3}\d\d$/i;
/** The rest of a row whose gaps have been squeezed to single spaces, which makes it look like a heading. */
const SQUEEZED_ROW = /^[-+\d.']\S* (?:-{2,}|[-\d.']+[AB]?|CAB)(?: (?:-{2,}|[-+\d.']+[AB]?|CAB|UNCH)|$)/;
/** The file's own furniture: totals, and the two lines of column titles. */
const NOT_A_ROW = /^(?:TOTAL|MTH\/|STRIKE|)$/i;
/** A break that CME leaves in some names, whose other half is on the next line. */
const BROKEN = /<br ?\/?>$/i;
const LONGEST_HEADING = 200;

type Cell = (row: string) => string;
type Cells = Record<"high" | "low" | "settlement" | "previous", Cell>;

/** The columns have been wider in some years than in others, so their titles place them. */
function cellsUnder(titles: string): Cells {
  const under = (title: string, after = -1): Cell => {
    const from = titles.indexOf(title, after + 1);
    return from === -1 ? () => "" : (row) => tokenOver(row, from, from + title.length);
  };
  const previous = under("SETT", titles.indexOf("SETT"));
  return { high: under("HIGH"), low: under("LOW"), settlement: under("SETT"), previous };
}

interface Heading {
  code: string;
  month: string;
  prose: string;
  type: OptionType | undefined;
}

/** `PY MAR27 Corn Options CALL`, or `C Corn Futures`. */
function headingOf(text: string): Heading {
  const [code = "", ...words] = text.split(/\s+/);
  const [, right] = /^(call|put)s?$/i.exec(words.at(-1) ?? "") ?? [];
  const month = words.find((word) => MONTH.test(word)) ?? "";
  const prose = words.slice(0, right ? -1 : undefined).filter((word) => word !== month);
  return { code, month, prose: prose.join(" ").slice(0, LONGEST_HEADING), type: right?.toLowerCase() as OptionType };
}

/** Collects the blocks of CME's fixed-width file. */
export function gatherReport(
  sheet: ReportSheet,
  layout: Layout<string>,
  origin: Origin,
  vocabulary: Vocabulary,
  gathered: Gathered,
): void {
  const dates = new DateNotation(undefined, layout.dateOrder);
  const notation: Notation = { origin, dates, number: (cell) => cell, isReport: true };
  const cells = cellsUnder(TITLES.exec(sheet.opening)?.[0] ?? "");
  const listings = new Map<string, Listing | undefined>();
  let date = layout.date?.exec(sheet.opening)?.[1] ?? "";
  let firstHalf = "";
  let current: Listing | undefined;

  function optionRows({ code, month, prose, type }: Heading, line: number): BlockVisit | undefined {
    const key = [date, code, month, prose].join("\n");
    if (!listings.has(key)) {
      const stated = { notation, line, root: code, date, period: month, lastDay: "", underlying: "" };
      listings.set(key, gathered.open(nameOfHeading(code, prose, vocabulary), stated));
    }
    const listing = listings.get(key);
    current = listing;
    if (!listing || gathered.wanted.headsOnly) return undefined;
    return (row, at) => {
      const strike = firstWord(row);
      if (NOT_A_ROW.test(strike)) return;
      if (type) gathered.list(listing, { line: at, type, strike, premium: cells.settlement(row), delta: "" });
      else failAt(listing, line, "The heading says neither CALL nor PUT.");
    };
  }

  function futureRows({ code, prose }: Heading): BlockVisit | undefined {
    const priced = gathered.wanted.headsOnly ? undefined : pricedBy(code, prose, vocabulary);
    if (!priced) {
      if (/^\w+$/.test(code)) gathered.passOver(code);
      return undefined;
    }
    return (row, line) => {
      const month = firstWord(row);
      if (!MONTH.test(month)) return;
      // A high may be a bid and a low an offer, which the rules count as they do trades.
      const [high = "", low = ""] = [cells.high(row), cells.low(row)].map((price) => price.replace(/[AB]$/, ""));
      const settlement = cells.settlement(row);
      const previous = cells.previous(row);
      gathered.price({ ...priced, notation, line, date, month, settlement, previous, high, low });
    };
  }

  sheet.blocks((text, line) => {
    if (SQUEEZED_ROW.test(text)) {
      if (current)
        failAt(current, line, "The columns are out of place. Send the file as it came, with all its spaces.");
      return undefined;
    }
    const whole = firstHalf + text;
    firstHalf = BROKEN.test(text) ? text.replace(BROKEN, " ") : "";
    const stamp = layout.date?.exec(text)?.[1];
    date = stamp ?? date;
    current = undefined;
    if (stamp || firstHalf) return undefined;
    const heading = headingOf(whole);
    const isOptions = heading.type ?? (heading.month && /\boptions?\b/i.test(heading.prose));
    return isOptions ? optionRows(heading, line) : futureRows(heading);
  });
}
