/** Writers of the exchanges' layouts, for tests and the benchmark. */

export const CSV_HEADER =
  "BizDt,Sym,ID,StrkPx,SecTyp,MMY,PutCall,Exch,Desc,LastTrdDt,SettlePrice,SettleDelta,DHighPrice,DLowPrice,UndlyID,UndlyMMY";

const csvLine = (cells) =>
  CSV_HEADER.split(",")
    .map((header) => cells[header] ?? "")
    .join(",");

export const futureLine = (ID, MMY, SettlePrice, more = {}) =>
  csvLine({ BizDt: "2027-02-04", Sym: ID, ID, SecTyp: "FUT", MMY, Exch: "CBT", SettlePrice, ...more });

export const optionLine = (Sym, MMY, StrkPx, more = {}) =>
  csvLine({ BizDt: "2027-02-04", Sym, ID: Sym, SecTyp: "OOF", MMY, StrkPx, PutCall: "1", Exch: "CBT", ...more });

export const csv = (...lines) => [CSV_HEADER, ...lines.flat()].join("\n");

const TITLES = ["STRIKE", "OPEN", "HIGH", "LOW", "LAST", "SETT", "CHGE", "EST.VOL", "SETT", "VOL", "INT"];

/** Where each column ends. */
export const WIDTHS = {
  narrow: [6, 15, 25, 35, 45, 55, 63, 75, 86, 98, 110],
  wide: [6, 22, 35, 48, 61, 74, 87, 99, 114, 126, 138],
};

function aligned([first, ...rest], ends) {
  return rest.reduce((line, cell, place) => {
    // The letter of a bid or an offer stands beyond the column's end.
    const end = ends[place + 1] + (/\d[AB]$/.test(cell) ? 1 : 0);
    return line + String(cell).padStart(end - line.length);
  }, String(first));
}

/** Each line is a heading, or a row of its key, settlement, previous settlement, high and low. */
export function report(lines, { date = "02/04/2027", ends = WIDTHS.wide } = {}) {
  const row = ([key, settlement = "----", previous = "----", high = "----", low = "----"]) =>
    aligned([key, "----", high, low, "----", settlement, "UNCH", "", previous, "", "10"], ends);
  return [
    date ? `         FINAL PRE-CLEARING PRICES AS OF ${date} 06:00 PM (CST)` : "",
    aligned(TITLES, ends),
    ...lines.map((line) => (typeof line === "string" ? line : row(line))),
    "",
  ].join("\n");
}

/** Whole numbers from `low` to `high`. */
export const range = (low, high, step) => Array.from({ length: (high - low) / step + 1 }, (_, n) => low + n * step);
