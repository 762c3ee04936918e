import { describe, expect, test } from "vitest";
import { codes, HEADER, lines, nets } from "../support/books";
import { getJson, multipart, send } from "../support/http";

const post = async (path, body) => (await send(path, { method: "POST", body })).json();
const run = (body) => post("/v1/expiry-run?date=2026-12-18", body);
const columns = ({ errors }) => errors.map(({ column }) => column);
const ROW = "A,corn,H27,call,450,10,460";

/** The same one-row table, as CSV and as JSON. */
function bothForms(header, row) {
  const cells = row.split(",");
  return [
    lines(header, row),
    JSON.stringify([Object.fromEntries(header.split(",").map((key, at) => [key, cells[at]]))]),
  ];
}

describe("brokers' layouts", () => {
  test.each([
    [
      "Account Name,Account Number,product,month,type,strike,qty,settle",
      "Acme,A,corn,H27,C,450,10,460",
      "A ZC 2027-03 10",
    ],
    [
      "account,product,Expiry,Contract Month,type,strike,qty,settle",
      "A,corn,2027-02-19,H27,C,450,10,460",
      "A ZC 2027-03 10",
    ],
    ["account,product,month,type,strike,qty,Close,Settle", "A,corn,H27,C,450,10,440,460", "A ZC 2027-03 10"],
    ["account,Commodity,Contract,type,strike,qty,settle", "A,Corn,JLY 27,C,450,10,460", "A ZC 2027-07 10"],
    ["account,Contract,month,type,strike,qty,settle", "A,Lean hog,J27,C,80,10,90", "A HE 2027-04 10"],
    ["account,product,month,type,strike,Long,Short,settle", "A,corn,H27,C,450,3,10,460", "A ZC 2027-03 -7"],
    ["account,product,month,type,strike,Long,Short,Net Qty,settle", "A,corn,H27,C,450,,10,-10,460", "A ZC 2027-03 -10"],
    ["account,product,Contract,symbol,qty,settle", "A,corn,Mar 450 call,OZCH7 C0450,10,460", "A ZC 2027-03 10"],
    [`${HEADER},Trade Side`, `${ROW},Sell`, "A ZC 2027-03 -10"],
    [`${HEADER},Symbol`, `${ROW},OCD`, "A ZC 2027-12 10"],
    [`${HEADER},Symbol`, `${ROW},ZC`, "A ZC 2027-03 10"],
    [`${HEADER},Action`, "A,corn,H27,call,450,-10,460,Sell", "A ZC 2027-03 -10"],
    [`${HEADER},Action`, `${ROW},Buy`, "A ZC 2027-03 10"],
    [HEADER.replace("month", "Expiry"), "A,corn,2027-03-01,call,450,10,460", "A ZC 2027-03 10"],
    [HEADER, "A,class-iii-milk,2026-09-01,call,18,1,19", "A DC 2026-09 1"],
  ])("%s: %s", async (header, row, net) => {
    for (const body of bothForms(header, row)) expect(nets(await run(body))).toEqual([net]);
  });

  test("Put/Call wins over Type", async () => {
    const book = lines("account,product,month,Type,Put/Call,strike,qty,settle", "A,corn,H27,Option,P,470,10,460");
    expect(nets(await run(book))).toEqual(["A ZC 2027-03 -10"]);
  });

  test.each([
    [`${HEADER},Symbol`, `${ROW},OZS`, ["product"]],
    [`${HEADER},Symbol`, "A,ZC1,H27,call,450,10,460,ZC2", ["product"]],
    [`${HEADER},Symbol`, "A,soybean-meal,H27,call,300,1,310,OZMK7 P3000", ["month"]],
    [`${HEADER},DNE`, `${ROW},Y`, ["instruction"]],
    [`${HEADER},Long,Short`, `${ROW},3,1`, ["quantity"]],
    ["account,product,month,type,strike,Long,Short,settle", "A,corn,H27,C,450,,,460", ["long"]],
    ["account,symbol,qty,settle", "A,OZCH7 P4500,10,460", ["symbol"]],
    [HEADER.replace("month", "Expiry"), "A,class-iii-milk,2026-09-01,call,18,1,19", ["month"]],
    [HEADER, "A,corn,H27,call,4.5,10,4.6", ["strike", "settlement"]],
  ])("refuses %s: %s", async (header, row, faults) => {
    for (const body of bothForms(header, row)) expect(columns(await run(body))).toEqual(faults);
  });

  test("an unknown column that says which rows are short is refused", async () => {
    for (const body of bothForms(`${HEADER},Action`, `${ROW},Sell`))
      expect(await run(body)).toMatchObject({ status: 400, detail: expect.stringContaining("Rename it side") });
    expect(nets(await run(lines(`${HEADER},Remark`, `${ROW},sell`, `${ROW},roll`)))).toEqual(["A ZC 2027-03 20"]);
  });

  test.each([
    [`${HEADER},Symbol`, `${ROW},corn 450 call`, "ignored-input"],
    [HEADER.replace("strike", "Strike ($/bu)"), "A,corn-calendar-spread,H27,put,1,1,5", "assumed"],
    [HEADER, "A,corn,H27,call,$450,1,452", "unusual-price"],
  ])("warns of %s: %s", async (header, row, code) => expect(codes(await run(lines(header, row)))).toEqual([code]));

  test.each([
    ["A,KC Whaet,H27,call,450,10,460", "Did you mean hrw-wheat?"],
    ["A,corn,27-Mar,call,450,10,460", "has no year"],
  ])("the cure for %s", async (row, words) => expect((await run(lines(HEADER, row))).detail).toContain(words));
});

