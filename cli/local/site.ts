import { type Context, Hono, type Next } from "hono";
import { bodyLimit } from "hono/body-limit";
import * as z from "zod";
import { createPageRoutes } from "../../functions/site/page.ts";
import { MAX_INPUT_BYTES } from "../../shared/input/limits.ts";
import type { ServeBackend } from "./backend.ts";
import { toFetchResponse, toGatewayEvent } from "./gateway.ts";
import { LOOPBACK } from "./loopback.ts";

/** API Gateway's payload limit. The handler enforces its own lower limit. */
const MAX_BODY_BYTES = 10 * 1024 * 1024;

export interface LocalSiteOptions {
  backend: ServeBackend;
  pageDirectory: string;
  log(line: string): void;
}

/** Routes of `serve`: the page's files, the nightly run trigger, and the API handler for all other paths. */
export function createLocalSite({ backend, pageDirectory, log }: LocalSiteOptions): Hono {
  const site = new Hono();
  site.use(rejectCrossSiteRequests);
  const limit = `An input may have at most ${MAX_INPUT_BYTES / 2 ** 20} MiB.`;
  site.use(
    bodyLimit({ maxSize: MAX_BODY_BYTES, onError: () => createProblem(413, "Content Too Large", limit) }),
  );

  site.route("/", createPageRoutes(pageDirectory));

  site.post("/local/nights/:date", async (context) => {
    const date = z.iso.date().safeParse(context.req.param("date"));
    if (!backend.runNightly) {
      return createProblem(404, "Not Found", "With --bucket, invoke the stack's nightly function instead.");
    }
    if (!date.success) {
      return createProblem(400, "Bad Request", "Expected the nightly run's date as YYYY-MM-DD.");
    }
    return Response.json(await backend.runNightly(date.data), { status: 202 });
  });

  site.all("*", async (context) => {
    const request = context.req.raw;
    // Only a dry run is cancellable. As on Lambda, a request that writes completes even if the client disconnects.
    const signal = context.req.query("dryRun") === "true" ? request.signal : undefined;
    const receivedAt = request.method === "GET" ? undefined : await backend.now?.();
    try {
      return toFetchResponse(await backend.api.invoke(await toGatewayEvent(request, receivedAt), signal));
    } finally {
      backend.api.warm();
    }
  });

  site.onError((error, context) => {
    if (!context.req.raw.signal.aborted) {
      log(`${context.req.method} ${context.req.path} failed: ${error.message}`);
    }
    return createProblem(500, "Internal Server Error", error.message);
  });
  return site;
}

/**
 * The server has no authentication, so it must reject requests that another site's page sends through the user's
 * browser. They are detected by `Origin` or `Sec-Fetch-Site`, or by `Host` for DNS rebinding.
 */
async function rejectCrossSiteRequests(context: Context, next: Next): Promise<Response | undefined> {
  const { host = "", origin, "sec-fetch-site": fetchSite = "none" } = context.req.header();
  const isOwnHost = [LOOPBACK, "localhost"].includes(host.replace(/:\d+$/, ""));
  const isOwnOrigin = origin === undefined || origin === `http://${host}`;
  const isNavigation = context.req.method === "GET" && context.req.header("sec-fetch-dest") === "document";
  if (!isOwnHost || !isOwnOrigin || !(fetchSite === "none" || fetchSite === "same-origin" || isNavigation)) {
    return createProblem(403, "Forbidden", `Only same-origin requests to ${LOOPBACK} are accepted.`);
  }
  await next();
  return undefined;
}

function createProblem(status: number, title: string, detail: string): Response {
  const headers = { "content-type": "application/problem+json" };
  return new Response(JSON.stringify({ type: "about:blank", title, status, detail }), { status, headers });
}
