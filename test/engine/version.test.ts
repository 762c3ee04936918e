import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import app from "../../functions";

test("the tag begins with the catalogue's version, which one changed figure changes", async () => {
  const copy = mkdtempSync(join(tmpdir(), "strikebook-"));
  onTestFinished(() => rmSync(copy, { recursive: true }));
  for (const path of ["rules", "functions", "tsconfig.json"]) cpSync(path, join(copy, path), { recursive: true });
  symlinkSync(resolve("node_modules"), join(copy, "node_modules"));
  function versionOfCopy() {
    execFileSync(process.execPath, [resolve("scripts/build-assets.mjs")], { cwd: copy });
    return JSON.parse(readFileSync(join(copy, ".build/catalogue.json"), "utf8")).version;
  }

  const tag = (await app.request("/v1/products/corn/tick?price=1")).headers.get("ETag");
  expect(tag).toContain(versionOfCopy());
  const oats = join(copy, "rules/cbot/oats.json");
  writeFileSync(oats, readFileSync(oats, "utf8").replace('"17:30"', '"17:31"'));
  expect(tag).not.toContain(versionOfCopy());
});
