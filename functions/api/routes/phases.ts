// Routes that change a flight's phase: finalise, last minute change, depart, cancel and reopen.

import { createRoute } from "@hono/zod-openapi";
import type { Plan } from "../../../shared/domain/plan.ts";
import type { Service } from "../../../shared/service/service.ts";
import type { StateTransition, StepRequest } from "../../../shared/service/state-machine/commands.ts";
import { submitStep } from "../../../shared/service/submit.ts";
import { computeEtag, type FlightRecord } from "../../../shared/store/flight-record.ts";
import { parseFlightIdentity } from "../../../shared/store/keys.ts";
import type { InputResult } from "../../../shared/store/receipts.ts";
import type { Api, ApiContext } from "../context.ts";
import {
  conditionHeaders,
  createBodyRef,
  createQuerySchema,
  describeJson,
  describeProblems,
  ETAG_HEADER,
  editionResponse,
  flightParams,
} from "../openapi.ts";
import { createUnknownFlightProblem } from "../problems.ts";
import { readJsonBody } from "../request-body.ts";
import { type FlightState, flightStateBody, STEP_BODIES } from "../schemas.ts";
import { createSubmitter, requireSuccess, resolveResultPlan } from "../submissions.ts";
import { toFlightState } from "../views.ts";

const repeatResponse = { ...editionResponse, description: "A repeated request. Nothing was changed." };
const stateResponse = {
  ...describeJson(
    flightStateBody,
    "The flight's state after this request, or after the request that it repeats.",
  ),
  headers: ETAG_HEADER,
};

const stepRequest = { params: flightParams, query: createQuerySchema({}), headers: conditionHeaders };

const finaliseRoute = createRoute({
  method: "post",
  path: "/v1/flights/{date}/{name}/finalise",
  operationId: "finalise",
  summary: "Issue the current positions as FINAL, and lock the flight",
  request: { ...stepRequest, body: createBodyRef("Finalise", false) },
  responses: { 200: repeatResponse, 201: editionResponse, ...describeProblems(400, 404, 409, 412, 422) },
});

const changesRoute = createRoute({
  method: "post",
  path: "/v1/flights/{date}/{name}/changes",
  operationId: "makeLastMinuteChange",
  summary: "Make a last minute change to the current edition, without moving other items",
  description: "A change that would violate a limit is rejected, and is listed under `unapplied`.",
  request: { ...stepRequest, body: createBodyRef("Changes") },
  responses: { 200: repeatResponse, 201: editionResponse, ...describeProblems(400, 404, 409, 412, 422) },
});

const departRoute = createRoute({
  method: "post",
  path: "/v1/flights/{date}/{name}/depart",
  operationId: "depart",
  summary: "Freeze a final leg and its documents, and unlock the later legs",
  request: { ...stepRequest, body: createBodyRef("Depart", false) },
  responses: { 200: stateResponse, ...describeProblems(400, 404, 409, 412) },
});

const cancelRoute = createRoute({
  method: "post",
  path: "/v1/flights/{date}/{name}/cancel",
  operationId: "cancel",
  summary: "Withdraw the plan, and lock the flight",
  request: { ...stepRequest, body: createBodyRef("Reason", false) },
  responses: { 200: stateResponse, ...describeProblems(400, 404, 409, 412) },
});

const reopenRoute = createRoute({
  method: "post",
  path: "/v1/flights/{date}/{name}/reopen",
  operationId: "reopen",
  summary: "Unlock the legs that have not departed, and plan an input that the lock rejected",
  description: "If that input has no safe plan, the flight is still unlocked, with `state` `withdrawn`.",
  request: { ...stepRequest, body: createBodyRef("Reason", false) },
  responses: { 200: stateResponse, ...describeProblems(400, 404, 409, 412) },
});

type StepOutcome = StateTransition & { record: FlightRecord };

export function addPhaseRoutes(api: Api, service: Service): void {
  async function runStep(context: ApiContext, step: StepRequest): Promise<StepOutcome> {
    const params = flightParams.parse(context.req.param());
    const flight = parseFlightIdentity(params.date, params.name);
    const { record, result } = flight
      ? await submitStep(service, flight, step, createSubmitter(service, context))
      : {};
    if (!record) {
      throw createUnknownFlightProblem(params);
    }
    return { record, result };
  }

  async function runEditionStep(context: ApiContext, step: StepRequest): Promise<[Plan, 200 | 201]> {
    const { record, result } = await runStep(context, step);
    const plan = await resolveResultPlan(service, context, { record, result: result as InputResult });
    return [plan, result?.outcome === "planned" ? 201 : 200];
  }

  async function runPhaseStep(context: ApiContext, step: StepRequest): Promise<FlightState> {
    const { record, result } = await runStep(context, step);
    // A reopen succeeds even if the replanning that follows it fails.
    if (result && (step.kind !== "reopen" || result.outcome === "superseded")) {
      requireSuccess(result, record);
    }
    context.header("ETag", computeEtag(record));
    return toFlightState(record);
  }

  api.openapi(finaliseRoute, async (context) => {
    const body = await readJsonBody(context, STEP_BODIES.Finalise);
    return context.json(...(await runEditionStep(context, { kind: "finalise", ...body })));
  });

  api.openapi(changesRoute, async (context) => {
    const body = await readJsonBody(context, STEP_BODIES.Changes);
    return context.json(...(await runEditionStep(context, { kind: "change", ...body })));
  });

  api.openapi(departRoute, async (context) => {
    const body = await readJsonBody(context, STEP_BODIES.Depart);
    return context.json(await runPhaseStep(context, { kind: "depart", ...body }), 200);
  });

  api.openapi(cancelRoute, async (context) => {
    const body = await readJsonBody(context, STEP_BODIES.Reason);
    return context.json(await runPhaseStep(context, { kind: "cancel", ...body }), 200);
  });

  api.openapi(reopenRoute, async (context) => {
    const body = await readJsonBody(context, STEP_BODIES.Reason);
    return context.json(await runPhaseStep(context, { kind: "reopen", ...body }), 200);
  });
}
