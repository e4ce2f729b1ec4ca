// Authorisation. Middleware checks the role for every route. The station depends on the flight, so each route calls
// `requireStation` once it has identified the flight.

import { createRoute } from "@hono/zod-openapi";
import { formatList } from "../../../shared/domain/format.ts";
import type { Api, ApiContext } from "../context.ts";
import { describeJson } from "../openapi.ts";
import { ApiProblem } from "../problems.ts";
import {
  type AccessSettings,
  type Caller,
  callerSchema,
  type GatewayAuthorizer,
  hasStationAccess,
  identifyCaller,
} from "./caller.ts";
import { listAllowedRoles } from "./roles.ts";

export { type AccessSettings, type Caller, hasStationAccess } from "./caller.ts";

declare module "hono" {
  interface ContextVariableMap {
    caller: Caller;
  }
}

const getCallerRoute = createRoute({
  method: "get",
  path: "/v1/caller",
  operationId: "getCaller",
  summary: "Who is calling, and what they may do",
  responses: { 200: describeJson(callerSchema, "Also for a caller who has no role.") },
});

export function readAccessSettings(): AccessSettings {
  const { ROLE_SETTINGS, LOCAL_CALLER } = process.env;
  return { roles: ROLE_SETTINGS ? JSON.parse(ROLE_SETTINGS) : undefined, localCaller: LOCAL_CALLER };
}

/** Applies only to routes that are registered after this call. */
export function guardRoutes(api: Api, settings: AccessSettings = {}): void {
  api.use((context, next) => {
    const gateway = context.env?.requestContext as { authorizer?: GatewayAuthorizer } | undefined;
    context.set("caller", identifyCaller(gateway?.authorizer, settings));
    if (settings.roles && context.req.path !== getCallerRoute.path) {
      requireRole(context);
    }
    return next();
  });
  api.openapi(getCallerRoute, (context) => context.json(context.var.caller, 200));
}

/** Throws a 403 problem unless one of `airports` is a station of the caller. */
export function requireStation(context: ApiContext, airports: readonly string[]): void {
  const { caller } = context.var;
  if (!hasStationAccess(caller, airports)) {
    throw createForbiddenProblem("station", [...new Set(airports)], caller.stations ?? []);
  }
}

function requireRole(context: ApiContext): void {
  const { roles } = context.var.caller;
  const requiredRoles = listAllowedRoles(context.req.method, context.req.path);
  if (requiredRoles.length === 0) {
    throw new ApiProblem(404, "Unknown route. /openapi.json lists the routes.");
  }
  if (!requiredRoles.some((role) => roles.includes(role))) {
    throw createForbiddenProblem("role", requiredRoles, roles);
  }
}

function createForbiddenProblem(kind: "role" | "station", required: string[], granted: string[]): ApiProblem {
  return new ApiProblem(
    403,
    `This request requires the ${kind} ${formatList(required, "or")}; your sign-in has ${formatList(granted) || "none"}. ` +
      "Request it from the administrator of your sign-in.",
  );
}
