import type { Outcome } from "../api";
import { today } from "../days";
import { ask, copyOf, type Parts } from "../request";
import type { Layout, Run } from "./answer";
import type { DeskFile, Role } from "./files";
import { recallMatch } from "./matches";

/** A book that needs no price, beside which a file can be tried as prices. */
const TRIAL_BOOK = "product,month,type,quantity\nZC,2040-12,future,1";
/** These refusals come only after a file has been taken for a book. */
const BOOK_REFUSALS = ["premium-as-settlement", "ambiguous-columns"];
/** A book needs more columns than this, unless it has symbols. */
const PRICE_COLUMNS = 4;

interface Trial {
  file: File;
  fits?: Role | undefined;
  width?: number;
  days?: string[] | undefined;
}

function trial<Value>(field: keyof Run, parts: Parts): Promise<Outcome<Value>> {
  return ask({ path: "/v1/expiry-run", query: { on: today(), partial: "true", field }, parts });
}

async function digestOf(file: File): Promise<string> {
  const digest = await file
    .arrayBuffer()
    .then((bytes) => crypto.subtle.digest("SHA-256", bytes))
    .catch(() => new ArrayBuffer(0));
  return Array.from(new Uint8Array(digest), (byte) => byte.toString(16).padStart(2, "0")).join("");
}

async function tried(file: File): Promise<Trial> {
  if (file.size === 0) return { file, fits: "unused" };
  const { value, problem } = await trial<Run["expiryDays"]>("expiryDays", [["positions", file]]);
  if (value) return { file, fits: "positions", days: value.map(({ date }) => date) };
  const { code, parameter, table } = problem;
  if (BOOK_REFUSALS.includes(code) || parameter === "sheet" || (table && recallMatch("positions", table)))
    return { file, fits: "positions" };
  // A book may have a price column, but a prices file has no accounts.
  if (table?.matched.account) return { file, width: Infinity };
  const asPrices = await trial<Layout[]>("layouts", [
    ["positions", TRIAL_BOOK],
    ["prices", file],
  ]);
  const isPrices = asPrices.value || /price|settle|quote/i.test(file.name) || (table && recallMatch("prices", table));
  const days = asPrices.value?.flatMap((layout) => layout.days ?? []);
  return { file, fits: isPrices ? "prices" : undefined, width: table?.headers.length ?? 0, days };
}

/** Tells books from prices by trying each file against the API. What is left in doubt depends on the files already held. */
export async function sortFiles(dropped: readonly File[]): Promise<(held: readonly DeskFile[]) => DeskFile[]> {
  const copies = await Promise.all(dropped.map(copyOf));
  const trials = await Promise.all(
    copies.map(async (file) => ({ ...(await tried(file)), digest: await digestOf(file) })),
  );
  return (held) => {
    const before = (file: File): Role | undefined => held.find((one) => one.file.name === file.name)?.role;
    const hasBook = held.some(({ role }) => role === "positions") || trials.some(({ fits }) => fits === "positions");
    const [widest] = trials.filter(({ fits }) => !fits).sort((one, other) => (other.width ?? 0) - (one.width ?? 0));
    return trials.map((one) => {
      const { file, digest, fits, width = 0, days = [] } = one;
      const isBook = width === Infinity || (one === widest && (!hasBook || width > PRICE_COLUMNS));
      return {
        file,
        digest,
        role: fits ?? before(file) ?? (isBook ? "positions" : "prices"),
        days,
        droppedOn: today(),
      };
    });
  };
}
