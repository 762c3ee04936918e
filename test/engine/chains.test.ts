import { readFileSync } from "node:fs";
import * as v from "valibot";
import { describe, expect, test } from "vitest";
import app from "../../functions";
import { decimalOf } from "../../functions/base/decimal";
import { Trace } from "../../functions/base/trace";
import { futures, headings } from "../../functions/catalogue/market-files";
import { Headings } from "../../functions/catalogue/schema/headings";
import { dayFromIso, monthFromIso } from "../../functions/engine/calendar/days";
import { deltasOf } from "../../functions/engine/chains/chain";
import { readChains } from "../../functions/input/chains";
import { PRICES } from "../../functions/input/prices/settlements";
import { openUpload } from "../../functions/input/survey/open";
import { csv, futureLine, optionLine, range, report, WIDTHS } from "../support/exchange-files.mjs";
import { post } from "../support/in-process";

const chainsOf = (body, query = "") => post(`/v1/chains?${query}`, body);
const table = async (body, name) =>
  (await (await app.request(`/v1/chains?table=${name}`, { method: "POST", body })).text()).trim().split("\r\n");

function parts(...files) {
  const form = new FormData();
  for (const [index, text] of files.entries()) form.append("prices", new Blob([text]), `${"abc"[index]}.csv`);
  return form;
}

const FUTURES = [
  ...["C Corn Futures", ["MAR27", "452'2"], ["MAY27", "459'0"], ["JLY27", "466'0"], ["DEC27", "473'0"]],
  ...["LB CME LUMBER FUTURES", ["MAR27", "450.00"]],
  ...["W Wheat Futures", ["MAR27", "455'0"], "KEF Kansas City Wheat Futures", ["MAR27", "460'0"]],
];
const under = (heading, ...rows) => report([...FUTURES, heading, ...(rows.length > 0 ? rows : [["450.00", "8.5"]])]);

/** December corn at 473 calls for 240 to 700: half of 473 on each side, in tens. */
const december = (strikes = range(240, 700, 10)) =>
  strikes.map((cents) => optionLine("OZC", "202712", cents / 100, { SettlePrice: "0.05" }));
const CORN = futureLine("C", "202712", "4.73");

