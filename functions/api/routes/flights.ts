// Routes that read stored flights and editions.

import { createRoute } from "@hono/zod-openapi";
import * as z from "zod";
import { DOCUMENT_TYPES } from "../../../shared/documents/files.ts";
import { findFlight, mapFlightRecords } from "../../../shared/service/flights.ts";
import { getContentType } from "../../../shared/service/outbox.ts";
import type { Service } from "../../../shared/service/service.ts";
import { isConditionMet } from "../../../shared/service/state-machine/conditions.ts";
import {
  computeEtag,
  type FlightRecord,
  getLastChange,
  listAuthorisedAirports,
  listEditions,
} from "../../../shared/store/flight-record.ts";
import { listFlights } from "../../../shared/store/flight-record-storage.ts";
import { buildEditionKey, formatFlightName, parseFlightIdentity } from "../../../shared/store/keys.ts";
import { hasStationAccess, requireStation } from "../access/index.ts";
import type { Api, ApiContext } from "../context.ts";
import {
  BINARY_CONTENT,
  dateParam,
  describeJson,
  describeProblemResponse,
  describeProblems,
  EDITION_HEADERS,
  flightParams,
  nameParam,
} from "../openapi.ts";
import { ApiProblem, createUnknownFlightProblem } from "../problems.ts";
import { type DayBody, dayBody, editionsBody, planBody } from "../schemas.ts";
import { loadEditionPlan } from "../submissions.ts";
import { toDayFlight, toEditionsBody } from "../views.ts";

/** Large enough for a typical day to fit in one page. */
const MAX_PAGE_FLIGHTS = 1500;
/** Lambda limits a response to 6 MB, measured with the body encoded as a JSON string. */
const MAX_PAGE_BYTES = 5_500_000;

const dayQuery = z.object({
  name: nameParam.optional().describe("Return only this flight."),
  after: nameParam.optional().describe("The `next` of the previous page."),
  limit: z.coerce
    .number()
    .int()
    .min(1)
    .optional()
    .describe(`Page size. Default and maximum: ${MAX_PAGE_FLIGHTS}.`),
});

const fileParams = flightParams.extend({
  edition: z.string().regex(/^\d{1,9}$/, "Expected an edition number."),
  file: z.string(),
});

const listFlightsRoute = createRoute({
  method: "get",
  path: "/v1/flights/{date}",
  operationId: "listFlights",
  summary: "A day's flights and their states",
  request: { params: z.object({ date: dateParam }), query: dayQuery },
  responses: { 200: describeJson(dayBody, "In the order of their names."), ...describeProblems(400) },
});

const getPlanRoute = createRoute({
  method: "get",
  path: "/v1/flights/{date}/{name}",
  operationId: "getPlanInForce",
  summary: "The current plan",
  request: { params: flightParams },
  responses: {
    200: { ...describeJson(planBody, "The current plan."), headers: EDITION_HEADERS },
    304: { description: "The current edition matches `If-None-Match`." },
    409: describeProblemResponse("The plan is withdrawn; see `reason`. This response also has an `ETag`."),
    ...describeProblems(400, 404),
  },
});

const listEditionsRoute = createRoute({
  method: "get",
  path: "/v1/flights/{date}/{name}/editions",
  operationId: "listEditions",
  summary: "A flight's editions",
  request: { params: flightParams },
  responses: { 200: describeJson(editionsBody, "Oldest first."), ...describeProblems(400, 404) },
});

const fileTypes = ["application/json", ...Object.values(DOCUMENT_TYPES)].map((type) => [
  type.split(";")[0],
  BINARY_CONTENT,
]);
const fileResponse = { description: "The file.", content: Object.fromEntries(fileTypes) };
// Typed without `content`, so that the handler may return a plain `Response`.
const fileResponses = { 200: fileResponse as { description: string }, ...describeProblems(400, 404) };

const getFileRoute = createRoute({
  method: "get",
  path: "/v1/flights/{date}/{name}/editions/{edition}/{file}",
  operationId: "getEditionFile",
  summary: "A file of an edition",
  request: { params: fileParams },
  responses: fileResponses,
});

