// Makes the files under .build/ that the Worker imports: the explorer's page, the catalogue's version and the OpenAPI document.
import { createHash } from "node:crypto";
import { mkdir, readdir, readFile, rename, writeFile } from "node:fs/promises";
import { build } from "esbuild";
import { openApiText } from "./build-documents.mjs";

const CLIENT = "functions/explorer/client";

/** @param {string} text */
const sha256 = (text) => createHash("sha256").update(text).digest();

/** @param {string} entry */
async function bundled(entry) {
  const result = await build({
    entryPoints: [`${CLIENT}/${entry}`],
    bundle: true,
    minify: true,
    write: false,
    target: "es2022",
  });
  return result.outputFiles[0].text;
}

/** The page with its script and style folded in, and the hashes that its Content-Security-Policy names. */
async function explorerPage() {
  const [script, style, template] = await Promise.all([
    bundled("main.tsx"),
    bundled("style.css"),
    readFile(`${CLIENT}/page.html`, "utf8"),
  ]);
  const html = template
    .replace("<style></style>", () => `<style>${style}</style>`)
    .replace("<script></script>", () => `<script>${script}</script>`);
  return {
    html,
    digest: sha256(html).toString("hex"),
    scriptHash: `sha256-${sha256(script).toString("base64")}`,
    styleHash: `sha256-${sha256(style).toString("base64")}`,
  };
}

/** A digest of what the files in rules/ say, whatever their layout. It is made here to keep start-up short. */
async function catalogueVersion() {
  const names = (await readdir("rules", { recursive: true })).filter((name) => name.endsWith(".json"));
  const contents = await Promise.all(
    names.map(async (name) => JSON.stringify(JSON.parse(await readFile(`rules/${name}`, "utf8")))),
  );
  return { version: sha256(contents.sort().join()).toString("hex", 0, 6) };
}

/**
 * Leaves an unchanged file alone, or a running `wrangler dev` would reload for nothing.
 * @param {string} path
 * @param {object} value
 */
async function write(path, value) {
  const text = JSON.stringify(value);
  if (text === (await readFile(path, "utf8").catch(() => ""))) return;
  await writeFile(`${path}.${process.pid}`, text);
  await rename(`${path}.${process.pid}`, path);
}

await mkdir(".build", { recursive: true });
await write(".build/explorer.json", await explorerPage());
await write(".build/catalogue.json", await catalogueVersion());
await write(".build/openapi.json", await openApiText());
