import * as XLSX from "@e965/xlsx";
import fc from "fast-check";
import Papa from "papaparse";

// A generated book, the ways in which people keep one, and a model of its expiry on 2027-02-19 that shares no code with the product.

const GRAINS = [
  { id: "corn", name: "CBOT Corn", future: "ZC", option: "OZC", price: 452.25, strikes: [430, 450, 470] },
  { id: "soybeans", name: "Beans", future: "ZS", option: "OZS", price: 1052.5, strikes: [1040, 1060, 1080] },
  { id: "wheat", name: "Chicago Wheat", future: "ZW", option: "OZW", price: 561.75, strikes: [540, 560, 580] },
];
export const PRICES = [
  "future,month,settlement",
  ...GRAINS.map(({ future, price }) => `${future},2027-03,${price}`),
].join("\n");

export const book = fc.array(
  fc.record({
    account: fc.constantFrom("North Farm", "South Co-op"),
    grain: fc.constantFrom(...GRAINS),
    isLater: fc.boolean(),
    type: fc.constantFrom("Call", "Put", "Future"),
    step: fc.nat(2),
    quantity: fc.integer({ min: -40, max: 40 }).filter(Boolean),
  }),
  { minLength: 1, maxLength: 12 },
);

/** Futures after the day, and options carried, by account and contract. */
export function modelled(rows) {
  const held = {};
  for (const { account, grain, isLater, type, step, quantity } of rows) {
    const [month, strike] = [isLater ? "2027-05" : "2027-03", grain.strikes[step]];
    const isIn = type === "Call" ? grain.price > strike : grain.price < strike;
    const [what, count] =
      type === "Future"
        ? [grain.future, quantity]
        : isLater
          ? [`${grain.id} ${type.toLowerCase()} ${strike}`, quantity]
          : [grain.future, isIn ? (type === "Call" ? quantity : -quantity) : 0];
    held[`${account}|${month} ${what}`] = (held[`${account}|${month} ${what}`] ?? 0) + count;
  }
  return withoutZeros(held);
}

export function answered({ holdings, carried }) {
  const held = {};
  for (const { account, future, month, after } of holdings) held[`${account}|${month} ${future}`] = Number(after);
  for (const { account, product, month, type, strike, side, quantity } of carried) {
    const key = `${account}|${month} ${product} ${type} ${strike}`;
    held[key] = (held[key] ?? 0) + (side === "long" ? 1 : -1) * quantity;
  }
  return withoutZeros(held);
}

function withoutZeros(held) {
  return Object.fromEntries(Object.entries(held).filter(([, count]) => count !== 0));
}

const strikeOf = (row) => (row.type === "Future" ? "" : row.grain.strikes[row.step]);
const monthOf = (row) => (row.isLater ? "May27" : "Mar27");

/** Each column is the name that `columns=` gives it, its header, and its cell. */
const NAMINGS = {
  columns: ({ everyday, blankType, dollars }) => [
    ["product", "Commodity", (row) => (row.isStrange ? "QXZ" : everyday ? row.grain.name : row.grain.id)],
    ["month", "Month", monthOf],
    ["type", "Put/Call", (row) => (row.type === "Future" && blankType ? "" : row.type)],
    ["strike", "Strike", (row) => strikeOf(row) && strikeOf(row) / (dollars ? 100 : 1)],
  ],
  symbols: () => [
    [
      "symbol",
      "Symbol",
      (row) =>
        `${row.isStrange ? "QXZ" : row.type === "Future" ? row.grain.future : row.grain.option}${row.isLater ? "K" : "H"}27${row.type === "Future" ? "" : ` ${row.type[0]}${strikeOf(row)}`}`,
    ],
  ],
  words: () => [
    [
      "description",
      "Description",
      (row) =>
        `${row.type === "Future" ? "" : row.type} ${monthOf(row)} ${row.isStrange ? "Mini " : ""}${row.grain.name} ${strikeOf(row)}`.trim(),
    ],
  ],
};

