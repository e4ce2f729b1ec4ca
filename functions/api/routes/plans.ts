// Routes that issue an edition.

import { createRoute } from "@hono/zod-openapi";
import * as z from "zod";
import { isSafe } from "../../../shared/domain/plan.ts";
import { runPlanDryRun } from "../../../shared/service/dry-runs.ts";
import { getParsedIdentity, parseForIssue } from "../../../shared/service/input-parser.ts";
import type { Service } from "../../../shared/service/service.ts";
import { buildRequestKey } from "../../../shared/store/keys.ts";
import { readReceipt } from "../../../shared/store/receipts.ts";
import { hasFailed, readRequest } from "../../../shared/store/requests.ts";
import { requireStation } from "../access/index.ts";
import type { Api } from "../context.ts";
import {
  createBodyRef,
  createQuerySchema,
  describeJson,
  describeProblemResponse,
  describeProblems,
  editionResponse,
  FLIGHT_BODY,
  fileNameParam,
  submissionHeaders,
} from "../openapi.ts";
import { ApiProblem, createUnsafePlanProblem } from "../problems.ts";
import { createDryRun, readPlacementsInput, readRequestFiles, toServiceInput } from "../request-body.ts";
import { pendingBody, planBody } from "../schemas.ts";
import { formatRequestUrl, resolveResultPlan, submitAsync, submitSync } from "../submissions.ts";

const planRoute = createRoute({
  method: "post",
  path: "/v1/plans",
  operationId: "planFlight",
  summary: "Plan a flight and issue its next edition",
  description: "If the flight is rejected or has no safe plan, its previous plan is withdrawn.",
  request: {
    query: createQuerySchema({
      name: fileNameParam,
      dryRun: z
        .enum(["true", "false"], "Expected true or false, once.")
        .optional()
        .describe("Store and withdraw nothing."),
    }),
    headers: submissionHeaders.extend({
      prefer: z.string().optional().describe("`respond-async`: leave a long solve to the worker."),
    }),
    body: FLIGHT_BODY,
  },
  responses: {
    200: describeJson(planBody, "The plan of a dry run."),
    201: editionResponse,
    202: { ...describeJson(pendingBody, "Poll the URL."), headers: z.object({ Location: z.string() }) },
    ...describeProblems(400, 409, 412, 413, 422),
  },
});

const getRequestRoute = createRoute({
  method: "get",
  path: "/v1/requests/{id}",
  operationId: "getRequest",
  summary: "Poll an asynchronous request",
  request: { params: z.object({ id: z.uuid("Expected the id in the URL of the 202 response.") }) },
  responses: {
    200: editionResponse,
    202: describeJson(pendingBody, "Still pending."),
    500: describeProblemResponse("Every attempt failed with an internal error. Send the flight again."),
    ...describeProblems(400, 404, 409, 412, 422),
  },
});

const editionRoute = createRoute({
  method: "post",
  path: "/v1/editions",
  operationId: "issuePlacements",
  summary: "Check given placements and issue them as the next edition",
  description: "Nothing is solved. If they are rejected or unsafe, nothing is stored or withdrawn.",
  request: { query: createQuerySchema({}), headers: submissionHeaders, body: createBodyRef("Placements") },
  responses: { 201: editionResponse, ...describeProblems(400, 409, 412, 413, 422) },
});

export function addPlanRoutes(api: Api, service: Service): void {
  api.openapi(planRoute, async (context) => {
    const { name, dryRun } = context.req.valid("query");
    const files = await readRequestFiles(context, name);
    if (dryRun === "true") {
      const plan = await runPlanDryRun(service, createDryRun(context, files));
      if (!isSafe(plan)) {
        throw createUnsafePlanProblem(plan);
      }
      return context.json(plan, 200);
    }
    const { prefer = "" } = context.req.valid("header");
    const isAsyncPreferred = /(?:^|,)\s*respond-async\s*(?:$|[,;])/i.test(prefer);
    const input = toServiceInput(files);
    const { queue } = service;
    const readResult = isAsyncPreferred && queue && (await parseForIssue(service, input));
    // A rejected input needs no solve, so it gets a synchronous response.
    const flight = readResult && !("error" in readResult) && getParsedIdentity(readResult);
    if (flight) {
      const url = await submitAsync({ ...service, queue }, context, input, flight);
      const headers = { Location: url, "Preference-Applied": "respond-async" };
      return context.json({ state: "pending", url } as const, 202, headers);
    }
    return context.json(await submitSync(service, context, input), 201);
  });

  api.openapi(getRequestRoute, async (context) => {
    const { id } = context.req.valid("param");
    const request = await readRequest(service.bucket, id);
    const receipt = await readReceipt(service.bucket, buildRequestKey(id));
    if (request || receipt) {
      requireStation(context, request?.route ?? (receipt?.flight ? [receipt.flight.origin] : []));
    }
    if (receipt) {
      return context.json(await resolveResultPlan(service, context, { result: receipt }), 200);
    }
    if (!request) {
      throw new ApiProblem(404, "There is no request with this id.");
    }
    if (await hasFailed(service.bucket, request, service.now())) {
      throw new ApiProblem(500, "Every attempt failed with an internal error. It is safe to resubmit.");
    }
    const url = formatRequestUrl(id);
    return context.json({ state: "pending", url } as const, 202, { "Retry-After": "1" });
  });

  api.openapi(editionRoute, async (context) => {
    return context.json(await submitSync(service, context, await readPlacementsInput(context)), 201);
  });
}
