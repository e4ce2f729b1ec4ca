import { createRoute } from "@hono/zod-openapi";
import * as z from "zod";
import { listWarningMessages } from "../../../shared/domain/diagnostics/format.ts";
import { InputError } from "../../../shared/domain/errors.ts";
import { aircraftId } from "../../../shared/domain/fields.ts";
import { listAircraftDiagnostics } from "../../../shared/domain/parse.ts";
import { readAircraftWithId } from "../../../shared/service/aircraft-repository.ts";
import type { Service } from "../../../shared/service/service.ts";
import type { Api } from "../context.ts";
import { AIRCRAFT_BODY, describeJson, describeProblemResponse, describeProblems } from "../openapi.ts";
import { ApiProblem } from "../problems.ts";
import { readRawBody } from "../request-body.ts";
import { aircraftBody, fleetBody, storedAircraftBody } from "../schemas.ts";
import { getSender } from "../submissions.ts";

const params = z.object({ id: aircraftId });

const listAircraftRoute = createRoute({
  method: "get",
  path: "/v1/aircraft",
  operationId: "listAircraft",
  summary: "The stored aircraft",
  responses: { 200: describeJson(fleetBody, "In the order of their ids.") },
});

const getAircraftRoute = createRoute({
  method: "get",
  path: "/v1/aircraft/{id}",
  operationId: "getAircraft",
  summary: "An aircraft's data",
  request: { params },
  responses: {
    200: describeJson(aircraftBody, "As JSON, whichever way it is stored."),
    409: describeProblemResponse("The file in the bucket is invalid; see `errors`."),
    ...describeProblems(400, 404),
  },
});

const putAircraftRoute = createRoute({
  method: "put",
  path: "/v1/aircraft/{id}",
  operationId: "putAircraft",
  summary: "Validate and store an aircraft",
  description: "The worker then issues a new edition for each of its flights that has not departed.",
  request: { params, query: z.strictObject({}), body: AIRCRAFT_BODY },
  responses: {
    200: describeJson(storedAircraftBody, "Replaced."),
    201: describeJson(storedAircraftBody, "Created."),
    ...describeProblems(400, 413),
  },
});

export function addAircraftRoutes(api: Api, { aircraftRepository }: Service): void {
  api.openapi(listAircraftRoute, async (context) => {
    const entries = await aircraftRepository.list();
    const aircraft = await Promise.all(
      entries.map(async (entry) => ({ ...entry, by: await aircraftRepository.findUploader(entry.id) })),
    );
    return context.json({ aircraft }, 200);
  });

  api.openapi(getAircraftRoute, async (context) => {
    const entry = await aircraftRepository.find(context.req.valid("param").id);
    if (!entry) {
      throw new ApiProblem(404, "There is no aircraft with this id.");
    }
    if (!entry.file) {
      throw new ApiProblem(409, "The stored file is invalid. Replace it.", {
        file: entry.key,
        errors: entry.errors && new InputError(entry.errors).errors,
      });
    }
    return context.json(entry.file, 200);
  });

  api.openapi(putAircraftRoute, async (context) => {
    const { id } = context.req.valid("param");
    const file = await readAircraftWithId(id, await readRawBody(context));
    const existingEntry = await aircraftRepository.locate(id);
    await aircraftRepository.store(file, context.var.receivedAt, getSender(context));
    const diagnostics = listAircraftDiagnostics(file);
    const body = { id, diagnostics, warnings: listWarningMessages(diagnostics) };
    return existingEntry
      ? context.json(body, 200)
      : context.json(body, 201, { Location: `/v1/aircraft/${encodeURIComponent(id)}` });
  });
}
