import { spawn } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { BUNDLE, COMPATIBILITY_DATE } from "../support/worker.mjs";

const workerd = createRequire(createRequire(import.meta.url).resolve("miniflare"))("workerd").default;

function running(child, port) {
  /** VmRSS is the memory now and VmHWM its peak. Only Linux has them. */
  const megabytes = (name) =>
    process.platform === "linux"
      ? Math.round(new RegExp(`${name}:\\s+(\\d+)`).exec(readFileSync(`/proc/${child.pid}/status`, "utf8"))?.[1] / 1024)
      : Number.NaN;
  return { port, megabytes, stop: () => child.kill("SIGKILL") };
}

/** Runs the command's server, as `npm run build` leaves it. */
export async function startCappedNode(heapMegabytes) {
  const command = [
    `--max-old-space-size=${heapMegabytes}`,
    "dist/cli.js",
    "serve",
    "--port",
    "0",
    "--host",
    "127.0.0.1",
  ];
  const child = spawn(process.execPath, command, { stdio: ["ignore", "pipe", "ignore"] });
  const port = await new Promise((resolve, reject) => {
    child.stdout.once("data", (message) => resolve(Number(/:(\d+)\s/.exec(message)[1])));
    child.once("exit", () => reject(new Error("strikebook serve did not start")));
  });
  return running(child, port);
}

/** Runs a bundle on workerd itself, since miniflare can neither cap the heap nor name the process. */
export async function startCapped(heapMegabytes, script = readFileSync(BUNDLE, "utf8")) {
  writeFileSync(".build/capped.js", script);
  writeFileSync(
    ".build/capped.capnp",
    `using Workerd = import "/workerd/workerd.capnp";
     const config :Workerd.Config = (
       services = [(name = "main", worker = (
         modules = [(name = "index.js", esModule = embed "capped.js")],
         compatibilityDate = "${COMPATIBILITY_DATE}"))],
       sockets = [(name = "http", address = "127.0.0.1:0", http = (), service = "main")],
       v8Flags = ["--max-heap-size=${heapMegabytes}"]);`,
  );
  const child = spawn(workerd, ["serve", ".build/capped.capnp", "--control-fd=3"], {
    stdio: ["ignore", "ignore", "ignore", "pipe"],
  });
  const port = await new Promise((resolve, reject) => {
    child.stdio[3].once("data", (message) => resolve(JSON.parse(String(message).split("\n")[0]).port));
    child.once("exit", () => reject(new Error("workerd did not start")));
  });
  return running(child, port);
}
