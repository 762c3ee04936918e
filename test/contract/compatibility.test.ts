import { spawnSync } from "node:child_process";
import { build } from "esbuild";
import { describe, expect, test } from "vitest";
import * as entry from "../../functions";
import { getJson, send } from "../support/http";
import { csvOf, surfaceOf } from "../support/surface.mjs";
import second from "./released/833e778.json";
import first from "./released/db9cb9f.json";

// Each file in released/ was recorded from the build of the commit that it names, and never changes.
const now = surfaceOf(await getJson("/openapi.json"));
const words = (text) => text.split(" ").filter(Boolean);
const lost = (before, after) => words(before).filter((word) => !words(after).includes(word));

describe.each([first, second])("as released at $commit", (released) => {
  test.each(Object.entries(released.routes))("%s keeps its parameters, choices, types and fields", (name, before) => {
    for (const part of ["parameters", "types", "fields"]) expect(lost(before[part], now[name][part])).toEqual([]);
    expect(lost(now[name].required, before.required)).toEqual([]);
  });

  test("every product keeps its id and its other names", async () => {
    const { products } = await getJson("/v1/products");
    for (const [id, names] of Object.entries(released.aliases))
      expect(lost(names, products.find((product) => product.id === id).aliases.join(" "))).toEqual([]);
  });

  /** Prose may be reworded, and a list of rules or names may gain items at any place. */
  const PROSE = ["summary", "steps", "error", "description"];
  const LISTS = ["rules", "aliases"];

  test.each(released.csv)("the CSV of $path keeps each column's place and text", async ({ path, body, rows }) => {
    const current = await csvOf(send, path, body);
    const header = rows[0].split("|");
    rows.forEach((row, line) => {
      row.split("|").forEach((cell, place) => {
        const [column, text] = [header[place], current[line][place]];
        if (line > 0 && PROSE.includes(column)) expect(text === "", column).toBe(cell === "");
        else if (line > 0 && LISTS.includes(column))
          expect(text.split("; ")).toEqual(expect.arrayContaining(cell.split("; ").filter(Boolean)));
        else expect(text, column).toBe(cell);
      });
    });
  });

  test("the package keeps its exports", () =>
    expect(Object.keys(entry)).toEqual(expect.arrayContaining(released.exports)));
});

describe("the command keeps its words", async () => {
  await build({
    entryPoints: ["cli/main.ts"],
    outfile: ".build/command.mjs",
    bundle: true,
    format: "esm",
    packages: "external",
  });

  test.each([
    ["--version", 0],
    ["-h", 0],
    ["corn --help", 0],
    ["corn exercise --help", 0],
    ["products", 0],
    ["health", 0],
    ["forms product=corn", 0],
    ["expiries product=oats", 0],
    ["calendars cme year=2027", 0],
    ["calendars cme shift days=1", 0],
    ["symbols OZCH27C0450", 0],
    ["corn expiry month=H27", 0],
    ["expiry-run positions=@samples/positions-unpriced.csv prices=@samples/prices.csv", 0],
    ["expiry-run body=@samples/positions.csv", 0],
    ["futures ZC expiry month=H27", 0],
    [
      "expiry-run on=2027-02-19 positions=@samples/book.csv prices=@samples/prices.csv table=holdings",
      0,
      "(first-notice): These holdings",
    ],
    [
      "expiry-run on=2027-02-22 positions=@samples/book.csv prices=@samples/prices.csv strict=true",
      1,
      "strict refuses",
    ],
    ["oats expiry month=H27 series=weekly week=1", 1],
    ["serve --host 127.0.0.1 --port 99999", 2, "is not a port"],
  ])("%s", (line, status, complaint = "") => {
    const result = spawnSync(process.execPath, [".build/command.mjs", ...words(line)], { encoding: "utf8" });
    expect([result.status, result.stderr.includes(complaint)], result.stderr).toEqual([status, true]);
  });
});