describe("a heading", () => {
  test.each([
    ["PY MAR27 Corn Options CALL", { product: "corn", series: "standard" }],
    ["C MAR27 Corn Options PUT", { product: "corn", series: "standard" }],
    ["Q9 MAR27 CORN OPTIONS CALL", { product: "corn", series: "standard" }],
    ["OZC MAR27 Maize Options CALL", { product: "corn", series: "standard" }],
    ["  PY  MAR27  Corn Options  CALL", { product: "corn", series: "standard" }],
    ["PY MAR27 <br />\nCorn Options CALL", { product: "corn", series: "standard" }],
    ["PY2 FEB27 Corn Options CALL", { series: "weekly", week: 2 }],
    ["Q9 FEB27 Corn Weekly Options - Week 2 CALL", { series: "weekly", week: 2 }],
    ["Q9 FEB27 Corn Tuesday Weekly Option Wk2 CALL", { series: "tuesday-weekly", week: 2 }],
    ["2CB FEB27 Corn Weekly Options CALL", { series: "tuesday-weekly", week: 2 }],
    ["Q9 FEB27 New Crop Corn Weekly Options Week 2 CALL", { series: "new-crop-weekly", settlement: "473" }],
    ["Q9 MAR27 Short-Dated New Crop Corn Option CALL", { series: "short-dated", settlement: "473" }],
    ["Q9 MAR27 KC HRW Wheat Options CALL", { product: "hrw-wheat", settlement: "460" }],
    ["ZL MAR27 CME LUMBER OPTIONS CALL", { product: "lumber", settlement: "450" }],
  ])("%j is named", async (heading, chain) => {
    expect(await chainsOf(under(heading))).toMatchObject({ chains: [chain], unknown: [] });
  });

  test.each([
    ["Q9 MAR27 South American Corn Options CALL", "south american"],
    ["C MAR27 Corn Average Price Options CALL", "average price"],
    ["ZL MAR27 Timber Options CALL", "cannot name"],
    ["OO APR27 Heating Oil Options CALL", "Only its code"],
    ["C MAR27 Corn Index Options CALL", "index"],
    ["PY1 FEB27 CORN WEEK 2 OPTION CALL", "different series"],
    ["Q9 FEB27 Corn Weekly Options CALL", "week is missing"],
    ["OMW MAR27 Minneapolis Hard Red Spring Wheat Options CALL", "MWE"],
    ["L2C FEB27 Live Cattle Monday Weekly Options Week 2 CALL", "monday-weekly"],
    ["Q9 MAR27 Corn CSO CALL", "which two months"],
    ["CC6 JLY27 Corn CSO - Old Crop / New Crop CALL", "old crop"],
    ["Q9 JLY27 WHEAT CSO - DEC/JULY CALL", "from December"],
    ["PY MAR27 Corn Options", "neither CALL nor PUT"],
    ["PY Corn Options CALL", "month"],
    ["PY JAN27 Corn Options CALL", "ended on 2026-12-24"],
  ])("%j is unknown", async (heading, words) => {
    const { chains, unknown } = await chainsOf(under(heading));
    expect({ chains, unknown }).toMatchObject({
      chains: [],
      unknown: [{ line: 14, detail: expect.stringContaining(words) }],
    });
  });

  test.each([
    "00C MAR27 TEST CORN OPTION CALL",
    "WEO MAR27 EU Milling Wheat Options CALL",
    "LBR MAR27 Lumber Options CALL",
    "KT MAR27 Coffee Options CALL",
    "OG APR27 Gold Options CALL",
  ])("%j is another market, and the refusal says what the file holds", async (heading) => {
    const { status, detail } = await chainsOf(under(heading));
    expect(status).toBe(422);
    expect(detail).toContain(`the futures ZC, LBS, ZW and KE, and other markets, such as ${heading.split(" ")[0]}.`);
  });

  test("known only by its words yields to the code that we know", async () => {
    const file = under("Q9 MAR27 Corn Options CALL", ["455.00"], "PY MAR27 Corn Options CALL", ["450.00"]);
    expect(await chainsOf(file)).toMatchObject({ chains: [{ count: 1, low: "450" }], unknown: [{ root: "Q9" }] });
  });

  test("of a future is known by its words too, but no mini, test or synthetic one is", async () => {
    const blocks = ["Mini-sized Corn Futures", "TEST CORN FUTURE", "Corn TAS Futures", "SYNTH CORN", "Corn Futures"];
    const futures = blocks.flatMap((words, index) => [`Q${index} ${words}`, ["MAR27", `45${index}'0`]]);
    const { chains } = await chainsOf(report([...futures, "PY MAR27 Corn Options CALL", ["450.00"]]));
    expect(chains).toMatchObject([{ settlement: "454" }]);
  });
});

