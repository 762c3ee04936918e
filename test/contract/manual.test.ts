import { execSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { ERROR_CODES } from "../../functions/base/error-codes";
import { NOTE_LEVELS } from "../../functions/base/trace";
import { getJson, origin } from "../support/http";

const pages = [
  "README.md",
  ...readdirSync("docs")
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
].map((path) => ({ path, text: readFileSync(path, "utf8") }));

/** Each curl line, with the comment lines under it that show what it prints. */
const curlLines = pages.flatMap(({ path, text }) =>
  [...text.matchAll(/^(curl .*)\n((?:# .*\n)*)/gm)].map(([, line, shown]) => ({
    path,
    line,
    shown: shown.replace(/^# /gm, "").trim(),
  })),
);

test.each(curlLines)("$path: $line", ({ line, shown }) => {
  expect(line).toContain("http://localhost:8787");
  const printed = execSync(`${line.replace("http://localhost:8787", origin)} --silent --fail --noproxy '*'`, {
    encoding: "utf8",
  })
    .replaceAll("\r", "")
    .trim();
  if (shown.endsWith("...")) expect(printed.slice(0, shown.length - 3)).toBe(shown.slice(0, -3));
  else if (shown) expect(printed).toBe(shown);
  else expect(printed).not.toBe("");
});

test.each(pages)("the links of $path lead somewhere", ({ path, text }) => {
  const targets = [...text.matchAll(/\]\(([^)]+)\)/g)].map(([, target]) => join(dirname(path), target.split("#")[0]));
  expect(targets.filter((target) => !existsSync(target))).toEqual([]);
});

test("the table of products agrees with the catalogue", async () => {
  const { products } = await getJson("/v1/products");
  const rows = [
    ...readFileSync("docs/products.md", "utf8").matchAll(/^\| `([\w-]+)` \| (\w+) (.+?) \| .+? \| (.+?) \|/gm),
  ];
  expect(rows.length).toBeGreaterThan(40);
  for (const [, id, exchange, chapter, unit] of rows)
    expect(products).toContainEqual(expect.objectContaining({ id, exchange, chapter, unit }));
});

test("the API page explains every note", () => {
  const codes = Object.keys(NOTE_LEVELS);
  expect(codes).toContain("tie");
  expect(codes.filter((code) => !readFileSync("docs/api.md", "utf8").includes(`\`${code}\``))).toEqual([]);
});

test("the API page explains every error code", () => {
  const page = readFileSync("docs/api.md", "utf8");
  expect(Object.keys(ERROR_CODES).filter((code) => !page.includes(`\`${code}\``))).toEqual([]);
});

test("the API page's symbols are read", async () => {
  const [section] = /^### Symbols[^#]+/m.exec(readFileSync("docs/api.md", "utf8"));
  const symbols = [...section.matchAll(/(?<=[|,] )`([^`]+)`/g)].map(([, symbol]) => symbol.replace("\\", ""));
  expect(symbols.length).toBeGreaterThan(14);
  for (const symbol of symbols)
    expect(await getJson(`/v1/symbols?date=2026-12-18&symbol=${encodeURIComponent(symbol)}`), symbol).toHaveProperty(
      "month",
    );
});
