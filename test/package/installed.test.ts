import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { build } from "esbuild";
import { expect, onTestFinished, test } from "vitest";
import { startWorker } from "../support/worker.mjs";

// install.sh sets this to a project that has installed the package.
const cwd = process.env.INSTALLED_IN;
const command = join(cwd, "node_modules/.bin/strikebook");
const SAMPLES = "node_modules/strikebook/samples";
const strikebook = (line, input?) =>
  spawnSync(command, line.split(" ").filter(Boolean), { cwd, encoding: "utf8", input });
const BAD_BOOK = "symbol,quantity,settlement\nOZCH27 C0450,1,460\nOZCH27 C0450,x,460\n";

test("it brings no workerd", () => {
  expect(
    readdirSync(join(cwd, "node_modules"), { recursive: true }).filter((path) =>
      /(^|\/)(workerd|wrangler|miniflare)(\/|$)/.test(path),
    ),
  ).toEqual([]);
});

test.each([
  ["corn expiry month=H27", 0, '"lastTradingDay": "2027-02-19"'],
  ["corn tick price=12.38 field=valid", 0, "false"],
  ["ZC", 0, '"chapter": "10A"'],
  ["products format=csv", 0, "fcoj-a"],
  ["calendars cme shift date=2021-12-30 days=1 field=date", 0, "2021-12-31"],
  ["symbols OZCH27C0450 field=strike", 0, "450"],
  ["health", 0, '"ok"'],
  [`expiry-run positions=@${SAMPLES}/positions-unpriced.csv prices=@${SAMPLES}/prices.csv table=cash`, 0, "-3425"],
  ["batch body=@-", 0, '"status": 200', '{"requests": ["/health"]}'],
  ["--help", 0, "Exit codes"],
  ["corn --help", 0, "strike-check"],
  ["corn exercise --help", 0, "Required"],
  ["expiry-run --help", 0, "positions=@FILE"],
  ["--version", 0, JSON.parse(readFileSync("package.json", "utf8")).version],
  ["expiry-run positions=@- partial=true", 1, '"line": 3', BAD_BOOK],
])("strikebook %s exits with %i, and prints its answer", (line, status, words, input) => {
  expect(strikebook(line, input)).toMatchObject({ status, stdout: expect.stringContaining(words) });
});

test.each([
  ["lean-hogs expiry month=X27", 1, "CME now lists a November option"],
  ["expiry-run positions=@-", 1, "line 3", BAD_BOOK],
  ["corn expiry", 2, "month is missing"],
  ["nothing expiry month=H27", 2, "not in the catalogue"],
  ["nothing --help", 2, "no help"],
  ["corn expiry --month H27", 2, "NAME=VALUE"],
  ["expiry-run", 2, "needs a file"],
  ["expiry-run positions=@nowhere.csv", 2, "nowhere.csv"],
  ["serve --port many", 2, "not a port"],
  ["", 2, "Usage"],
])("strikebook %s exits with %i, and complains", (line, status, words, input) => {
  expect(strikebook(line, input)).toMatchObject({ status, stdout: "", stderr: expect.stringContaining(words) });
});

test("it serves the API and the explorer, and fails honestly on a port in use", async () => {
  const server = spawn(command, ["serve", "--port", "0"], { cwd });
  onTestFinished(() => server.kill());
  const [origin, port] = /http:\S+:(\d+)/.exec(String(await once(server.stdout, "data")));
  const run = await fetch(`${origin}/v1/expiry-run?field=cash.0.amount`, {
    method: "POST",
    body: readFileSync("samples/positions.csv"),
  });
  expect(await run.text()).toBe("-3425\n");
  expect(await (await fetch(origin, { headers: { Accept: "text/html" } })).text()).toContain("<title>Strikebook");
  expect(strikebook(`serve --port ${port}`).status).toBe(3);
});

test("the app is typed, and mounts in another Worker", async () => {
  writeFileSync(
    join(cwd, "worker.ts"),
    `import { Hono } from "hono";
     import strikebook, { type Bindings } from "strikebook";
     // @ts-expect-error It is not typed as any.
     strikebook.nothing;
     export default new Hono<{ Bindings: Bindings }>().route("/rules", strikebook).get("/own", (c) => c.text("own"));`,
  );
  const flags = "--noEmit --strict --target es2022 --module nodenext".split(" ");
  expect(
    spawnSync(process.execPath, [resolve("node_modules/typescript/bin/tsc"), ...flags, "worker.ts"], {
      cwd,
      encoding: "utf8",
    }),
  ).toMatchObject({ stdout: "", status: 0 });

  const { outputFiles } = await build({
    entryPoints: [join(cwd, "worker.ts")],
    bundle: true,
    format: "esm",
    write: false,
  });
  const { origin, stop } = await startWorker(outputFiles[0].text);
  onTestFinished(stop);
  const text = async (path, init?) => (await fetch(origin + path, init)).text();
  expect(await text("/rules/v1/products/corn/expiry?month=H27&field=lastTradingDay")).toBe("2027-02-19\n");
  expect(
    await text("/rules/v1/batch?field=responses.0.status", { method: "POST", body: '{"requests": ["/health"]}' }),
  ).toBe("200\n");
  expect(await text("/rules")).toContain(`${origin}/rules/v1/products`);
  expect(JSON.parse(await text("/rules/openapi.json")).servers).toEqual([{ url: "/rules" }]);
  expect(await text("/own")).toBe("own");
});