describe("the fixed-width file", () => {
  test.each(Object.entries(WIDTHS))("is read by position when %s", async (_, ends) => {
    const lines = [
      ...["O Oats Futures", ["JLY27", "371'2", "360'0", "372'0B", "351'6A"]],
      ...["OO JLY27 Oats Options CALL", ...range(1800, 5200, 100).map((strike) => [strike, "'1"])],
      ...["OO JLY27 Oats Options PUT", [5300, "CAB"], [1800, ""]],
    ];
    expect((await chainsOf(report(lines, { ends }))).chains).toMatchObject([
      { settlement: "371.25", dayHigh: "372", dayLow: "351.75", count: 36, missing: ["540"], add: ["540", "550"] },
    ]);
  });

  test("keeps its date behind a byte-order mark", async () => {
    expect(await chainsOf(`\ufeff${under("PY MAR27 Corn Options CALL")}`)).toMatchObject({ date: "2027-02-04" });
  });

  test("takes one scale for a chain, though a far strike would fit another", async () => {
    const { chains } = await chainsOf(under("PY MAR27 Corn Options CALL", [500], [4400], [4500], [4600], [45000]));
    expect(chains).toMatchObject([{ low: "50", high: "4500" }]);
  });

  test("finds a spread's scale from its premiums, or else calls it unknown", async () => {
    const heading = "PYC MAR27 Corn CSO - Nearby + Next 2";
    expect((await chainsOf(under(`${heading} CALL`, [-80, "1'6"]))).chains).toMatchObject([
      { secondMonth: "2027-05", settlement: "-6.75", low: "-8" },
    ]);
    expect((await chainsOf(under(`${heading} PUT`, [-80, "'1"]))).unknown[0].detail).toContain("-80 or -8");
  });

  test("names a spread's months from its words", async () => {
    const { chains } = await chainsOf(under("Q9 MAR27 MAR-JUL Corn CSO CALL", ["-15.00", "3'0"]));
    expect(chains).toMatchObject([{ secondMonth: "2027-07", settlement: "-13.75", code: "CZ7H7" }]);
  });

  test("values the crush from its legs, and takes its range from its own block", async () => {
    const { chains } = await chainsOf(
      report([
        ...["BCX SOYBEAN CRUSH", ["MAR27", "100'0", "100'0", "102'4", "99'0"]],
        ...["S Soybean Futures", ["MAR27", "1000'0"], "SM Soybean Meal Futures", ["MAR27", "300.0"]],
        ...["BO Soybean Oil Futures", ["MAR27", "40.00"], "BCO MAR27 SOYBEAN CRUSH OPTION CALL"],
        ...range(800, 1200, 20).map((strike) => [strike, "21'0"]),
      ]),
    );
    // 660 + 440 - 1000. The high passes 102, the tenth largest strike, and 104 then takes its place.
    expect(chains).toMatchObject([{ settlement: "100", low: "80", high: "120", add: ["122"] }]);
  });

  test.each([
    [
      "48 Live Cattle Futures",
      "230.000",
      "48 APR27 Live Cattle Options CALL",
      "230.000",
      [".013", ".012", ".000", "4.425"],
      [".014", "4.420"],
    ],
    [
      "RRF Rough Rice Futures",
      "14.000",
      "RRC APR27 Rough Rice Options CALL",
      "14000",
      ["2", "3", "147", "235"],
      ["146"],
    ],
  ])("allows for a tick that is rounded or cut: %s", async (future, price, heading, strike, on, off) => {
    for (const premium of [...on, ...off]) {
      const file = report([future, ["APR27", price], ["MAY27", price], heading, [strike, premium]]);
      expect((await chainsOf(file)).chains[0].offTick.length, premium).toBe(off.includes(premium) ? 1 : 0);
    }
  });

  test.each([[["45O.00", "8'4"]], [["455.00", "8'9"]], ["455.00 ---- ---- ---- ---- 8'4 UNCH"]])(
    "makes a chain unknown for the row %j",
    async (row) => {
      const { chains, unknown } = await chainsOf(under("PY MAR27 Corn Options CALL", ["450.00"], row));
      expect({ chains, unknown }).toMatchObject({
        chains: [],
        unknown: [{ detail: expect.stringMatching(/^Line 16/) }],
      });
    },
  );
});

