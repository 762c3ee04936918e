import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { findAlias } from "../../functions/catalogue/aliases";
import { products } from "../../functions/catalogue/products";

const page = readFileSync("docs/accuracy.md", "utf8");
const flowing = (text) => text.replace(/\s+/g, " ");
const thousands = (count) => count.toLocaleString("en-US");

function recorded(name) {
  return JSON.parse(readFileSync(`test/cases/recorded-${name}.json`, "utf8")).map(({ why, get, expect: facts }) => {
    const [, subject] = /^(?:\/v1\/futures\/)?([\w-]+)/.exec(get);
    const [, year] = /(?:date|expires)=(\d{4})/.exec(get) ?? /month=(\d{4})/.exec(get) ?? /(\d{4})-/.exec(why);
    return { subject: name === "futures" ? subject : findAlias(subject).product.id, year: Number(year), facts };
  });
}

const [options, futures, chains, ticks] = ["dates", "futures", "chains", "ticks"].map(recorded);
const having = (cases, fact) => cases.filter(({ facts }) => fact in facts);
const subjectsOf = (cases) => [...new Set(cases.map(({ subject }) => subject))].sort();
const differing = chains.filter(({ facts }) => facts.add.length > 0);

const DATES = {
  "An option's last trading day": having(options, "lastTradingDay"),
  "A future's first notice day": having(futures, "firstNoticeDay"),
  "A future's last trading day": having(futures, "lastTradingDay"),
  "A future's last delivery day": having(futures, "lastDeliveryDay"),
};
const KINDS = {
  ...DATES,
  "The future that it delivers": having(options, "underlying"),
  "A chain of strikes": chains,
  "A premium on its tick": ticks,
};

test.each(Object.entries(KINDS))("the page counts the records of: %s", (kind, cases) => {
  const years = cases.map(({ year }) => year);
  const agreeing = cases.filter((one) => !differing.includes(one) && one.facts.valid !== false).length;
  const span = `${Math.min(...years)} to ${Math.max(...years)}`;
  expect(page).toContain(`| ${kind} | ${cases.length} | ${agreeing} | ${span} | ${subjectsOf(cases).join(", ")} |`);
});

test("the page lists the chains that differ", () => {
  for (const id of subjectsOf(differing))
    expect(page).toContain(`| ${id} | ${differing.filter(({ subject }) => subject === id).length} |`);
});

test("the page names the products that have no record", () => {
  const known = subjectsOf([...options, ...chains, ...ticks]);
  const others = products.map(({ id }) => id).filter((id) => !known.includes(id));
  expect(flowing(page)).toContain(`These products have no record of their own: ${others.sort().join(", ")}.`);
});

test("the README's headline is the page's sum", () => {
  const readme = flowing(readFileSync("README.md", "utf8"));
  expect(readme).toContain(`${thousands(Object.values(DATES).flat().length)} dates`);
  expect(readme).toContain(`Of ${chains.length} real strike chains, ${chains.length - differing.length} hold`);
});
