import { readdirSync, readFileSync } from "node:fs";
import Papa from "papaparse";
import { describe, expect, test } from "vitest";
import { POSITION_LAYOUTS, PRICE_LAYOUTS } from "../../functions/input/layouts";
import { codes, HEADER, lines, nets } from "../support/books";
import { multipart, send } from "../support/http";

const sampleOf = (id) =>
  readFileSync(`samples/layouts/${readdirSync("samples/layouts").find((name) => name.startsWith(`${id}.`))}`, "utf8");
const vendors = (layouts) => layouts.map(({ id }) => id).filter((id) => id !== "strikebook");
const run = async (files, query = "") =>
  (await send(`/v1/expiry-run?on=2027-02-19&${query}`, { method: "POST", body: multipart(files) })).json();
const prices = "future,month,settlement\nZC,2027-03,450.25\n";
const redelimited = (text, delimiter) => Papa.unparse(Papa.parse(text, { delimiter: "," }).data, { delimiter });

// Every sample holds one book: 12 corn futures, 8 short March 440 calls, and 4 soybean puts that end a week later.
const BOOK = {
  holdings: [{ account: "U7700001", future: "ZC", month: "2027-03", before: "12", change: "-8", after: "4" }],
  variation: [{ amount: "-4100" }],
  carried: [
    { product: "soybeans", series: "weekly", week: 4, type: "put", strike: "1040", side: "long", quantity: "4" },
  ],
  errors: [],
};

