import { readFileSync } from "node:fs";
import { describe, expect, onTestFinished, test } from "vitest";
import { getJson, origin, send } from "../support/http";
import { startWorker } from "../support/worker.mjs";

const TICK = "/v1/products/corn/tick?price=12.375";
const textOf = async (path, init?) => (await send(path, init)).text();

describe("problems", () => {
  test.each([
    [`${TICK}&liquidateing=true`, 400, "Did you mean liquidating?"],
    [`${TICK}&PRICE=1`, 400, "price is given more than once"],
    [`${TICK}&liquidating=`, 400, "liquidating is empty"],
    [`${TICK}&liquidating=maybe`, 400, "true or false"],
    [`${TICK}&__proto__=1`, 400, "not a parameter"],
    [`${TICK}&edition=1999`, 422, "Give 2020"],
    [`${TICK}&edition=new`, 400, "not a year"],
    [`${TICK}&format=ics`, 400, "json or csv"],
    [`${TICK}&field=vaild`, 400, "Did you mean valid?"],
    [`${TICK}&field=valid.x`, 400, "Nothing lies"],
    [`${TICK}&field=valid&format=csv`, 400, "Leave one out"],
    ["/v1/products/corn/strikes?settlement=450&table=tiers&format=json", 400, "format=csv"],
    ["/v1/products/corn/tick?price=%E0%A4%A", 400, "price"],
    ["/v1/products/corn/expiry", 400, "month is missing"],
    ["/v1/products/corn/strikes?settlement=4.52", 422, "write 4.52usd or 452"],
    ["/v1/products/corn/strikes?settlement=4522", 422, "write 452'2"],
    ["/v1/products/cheese/strikes?settlement=175", 422, "write 175c or 1.75"],
    ["/v1/products/soybean/tick?price=1", 404, "Did you mean soybeans"],
    ["/v1/products/MWE", 404, "mgex-wheat-spread"],
    ["/v1/products/corn/strkes", 404, "/v1/products/corn/strikes"],
    ["/v1/expiry-run", 405, "Use POST"],
  ])("%s gives %i", async (path, status, words) => {
    const response = await send(path);
    expect([
      response.status,
      response.headers.get("Content-Type"),
      response.headers.get("Access-Control-Allow-Origin"),
    ]).toEqual([status, "application/problem+json", "*"]);
    expect(await response.json()).toMatchObject({
      type: "about:blank",
      status,
      title: expect.any(String),
      detail: expect.stringContaining(words),
    });
  });

  test.each([
    ["/v1/products/palm-oil/settlement", "GET, HEAD, POST, OPTIONS"],
    ["/", "GET, HEAD, OPTIONS"],
  ])("a 405 at %s says what is allowed", async (path, allowed) => {
    const response = await send(path, { method: "DELETE" });
    expect([response.status, response.headers.get("Allow")]).toEqual([405, allowed]);
  });
});

describe("formats", () => {
  test.each([
    ["/v1/products/corn/expiry?Month=h27&FIELD=lasttradingday", "2027-02-19\n"],
    ["/v1/products/corn/expiry/?month=March+2027&field=underlying.0.month", "2027-03\n"],
    [
      "/v1/products/corn/expiry?month=H27&field=underlying",
      '[{"future":"ZC","month":"2027-03","firstNoticeDay":"2027-02-26","lastTradingDay":"2027-03-12","settlesIn":"delivery"}]\n',
    ],
    ["/v1/products/corn/expiry?month=H27&field=week", "\n"],
    [
      "/v1/products/coffee-calendar-spread/strikes?settlement=0&month=H27&date=2026-12-18&field=strikes",
      "-0.75,-0.5,-0.25,0,0.25,0.5,0.75\n",
    ],
    ["/v1/products/corn/allocation?exercised=1&shorts=A:1&seed==1%2B1&field=seed", "'=1+1\n"],
    [
      `${TICK}&format=csv`,
      "product,edition,unit,valid,basis,value,tickSize,tickValue,below,above,rules,notes\r\ncorn,2020,cents/bu,true,tick,618.75,0.125,6.25,12.375,12.375,CBOT 10A01.B; CBOT 10A01.C,\r\n",
    ],
  ])("%s", async (path, text) => expect(await textOf(path)).toBe(text));

  test.each([
    ["text/csv", "text/csv"],
    ["application/json, text/csv", "application/json"],
    ["application/json;q=0.5, text/csv", "text/csv"],
    ["text/csv;q=0", "application/json"],
    ["text/calendar", "text/calendar"],
    ["*/*", "application/json"],
  ])("Accept: %s gives %s", async (Accept, type) => {
    const { headers } = await send("/v1/expiries?product=oats", { headers: { Accept } });
    expect([headers.get("Content-Type").split(";")[0], headers.get("Vary")]).toEqual([
      type,
      expect.stringContaining("Accept"),
    ]);
  });

  test("plain text carries the codes of its notes in a header", async () => {
    expect(
      (await send("/v1/products/lumber/expiry?month=H27&field=lastTradingDay")).headers.get("Strikebook-Notes"),
    ).toBe("delisted");
  });

  test("curl gets a guide whose lines work, and a browser the explorer", async () => {
    const urls = [...(await textOf("/")).matchAll(/curl '(.+)'/g)].map(([, url]) => url);
    expect(urls.length).toBeGreaterThan(3);
    for (const url of urls) expect([url.startsWith(origin), (await fetch(url)).status]).toEqual([true, 200]);
    const page = await send("/", { headers: { Accept: "text/html" } });
    expect(page.headers.get("Content-Security-Policy")).toMatch(/^default-src 'none'; script-src 'sha256-[^']+';/);
    expect(await page.text()).toMatch(/^<!doctype html>/);
  });
});