const COUNTS = {
  signed: [["quantity", "Qty", (row) => row.quantity]],
  bushels: [["quantity", "Bushels", (row) => 5000 * row.quantity]],
  sides: [
    ["side", "Buy/Sell", (row) => (row.quantity > 0 ? "Buy" : "Sell")],
    ["quantity", "Lots", (row) => Math.abs(row.quantity)],
  ],
  net: [
    ["long", "Long", (row) => (row.quantity > 0 ? row.quantity : "")],
    ["short", "Short", (row) => (row.quantity < 0 ? -row.quantity : "")],
  ],
  gross: [
    ["long", "Long", (row) => Math.max(row.quantity, 0) + 3],
    ["short", "Short", (row) => Math.max(-row.quantity, 0) + 3],
  ],
  traded: [
    ["bought", "Bought", (row) => Math.max(row.quantity, 0) + 2],
    ["sold", "Sold", (row) => Math.max(-row.quantity, 0) + 2],
  ],
};

const sometimes = (arbitrary) => fc.option(arbitrary, { freq: 2, nil: undefined });
const rarely = (arbitrary) => fc.oneof({ arbitrary: fc.constant(undefined), weight: 4 }, arbitrary);

/** Shapes that the contract says are read. */
export const fairShape = fc.record({
  naming: fc.constantFrom(...Object.keys(NAMINGS)),
  counts: fc.constantFrom(...Object.keys(COUNTS)),
  everyday: fc.boolean(),
  blankType: fc.boolean(),
  split: fc.constantFrom("none", "kind", "account"),
  placed: fc.constantFrom("blocks", "files"),
  isReversed: fc.boolean(),
  isWorkbook: fc.boolean(),
  indent: fc.nat(1),
  turn: fc.nat(7),
  subtotals: fc.boolean(),
  merged: fc.boolean(),
  extra: sometimes(fc.constantFrom("Totals by commodity", "Today's trades", "Cash grain")),
  notes: fc.boolean(),
});

/** Those, and shapes that leave room for doubt. */
export const anyShape = fc
  .tuple(
    fairShape,
    fc.record({
      placed: fc.constantFrom("blocks", "files", "sheets", "beside"),
      title: rarely(fc.constantFrom("", "Other", "Summary of options", "Cash Grain Co")),
      isCramped: rarely(fc.constant(true)),
      isHeadless: rarely(fc.constant(true)),
      spoilt: sometimes(fc.record({ part: fc.nat(1), column: fc.nat(7), header: fc.constantFrom("", "Xyz") })),
      strange: rarely(fc.nat(11)),
      dollars: rarely(fc.constant(true)),
      mergedCount: rarely(fc.constant(true)),
      untitledSummary: rarely(fc.constant(true)),
    }),
  )
  .map(([fair, rest]) => ({ ...fair, ...rest }));

function tableOf(rows, shape, index) {
  let columns = [
    ["account", "Account", (row) => row.account],
    ...NAMINGS[shape.naming](shape),
    ...COUNTS[shape.counts],
  ];
  if (shape.split === "kind" && rows[0].type === "Future")
    columns = columns.filter(([name]) => name !== "type" && name !== "strike");
  if (shape.notes) columns.push(["", "Comment", () => "roll in February"], ["", "Trade Price", () => 12]);
  columns = columns.map((_, place) => columns[(place + shape.turn) % columns.length]);
  const { spoilt } = shape;
  const header = columns.map(([, text], place) =>
    spoilt?.part === index && spoilt.column % columns.length === place ? spoilt.header : text,
  );
  const lines = rows.map((row) => columns.map(([, , cell]) => cell(row)));
  const merges = [];
  const mergeable = columns.findIndex(([name]) => (shape.mergedCount ? name === "quantity" : name === "account"));
  for (
    let last = lines.length - 1, first = last;
    shape.merged && shape.isWorkbook && mergeable !== -1 && last > 0;
    last = --first
  ) {
    while (first > 0 && lines[first - 1][mergeable] === lines[last][mergeable]) first--;
    if (first < last) merges.push([first + 1, last + 1, mergeable]);
    for (let line = first + 1; line <= last; line++) lines[line][mergeable] = "";
  }
  const isCount = (name) => COUNTS[shape.counts].some(([one]) => one === name && name !== "side");
  const totalOf = ([name, , cell]) => (isCount(name) ? rows.reduce((total, row) => total + Number(cell(row)), 0) : "");
  if (shape.subtotals) lines.push(columns.map((column) => (column[0] === "account" ? "Grand Total" : totalOf(column))));
  const title =
    shape.title ?? (shape.split === "kind" ? (rows[0].type === "Future" ? "FUTURES" : "OPTIONS") : rows[0].account);
  return {
    title,
    lines: [header, ...lines],
    merges,
    headers: Object.fromEntries(columns.map(([name], place) => [name, header[place]])),
  };
}

