import * as XLSX from "@e965/xlsx";
import fc from "fast-check";
import { expect, test } from "vitest";
import { post } from "../support/in-process";
import { answered, anyShape, book, fairShape, modelled, reshaped } from "../support/reshape";

const run = (form, query = {}) => post(`/v1/expiry-run?${new URLSearchParams({ on: "2027-02-19", ...query })}`, form);

function acrossAccounts(held) {
  const totals = {};
  for (const [key, count] of Object.entries(held)) totals[key.split("|")[1]] = (totals[key.split("|")[1]] ?? 0) + count;
  return Object.entries(totals)
    .filter(([, count]) => count !== 0)
    .sort();
}

function expectNothingLost(result, rows) {
  expect(result.status, result.detail).toBeLessThan(500);
  if (result.status !== 200 || !result.complete) return;
  // A book whose accounts have lost their header is one nameless account, and the answer says so.
  const isNameless = result.notes.some(({ text }) => text.includes("nameless account"));
  if (isNameless) expect(acrossAccounts(answered(result))).toEqual(acrossAccounts(modelled(rows)));
  else expect(answered(result)).toEqual(modelled(rows));
}

/** Whether a row is the sum of others of its contract, or equals one, and so rightly draws a doubt. */
function hasEcho(rows) {
  const contractOf = ({ grain, isLater, type, step }) => [grain.id, isLater, type, type !== "Future" && step].join();
  return rows.some((row) => {
    const alike = rows.filter((one) => one.account === row.account && contractOf(one) === contractOf(row));
    return alike.reduce((net, { quantity }) => net + quantity, 0) === 2 * row.quantity;
  });
}

test("a book in any shape that the contract allows is read whole, with no warning", () =>
  fc.assert(
    fc.asyncProperty(book, fairShape, async (rows, shape) => {
      fc.pre(!hasEcho(rows));
      const result = await run(reshaped(rows, shape).form, { strict: "true" });
      expect(result.detail).toBeUndefined();
      expect([result.complete, answered(result)]).toEqual([true, modelled(rows)]);
    }),
  ));

test("in any shape at all it gives the same holdings, or is refused, or is not complete", () =>
  fc.assert(
    fc.asyncProperty(book, anyShape, fc.boolean(), async (rows, shape, partial) =>
      expectNothingLost(await run(reshaped(rows, shape).form, { partial }), rows),
    ),
  ));

/** The parameters that a refusal spells out, filled in as the book's owner would. */
function curesIn({ detail, suggestions, parameter }, headers) {
  const [, columns] = /columns=(\S.*)$/.exec(detail) ?? [];
  const filled = (own) =>
    columns
      .replace(/, after .*/, "")
      .split(",")
      .filter((item) => !item.endsWith(":HEADER") || own[item.split(":")[0]])
      .map((item) => item.replace("HEADER", own[item.split(":")[0]]))
      .join();
  return [
    ...(columns ? headers.map((own) => ({ columns: filled(own) })) : []),
    ...(parameter === "sheet" ? [{ sheet: suggestions.join() }] : []),
    ...[...detail.matchAll(/\b(units|decimal|dateOrder)=(\w+)/g)].map(([, name, value]) => ({ [name]: value })),
  ];
}

test("every cure that a refusal spells out gives the right holdings, or another refusal", async () => {
  let cured = 0;
  await fc.assert(
    fc.asyncProperty(book, anyShape, async (rows, shape) => {
      const { form, headers } = reshaped(rows, shape);
      const follow = async (query, depth) => {
        const result = await run(form, query);
        expectNothingLost(result, rows);
        if (result.status === 200) cured += Number(depth > 0);
        else if (depth < 3) for (const cure of curesIn(result, headers)) await follow({ ...query, ...cure }, depth + 1);
      };
      await follow({}, 0);
    }),
  );
  expect(cured).toBeGreaterThan(10);
});

function workbook(sheets, merges = []) {
  const made = XLSX.utils.book_new();
  for (const [name, text] of Object.entries(sheets)) {
    const rows = text.split("\n").map((line) => line.split(",").map((cell) => cell || null));
    XLSX.utils.book_append_sheet(
      made,
      { ...XLSX.utils.aoa_to_sheet(rows), "!merges": merges.map(XLSX.utils.decode_range) },
      name,
    );
  }
  return XLSX.write(made, { type: "buffer", bookType: "xlsx" });
}
const HEAD = "Account,Product,Month,Type,Strike,Quantity\nA,Corn,May 27,Future,,10";

test("a subtotal under merged cells is not taken for a future", async () => {
  const merged = (last) => workbook({ Book: `${HEAD}\n,,,Call,440,-4\n,,,,,${last}` }, ["A2:A4", "B2:B4", "C2:C4"]);
  expect((await run(merged(6))).errors).toMatchObject([{ line: 4, code: "ambiguous-value" }]);
  expect((await run(merged(7))).holdings).toMatchObject([{ after: "17" }]);
});

test("a sheet of trades is passed over beside Positions, and asked about beside Futures", async () => {
  const trades = HEAD.replace("10", "2");
  expect((await run(workbook({ Positions: HEAD, Trades: trades }))).holdings).toMatchObject([{ after: "10" }]);
  expect((await run(workbook({ Futures: HEAD, Trades: trades }))).suggestions).toEqual(["Futures", "Trades"]);
});

test.each(["Positions", "Totals", "Trades"])(
  "a position above a lone table titled %s is not passed over",
  async (title) => {
    expect((await run(`${title}\n${HEAD}`)).holdings).toMatchObject([{ after: "10" }]);
    expect(await run(`Corn Mar27 long 5\n${title}\n${HEAD}`)).toMatchObject({
      code: "ambiguous-columns",
      detail: expect.stringContaining("reads like a position"),
    });
  },
);
