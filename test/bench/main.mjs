// Usage: npm run bench [-- PART ...]. All traffic goes to servers that this script starts on loopback.
// The part `against` needs --commit=COMMIT, and `hostile` takes --only=PATTERN for the names of its files.
import { readFileSync } from "node:fs";
import { cpus } from "node:os";
import { parseArgs } from "node:util";
import { gzipSync } from "node:zlib";
import { BUNDLE, bundleWorker, startWorker } from "../support/worker.mjs";
import { against } from "./against.mjs";
import { bareScript, splittingScript } from "./bare.mjs";
import { startCapped } from "./capped.mjs";
import { load, median, percentile, timeFetch, timeOne } from "./load.mjs";
import {
  alternate,
  compare,
  DIRECT,
  medianRatio,
  ms,
  pooled,
  ROUNDS,
  report,
  smallestHeap,
  startCopies,
  stopAll,
} from "./measure.mjs";
import { hostile, sideSheets } from "./workbooks.mjs";
import {
  AT_THE_LIMITS,
  asWorkbook,
  book,
  crushBook,
  LOOK_UPS,
  onExpiryDay,
  settlementCsv,
  settlementReport,
} from "./workloads.mjs";

/** Short measurements get more rounds, so that a busy moment on the machine spoils only a few. */
const SHORT_ROUNDS = 41;

async function throughput(workers) {
  for (const [name, requestAt] of Object.entries(LOOK_UPS)) {
    const bare = await startCopies(await bareScript(workers[0], requestAt(50)));
    const sides = [workers, bare].map((copies) =>
      copies.map(
        ({ port }) =>
          () =>
            load(port, requestAt, { seconds: 0.25 }),
      ),
    );
    const [own, limit] = await pooled(sides, ROUNDS, 2 * ROUNDS);
    if (own.some(({ failures }) => failures > 0)) throw new Error(`${name} did not always answer 200`);
    const [ownRates, bareRates] = [own, limit].map((results) => results.map(({ perSecond }) => perSecond));
    const p99 = percentile(
      own.flatMap(({ latencies }) => latencies),
      0.99,
    );
    report(
      name,
      `${medianRatio(ownRates, bareRates)} of bare`,
      `${Math.round(median(ownRates))}/s against ${Math.round(median(bareRates))}/s`,
      `p99 ${ms(p99)}`,
    );
    await stopAll(bare);
  }
}

async function againstSplitting(name, workers, request, into) {
  const splitting = await startCopies(await splittingScript(workers[0], request, into));
  const pairs = [
    [workers, request],
    [splitting, request],
  ];
  await compare(name, `splitting into ${into}`, pairs, 15);
  await compare("  the same, through fetch", `splitting into ${into}`, pairs, 15, timeFetch);
  await stopAll(splitting);
}

async function books(workers) {
  const [worker] = workers;
  const [usual, large] = [2000, 20_000].map(book);
  await againstSplitting("2,000 rows", workers, usual, "cells");
  await againstSplitting("2,000 rows, with on", workers, onExpiryDay(usual), "cells");
  await compare("20,000 rows", "2,000", [
    [workers, large],
    [workers, usual],
  ]);
  await compare("20,000 rows, with on", "2,000", [
    [workers, onExpiryDay(large)],
    [workers, onExpiryDay(usual)],
  ]);
  report("50,000 rows", ms(await timeOne(worker.port, book(50_000), 5)));
  let rows = 250;
  while (rows < 20_000 && (await timeOne(worker.port, book(rows + 250), 21)) <= 10) rows += 250;
  report("rows within 10 ms, once warm", rows);
}

async function files(workers) {
  const [worker] = workers;
  const large = book(20_000);
  await againstSplitting("CME's fixed-width file, 3.3 MB", workers, settlementReport(3.3), "lines");
  await compare(
    "20,000 rows in a workbook",
    "the CSV",
    [
      [workers, asWorkbook(large)],
      [workers, large],
    ],
    3,
  );
  report("CME's settlement CSV, 16 MB", ms(await timeOne(worker.port, settlementCsv(16), 3)));
  report(
    "20,000 rows, written as a workbook",
    ms(await timeOne(worker.port, { ...large, path: `${large.path}?format=xlsx` }, 3)),
  );
}

