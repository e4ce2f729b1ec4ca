// Submits API requests to the state machine, and maps its results to HTTP responses.

import { randomUUID } from "node:crypto";
import type { FlightIdentity } from "../../shared/domain/errors.ts";
import type { Plan } from "../../shared/domain/plan.ts";
import { publishRejection } from "../../shared/service/events.ts";
import { findFlight } from "../../shared/service/flights.ts";
import type { Service } from "../../shared/service/service.ts";
import { type SubmitOptions, type SubmitResult, submitInput } from "../../shared/service/submit.ts";
import { readPlan } from "../../shared/store/editions.ts";
import { deriveId } from "../../shared/store/events.ts";
import {
  computeEtag,
  type FlightRecord,
  formatEditionEtag,
  getCurrentEdition,
  getDepartureStation,
  listAuthorisedAirports,
} from "../../shared/store/flight-record.ts";
import type { SubmittedInput } from "../../shared/store/inputs.ts";
import { buildRequestKey, formatFlightPath } from "../../shared/store/keys.ts";
import { buildFlightProgress } from "../../shared/store/progress.ts";
import type { TaskQueue } from "../../shared/store/queue.ts";
import type { InputResult, PlannedResult } from "../../shared/store/receipts.ts";
import { writeRequest } from "../../shared/store/requests.ts";
import type { Sender } from "../../shared/store/submission.ts";
import { requireStation } from "./access/index.ts";
import type { ApiContext } from "./context.ts";
import { ApiProblem, createInputProblem, createUnsafePlanProblem } from "./problems.ts";

/** Longer than any request can run. */
const RECONCILE_DELAY_SECONDS = 60;

export function getSender(context: ApiContext): Sender | undefined {
  const { id, name } = context.var.caller;
  return id || name ? { id, name } : undefined;
}

/** With an `Idempotency-Key`, repeats of the same `input` from the same sender get the same submission id. */
export function createSubmitter(
  service: Service,
  context: ApiContext,
  input?: SubmittedInput,
): SubmitOptions {
  const { req } = context;
  const sender = getSender(context);
  const key = input && req.header("idempotency-key");
  const id = key ? deriveId(key, sender?.id, input) : randomUUID();
  return {
    submission: { channel: "api", time: context.var.receivedAt.toISOString(), id, by: sender },
    condition: { ifMatch: req.header("if-match"), ifNoneMatch: req.header("if-none-match") },
    ...context.var.deadline,
    authorise: (station) => requireStation(context, [station]),
    // API requests are not retried. If this request is interrupted, the worker completes its change.
    beforeChange: async (flight) =>
      service.queue?.send([{ task: "review", flight }], RECONCILE_DELAY_SECONDS),
  };
}

export async function submitSync(
  service: Service,
  context: ApiContext,
  input: SubmittedInput,
): Promise<Plan> {
  const submitter = createSubmitter(service, context, input);
  const submitResult = await submitInput(service, input, submitter);
  if (submitResult.result.outcome === "refused") {
    await publishRejection(service, submitter.submission, submitResult.result);
  }
  return resolveResultPlan(service, context, submitResult);
}

/** Queues `input` and returns the URL to poll. The worker has no caller, so authorisation is done here. */
export async function submitAsync(
  service: Service & { queue: TaskQueue },
  context: ApiContext,
  input: SubmittedInput,
  flight: FlightIdentity,
): Promise<string> {
  const record = await findFlight(service, flight);
  const station = record ? getDepartureStation(record) : flight.origin;
  requireStation(context, [station]);
  const { submission, condition } = createSubmitter(service, context);
  const { id } = submission;
  const arrival = { ...submission, key: buildRequestKey(id) };
  const route = record ? listAuthorisedAirports(record) : [station];
  await writeRequest(service.bucket, { version: 1, arrival, input, condition, route });
  await service.queue.send([{ task: "request", id }]);
  return formatRequestUrl(id);
}

export function formatRequestUrl(id: string): string {
  return `/v1/requests/${id}`;
}

/** Returns `result` if it has an edition. Otherwise throws the corresponding `ApiProblem`. */
export function requireSuccess(result: InputResult, record?: FlightRecord): PlannedResult {
  switch (result.outcome) {
    case "refused": {
      const status = result.pastLimit ? 422 : 400;
      throw createInputProblem(result.errors, result.file, result.departed ? 409 : status);
    }
    case "unsafe":
      throw createUnsafePlanProblem(result.unsafePlan);
    case "superseded": {
      const unapplied = result.unapplied && record && buildFlightProgress(record).unapplied;
      throw new ApiProblem(result.conditionFailed ? 412 : 409, result.reason, { unapplied });
    }
    default:
      return result;
  }
}

/** Returns the edition's plan and sets the response headers, or throws the corresponding `ApiProblem`. */
export async function resolveResultPlan(
  service: Service,
  context: ApiContext,
  { result, record }: SubmitResult,
): Promise<Plan> {
  const { outcome, flight, edition } = requireSuccess(result, record);
  const plan = await loadEditionPlan(service, context, record ?? { flight }, edition);
  context.header("Location", `/v1/flights/${formatFlightPath(flight)}/editions/${edition}/plan.json`);
  context.header("Trimline-Outcome", outcome);
  return plan;
}

export async function loadEditionPlan(
  service: Service,
  context: ApiContext,
  record: FlightRecord | Pick<FlightRecord, "flight">,
  edition: number,
): Promise<Plan> {
  const plan = await readPlan(service.bucket, record.flight, edition);
  if (!plan) {
    throw new ApiProblem(404, `Edition ${edition} has been removed from the bucket.`);
  }
  const isCurrent = "changes" in record && getCurrentEdition(record)?.edition === edition;
  context.header("ETag", isCurrent ? computeEtag(record) : formatEditionEtag(edition));
  context.header("Trimline-Edition", String(edition));
  return plan;
}
