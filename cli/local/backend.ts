import type { APIGatewayProxyEventV2, APIGatewayProxyStructuredResultV2 } from "aws-lambda";
import { createInputError } from "../../shared/domain/errors.ts";
import { toIanaTimeZone } from "../../shared/service/calendar.ts";
import { type FunctionSettings, LocalFunction } from "./local-function.ts";

export type ApiFunction = LocalFunction<APIGatewayProxyEventV2, APIGatewayProxyStructuredResultV2>;

/** The backend of `serve`: a data directory or a deployed bucket. */
export interface ServeBackend {
  api: ApiFunction;
  /** Absent for a deployed bucket, whose stack schedules the nightly run. */
  runNightly?(date: string): Promise<unknown>;
  /** Returns the bucket's time. Absent if the bucket uses the local clock. */
  now?(): Promise<Date>;
  close(): Promise<void>;
}

/** Returns the handlers' environment variables that do not depend on the bucket. */
export function createLocalEnvironment(): NodeJS.ProcessEnv {
  const { TIME_ZONE } = process.env;
  if (TIME_ZONE && !toIanaTimeZone(TIME_ZONE)) {
    const parameters = { expected: 'an IANA name such as "Europe/London"', received: TIME_ZONE };
    throw createInputError("option.invalid", parameters, { path: ["TIME_ZONE"] });
  }
  return {
    TIME_ZONE: TIME_ZONE ?? Intl.DateTimeFormat().resolvedOptions().timeZone,
    POWERTOOLS_LOG_LEVEL: process.env.POWERTOOLS_LOG_LEVEL ?? "WARN",
    POWERTOOLS_METRICS_DISABLED: "true",
  };
}

export function startApiFunction(settings: FunctionSettings): ApiFunction {
  const api: ApiFunction = new LocalFunction({
    ...settings,
    name: "api",
    timeoutSeconds: 30,
    concurrency: 4,
  });
  api.warm();
  return api;
}