describe("a table", () => {
  test("gives tomorrow's strikes, or none for a chain that ends today", async () => {
    const weekly = optionLine("ZC1", "202702", "4.5", { BizDt: "2027-02-05" });
    expect(await chainsOf(csv(CORN, december(range(240, 680, 10))))).toMatchObject({
      nextDay: "2027-02-05",
      chains: [{ code: "OZCZ7", add: ["690", "700"], missing: null, agrees: true }],
      notes: [],
    });
    expect(await chainsOf(csv(weekly))).toMatchObject({ nextDay: "2027-02-08", chains: [{ add: [] }], notes: [] });
  });

  test("takes a block that repeats as one, and calls a chain of too many strikes unknown", async () => {
    expect((await chainsOf(csv(CORN, Array(200).fill(december()).flat()))).chains).toMatchObject([{ count: 47 }]);
    const countless = range(30_000, 39_000, 1).map((strike) => optionLine("OZC", "202712", `4.${strike}`));
    expect((await chainsOf(csv(CORN, countless))).unknown[0].detail).toContain("2000 strikes");
  });

  test("has no strikes to add without the future's price, and says so", async () => {
    expect(await chainsOf(csv(december()))).toMatchObject({
      chains: [{ settlement: null, add: null, count: 47 }],
      notes: [{ code: "missing-price" }],
    });
  });

  test("has none either where the exchange's option outlives ours", async () => {
    const { chains } = await chainsOf(csv(CORN, optionLine("OZC", "202702", "4.5", { LastTrdDt: "2027-02-12" })));
    expect(chains).toMatchObject([{ add: null, differences: [{ ours: "2027-01-22", theirs: "2027-02-12" }] }]);
  });

  test("shows a finer tier that comes sooner than our text says", async () => {
    expect((await chainsOf(csv(CORN, december([450, 455])))).chains).toMatchObject([
      { offGrid: ["455"], agrees: false },
    ]);
  });

  test.each([
    ["ZC", "202702W2", {}, { series: "weekly", week: 2 }],
    ["ZC", "20270209", {}, { series: "tuesday-weekly", week: 2 }],
    ["OZC", "202703.0", { PutCall: "1.0", UndlyMMY: "202703.0" }, { month: "2027-03", differences: [] }],
    ["ZC2", "202702", { ID: "C" }, { series: "weekly", week: 2 }],
    ["Q9", "202703", { ID: "CDF" }, { series: "short-dated" }],
    ["CZC", "202703", { StrkPx: "-0.05", SecTyp: "OOC", UndlyID: "QC3" }, { secondMonth: "2027-05", low: "-5" }],
  ])("names %s %s", async (symbol, period, cells, chain) => {
    expect((await chainsOf(csv(optionLine(symbol, period, "4.5", cells)))).chains).toMatchObject([chain]);
  });

  test.each([
    ["an unknown symbol beside the future's code", { Sym: "Q9", ID: "C" }],
    ["an unknown code on our future", { Sym: "Q9", ID: "Q9", UndlyID: "C" }],
    ["a spread on a synthetic future", { Sym: "Q9", ID: "Q9", UndlyID: "QC6" }],
    ["a code that only its words give away", { Sym: "Q9", ID: "Q9", Desc: "Corn CSO" }],
    ["our code on another future", { UndlyID: "W" }],
    ["neither call nor put", { PutCall: "" }],
    ["no strike", { StrkPx: "" }],
    ["a strike on no scale", { StrkPx: "45" }],
  ])("lists as unknown %s", async (_, cells) => {
    const answer = await chainsOf(csv(CORN, optionLine("OZC", "202712", "4.5", cells)));
    expect(answer).toMatchObject({ chains: [], unknown: [{ line: 3 }], notes: [{ code: "not-covered" }] });
  });

  test.each([
    ["two last days", optionLine("OZC", "202712", "4.6", { LastTrdDt: "2027-11-19" })],
    ["a row whose month is damaged", optionLine("OZC", "2027#2", "4.6", { LastTrdDt: "2027-11-26" })],
    ["a row whose day is damaged", optionLine("OZC", "202712", "4.6", { BizDt: "2027-0#-04" })],
    ["an unbelievable price of its future", futureLine("C", "202712", "$473")],
    ["two prices of its future", futureLine("C", "202712", "4.74")],
  ])("adds nothing to a chain with %s", async (_, line) => {
    const answer = await chainsOf(csv(CORN, optionLine("OZC", "202712", "4.5", { LastTrdDt: "2027-11-26" }), line));
    expect([answer.chains, answer.unknown[0].line]).toEqual([[], 3]);
  });

  test("of ICE's names a weekly by its day, and knows London's cocoa from ours", async () => {
    const rows = [
      "Sugar No. 11|5/1/2027|SBW|C|17.25|0.11|2/26/2027",
      "London Cocoa|5/1/2027|C|C|4500|80|4/30/2027",
      "Cocoa|5/1/2027|CC1|P|-20|8|4/9/2027",
    ];
    const file = readFileSync("samples/chains-ice.dat", "utf8") + rows.map((row) => `2/4/2027|NYCC|${row}|`).join("\n");
    expect(await chainsOf(file)).toMatchObject({
      chains: [
        { product: "sugar", settlement: "17.42", add: null, agrees: true },
        { month: "2027-02", series: "weekly", week: 4, settlement: "17.42" },
        { product: "cocoa-calendar-spread", secondMonth: "2027-07", low: "-20" },
      ],
      unknown: [],
    });
  });
});

