import { OpenAPIHono } from "@hono/zod-openapi";
import { bodyLimit } from "hono/body-limit";
import type { ContentfulStatusCode } from "hono/utils/http-status";
import { formatDiagnostic } from "../../shared/domain/diagnostics/format.ts";
import { InputError } from "../../shared/domain/errors.ts";
import { MAX_INPUT_BYTES } from "../../shared/input/limits.ts";
import { TOO_LARGE_ERROR } from "../../shared/service/rejections.ts";
import { createService, type Service, type ServiceOptions } from "../../shared/service/service.ts";
import { type AccessSettings, guardRoutes } from "./access/index.ts";
import { type Api, type ApiContext, type ApiEnv, setRequestTiming } from "./context.ts";
import { addOpenApiRoute } from "./openapi-document.ts";
import { ApiProblem, createInputProblem, createSchemaError } from "./problems.ts";
import { addAircraftRoutes } from "./routes/aircraft.ts";
import { addCheckRoutes } from "./routes/checks.ts";
import { addFlightRoutes } from "./routes/flights.ts";
import { addPhaseRoutes } from "./routes/phases.ts";
import { addPlanRoutes } from "./routes/plans.ts";

/** Allows a loadsheet's inline styles and images only: no scripts, no requests, and no access to the API's origin. */
const DEFAULT_CSP =
  "default-src 'none'; style-src 'unsafe-inline'; img-src data:; frame-ancestors 'none'; sandbox";
/** Browsers do not display a sandboxed PDF. */
const PDF_CSP = "frame-ancestors 'none'";

export function createApi(options: ServiceOptions & { access?: AccessSettings }): Api {
  const service = createService(options);
  const api = new OpenAPIHono<ApiEnv>({
    defaultHook(result) {
      if (!result.success) {
        throw createSchemaError(result.error.issues);
      }
    },
  });

  api.use(async (context, next) => {
    setRequestTiming(context, service.now());
    await next();
    const isPdf = context.res.headers.get("Content-Type") === "application/pdf";
    context.header("Content-Security-Policy", isPdf ? PDF_CSP : DEFAULT_CSP);
    context.header("X-Content-Type-Options", "nosniff");
    // A cached plan could be stale.
    context.header("Cache-Control", "no-store");
    const { method, path } = context.req;
    const requestId = getRequestId(context);
    service.telemetry.info("Request answered", { method, path, status: context.res.status, requestId });
    service.telemetry.flush();
  });
  const tooLarge = new ApiProblem(413, formatDiagnostic(TOO_LARGE_ERROR).message);
  api.use(bodyLimit({ maxSize: MAX_INPUT_BYTES, onError: (context) => sendProblem(context, tooLarge) }));

  guardRoutes(api, options.access);
  addPlanRoutes(api, service);
  addCheckRoutes(api, service);
  addFlightRoutes(api, service);
  addPhaseRoutes(api, service);
  addAircraftRoutes(api, service);
  addOpenApiRoute(api);

  api.notFound((context) =>
    sendProblem(context, new ApiProblem(404, "Unknown route. /openapi.json lists the routes.")),
  );
  api.onError((error, context) => sendProblem(context, toApiProblem(service, context, error)));
  return api;
}

function getRequestId(context: ApiContext): string | undefined {
  return context.env?.requestContext?.requestId;
}

function toApiProblem({ telemetry }: Service, context: ApiContext, error: Error): ApiProblem {
  if (error instanceof ApiProblem) {
    return error;
  }
  if (error instanceof InputError) {
    return createInputProblem(error.errors, error.file);
  }
  if (context.req.raw.signal.aborted) {
    return new ApiProblem(408, "The request was cancelled.");
  }
  const requestId = getRequestId(context);
  telemetry.error("Request failed", error, { requestId });
  telemetry.metric("Fault", 1);
  const suffix = requestId ? ` (request id ${requestId})` : "";
  return new ApiProblem(500, `Internal error${suffix}. The request is safe to retry.`);
}

function sendProblem(context: ApiContext, { body }: ApiProblem): Response {
  const headers = { "Content-Type": "application/problem+json" };
  return context.body(JSON.stringify(body), body.status as ContentfulStatusCode, headers);
}
