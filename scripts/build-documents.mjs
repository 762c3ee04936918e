// Works out at build time what is too dear for a request: the OpenAPI document, which runs every route's example.
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const ENTRY = `
  import { openApiDocument } from "./http/openapi-document";
  import { routes } from "./routes";
  export const text = JSON.stringify(openApiDocument(routes));`;

/** The document as one text, which the Worker need neither parse nor write. The catalogue's version must be built first. */
export async function openApiText() {
  const { outputFiles } = await build({
    stdin: { contents: ENTRY, resolveDir: fileURLToPath(new URL("../functions", import.meta.url)) },
    bundle: true,
    globalName: "documents",
    write: false,
  });
  return { text: new Function(`${outputFiles[0].text}; return documents.text;`)() };
}
