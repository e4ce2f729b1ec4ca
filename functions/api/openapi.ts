// OpenAPI fragments that the route definitions share.

import type { RouteConfig } from "@hono/zod-openapi";
import * as z from "zod";
import { formatList, quote } from "../../shared/domain/format.ts";
import { FLIGHT_NAME_PATTERN } from "../../shared/store/keys.ts";
import { planBody, problemBody } from "./schemas.ts";

type RequestBody = NonNullable<NonNullable<RouteConfig["request"]>["body"]>;

const STATUS_DESCRIPTIONS = {
  400: "The request or its file is rejected. Each entry of `errors` has its `path`, `code`, `parameters` and `message`.",
  404: "The resource does not exist.",
  409: "A newer input exists, the flight is locked, a leg has departed, or the step is invalid in this phase. No plan was changed.",
  412: "`If-Match` or `If-None-Match` failed. Nothing was changed.",
  413: "The body is too large.",
  422: "There is no safe plan. `plan` says why.",
};

const BINARY_SCHEMA = { type: "string", contentMediaType: "application/octet-stream" } as const;
export const BINARY_CONTENT = { schema: BINARY_SCHEMA };

export function describeJson<Schema extends z.ZodType>(
  schema: Schema,
  description: string,
): { description: string; content: { "application/json": { schema: Schema } } } {
  return { description, content: { "application/json": { schema } } };
}

export function describeProblemResponse(description: string): {
  description: string;
  content: { "application/problem+json": { schema: typeof problemBody } };
} {
  return { description, content: { "application/problem+json": { schema: problemBody } } };
}

export function describeProblems<Status extends keyof typeof STATUS_DESCRIPTIONS>(
  ...statuses: Status[]
): Record<Status, ReturnType<typeof describeProblemResponse>> {
  const entries = statuses.map((status) => [status, describeProblemResponse(STATUS_DESCRIPTIONS[status])]);
  return Object.fromEntries(entries);
}

function createSchemaRef(component: string): { $ref: string } {
  return { $ref: `#/components/schemas/${component}` };
}

/** Uses a `$ref`, so that the router does not validate the body: the route parses it regardless of content type. */
export function createBodyRef(component: string, required = true): RequestBody {
  return { required, content: { "application/json": { schema: createSchemaRef(component) } } };
}

export const AIRCRAFT_BODY: RequestBody = {
  description: "JSON, YAML or a workbook, detected by content.",
  required: true,
  content: {
    "application/json": { schema: createSchemaRef("Aircraft") },
    "application/yaml": { schema: createSchemaRef("Aircraft") },
    "application/octet-stream": BINARY_CONTENT,
  },
};

export const ETAG_HEADER = z.object({ ETag: z.string() });

export const EDITION_HEADERS = ETAG_HEADER.extend({ "Trimline-Edition": z.int() });

const ISSUE_HEADERS = EDITION_HEADERS.extend({
  Location: z.string().describe("The edition's `plan.json`."),
  "Trimline-Outcome": z
    .enum(["planned", "unchanged"])
    .describe("`unchanged`: this is already the current input."),
});

export const editionResponse = { ...describeJson(planBody, "The edition's plan."), headers: ISSUE_HEADERS };

export const conditionHeaders = z.object({
  "if-match": z
    .string()
    .optional()
    .describe('The flight\'s ETag, `*` for any current plan, or `"none"` for an unknown flight.'),
  "if-none-match": z.string().optional().describe("`*`: only if there is no current plan."),
});

export const submissionHeaders = conditionHeaders.extend({
  "idempotency-key": z
    .string()
    .max(255)
    .optional()
    .describe("A retry with the same body gets the first response."),
});

export const dateParam = z.iso.date("Expected a date as YYYY-MM-DD.");
export const nameParam = z
  .string()
  .toUpperCase()
  .regex(FLIGHT_NAME_PATTERN, "Expected a flight number and its origin, such as XX123-FRA.");
export const flightParams = z.object({ date: dateParam, name: nameParam });

export const FLIGHT_BODY: RequestBody = {
  description:
    "A flight as JSON, YAML, CSV, TSV or XLSX, detected by content, or a flight with its load list.",
  required: true,
  content: {
    "application/json": { schema: { anyOf: [createSchemaRef("Flight"), createSchemaRef("Files")] } },
    "application/yaml": { schema: createSchemaRef("Flight") },
    "text/csv": { schema: { type: "string" } },
    "application/octet-stream": BINARY_CONTENT,
    "multipart/form-data": {
      schema: {
        type: "object",
        properties: { flight: BINARY_SCHEMA, load: BINARY_SCHEMA, mapping: BINARY_SCHEMA },
      },
    },
  },
};

/** Rejects unknown parameters, so that a mistyped `dryRun` cannot issue an edition. */
export function createQuerySchema<Shape extends z.ZodRawShape>(
  shape: Shape,
): z.ZodObject<Shape, z.core.$strict> {
  const parameterNames = formatList(Object.keys(shape)) || "none";
  return z.strictObject(shape, {
    error: (issue) =>
      issue.code === "unrecognized_keys"
        ? `Unknown query parameter ${formatList(issue.keys.map(quote), "or")}. This route accepts ${parameterNames}.`
        : undefined,
  });
}

export const fileNameParam = z.string().max(255).optional().describe("The file's name, for its errors.");
