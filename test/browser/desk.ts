import { readFileSync } from "node:fs";
import * as XLSX from "@e965/xlsx";
import { eventually, texts } from "./page";

export const HEADER = "account,product,month,type,strike,quantity";
export const BOOK = `${HEADER}
Co-op,ZC,2027-03,future,,15
Co-op,corn,2027-03,call,450,-20
Co-op,corn,2027-03,put,460,5
Co-op,corn,2027-05,call,480,-10
Alder,soybeans,2027-03,put,1080,12
Alder,ZS,2027-03,future,,12
Alder,corn,2027-02,call,440,1
`;
export const PRICES = "future,month,settlement\nZC,2027-03,450.25\nZS,2027-03,1052.5\n";
// A cent is $50 a contract. Co-op: -20 x 0.25 + 5 x 9.75 = 43.75 cents. Alder: 12 x 27.5 = 330 cents.
export const VARIATION = "+$18,687.50";

export const total = (page, title) =>
  eventually(async () => (await texts(page, `.results:not([inert]) .totals div:has(dt:text-is("${title}")) dd`))[0]);
export const roles = (page) => page.locator(".files select").evaluateAll((all) => all.map(({ value }) => value));
export const choose = (page, name, buffer) =>
  page.setInputFiles("#desk-files", { name, mimeType: "application/octet-stream", buffer });

export function workbookOf(sheets: Record<string, string>): Buffer {
  const book = XLSX.utils.book_new();
  for (const [name, text] of Object.entries(sheets))
    XLSX.utils.book_append_sheet(book, XLSX.utils.aoa_to_sheet(text.split("\n").map((line) => line.split(","))), name);
  return XLSX.write(book, { type: "buffer" });
}

export async function downloaded(page, press: () => Promise<void>) {
  const [download] = await Promise.all([page.waitForEvent("download"), press()]);
  return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
}

export const verdict = (page) => eventually(async () => (await texts(page, ".results:not([inert]) .verdict h2"))[0]);
export const warnings = (page) => texts(page, ".notes .warning b");
export const shownDay = (page) => eventually(async () => (await texts(page, ".results:not([inert]) .overview h2"))[0]);
export const sample = (name: string): string => readFileSync(`samples/${name}`, "utf8");
