import type { OpenAPIHono } from "@hono/zod-openapi";
import type { APIGatewayEventRequestContextV2, Context as LambdaContext } from "aws-lambda";
import type { Context } from "hono";
import type { InvocationDeadline } from "../../shared/service/deadline.ts";

export interface ApiEnv {
  /** Absent when the app is called with a plain `Request`. */
  Bindings: { requestContext?: APIGatewayEventRequestContextV2; lambdaContext?: Partial<LambdaContext> };
  Variables: { receivedAt: Date; deadline: InvocationDeadline };
}

export type Api = OpenAPIHono<ApiEnv>;
export type ApiContext = Context<ApiEnv>;

/** API Gateway times out after 30 s, of which 1 s is reserved for the response. */
const GATEWAY_TIMEOUT_MS = 29_000;
/** Lambda limits a cold start to 10 s. A longer apparent delay is clock skew. */
const MAX_COLD_START_MS = 10_000;

/** Stores the request's receive time and deadline in `context`. */
export function setRequestTiming(context: ApiContext, now: Date): void {
  const { requestContext, lambdaContext } = context.env ?? {};
  const receivedAt = new Date(requestContext?.timeEpoch ?? now);
  const elapsedMs = Math.min(MAX_COLD_START_MS, Math.max(0, now.getTime() - receivedAt.getTime()));
  const deadline = performance.now() + GATEWAY_TIMEOUT_MS - elapsedMs;
  const getRemainingMs = (): number =>
    Math.min(deadline - performance.now(), lambdaContext?.getRemainingTimeInMillis?.() ?? GATEWAY_TIMEOUT_MS);
  context.set("receivedAt", receivedAt);
  context.set("deadline", { getRemainingMs, signal: context.req.raw.signal });
}
