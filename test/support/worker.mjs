import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { Miniflare } from "miniflare";

export const COMPATIBILITY_DATE = /compatibility_date = "(.+)"/.exec(readFileSync("wrangler.toml", "utf8"))[1];
export const BUNDLE = ".build/worker/index.js";

/** Bundles the Worker exactly as a deployment would. */
export function bundleWorker(project = ".") {
  const wrangler = resolve("node_modules/wrangler/bin/wrangler.js");
  execFileSync(process.execPath, [wrangler, "deploy", "--dry-run", "--outdir", ".build/worker"], {
    cwd: project,
    env: { ...process.env, WRANGLER_SEND_METRICS: "false", WRANGLER_HIDE_BANNER: "true" },
    stdio: ["ignore", "ignore", "inherit"],
  });
}

/** Starts a Worker on loopback. `direct` skips miniflare's front proxy, which would cap a benchmark. */
export async function startWorker(script = readFileSync(BUNDLE, "utf8"), { direct = false, ...options } = {}) {
  const miniflare = new Miniflare({
    modules: [{ type: "ESModule", path: "index.js", contents: script }],
    compatibilityDate: COMPATIBILITY_DATE,
    cf: false,
    host: "127.0.0.1",
    ...(direct && { unsafeDirectSockets: [{ host: "127.0.0.1" }] }),
    ...options,
  });
  const { origin, port } = await (direct ? miniflare.unsafeGetDirectURL() : miniflare.ready);
  return { origin, port: Number(port), stop: () => miniflare.dispose() };
}
