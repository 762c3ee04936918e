import { startWorker } from "../support/worker.mjs";
import { startCapped } from "./capped.mjs";
import { load, median, timeOne } from "./load.mjs";
import { book } from "./workloads.mjs";

export const ROUNDS = 9;
/** Two processes of one script can differ by a third for as long as they live, so a comparison takes several of each. */
const COPIES = 3;
export const DIRECT = { direct: true };
export const report = (name, ...figures) => console.log(`  ${name.padEnd(46)}${figures.join("   ")}`);
export const ms = (value) => `${value.toFixed(1)} ms`;

/** Takes each measurement in turn, round after round, so that a change in the machine's mood touches all alike. */
export async function alternate(measurements, rounds = ROUNDS) {
  const results = measurements.map(() => []);
  for (let round = 0; round < rounds; round++) {
    for (const [index, measure] of measurements.entries()) results[index].push(await measure());
  }
  return results;
}

export const medianRatio = (these, those) => median(these.map((value, round) => value / those[round])).toFixed(2);

export const startCopies = (script) => Promise.all(Array.from({ length: COPIES }, () => startWorker(script, DIRECT)));
export const stopAll = (workers) => Promise.all(workers.map(({ stop }) => stop()));

/** Alternates each copy of one side with a copy of the other, and pools each side's results after the warming rounds. */
export async function pooled(sides, warming, rounds) {
  const runs = sides[0].flatMap((_, copy) => sides.map((side) => side[copy]));
  await alternate(runs, warming);
  const results = await alternate(runs, rounds);
  return sides.map((_, side) => results.filter((_, index) => index % sides.length === side).flat());
}

/** Times two requests in alternating rounds, and reports the first against the second. */
export async function compare(name, against, pairs, count = 5, time = timeOne) {
  const sides = pairs.map(([copies, request]) =>
    copies.map(
      ({ port }) =>
        () =>
          time(port, request, count),
    ),
  );
  const [own, other] = await pooled(sides, 3, 5);
  report(name, ms(median(own)), `${medianRatio(own, other)} times ${against} (${ms(median(other))})`);
}

/** The smallest heap cap under which a request is answered, and what the whole process grows by under it. */
export async function smallestHeap(request, script) {
  for (let cap = 16; cap <= 128; cap += 8) {
    const worker = await startCapped(cap, script);
    await timeOne(worker.port, book(10), 1);
    const before = worker.megabytes("VmRSS");
    const { failures } = await load(worker.port, () => request, { count: 3, connections: 1 });
    const growth = failures === 0 && worker.megabytes("VmHWM") - before;
    worker.stop();
    if (failures === 0) return `fits a heap of ${cap} MB, and the process grows by ${growth} MB`;
  }
  return "does not fit 128 MB";
}
