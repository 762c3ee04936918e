import * as XLSX from "@e965/xlsx";
import { afterEach, expect, test, vi } from "vitest";
import app from "../../functions";

afterEach(() => vi.useRealTimers());

async function at(instant, path) {
  vi.useFakeTimers({ now: new Date(instant), toFake: ["Date"] });
  const response = await app.request(path);
  return {
    date: (await response.json()).date,
    cache: response.headers.get("Cache-Control"),
    tag: response.headers.get("ETag"),
  };
}

const CORN = "/v1/products/corn/strikes?settlement=450";

test.each([
  ["2027-01-05T05:59:00Z", CORN, "2027-01-04", "public, max-age=60"],
  ["2027-01-05T06:00:00Z", CORN, "2027-01-05", "public, max-age=3600"],
  ["2027-07-07T04:50:00Z", CORN, "2027-07-06", "public, max-age=600"],
  ["2027-01-05T05:59:59.500Z", CORN, "2027-01-04", "no-store"],
  ["2027-01-05T04:59:00Z", "/v1/products/fcoj/listings", "2027-01-04", "public, max-age=60"],
  ["2027-01-05T05:59:00Z", `${CORN}&date=2027-01-04`, "2027-01-04", "public, max-age=3600"],
])("at %s, %s is about %s, with %s", async (instant, path, date, cache) => {
  expect(await at(instant, path)).toMatchObject({ date, cache });
});

test("yesterday's tag does not match today's answer", async () => {
  expect((await at("2027-01-04T18:00:00Z", CORN)).tag).not.toBe((await at("2027-01-05T18:00:00Z", CORN)).tag);
});

test.each([
  ["2027-02-19T05:59:00Z", "2027-02-18", true],
  ["2027-02-19T06:00:00Z", "2027-02-19", false],
])("a workbook made at %s is of %s, and cautions that its day is to come: %s", async (instant, day, cautions) => {
  vi.useFakeTimers({ now: new Date(instant), toFake: ["Date"] });
  const body = "symbol,quantity,settlement\nOZCH7 C0450,1,452\n";
  const response = await app.request("/v1/expiry-run?on=2027-02-19&format=xlsx", { method: "POST", body });
  const about = new Map(XLSX.utils.sheet_to_json(XLSX.read(await response.arrayBuffer()).Sheets.about, { header: 1 }));
  expect([about.get("Made on"), about.has("Caution")]).toEqual([day, cautions]);
});