describe("price lists", () => {
  const positions = lines("account,product,month,type,strike,quantity", "A,corn,H27,call,450,10");

  test.each([
    ["Symbol,Settle", "ZCH27,460"],
    ["Symbol,Month,Settle", "ZCH7,2027-03,460"],
    ["Commodity,Contract,Close,Settle", "Corn,Mar-27,440,460"],
  ])("%s: %s", async (header, row) =>
    expect(nets(await run(multipart({ positions, prices: lines(header, row) })))).toEqual(["A ZC 2027-03 10"]),
  );

  test("bare codes need a month column", async () => {
    const problem = await run(multipart({ positions, prices: lines("future,settlement", "ZC,460") }));
    expect(problem).toMatchObject({ status: 400, detail: expect.stringContaining("no month column") });
  });

  test.each(["ZCK27,H27,460", "ZC,,460"])("%s has a bad month", async (row) => {
    const { errors } = await run(multipart({ positions, prices: lines("future,month,settlement", row) }));
    expect(errors[0]).toMatchObject({ file: "prices", line: 2, column: "month" });
  });
});

test("a palm oil file needs no figures for a closed day, but does for an open one", async () => {
  const settle = (...rows) =>
    post(
      "/v1/products/palm-oil/settlement?month=2021-01",
      lines("date,contract,price,rate", "2021-01-04,FCPOH21,3600,4", ...rows),
    );
  expect(await settle("2021-01-09,,,")).toMatchObject({ price: "900", ignored: ["2021-01-09"] });
  expect(columns(await settle("2021-01-05,H21,,4"))).toEqual(["price"]);
});

test("position limits heed the product and series that a code names", async () => {
  const check = (row) =>
    post("/v1/products/corn/position-limit?limit=100", lines("symbol,month,type,quantity,delta", row));
  expect(await check("ZS,H27,call,400,.5")).toMatchObject({
    months: [],
    skipped: [{ line: 2, reason: "other-market" }],
  });
  expect((await check("OCD,H27,call,400,.5")).months).toMatchObject([{ month: "2027-12", net: "200" }]);
});

test.each([
  ["OCD", ["short-dated 2027-03"]],
  ["ZC2,ZC2,OCD", ["weekly 2027-02", "short-dated 2027-03"]],
  ["KC1,KCSO,KC2", ["standard 2027-03 2027-05", "standard 2027-03 2027-07"]],
])("the expiry calendar of %s", async (product, expected) => {
  const { expiries } = await getJson(`/v1/expiries?product=${product}&from=2027-02-01&to=2027-02-28`);
  expect(expiries.map(({ series, month, secondMonth }) => `${series} ${month} ${secondMonth ?? ""}`.trim())).toEqual(
    expected,
  );
});

test("a single look-up warns of a named unit that gives an unlikely price", async () => {
  expect(codes(await getJson("/v1/products/corn/exercise?type=c&strike=$450&settlement=452"))).toEqual([
    "unusual-price",
  ]);
  expect(await getJson("/v1/products/live-cattle/strikes?settlement=$230&listed=$226..$230/$2,$232")).toMatchObject({
    strikes: expect.arrayContaining(["226", "228", "232"]),
    notes: [],
  });
  expect(codes(await getJson("/v1/products/live-cattle/exercise?type=c&strike=$1.86&settlement=190"))).toEqual([]);
});

test.each([
  ["corn/strikes?settlement=450&listed=400-500", "400..500/10"],
  ["fcoj-a/invoice?price=150&brix=0.65&netWeight=23100", "such as 65"],
])("%s names its cure", async (path, words) => expect((await getJson(`/v1/products/${path}`)).detail).toContain(words));
