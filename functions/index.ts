import { Hono } from "hono";
import { frontPage } from "./explorer/front-page";
// The extension lets the published types resolve under Node's own module rules.
import type { Bindings } from "./http/bindings.js";
import { mountRoutes, servePage } from "./http/mount";
import { openApiResponse } from "./http/openapi";
import { routes } from "./routes";

/** The whole service. Deploy it as a Worker, or mount it in another Hono app. */
export const app: Hono<{ Bindings: Bindings }> = new Hono({ strict: false });

mountRoutes(app, routes);
servePage(app, "/", frontPage);
servePage(app, "/openapi.json", openApiResponse);

export type { Bindings };
export default app;
