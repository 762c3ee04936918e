import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { BUNDLE, bundleWorker } from "../support/worker.mjs";
import { load, median } from "./load.mjs";
import { compare, medianRatio, pooled, ROUNDS, report, smallestHeap, startCopies, stopAll } from "./measure.mjs";
import { asWorkbook, book, crushBook, LOOK_UPS, onExpiryDay, settlementCsv, settlementReport } from "./workloads.mjs";

/** Another commit's Worker, built with today's node_modules. */
function bundleOf(commit) {
  const project = mkdtempSync(join(tmpdir(), "strikebook-"));
  try {
    execFileSync("git", ["archive", "--output", join(project, "commit.tar"), commit]);
    execFileSync("tar", ["-xf", "commit.tar"], { cwd: project });
    symlinkSync(resolve("node_modules"), join(project, "node_modules"));
    bundleWorker(project);
    return readFileSync(join(project, BUNDLE), "utf8");
  } finally {
    rmSync(project, { recursive: true });
  }
}

async function lookUps(builds, commit) {
  for (const [name, requestAt] of Object.entries(LOOK_UPS)) {
    const rateOn = (port) => async () => {
      const { perSecond, failures } = await load(port, requestAt, { seconds: 0.25 });
      if (failures > 0) throw new Error(`${name} did not always answer 200`);
      return perSecond;
    };
    const sides = builds.map((copies) => copies.map(({ port }) => rateOn(port)));
    const [own, other] = await pooled(sides, ROUNDS / 3, ROUNDS);
    report(name, `${Math.round(median(own))}/s`, `${medianRatio(own, other)} of the rate of ${commit}`);
  }
}

/** This build and another, side by side: the rate of look-ups, then the time and the memory of books. */
export async function against(workers, { commit }) {
  if (!commit) throw new Error("Name the other build, as in: npm run bench -- against --commit=HEAD~1");
  const script = bundleOf(commit);
  const builds = [workers, await startCopies(script)];
  const large = book(20_000);
  const timed = [
    ["2,000 rows", book(2000), 15],
    ["2,000 rows, with on", onExpiryDay(book(2000)), 15],
    ["20,000 rows", large, 3],
    ["20,000 rows, with on", onExpiryDay(large), 3],
    ["20,000 rows from a workbook", asWorkbook(large), 1],
    ["20,000 rows as a workbook", { ...large, path: `${large.path}?format=xlsx` }, 1],
    ["CME's fixed-width file, 3.3 MB", settlementReport(3.3), 5],
    ["CME's settlement CSV, 16 MB", settlementCsv(16), 1],
  ];
  try {
    await lookUps(builds, commit);
    for (const [name, request, count] of timed) {
      const pairs = builds.map((copies) => [copies, request]);
      await compare(name, commit, pairs, count);
    }
  } finally {
    await stopAll(builds[1]);
  }
  for (const [name, request] of [
    ["20,000 rows", large],
    ["50,000 rows", book(50_000)],
    ["50,000 rows from a workbook", asWorkbook(book(50_000))],
    ["50,000 crush rows in 50,000 accounts", crushBook(50_000)],
  ]) {
    report(name, await smallestHeap(request));
    report(`  at ${commit}`, await smallestHeap(request, script));
  }
}
