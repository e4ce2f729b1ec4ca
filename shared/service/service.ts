import type { S3Client } from "@aws-sdk/client-s3";
import type { SNSClient } from "@aws-sdk/client-sns";
import type { SQSClient } from "@aws-sdk/client-sqs";
import type { renderPlanDocuments } from "../documents/index.ts";
import type { Flight } from "../domain/flight.ts";
import type { Plan } from "../domain/plan.ts";
import { Bucket } from "../store/bucket.ts";
import { TaskQueue } from "../store/queue.ts";
import { EventTopic } from "../store/topic.ts";
import { AircraftRepository } from "./aircraft-repository.ts";
import { NULL_TELEMETRY, type Telemetry } from "./telemetry.ts";

export type PlanFunction = (
  flight: Flight,
  options: { maxTimeLimit?: number; signal?: AbortSignal },
) => Promise<Plan>;

export interface ServiceOptions {
  s3: S3Client;
  /** Default: a client configured from the environment, created on first use. */
  sqs?: SQSClient;
  bucket: string;
  /** Optional for an API-only deployment, which then handles every request synchronously. */
  queueUrl?: string;
  /** The topic for events. Without it, no events are published. */
  topicArn?: string;
  /** Default: as for `sqs`. */
  sns?: SNSClient;
  /** Reject a flight whose inline aircraft data has the id of a stored aircraft. */
  forbidInlineAircraft?: boolean;
  /** The IANA time zone that defines "today" and "tomorrow". Default: UTC. */
  timeZone?: string;
  now?: () => Date;
  /** Default: the solver, on the calling thread. */
  plan?: PlanFunction;
  render?: typeof renderPlanDocuments;
  telemetry?: Telemetry;
}

/** The clients, clock and settings shared by the whole service. */
export interface Service extends Required<Pick<ServiceOptions, "now" | "plan" | "render" | "telemetry">> {
  bucket: Bucket;
  queue?: TaskQueue;
  topic?: EventTopic;
  forbidInlineAircraft?: boolean;
  aircraftRepository: AircraftRepository;
  timeZone: string;
}

export function createService(options: ServiceOptions): Service {
  const bucket = new Bucket(options.s3, options.bucket);
  return {
    bucket,
    queue: options.queueUrl ? new TaskQueue(options.queueUrl, options.sqs) : undefined,
    topic: options.topicArn ? new EventTopic(options.topicArn, options.sns) : undefined,
    forbidInlineAircraft: options.forbidInlineAircraft,
    aircraftRepository: new AircraftRepository(bucket),
    timeZone: options.timeZone ?? "UTC",
    now: options.now ?? (() => new Date()),
    plan:
      options.plan ??
      (async (flight, limits) => (await import("../planning.ts")).planResolvedFlight(flight, limits)),
    render:
      options.render ??
      (async (...args) => (await import("../documents/index.ts")).renderPlanDocuments(...args)),
    telemetry: options.telemetry ?? NULL_TELEMETRY,
  };
}

export function requireQueue(service: Service): TaskQueue {
  if (!service.queue) {
    throw new Error("The worker's queue is not configured. Set QUEUE_URL.");
  }
  return service.queue;
}
