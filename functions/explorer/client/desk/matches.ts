import type { Headers } from "./answer";
import { readColumns, writeColumns } from "./columns";
import type { Part } from "./files";

// A file without headers has a position in their place. So only a digest of them is stored, with the columns' numbers.

function keyOf(part: Part, { headers }: Headers): string {
  // FNV-1a, since crypto.subtle is missing where the page is served without TLS.
  let digest = 0xcbf29ce484222325n;
  for (const byte of new TextEncoder().encode(JSON.stringify(headers)))
    digest = BigInt.asUintN(64, (digest ^ BigInt(byte)) * 0x100000001b3n);
  return `strikebook.${part}.${digest.toString(36)}`;
}

/** A browser may forbid storage, and the desk works without it. */
function stored<Value>(use: (storage: Storage) => Value): Value | undefined {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}

/** An empty match is forgotten. One that names a header which the file lacks was made for another file. */
export function rememberMatch(part: Part, table: Headers, match: string): void {
  const columns = [...readColumns(match)];
  if (columns.some(([, header]) => header && !table.headers.includes(header))) return;
  const places = columns.map(([name, header]) => [name, table.headers.indexOf(header)]);
  const key = keyOf(part, table);
  stored((storage) => (match ? storage.setItem(key, JSON.stringify(places)) : storage.removeItem(key)));
}

/** How the reader last matched these same headers, as the API takes it. */
export function recallMatch(part: Part, table: Headers): string | undefined {
  return stored((storage) => {
    const places: [string, number][] = JSON.parse(storage.getItem(keyOf(part, table)) ?? "[]");
    return writeColumns(new Map(places.map(([name, place]) => [name, table.headers[place] ?? ""]))) || undefined;
  });
}