describe.each(vendors(POSITION_LAYOUTS))("%s", (id) => {
  const positions = sampleOf(id);

  test("is recognised, read, and its other markets are listed", async () => {
    const result = await run({ positions, prices });
    expect(result).toMatchObject({ ...BOOK, layouts: [{ id }, { id: "strikebook" }] });
    expect(result.skipped.map(({ reason }) => reason)).toContain("other-market");
  });

  test.skipIf(/^[{[<]/.test(positions))("reads alike however it is saved again", async () => {
    for (const saved of [
      redelimited(positions, ";"),
      Buffer.from(`\ufeff${redelimited(positions, "\t")}`, "utf16le"),
      positions.replaceAll("\n", "\r\n\r\n"),
    ])
      expect(await run({ positions: saved, prices })).toMatchObject(BOOK);
  });
});

test.each(vendors(PRICE_LAYOUTS))("%s gives the future's settlement, and its own day", async (id) => {
  const [rows, expected] = id.startsWith("ice")
    ? [["A,fcoj,H27,put,160,1,"], ["156.85"]]
    : [
        ["A,corn,H27,call,440,1,", "A,ZL,H27,call,40,1,"],
        ["450.25", "41.9"],
      ];
  const files = { positions: lines(HEADER, ...rows), prices: sampleOf(id) };
  const result = await run(files);
  expect([result.layouts[1].id, result.rows.map(({ underlying }) => underlying)]).toEqual([id, expected]);
  expect(codes(result).filter((code) => code !== "first-notice")).toEqual([]);
  expect(
    codes(await run({ ...files, prices: files.prices.replace(/19(?=[/,-])/g, "18") })).includes("stale-prices"),
  ).toBe(id !== "dtn");
});

test("priceColumns may fit only one of the prices files", async () => {
  const post = async (...lists) => {
    const body = multipart({ positions: lines(HEADER, "A,corn,H27,call,440,1,", "A,soybeans,H27,put,1080,1,") });
    for (const list of lists) body.append("prices", new Blob([list]), "prices.csv");
    const path = "/v1/expiry-run?on=2027-02-19&priceColumns=future:Cmdy,month:Prd,settlement:Px";
    return (await send(path, { method: "POST", body })).json();
  };
  const named = "Cmdy,Prd,Px\nZS,H27,1052.5\n";
  for (const other of [prices, sampleOf("cme-settlements"), "future,month,Close,Px\nZC,H27,451,450.25\n"])
    expect((await post(other, named)).rows.map(({ underlying }) => underlying)).toEqual(["450.25", "1052.5"]);
  expect((await post(prices)).detail).toContain('no header "Cmdy"');
});

describe("prices that must not be taken", () => {
  const corn = lines(HEADER, "A,corn,H27,call,440,1,");

  test("a last trade gets a note", async () => {
    for (const id of ["barchart", "dtn"])
      expect(codes(await run({ positions: corn, prices: sampleOf(id).replace(/(450.2)s/, "$1") }))).toContain(
        "not-a-settlement",
      );
  });

  test.each([
    ["Brent for butter", "barchart", "A,butter,H27,call,70,1,", "2027-03-30"],
    ["London cocoa for corn", "ice-end-of-day", "A,corn,H27,call,440,1,", "2027-02-19"],
  ])("%s", async (_, id, row) => {
    const body = multipart({ positions: lines(HEADER, row), prices: sampleOf(id) });
    expect((await (await send("/v1/expiry-run", { method: "POST", body })).json()).errors).toMatchObject([
      { code: "missing-price" },
    ]);
  });

  test("an option's row, another day's, or one that nothing needs", async () => {
    const list = lines(
      "date,symbol,month,strike,settle",
      "2027-02-19,ZC,H27,440,10.25",
      "2027-02-19,OZCH7 C0440,,,100",
      "2027-02-18,ZC,H27,,447",
      "2027-02-19,ZC,H27,,450.25",
      "2027-02-19,ZS,H27,,oops",
      "2027-02-19,gold,soon,,",
    );
    const result = await run({ positions: corn, prices: list });
    expect([result.rows[0].underlying, codes(result).includes("stale-prices")]).toEqual(["450.25", false]);
  });

  test("several files are joined, and may not disagree", async () => {
    const post = async (...lists) => {
      const body = multipart({ positions: lines(HEADER, "A,corn,H27,call,440,1,", "A,fcoj,H27,put,160,1,") });
      for (const list of lists) body.append("prices", new Blob([list]), "prices.csv");
      return (await send("/v1/expiry-run?on=2027-02-19", { method: "POST", body })).json();
    };
    expect(nets(await post(sampleOf("cme-report"), sampleOf("ice-end-of-day")))).toEqual([
      "A OJ 2027-03 -1",
      "A ZC 2027-03 1",
    ]);
    expect((await post(sampleOf("cme-report"), prices.replace("450.25", "451"))).errors[0]).toMatchObject({
      file: "prices",
      code: "disagreement",
    });
  });

  test("only an exchange's own file may pass 8 MB, and its other markets do not count as rows", async () => {
    const others = "2027-02-19,ZT,26,,FUT,202703,,CBT,104.25\n".repeat(300_000);
    expect((await run({ positions: corn, prices: sampleOf("cme-settlements") + others })).rows[0].underlying).toBe(
      "450.25",
    );
    expect((await run({ positions: corn, prices: prices + others })).status).toBe(413);
  });
});

describe("statements that must not be half read", () => {
  test("trades alone are no positions", async () => {
    const trades = sampleOf("ib-flex").split('"BOS","POST"')[0];
    expect(await run({ positions: trades, prices })).toMatchObject({
      status: 400,
      detail: expect.stringContaining("open positions"),
    });
  });

  test("lots alone are added up", async () => {
    const lots = sampleOf("ib-flex").replace(/.*"-8","SUMMARY".*\n/, "");
    expect(await run({ positions: lots, prices })).toMatchObject(BOOK);
  });

  test("lots that cannot be told from their summary are refused, and so are two days' positions", async () => {
    const flex = (extra, ...rows) =>
      run({
        positions: lines(`ClientAccountID,Symbol,Quantity${extra}`, ...rows.map((row) => `U1,OZCH7 C0440,${row}`)),
        prices,
      });
    expect((await flex("", 5, 3, 2)).errors).toMatchObject([{ line: 2, code: "ambiguous-value" }]);
    expect(nets(await flex("", 3, 2))).toEqual(["U1 ZC 2027-03 5"]);
    expect(nets(await flex(",OpenDateTime", "5,", "3,20270104", "2,20270105"))).toEqual(["U1 ZC 2027-03 5"]);
    expect((await flex(",ReportDate", "5,20270217", "4,20270218")).errors).toMatchObject([{ line: 3 }]);
  });

  test.each([
    ["Options", "Symbol,Exp,Strike,Type,Qty,Trade Price", "ZM,MAR 27,90,CALL,+2,4.10"],
    ["", "ClientAccountID,Symbol,Quantity", "U1,ZM,200"],
  ])("Zoom is no soybean meal, with fewer columns too: %s %s", async (...rows) =>
    expect(await run({ positions: lines(...rows), prices })).toMatchObject({
      rows: [],
      holdings: [],
      skipped: [{ reason: "other-market" }],
    }),
  );

  test("each of two statements in one file has its own account, however far down", async () => {
    const one = sampleOf("ib-activity");
    const two = one.replace("U7700001", "U2").replace("Trades,Data", `${"Cash,Data,x\n".repeat(3000)}Trades,Data`);
    expect(nets(await run({ positions: one + two, prices }))).toEqual(["U2 ZC 2027-03 -8", "U7700001 ZC 2027-03 -8"]);
  });

  test("a column that the desk adds to an export is read", async () => {
    const positions = sampleOf("trading-technologies").replace("NetPos", "NetPos,Assigned").replace(",-8", ",-8,3");
    expect(nets(await run({ positions, prices }))).toEqual(["U7700001 ZC 2027-03 -3"]);
  });
});

describe("columns=", () => {
  const positions = lines('Desk,Good,Term,Kind,"Px, strike",Held', "North,ZC,202703,C,440,10");
  const columns = `columns=${encodeURIComponent("account:Desk,product:Good,month:Term,type:Kind,strike:Px, strike,quantity:Held")}`;

  test("a refusal shows the headers, and what to start from", async () => {
    expect(await run({ positions, prices })).toMatchObject({
      code: "unmatched-columns",
      detail: expect.stringMatching(/"Desk".*could not match.*columns=product:HEADER/),
      table: {
        headers: ["Desk", "Good", "Term", "Kind", "Px, strike", "Held"],
        missing: expect.arrayContaining(["strike"]),
      },
    });
  });

  test("it names the headers of both tables, and overrides our own matching", async () => {
    expect(
      nets(
        await run(
          { positions, prices: "What,When,Settle,Final\nZC,H27,430,450\n" },
          `${columns}&priceColumns=future:What,month:When,settlement:Final`,
        ),
      ),
    ).toEqual(["North ZC 2027-03 10"]);
  });

  test.each([
    [columns.replace("Held", "Hled"), "Hled"],
    ["columns=qantity:Held", "qantity"],
  ])("%s is refused", async (query, word) =>
    expect(await run({ positions, prices }, query)).toMatchObject({
      status: 400,
      detail: expect.stringContaining(word),
    }),
  );

  test("it settles a column that only looks like sides", async () => {
    const book = lines(`${HEADER},Zone`, "A,corn,H27,call,440,2,450,S");
    expect([
      (await run({ positions: book })).status,
      nets(await run({ positions: book }, "columns=side:")),
      nets(await run({ positions: book }, "columns=side:Zone")),
    ]).toEqual([400, ["A ZC 2027-03 2"], ["A ZC 2027-03 -2"]]);
  });
});
