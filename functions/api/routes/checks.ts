// Routes that analyse a flight without storing anything.

import { createRoute } from "@hono/zod-openapi";
import * as z from "zod";
import { checkPinnedLoading } from "../../../shared/checker/index.ts";
import { listWarningMessages } from "../../../shared/domain/diagnostics/format.ts";
import { createInputError } from "../../../shared/domain/errors.ts";
import {
  type FlightReadResult,
  readAircraftInputFile,
  readFlightInputFile,
} from "../../../shared/input/index.ts";
import { runCapacityDryRun } from "../../../shared/service/dry-runs.ts";
import { parseInputOrThrow } from "../../../shared/service/input-parser.ts";
import type { Service } from "../../../shared/service/service.ts";
import type { Api } from "../context.ts";
import { createQuerySchema, describeJson, describeProblems, FLIGHT_BODY, fileNameParam } from "../openapi.ts";
import { createDryRun, type RequestFiles, readRequestFiles, toServiceInput } from "../request-body.ts";
import { capacityBody, planBody, readingBody } from "../schemas.ts";

const checkRoute = createRoute({
  method: "post",
  path: "/v1/checks",
  operationId: "checkFlight",
  summary: "Check the items' positions against every limit",
  request: { query: createQuerySchema({ name: fileNameParam }), body: FLIGHT_BODY },
  responses: {
    200: describeJson(planBody, "A `feasible` or `violated` plan."),
    ...describeProblems(400, 413),
  },
});

const readingRoute = createRoute({
  method: "post",
  path: "/v1/readings",
  operationId: "readFlight",
  summary: "Parse a flight of any format, and return it as JSON",
  description: "A form may also have an `aircraft` part, which is used in place of the stored one.",
  request: {
    query: createQuerySchema({
      name: fileNameParam,
      purpose: z.enum(["plan", "check"]).optional().describe("`check` keeps a CPM's positions."),
    }),
    body: FLIGHT_BODY,
  },
  responses: { 200: describeJson(readingBody, "The parsed flight."), ...describeProblems(400, 413) },
});

const capacityRoute = createRoute({
  method: "post",
  path: "/v1/capacity",
  operationId: "flightCapacity",
  summary: "Compute the remaining capacity with all booked load",
  request: { query: createQuerySchema({ name: fileNameParam }), body: FLIGHT_BODY },
  responses: {
    200: describeJson(capacityBody, "A row per airport pair and load type."),
    ...describeProblems(400, 413),
  },
});

export function addCheckRoutes(api: Api, service: Service): void {
  api.openapi(capacityRoute, async (context) => {
    const files = await readRequestFiles(context, context.req.valid("query").name);
    return context.json(await runCapacityDryRun(service, createDryRun(context, files)), 200);
  });

  api.openapi(checkRoute, async (context) => {
    const input = toServiceInput(await readRequestFiles(context, context.req.valid("query").name));
    const { flight } = await parseInputOrThrow(service.aircraftRepository, input, "check");
    return context.json(checkPinnedLoading(flight), 200);
  });

  api.openapi(readingRoute, async (context) => {
    const { name, purpose } = context.req.valid("query");
    const result = await parseRequestFiles(service, await readRequestFiles(context, name), purpose);
    const { file, aircraftFile, readerDiagnostics: diagnostics, read } = result;
    const warnings = listWarningMessages(diagnostics);
    return context.json({ flight: file, aircraft: aircraftFile, diagnostics, warnings, read }, 200);
  });
}

async function parseRequestFiles(
  service: Service,
  files: RequestFiles,
  purpose?: "plan" | "check",
): Promise<FlightReadResult> {
  if (!files.aircraft) {
    return parseInputOrThrow(service.aircraftRepository, toServiceInput(files), purpose);
  }
  const aircraft = await readAircraftInputFile(files.aircraft);
  const parsed = await readFlightInputFile(files.flight, {
    load: files.load,
    mapping: files.mapping,
    purpose,
    findAircraft: async (id) => (id === aircraft.id ? aircraft : undefined),
  });
  if (typeof parsed.file.aircraft !== "string") {
    throw createInputError("request.aircraftRepeated", {}, { path: ["aircraft"] });
  }
  return { ...parsed, file: { ...parsed.file, aircraft } };
}
