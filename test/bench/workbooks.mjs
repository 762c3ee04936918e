import { execFileSync } from "node:child_process";
import * as XLSX from "@e965/xlsx";
import { buildSync } from "esbuild";
import { COLUMNS, position, STRAINS } from "../support/strains.mjs";
import { startCapped, startCappedNode } from "./capped.mjs";
import { compare, report, startCopies, stopAll } from "./measure.mjs";

const HEAP_MEGABYTES = 128;
const TARGET_MS = 3000;
const PATIENCE_MS = 30_000;
/** Just within the limit on an unpacked workbook. A smaller file can cost more, where it passes a bound that this trips. */
const SIZES = [63 * 1024 ** 2, 12 * 1024 ** 2];

/** A Worker that unpacks a workbook and passes each part through the XML parser, looking at nothing. */
const SCANNING = `import { unzipSync } from "fflate";
  import { Parser } from "saxen";
  export default {
    async fetch(request) {
      let events = 0;
      for (const bytes of Object.values(unzipSync(new Uint8Array(await request.arrayBuffer())))) {
        const parser = new Parser();
        for (const event of ["openTag", "text", "closeTag"]) parser.on(event, () => events++);
        parser.parse(new TextDecoder().decode(bytes));
      }
      return new Response(String(events));
    },
  };`;

/** A book of one row, beside 12 sheets of 500 by 40 numbers under a header. */
function withHistory(labelOf) {
  const book = XLSX.utils.book_new(XLSX.utils.aoa_to_sheet([COLUMNS, position("A", 2)]), "Book");
  for (let sheet = 0; sheet < 12; sheet++) {
    const rows = Array.from({ length: 500 }, (_, line) => [
      labelOf(line),
      ...Array.from({ length: 39 }, (_, place) => (((line + 1) * (place + 7) * (sheet + 7919)) % 90_001) / 100),
    ]);
    const header = Array.from({ length: 40 }, (_, place) => `Series ${place}`);
    XLSX.utils.book_append_sheet(book, XLSX.utils.aoa_to_sheet([header, ...rows]), `History ${sheet}`);
  }
  const body = XLSX.write(book, { type: "buffer", bookType: "xlsx", bookSST: true, compression: true });
  return { path: "/v1/expiry-run", body };
}

export async function sideSheets(workers) {
  const stdin = { contents: SCANNING, resolveDir: "." };
  const scanning = await startCopies(
    buildSync({ stdin, bundle: true, format: "esm", write: false }).outputFiles[0].text,
  );
  try {
    for (const [name, request] of [
      ["one row beside 12 sheets of numbers", withHistory((line) => line)],
      ["  with a label on each of their rows", withHistory((line) => `Run ${line}`)],
    ]) {
      const pairs = [workers, scanning].map((copies) => [copies, request]);
      await compare(name, "unpacking and scanning", pairs, 1);
    }
  } finally {
    await stopAll(scanning);
  }
}

/** Gives the status, or 0 where no whole answer came. */
async function statusOf(port, path, init) {
  try {
    const response = await fetch(`http://127.0.0.1:${port}${path}`, {
      ...init,
      signal: AbortSignal.timeout(PATIENCE_MS),
    });
    for await (const _ of response.body);
    return response.status;
  } catch {
    return 0;
  }
}

/** One upload to a new server, and then a look-up. */
async function attempt(start, { body, type, query = "" }) {
  const server = await start(HEAP_MEGABYTES);
  try {
    const headers = { "Accept-Encoding": "identity", ...(type && { "Content-Type": type }) };
    await statusOf(server.port, "/health");
    const [before, held] = [performance.now(), server.megabytes("VmRSS")];
    const status = await statusOf(server.port, `/v1/expiry-run?${query}`, { method: "POST", body, headers });
    const time = performance.now() - before;
    const lives = status > 0 && (await statusOf(server.port, "/v1/products/corn/tick?price=1")) === 200;
    const growth = lives ? server.megabytes("VmHWM") - held : Number.NaN;
    return { status, time, growth, passes: lives && status < 500 && time <= TARGET_MS };
  } finally {
    server.stop();
  }
}

/** Each costly upload, on workerd and on Node.js with a capped heap. A line shows the slower of its sizes. */
export async function hostile(_, { only = "" }) {
  execFileSync(process.execPath, ["scripts/build-package.mjs"]);
  const strains = Object.entries(STRAINS).filter(([name]) => new RegExp(only).test(name));
  const missed = [];
  for (const [name, make] of strains) {
    const [largest, smaller] = SIZES.map((size) => make(size));
    const uploads = largest.body.equals(smaller.body) ? [largest] : [largest, smaller];
    const figures = [];
    for (const [host, start] of Object.entries({ workerd: startCapped, "Node.js": startCappedNode })) {
      const results = [];
      for (const upload of uploads) results.push(await attempt(start, upload));
      const [{ status, time, growth, passes }] = results.sort(
        (one, other) => one.passes - other.passes || other.time - one.time,
      );
      figures.push(`${host} ${status || "no answer"} in ${(time / 1000).toFixed(2)} s, +${growth} MB`.padEnd(32));
      if (!passes) missed.push(`${name} (${host})`);
    }
    report(name, `${Math.ceil(largest.body.length / 1024)} KB`.padStart(8), ...figures);
  }
  report(`of ${strains.length}, over ${TARGET_MS / 1000} s or fatal`, missed.join("; ") || "none");
}
