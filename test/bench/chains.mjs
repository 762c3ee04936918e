// Usage: node test/bench/chains.mjs. All traffic goes to a Worker that this script starts on loopback.
import { csv, futureLine, optionLine, range, report, WIDTHS } from "../support/exchange-files.mjs";
import { bundleWorker } from "../support/worker.mjs";
import { startCapped } from "./capped.mjs";
import { median } from "./load.mjs";

const HEAP_MEGABYTES = 128;
const LIMIT = 16 * 1024 * 1024;
const MONTHS = ["JAN", "FEB", "MAR", "APR", "MAY", "JUN", "JLY", "AUG", "SEP", "OCT", "NOV", "DEC"];

/** Products with an option and a future in every month: the future's code, the option's, its name, price and interval. */
const MARKETS = [
  ["DA", "OA", "MILK", 17, 0.25],
  ["DK", "DZ", "CLASS IV MILK", 18, 0.25],
  ["CB", "CB0", "BUTTER", 224, 2],
  ["DY", "DY0", "DRY WHEY", 70, 1],
  ["NF", "NZ", "NON-FAT DRY MILK", 140, 2],
  ["CSC", "OSC", "CHEESE", 1.7, 0.025],
];

/** Each chain has 70 strikes, as the average one of CME's file of 2017-01-06 does. */
function chains(count) {
  return Array.from({ length: count }, (_, index) => {
    const [future, option, name, price, interval] = MARKETS[index % MARKETS.length];
    const month = 2 + Math.floor(index / MARKETS.length);
    const year = 2027 + Math.floor(month / 12);
    const strikes = range(-35, 34, 1).map((step) => price + step * interval);
    const premium = (strike) => (Math.abs(strike - price) + interval * (1 + (index % 7))).toFixed(3);
    return { future, option, name, price, strikes, premium, year, month: month % 12 };
  });
}

function asReport(count, ends) {
  const lines = chains(count).flatMap(({ future, option, name, price, strikes, premium, year, month }) => {
    const period = `${MONTHS[month]}${year % 100}`;
    const rows = strikes.map((strike) => [Math.round(strike * 1000), premium(strike), premium(strike)]);
    return [
      `${future} ${name} FUTURES`,
      [period, price.toFixed(3), price.toFixed(3)],
      ...["CALL", "PUT"].flatMap((type) => [`${option} ${period} ${name} OPTIONS ${type}`, ...rows]),
    ];
  });
  return report(lines, { ends });
}

/** Every row is one of ours, and short, which is the worst case for memory. */
function asCsv(count) {
  const lines = chains(count).flatMap(({ future, price, strikes, premium, year, month }) => {
    const period = `${year}${String(month + 1).padStart(2, "0")}`;
    const cells = (strike, PutCall) => ({
      PutCall,
      Exch: "CME",
      SettlePrice: premium(strike),
      SettleDelta: (strike / price / 2).toFixed(5),
      UndlyID: future,
      UndlyMMY: period,
    });
    const finer = strikes.flatMap((strike) => [strike, strike + price]);
    return [
      futureLine(future, period, price, { Exch: "CME" }),
      ...["0", "1"].flatMap((type) =>
        finer.map((strike) => optionLine(future, period, strike.toFixed(3), cells(strike, type))),
      ),
    ];
  });
  return csv(lines);
}

/** The whole lines that fit the limit. */
const cut = (text) => text.slice(0, text.lastIndexOf("\n", LIMIT - 1));

const FILES = [
  ["The shape of the real file", () => asReport(260, WIDTHS.narrow), 9],
  ["Fixed width, at the limit", () => cut(asReport(900, WIDTHS.wide)), 3],
  ["CSV, at the limit", () => cut(asCsv(900)), 3],
];

bundleWorker();
console.log(`POST /v1/chains, on workerd with a heap of ${HEAP_MEGABYTES} MB`);
for (const [name, make, rounds] of FILES) {
  const [text, worker, times] = [make(), await startCapped(HEAP_MEGABYTES), []];
  try {
    let answer;
    for (let round = 0; round < rounds; round++) {
      const start = performance.now();
      const response = await fetch(`http://127.0.0.1:${worker.port}/v1/chains`, { method: "POST", body: text });
      answer = await response.json();
      times.push(performance.now() - start);
      if (!response.ok) throw new Error(answer.detail);
    }
    console.log(
      `  ${name.padEnd(30)}${(text.length / 1024 ** 2).toFixed(1)} MB, ${answer.chains.length} chains, ${answer.unknown.length} unknown:`,
      `first ${times[0].toFixed(0)} ms, median ${median(times).toFixed(0)} ms, process peak ${worker.megabytes("VmHWM")} MB`,
    );
  } finally {
    worker.stop();
  }
}
