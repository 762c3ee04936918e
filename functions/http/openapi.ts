import built from "../../.build/openapi.json";
import { MEDIA_TYPES } from "./presentation";
import { cacheable } from "./responses";

/** The OpenAPI document as it was built, with wherever the app is mounted as its server. */
export function openApiResponse(request: Request): Response {
  const servers = [{ url: new URL(request.url).pathname.replace(/\/openapi\.json\/?$/, "") || "/" }];
  return cacheable(request, `${built.text.slice(0, -1)},"servers":${JSON.stringify(servers)}}`, MEDIA_TYPES.json);
}