async function memory() {
  const csv = { ...book(50_000), path: "/v1/expiry-run?format=csv" };
  for (const [name, request] of [
    ["2,000 rows", book(2000)],
    ["20,000 rows", book(20_000)],
    ["50,000 rows", book(50_000)],
    ["50,000 rows as CSV", csv],
    ["50,000 rows from a workbook", asWorkbook(book(50_000))],
    ["50,000 rows as a workbook", { ...csv, path: "/v1/expiry-run?format=xlsx" }],
    ["a fixed-width file of 16 MB", settlementReport(16)],
    ["a settlement CSV of 16 MB", settlementCsv(16)],
    ["50,000 crush rows in 50,000 accounts", crushBook(50_000)],
  ]) {
    report(name, await smallestHeap(request));
  }
}

async function startUp([worker]) {
  const request = LOOK_UPS.expiry(50);
  const scripts = [readFileSync(BUNDLE, "utf8"), await bareScript(worker, request)];
  // Miniflare's own cost of handing over a script grows with its size, which a comment of that size shows.
  scripts.push(`${scripts[1]}//${"x".repeat(scripts[0].length)}`);
  const [own, bare, padded] = await alternate(
    scripts.map((script) => async () => {
      const before = performance.now();
      const started = await startWorker(script, DIRECT);
      await timeOne(started.port, request, 1);
      const elapsed = performance.now() - before;
      await started.stop();
      return elapsed;
    }),
    SHORT_ROUNDS,
  );
  report(
    "start to first answer",
    `${medianRatio(own, bare)} times bare`,
    `${ms(median(own))} against ${ms(median(bare))}`,
  );
  report("the bare Worker, padded to the same size", `${medianRatio(padded, bare)} times bare`);
  report(
    "bundle",
    `${Math.round(scripts[0].length / 1024)} KiB`,
    `${Math.round(gzipSync(scripts[0]).length / 1024)} KiB gzipped`,
  );
}

/** The median over several new Workers, each of which has answered only /health. */
async function firstRequests() {
  const symbol = () => ({ path: "/v1/symbols/OZCH27%20C0450" });
  for (const [name, requestAt] of Object.entries({ ...LOOK_UPS, symbol })) {
    const [times] = await alternate([
      async () => {
        const worker = await startWorker(undefined, DIRECT);
        await timeOne(worker.port, { path: "/health" }, 1);
        const first = await timeOne(worker.port, requestAt(1000), 1);
        await worker.stop();
        return first;
      },
    ]);
    report(name, ms(median(times)));
  }
}

async function limits() {
  for (const [name, path] of Object.entries(AT_THE_LIMITS)) {
    const worker = await startWorker(undefined, DIRECT);
    await timeOne(worker.port, { path: "/health" }, 1);
    const first = await timeOne(worker.port, { path }, 1);
    report(name, `${ms(await timeOne(worker.port, { path }, 21))} warm`, `${ms(first)} the first time`);
    await worker.stop();
  }
}

async function soak() {
  const worker = await startCapped(128);
  const lookUps = Object.values(LOOK_UPS);
  const usual = book(2000);
  const mixed = (n) =>
    n % 1000 === 0 ? usual : n % 1000 === 1 ? { path: "/v1/expiries?product=corn" } : lookUps[n % lookUps.length](n);
  const slices = [];
  for (let slice = 0; slice < 6; slice++) {
    slices.push({ ...(await load(worker.port, mixed, { seconds: 10 })), megabytes: worker.megabytes("VmRSS") });
  }
  worker.stop();
  const latencies = slices.flatMap((slice) => slice.latencies);
  const failures = slices.reduce((total, slice) => total + slice.failures, 0);
  report(
    "60 seconds, mixed",
    `${latencies.length} requests`,
    `${failures} failed`,
    `p99 ${ms(percentile(latencies, 0.99))}`,
  );
  report("process memory every 10 seconds", `${slices.map(({ megabytes }) => megabytes).join(", ")} MB`);
}

const PARTS = { throughput, books, files, memory, startUp, firstRequests, limits, soak, sideSheets, hostile, against };
const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: { commit: { type: "string" }, only: { type: "string" } },
});
const chosen =
  positionals.length > 0 ? positionals : Object.keys(PARTS).filter((name) => name !== "against" || options.commit);
if (chosen.some((name) => !PARTS[name])) throw new Error(`The parts are ${Object.keys(PARTS).join(", ")}`);

bundleWorker();
console.log(`${cpus().length} x ${cpus()[0].model}, Node.js ${process.version}`);
const workers = await startCopies();
try {
  for (const name of chosen) {
    console.log(name);
    await PARTS[name](workers, options);
  }
} finally {
  await stopAll(workers);
}
