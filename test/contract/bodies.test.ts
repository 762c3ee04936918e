import { brotliCompressSync, deflateSync, gzipSync } from "node:zlib";
import { Hono } from "hono";
import { describe, expect, test } from "vitest";
import app from "../../functions";
import { partsOf } from "../../functions/http/multipart";
import { HEADER, lines, nets } from "../support/books";
import { multipart, send } from "../support/http";

const BOOK = lines(HEADER, "Bär,corn,H27,call,450,5,460", "Bör,corn,H27,call,450,-5,460");
const NETS = ["Bär ZC 2027-03 5", "Bör ZC 2027-03 -5"];
const part = (disposition, content = BOOK, more = "") =>
  `--X\r\nContent-Disposition: ${disposition}\r\n${more}\r\n${content}\r\n`;

describe.each([
  ["workerd", send],
  ["Node.js", (path, init) => app.request(path, init)],
])("on %s", (_, request) => {
  const post = async (text, type = "multipart/form-data; boundary=X") =>
    (
      await request("/v1/expiry-run", {
        method: "POST",
        body: Buffer.from(text, "latin1"),
        headers: { "Content-Type": type },
      })
    ).json();

  test.each([
    ["no file name", `${part('form-data; name="positions"')}--X--\r\n`],
    [
      "bare names and a quoted boundary, as .NET sends them",
      `${part("form-data; name=positions; filename=a.csv; filename*=utf-8''a.csv")}--X--`,
      'multipart/form-data; boundary="X"',
    ],
    [
      "the file name first, and a blank file field",
      `${part('form-data; filename="a; name=prices.csv"; name="positions"')}${part('form-data; name="prices"; filename=""', "")}--X--`,
    ],
    [
      "a preamble, bare line feeds and base64",
      `hello\n${part('form-data; name="positions"', btoa(BOOK), "Content-Transfer-Encoding: base64\r\n")}--X--`.replaceAll(
        "\r",
        "",
      ),
    ],
    [
      "a nested part, as curl sends for a list of files",
      `${part('form-data; name="positions"', `${part('attachment; filename="a.csv"').replace("--X", "--XY")}--XY--`, "Content-Type: multipart/mixed; boundary=XY\r\n")}--X--`,
    ],
  ])("a Windows-1252 form with %s", async (_, text, type = undefined) =>
    expect(nets(await post(text, type))).toEqual(NETS),
  );

  test.each([
    ["cut off", part('form-data; name="positions"')],
    ['"extra"', `${part('form-data; name="positions"')}${part('form-data; name="extra"')}--X--`],
  ])("a form that is wrong says %s", async (words, text) =>
    expect(await post(text)).toMatchObject({ code: "malformed-body", detail: expect.stringContaining(words) }),
  );

  const CYRILLIC = lines(HEADER, "\xc8\xe2\xe0\xed,corn,H27,call,450,5,460");
  const inUtf8 = (text) => Buffer.from(text).toString("latin1");

  test.each([
    ["windows-1251", CYRILLIC, ["Иван ZC 2027-03 5"]],
    ['"Windows-1251"', inUtf8(BOOK), NETS],
    ["utf-8", BOOK, NETS],
    ["ISO-8859-1", inUtf8(BOOK), NETS],
    ["no-such", inUtf8(BOOK), NETS],
  ])("charset=%s is heeded unless the bytes are plainly otherwise", async (charset, text, expected) => {
    const type = `text/csv; charset=${charset}`;
    const asForm = `${part("form-data; name=positions", text, `Content-Type: ${type}\r\n`)}--X--`;
    expect([nets(await post(text, type)), nets(await post(asForm))]).toEqual([expected, expected]);
  });

  test("a charset that is needed and unknown is refused", async () =>
    expect(await post(CYRILLIC, "text/csv; charset=no-such")).toMatchObject({ code: "bad-encoding" }));

  const coded = (coding, body) =>
    request("/v1/expiry-run", { method: "POST", body, headers: { "Content-Encoding": coding } });

  test.each([
    ["deflate", deflateSync],
    ["gzip", gzipSync],
    ["br", brotliCompressSync],
  ])("Content-Encoding: %s is refused by name", async (coding, pack) =>
    expect(await (await coded(coding, pack(BOOK))).json()).toMatchObject({
      status: 415,
      detail: expect.stringContaining(`Content-Encoding "${coding}"`),
    }),
  );

  test.each(["identity", "UTF-8", "gzip"])("a plain body is read under Content-Encoding: %s", async (coding) =>
    expect((await coded(coding, BOOK)).status).toBe(200),
  );

  test("long JSON numbers keep their digits, and commas in strings are no rows", async () => {
    const row = (account) =>
      `{"account":${account},"symbol":"OZCH27 C0450","quantity":1,"settlement":460,"memo":"\\"${",".repeat(8e5)}"}`;
    expect(nets(await post(`[${row("12345678901234567890")},${row("12345678901234567891")}]`, "text/plain"))).toEqual([
      "12345678901234567890 ZC 2027-03 1",
      "12345678901234567891 ZC 2027-03 1",
    ]);
  });
});