function sheetOf(tables, shape, isLast, held) {
  const [lines, merges] = [[], []];
  for (const [index, table] of tables.entries()) {
    const isBeside = index > 0 && shape.placed === "beside";
    const from = isBeside ? Math.max(...lines.map((line) => line.length)) + 1 : 0;
    if (index > 0 && !isBeside && !shape.isCramped) lines.push([]);
    if (!isBeside) lines.push([table.title]);
    const isHeadless =
      index > 0 && !isBeside && shape.isHeadless && table.lines[0].length === tables[0].lines[0].length;
    const top = isBeside ? 1 : lines.length - (isHeadless ? 1 : 0);
    table.lines.forEach((cells, line) => {
      if (isHeadless && line === 0) return;
      lines[top + line] = [...Array.from({ length: from }, (_, place) => lines[top + line]?.[place] ?? ""), ...cells];
    });
    for (const [first, last, column] of table.merges)
      merges.push({
        s: { r: top + first, c: from + column + shape.indent },
        e: { r: top + last, c: from + column + shape.indent },
      });
  }
  if (isLast && (shape.extra || shape.untitledSummary))
    lines.push([], [shape.untitledSummary ? "" : shape.extra], ["Commodity", "Month", "Qty"], [held.name, "Mar27", 77]);
  const width = Math.max(...lines.map((line) => line.length));
  return {
    lines: lines.map((line) => [
      ...Array(shape.indent).fill(""),
      ...Array.from({ length: width }, (_, place) => line[place] ?? ""),
    ]),
    merges,
  };
}

function fileOf(sheets, shape) {
  if (!shape.isWorkbook && sheets.length === 1) return Papa.unparse(sheets[0].lines);
  const workbook = XLSX.utils.book_new();
  const all = shape.notes
    ? [
        ...sheets,
        {
          lines: [
            ["Checked by", "Desk"],
            ["Tuesday", 4],
          ],
          merges: [],
        },
      ]
    : sheets;
  for (const [index, { lines, merges }] of all.entries()) {
    const sheet = XLSX.utils.aoa_to_sheet(lines.map((line) => line.map((cell) => (cell === "" ? null : cell))));
    XLSX.utils.book_append_sheet(workbook, { ...sheet, "!merges": merges }, `Tab ${index + 1}`);
  }
  return XLSX.write(workbook, { type: "buffer", bookType: "xlsx" });
}

/** The form that sends a book in a shape, and the header that each column has in each of its tables. */
export function reshaped(rows, given) {
  const shape = { ...given, isWorkbook: given.isWorkbook || given.placed === "sheets" };
  const marked = rows.map((row, index) => ({ ...row, isStrange: index === shape.strange }));
  const isFirst = (row) =>
    ({ none: true, kind: row.type === "Future", account: row.account === "North Farm" })[shape.split] !==
    shape.isReversed;
  const tables = [marked.filter(isFirst), marked.filter((row) => !isFirst(row))]
    .filter((part) => part.length > 0)
    .map((part, index) => tableOf(part, shape, index));
  const apart = tables.map((table, index) => sheetOf([table], shape, index === tables.length - 1, rows[0].grain));
  const files = { files: apart.map((sheet) => [sheet]), sheets: [apart] }[shape.placed] ?? [
    [sheetOf(tables, shape, true, rows[0].grain)],
  ];
  const form = new FormData();
  for (const [index, sheets] of files.entries())
    form.append("positions", new Blob([fileOf(sheets, shape)]), `book-${index + 1}`);
  form.append("prices", new Blob([PRICES]), "prices.csv");
  return { form, headers: tables.map(({ headers }) => headers) };
}
