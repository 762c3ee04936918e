import type { Part, Upload } from "../input/sheets/upload";
import type { Occasion } from "./route";

/** The SHA-256 of each part of an upload, by which a saved answer can be matched to its files. */
export function digestsOf(upload: Upload): Promise<Occasion["files"]> {
  const parts: readonly Part[] = upload instanceof Uint8Array ? [{ name: "body", bytes: upload }] : upload;
  return Promise.all(
    parts.map(async ({ name, fileName, bytes }) => {
      const digest = new Uint8Array(await crypto.subtle.digest("SHA-256", bytes as Uint8Array<ArrayBuffer>));
      return { name, fileName, sha256: Array.from(digest, (byte) => byte.toString(16).padStart(2, "0")).join("") };
    }),
  );
}