describe("a request", () => {
  const hog = optionLine("HE", "202711", "90", { Exch: "CME" });
  const mixed = csv(CORN, december([450, 452]), optionLine("OCD", "202703", "4.5"), hog);

  test("joins the parts of one day, and refuses those of two", async () => {
    const [low, high] = [december(range(240, 400, 10)), december(range(410, 690, 10))];
    expect((await chainsOf(parts(csv(CORN), csv(low), csv(high)))).chains).toMatchObject([
      { add: ["700"], fileName: "b.csv" },
    ]);
    const { status, detail } = await chainsOf(parts(csv(CORN).replace("02-04", "02-03"), csv(low)));
    expect([status, detail]).toEqual([422, expect.stringMatching(/2027-02-03 on line 2 of "a.csv" and 2027-02-04/)]);
  });

  test("needs date only for a file that has none, and refuses another day's", async () => {
    const undated = report([...FUTURES, "PY MAR27 Corn Options CALL", ["450.00"]], { date: "" });
    expect(await chainsOf(undated)).toMatchObject({ status: 400, parameter: "date" });
    expect(await chainsOf(undated, "date=2027-02-12")).toMatchObject({ nextDay: "2027-02-16" });
    expect(await chainsOf(mixed, "date=2027-02-05")).toMatchObject({ status: 422, parameter: "date" });
  });

  test("heeds closures in the next day and the last", async () => {
    const file = csv(optionLine("OZC", "202703", "4.5", { LastTrdDt: "2027-02-22" }));
    expect(await chainsOf(file, "closed=2027-02-05,2027-02-19")).toMatchObject({
      nextDay: "2027-02-08",
      chains: [{ differences: [] }],
    });
  });

  test.each([
    ["corn", 2, 0, []],
    ["OCD,lean-hogs", 1, 1, ["not-covered"]],
    ["oats", 0, 0, ["ignored-input"]],
  ])("for %s has %i chains and %i unknown", async (product, ...expected) => {
    const { chains, unknown, notes } = await chainsOf(mixed, `product=${product}`);
    expect([chains.length, unknown.length, notes.map(({ code }) => code)]).toEqual(expected);
  });

  test("under strict is refused for a disagreement or an unknown chain", async () => {
    expect(await chainsOf(mixed, "strict=true")).toMatchObject({ status: 422, errors: [{ line: 3 }, { line: 6 }] });
    expect((await chainsOf(mixed, "strict=true&product=OCD")).status).toBe(200);
  });

  test("has a table of each kind", async () => {
    const file = csv(CORN, december([452, ...range(240, 690, 10)]), hog);
    expect((await table(file, "add")).slice(1)).toEqual(["corn,2027-12,,standard,,OZCZ7,700,cents/bu,2027-02-05"]);
    expect((await table(file, "differences")).slice(1)).toEqual([
      "corn,2027-12,,standard,,OZCZ7,offGrid,,452,cents/bu,3,",
    ]);
    expect((await table(file, "unknown"))[1]).toMatch(/^50,HE,HE,lean-hogs,2027-11,/);
    expect(await table(file, "chains")).toHaveLength(2);
  });

  test("with a file in another layout is told which that is", async () => {
    const { status, detail } = await chainsOf(readFileSync("samples/layouts/barchart.csv"));
    expect([status, detail]).toEqual([422, expect.stringContaining("Barchart")]);
  });
});

describe("the reader", () => {
  const hog = { Exch: "CME", LastTrdDt: "2027-11-12", UndlyID: "LN", UndlyMMY: "202712" };
  const file = csv(
    optionLine("OZC", "202712", "4.5", { SettleDelta: "0.62" }),
    optionLine("HE", "202711", "90", { ...hog, SettleDelta: "0.45" }),
    optionLine("HE", "202711", "90", { ...hog, SettleDelta: "0.55", PutCall: "0" }),
  );
  const read = (options) =>
    readChains(openUpload(new TextEncoder().encode(file), [PRICES], undefined, new Trace()), options).chains;

  test("gives the head of a contract that we lack, on the futures that are wanted", () => {
    expect(read({ headsOnly: true, wants: ({ code }) => code === "HE" })).toMatchObject([
      {
        line: 3,
        product: { id: "lean-hogs" },
        isKnownRoot: true,
        month: monthFromIso("2027-11"),
        contract: { code: "not-covered" },
        lastDay: dayFromIso("2027-11-12"),
        underlying: monthFromIso("2027-12"),
      },
    ]);
  });

  test("gives deltas by type and strike, a put's with its sign", () => {
    const [corn, hogs] = read({}).map(deltasOf);
    const deltas = [corn("call", decimalOf("450")), corn("put", decimalOf("450")), hogs("put", decimalOf("90"))];
    expect(deltas.map((delta) => delta?.toFixed())).toEqual(["0.62", undefined, "-0.55"]);
  });

  test("has words for every future", () => {
    expect(Object.keys(v.parse(Headings, headings).futures).sort()).toEqual(futures.map(({ code }) => code).sort());
  });
});