describe("caching and CORS", () => {
  const essentials = ({ headers }) =>
    ["ETag", "Cache-Control", "Access-Control-Allow-Origin", "Access-Control-Expose-Headers"].map((name) =>
      headers.get(name)?.replace("W/", ""),
    );

  test("HEAD has the headers of GET, and no body", async () => {
    const [get, head] = await Promise.all([send(TICK), send(TICK, { method: "HEAD" })]);
    expect([head.status, await head.text(), essentials(head)]).toEqual([200, "", essentials(get)]);
  });

  test("answers made side by side each keep their own tag", async () => {
    const paths = Array.from({ length: 20 }, (_, digit) => `${TICK}${digit}1`);
    const tags = (await Promise.all(paths.map((path) => send(path)))).map((response) => essentials(response)[0]);
    const again = paths.map((path, index) => send(path, { headers: { "If-None-Match": tags[index] } }));
    expect(new Set(tags).size).toBe(paths.length);
    expect((await Promise.all(again)).map(({ status }) => status)).toEqual(paths.map(() => 304));
  });

  test("a held answer revalidates with 304, CORS headers and all", async () => {
    const first = await send(TICK);
    const [tag] = essentials(first);
    for (const held of [tag, `W/${tag}`, `"other", ${tag}`, "*"]) {
      const again = await send(TICK, { headers: { "If-None-Match": held } });
      expect([again.status, essentials(again)]).toEqual([304, essentials(first)]);
    }
    for (const other of [`${TICK}1`, `${TICK}&format=csv`])
      expect((await send(other, { headers: { "If-None-Match": tag } })).status).toBe(200);
    expect(tag).toContain((await getJson("/health")).version);
  });

  test.each([
    ["/health"],
    ["/v1/products/corn/allocation?exercised=1&shorts=A:1,B:1"],
    ["/v1/expiry-run", { method: "POST", body: readFileSync("samples/positions.csv") }],
  ])("%s is never cached", async (path, init) => {
    const { status, headers } = await send(path, init);
    expect([status, headers.get("Cache-Control"), headers.get("ETag")]).toEqual([200, "no-store", null]);
  });

  test("a preflight passes", async () => {
    const { status, headers } = await send("/v1/batch", {
      method: "OPTIONS",
      headers: { Origin: "https://desk.example", "Access-Control-Request-Method": "POST" },
    });
    expect([status, headers.get("Access-Control-Allow-Origin"), headers.get("Access-Control-Allow-Methods")]).toEqual([
      204,
      "*",
      "POST, OPTIONS",
    ]);
  });
});

test("the rate-limit binding stops a client's POSTs, but not its GETs or another client", async () => {
  const worker = await startWorker(undefined, { ratelimits: { RATE_LIMITER: { simple: { limit: 2, period: 60 } } } });
  onTestFinished(worker.stop);
  const batch = (client) =>
    fetch(`${worker.origin}/v1/batch`, {
      method: "POST",
      body: '{"requests":[]}',
      headers: { "CF-Connecting-IP": client },
    });
  // Five requests exceed the limit even if its window turns over among them.
  const responses = [];
  for (let count = 0; count < 5; count++) responses.push(await batch("client-a"));
  const refused = responses.find(({ status }) => status === 429);
  expect([responses[0].status, refused.headers.get("Retry-After"), (await refused.json()).title]).toEqual([
    200,
    "60",
    "Too Many Requests",
  ]);
  expect((await batch("client-b")).status).toBe(200);
  expect((await fetch(worker.origin + TICK, { headers: { "CF-Connecting-IP": "client-a" } })).status).toBe(200);
});