const getLegFileRoute = createRoute({
  method: "get",
  path: "/v1/flights/{date}/{name}/editions/{edition}/{leg}/{file}",
  operationId: "getLegFile",
  summary: "A document of one leg of a route",
  request: { params: fileParams.extend({ leg: z.string().describe("As in `2-JFK`.") }) },
  responses: fileResponses,
});

export function addFlightRoutes(api: Api, service: Service): void {
  api.openapi(listFlightsRoute, async (context) => {
    const { date } = context.req.valid("param");
    return context.json(await listDayFlights(service, context, date, context.req.valid("query")), 200);
  });

  api.openapi(getPlanRoute, async (context) => {
    const record = await requireFlightRecord(service, context, context.req.valid("param"));
    const state = getLastChange(record);
    context.header("ETag", computeEtag(record));
    if (state.state === "withdrawn") {
      throw new ApiProblem(409, `The flight has no current plan. ${state.reason}`, { reason: state.reason });
    }
    if (!isConditionMet({ ifNoneMatch: context.req.header("if-none-match") }, record)) {
      return context.body(null, 304);
    }
    return context.json(await loadEditionPlan(service, context, record, state.edition), 200);
  });

  api.openapi(listEditionsRoute, async (context) => {
    const record = await requireFlightRecord(service, context, context.req.valid("param"));
    return context.json(toEditionsBody(record), 200);
  });

  api.openapi(getFileRoute, (context) => serveFile(service, context, context.req.valid("param")));

  api.openapi(getLegFileRoute, (context) => {
    const params = context.req.valid("param");
    return serveFile(service, context, { ...params, file: `${params.leg}/${params.file}` });
  });
}

async function listDayFlights(
  service: Service,
  context: ApiContext,
  date: string,
  { name, after = "", limit = MAX_PAGE_FLIGHTS }: z.infer<typeof dayQuery>,
): Promise<DayBody> {
  const requestedFlight = name && parseFlightIdentity(date, name);
  const identities = requestedFlight ? [requestedFlight] : await listFlights(service.bucket, { date });
  const remaining = identities.filter((flight) => formatFlightName(flight) > after);
  const page = remaining.slice(0, Math.min(limit, MAX_PAGE_FLIGHTS));
  const rows = await mapFlightRecords(service, page, (record) =>
    hasStationAccess(context.var.caller, listAuthorisedAirports(record)) ? toDayFlight(record) : undefined,
  );
  let byteCount = 0;
  const flights = rows.filter((row, index) => {
    byteCount += Buffer.byteLength(JSON.stringify(JSON.stringify(row)));
    return index === 0 || byteCount <= MAX_PAGE_BYTES;
  });
  const last = flights.length < rows.length ? flights.at(-1) : page.length < remaining.length && page.at(-1);
  return { date, flights, next: last ? formatFlightName(last) : undefined };
}

async function requireFlightRecord(
  service: Service,
  context: ApiContext,
  params: z.infer<typeof flightParams>,
): Promise<FlightRecord> {
  const flight = parseFlightIdentity(params.date, params.name);
  const record = flight && (await findFlight(service, flight));
  if (!record) {
    throw createUnknownFlightProblem(params);
  }
  requireStation(context, listAuthorisedAirports(record));
  return record;
}

/** Only a file name that the edition lists is used in an object key or a header. */
async function serveFile(
  service: Service,
  context: ApiContext,
  params: z.infer<typeof fileParams>,
): Promise<Response> {
  const record = await requireFlightRecord(service, context, params);
  const editionRecord = listEditions(record).find(({ edition }) => edition === Number(params.edition));
  const { file } = params;
  const object = editionRecord?.files.includes(file)
    ? await service.bucket.get(buildEditionKey(record.flight, editionRecord.edition, file))
    : undefined;
  if (!editionRecord || !object?.bytes) {
    throw new ApiProblem(404, `${params.name} has no such edition or file. See its list of editions.`);
  }
  const downloadName = [params.name, params.date, `ed${editionRecord.edition}`, ...file.split("/")].join("-");
  const headers = {
    "Content-Type": getContentType(file),
    "Content-Disposition": `inline; filename="${downloadName}"`,
  };
  return new Response(object.bytes as Uint8Array<ArrayBuffer>, { headers });
}