test.each([
  ['filename="C:\\desk\\Bär.csv"', "Bär.csv"],
  ['filename="../a%22b\\"100%.csv"', 'a"b"100%.csv'],
  ["filename=voilà.csv", "voilà.csv"],
  ["filename=a.csv; filename*=UTF-8'en'%E8%AA%9E.csv", "語.csv"],
  ["filename*=iso-8859-1''B%E4r.csv", "Bär.csv"],
  [`filename=${"x".repeat(300)}`, "x".repeat(255)],
  ['filename=""', undefined],
])("a part with %s is named %j", (parameters, name) =>
  expect(partsOf(Buffer.from(`${part(`form-data; name=a; ${parameters}`)}--X--`), "X")[0].fileName).toBe(name),
);

test("a header of 40,000 characters is read whole", async () => {
  const wide = Array.from({ length: 400 }, (_, index) => `remark ${index} `.padEnd(100, "x")).join();
  const body = lines(`${wide},${HEADER}`, `${",".repeat(400)}A,corn,H27,call,450,5,460`);
  expect(nets(await (await send("/v1/expiry-run", { method: "POST", body })).json())).toEqual(["A ZC 2027-03 5"]);
});

test("no part of an account runs in an Excel that splits on semicolons", async () => {
  const response = await send("/v1/expiry-run?table=futures", {
    method: "POST",
    body: lines(HEADER, "x;=1+1;,corn,H27,call,450,5,460"),
  });
  expect(await response.text()).toContain("x;'=1+1;,ZC");
});

test.each([
  ["TEXT/CSV", "text/csv"],
  ["text/csv;q=0.1, */*", "application/json"],
  ["application/json;q=0.2, text/*;q=0.9", "text/csv"],
  ["text/csv, */*", "text/csv"],
  ["text/csv;q=0", "application/json"],
])("Accept: %s gives %s", async (Accept, type) =>
  expect((await send("/v1/products", { headers: { Accept } })).headers.get("Content-Type")).toContain(type),
);

test("a preflight to an unknown path passes, so that a page can read the 404", async () =>
  expect((await send("/v1/expiryrun", { method: "OPTIONS" })).status).toBe(204));

describe("inside another app", () => {
  const behind = (read) =>
    new Hono()
      .use(async (c, next) => {
        await read(c.req);
        await next();
      })
      .route("/:subject", app);

  test.each([
    ["text", BOOK],
    ["arrayBuffer", Buffer.from(BOOK, "latin1")],
    ["formData", multipart({ positions: BOOK })],
  ])("a body that middleware read with %s is still there", async (method, body) =>
    expect(
      nets(
        await (
          await behind((request) => request[method]()).request("/desk/v1/expiry-run", { method: "POST", body })
        ).json(),
      ),
    ).toEqual(NETS),
  );

  test.each([
    ["consumed", (request) => request.raw.text()],
    ["garbled", (request) => request.text()],
  ])("one that it %s is refused", async (_, read) =>
    expect(
      (await behind(read).request("/desk/v1/expiry-run", { method: "POST", body: Buffer.from(BOOK, "latin1") })).status,
    ).toBe(400),
  );

  test("the prefix's parameter is not taken for the product", async () =>
    expect((await (await behind(() => {}).request("/wheat/v1/products/corn/tick?price=1")).json()).product).toBe(
      "corn",
    ));

  test("a rate limiter that fails lets the request through", async () => {
    const RATE_LIMITER = { limit: () => Promise.reject(new Error("down")) };
    expect((await app.request("/v1/expiry-run", { method: "POST", body: BOOK }, { RATE_LIMITER })).status).toBe(200);
  });
});
