// Publishes events to the topic, and records their log lines and metrics.

import type { Plan } from "../domain/plan.ts";
import { sum } from "../domain/sum.ts";
import { convertWeight } from "../domain/units.ts";
import { deriveId, type FlightEvent } from "../store/events.ts";
import type { Edition, FlightRecord } from "../store/flight-record.ts";
import { formatFlightPath } from "../store/keys.ts";
import type { RejectedResult } from "../store/receipts.ts";
import type { Submission } from "../store/submission.ts";
import type { Service } from "./service.ts";
import { indexById } from "./state-machine/flight-files.ts";
import { describeErrors } from "./state-machine/records.ts";
import type { MetricName, Telemetry } from "./telemetry.ts";

const STATUS_METRICS: Partial<Record<Plan["status"], MetricName>> = {
  optimal: "PlanOptimal",
  feasible: "PlanFeasible",
  infeasible: "PlanInfeasible",
  timeout: "PlanTimeout",
};

const EVENT_TELEMETRY: Record<FlightEvent["kind"], { message: string; metric?: MetricName }> = {
  issued: { message: "Edition issued", metric: "EditionIssued" },
  withdrawn: { message: "Plan withdrawn", metric: "PlanWithdrawn" },
  refused: { message: "Input refused", metric: "InputRefused" },
  finalised: { message: "Leg finalised" },
  departed: { message: "Leg departed" },
  cancelled: { message: "Flight cancelled" },
  reopened: { message: "Flight reopened" },
  keptOut: { message: "Input kept out", metric: "InputKeptOut" },
};

/** SNS accepts at most 256 KiB, and a reason can quote user input. The receipt has the full text. */
const MAX_REASON_LENGTH = 2000;

/** Not called for dry runs, whose timeouts withdraw nothing and must not raise an alarm. */
export function recordStatusMetric(telemetry: Telemetry, plan: Plan): void {
  const name = STATUS_METRICS[plan.status];
  if (name) {
    telemetry.metric(name, 1);
  }
}

/** Logs and counts a record's pending effects. The process that executes them does so, as the writer may crash. */
export function recordOutboxTelemetry(telemetry: Telemetry, { outbox, changes }: FlightRecord): void {
  for (const event of outbox?.events ?? []) {
    recordEventTelemetry(telemetry, event);
    if (event.kind === "withdrawn" && event.cause === "aircraft" && changes.at(-2)?.state === "issued") {
      telemetry.metric("PlanWithdrawnByAircraft", 1);
    }
  }
  if (outbox?.content) {
    telemetry.metric("WeightLeftBehind", computeLeftBehindKg(outbox.content));
  }
}

function recordEventTelemetry(telemetry: Telemetry, event: FlightEvent): void {
  const { version, kind, flight, time, by, ...fields } = event;
  const { message, metric } = EVENT_TELEMETRY[kind];
  telemetry.info(message, { ...fields, flight: flight && formatFlightPath(flight), by: by?.id });
  if (metric) {
    telemetry.metric(metric, 1);
  }
}

function computeLeftBehindKg({ flight, plan }: Edition): number {
  const leftBehindById = indexById(plan.leftBehind);
  const weights = flight.load.map(({ id, weight = 0, pieces = 1 }) =>
    leftBehindById.has(id) ? (weight * (leftBehindById.get(id)?.pieces ?? pieces)) / pieces : 0,
  );
  return convertWeight(sum(weights), flight.units.weight, "kg");
}

async function publishEvent({ topic }: Service, event: FlightEvent): Promise<void> {
  const { kind, station, flight } = event;
  const reason = event.reason?.slice(0, MAX_REASON_LENGTH);
  await topic?.publish({ ...event, reason }, { kind, station, flight: flight?.flight });
}

/** Publishes `events` in order. If the topic fails, returns the unpublished events. */
export async function publishEvents(service: Service, events: FlightEvent[]): Promise<FlightEvent[]> {
  for (const [index, event] of events.entries()) {
    try {
      await publishEvent(service, event);
    } catch (error) {
      service.telemetry.error("Event not sent", error, { id: event.id });
      service.telemetry.metric("Fault", 1);
      return events.slice(index);
    }
  }
  return [];
}

/**
 * A rejected input may have no flight record to store its event in, so the event is published before the result is
 * returned. A failure fails both.
 */
export async function publishRejection(
  service: Service,
  submission: Submission,
  rejection: RejectedResult,
): Promise<void> {
  const { flight } = rejection;
  const event: FlightEvent = {
    version: 1,
    id: deriveId("refused", submission.key, submission.id),
    kind: "refused",
    time: submission.time,
    flight,
    station: flight?.origin,
    reason: describeErrors(rejection),
    channel: submission.channel,
    input: submission.key,
    by: submission.by,
  };
  await publishEvent(service, event);
  recordEventTelemetry(service.telemetry, event);
}
