import { readFileSync } from "node:fs";
import fc from "fast-check";
import * as v from "valibot";
import { expect, test } from "vitest";
import app from "../../functions";
import { has, isSpread, products } from "../../functions/catalogue/products";
import { hasLadder } from "../../functions/engine/strikes/tiers";
import { chains as route } from "../../functions/routes/general/chains";
import { fromMillionths, millionths } from "../support/cases.mjs";
import { report, WIDTHS } from "../support/exchange-files.mjs";
import { answer, post } from "../support/in-process";

const MONTHS = ["JAN", "FEB", "MAR", "APR", "MAY", "JUN", "JLY", "AUG", "SEP", "OCT", "NOV", "DEC"];
const period = (month) => `${MONTHS[month.slice(5) - 1]}${month.slice(2, 4)}`;
const pointed = (text) => (text.includes(".") ? text : `${text}.0`);

/** The future's usual price, moved by some ticks. */
const moved = ({ example, tick }, ticks) => fromMillionths(millionths(example) + BigInt(ticks) * millionths(tick));

const laddered = products.filter(
  (product) =>
    has(product, "exercise") && hasLadder(product) && product.exchange.startsWith("C") && product.codes.option,
);

test.each(laddered)("the add and missing of $id are what /strikes gives", async (product) => {
  const { id, legs } = product;
  const ticks = fc.array(fc.integer({ min: -60, max: 60 }), { minLength: legs.length, maxLength: legs.length });
  const inputs = fc.record({
    // The second is the last day of the March grains, so the months behind them move up overnight.
    date: fc.constantFrom("2027-02-04", "2027-02-19", "2026-12-31"),
    ticks: fc.tuple(ticks, ticks, ticks),
    gap: fc.integer({ min: 3, max: 40 }),
    ends: fc.constantFrom(...Object.values(WIDTHS)),
  });
  const response = await app.request(`/v1/expiries?product=${id}&from=2027-02-22&to=2028-06-01`);
  const { expiries } = await response.json();
  const contracts = expiries.filter(({ code }) => code);
  await fc.assert(
    fc.asyncProperty(inputs, fc.nat(), async ({ date, ticks, gap, ends }, pick) => {
      const { month, series, week, code, underlying } = contracts[pick % contracts.length];
      const [opening, previous, today] = ticks.map((some) => legs.map(({ future }, leg) => moved(future, some[leg])));
      const strikesAt = (prices, more) =>
        answer(id, "strikes", {
          ...{ month, series, ...(week && { week }), ...more },
          ...Object.fromEntries(legs.map(({ name }, leg) => [isSpread(product) ? name : "settlement", prices[leg]])),
        });
      const listed = (await strikesAt(opening, { date })).strikes.filter((_, index) => (index + 1) % gap);
      const futures = underlying.flatMap(({ future, month: own }, leg) => [
        `${future} Futures`,
        [period(own), today[leg], previous[leg]],
      ]);
      const heading = `${code.slice(0, -2)} ${period(month)} Options CALL`;
      const stamp = date.replace(/(\d+)-(\d+)-(\d+)/, "$2/$3/$1");
      const file = report([...futures, heading, ...listed.map((strike) => [pointed(strike)])], { date: stamp, ends });

      const { chains, nextDay, unknown } = await post("/v1/chains", file);
      const [{ add }, { add: missing }] = [
        await strikesAt(today, { date: nextDay, listed }),
        await strikesAt(previous, { date, listed }),
      ];
      expect({ chains, unknown }).toMatchObject({
        chains: [{ product: id, code, add, missing, offGrid: [] }],
        unknown: [],
      });
    }),
    { numRuns: Number(process.env.FUZZ_RUNS ?? 12) },
  );
});

const PIECES = [
  ..."0123456789.,-'|\" \n\r\tAB",
  "CALL",
  "PUT",
  "CAB",
  "----",
  "TOTAL",
  "MAR27",
  "Corn",
  "CSO",
  "Week 1",
];
const noise = fc.oneof(
  fc.array(fc.constantFrom(...PIECES), { maxLength: 5 }).map((pieces) => pieces.join("")),
  fc.constantFrom(
    "0",
    "-1",
    "99999999999999999999",
    "0.0000000000000000001",
    "2040-12-31",
    "DEC40",
    "JAN00",
    "__proto__",
  ),
  fc.string({ unit: "grapheme", maxLength: 4 }),
);

test.each(["chains.txt", "chains.csv", "chains-ice.dat"])("a damaged %s gets a sound answer or a refusal", (name) => {
  const text = readFileSync(`samples/${name}`, "utf8");
  const edits = fc.array(fc.tuple(fc.nat(text.length), fc.nat(12), noise), { minLength: 1, maxLength: 4 });
  return fc.assert(
    fc.asyncProperty(edits, async (list) => {
      const body = list.reduce((file, [at, cut, put]) => file.slice(0, at) + put + file.slice(at + cut), text);
      const { status, ...result } = await post("/v1/chains?explain=true", body);
      expect(status).toBeLessThan(500);
      if (status === 200) expect(v.safeParse(route.answer, result).issues).toBeUndefined();
    }),
  );
});

test("no option row is lost, whatever one of its cells holds", () => {
  const [header, future, ...rows] = readFileSync("samples/chains.csv", "utf8").split("\n").slice(0, 4);
  const columns = header.split(",").flatMap((name, place) => (name === "Exch" ? [] : place));
  return fc.assert(
    fc.asyncProperty(fc.constantFrom(...columns), noise, async (place, text) => {
      const damaged = rows[1].split(",").with(place, `"${text.replaceAll('"', '""').replaceAll("\0", "")}"`);
      const { status, chains, unknown } = await post("/v1/chains", [header, future, rows[0], damaged].join("\n"));
      if (status !== 200) expect([400, 422]).toContain(status);
      else expect(unknown.length > 0 || chains.reduce((sum, { count }) => sum + count, 0) === 2).toBe(true);
    }),
  );
});
