import page from "../../.build/explorer.json";
import { preferredType } from "../http/accept";
import { MEDIA_TYPES } from "../http/presentation";
import { cacheable } from "../http/responses";
import { guide } from "./guide";

/** The page is one document, so that it works wherever the app is mounted. Only its own script and style may run. */
const PAGE_HEADERS = {
  "Content-Security-Policy": [
    "default-src 'none'",
    `script-src '${page.scriptHash}'`,
    `style-src '${page.styleHash}'`,
    "connect-src 'self'",
    "img-src data:",
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
    "require-trusted-types-for 'script'",
  ].join("; "),
  "Referrer-Policy": "no-referrer",
};

/** The explorer for a browser, and a plain-text guide for anything else. */
export function frontPage(request: Request): Response {
  if (preferredType(request.headers.get("Accept"), ["text/plain", "text/html"]) === "text/html") {
    // Its tag comes from its digest, since going over the whole page would take half of a free Worker's time.
    const { status, headers } = cacheable(request, page.digest, MEDIA_TYPES.html, undefined, PAGE_HEADERS);
    return new Response(status === 304 ? null : page.html, { status, headers });
  }
  const { origin, pathname } = new URL(request.url);
  return cacheable(request, guide(origin + pathname.replace(/\/$/, "")), MEDIA_TYPES.text);
}
