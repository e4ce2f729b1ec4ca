// The entries that a transition adds to the next flight record, each with its event.

import type { FlightIdentity } from "../../domain/errors.ts";
import { formatProblem, type InputError } from "../../domain/errors.ts";
import type { Plan } from "../../domain/plan.ts";
import { type ChangeCause, deriveId, type FlightEvent } from "../../store/events.ts";
import {
  computeEtag,
  type EditionContent,
  type EditionRecord,
  type FlightRecord,
  getDepartureStation,
  getPhase,
  listEditions,
  type ProcessedInput,
  type StepRecord,
} from "../../store/flight-record.ts";
import { buildPlanKey } from "../../store/keys.ts";
import type { PlannedResult, RejectedResult, UnsafeResult } from "../../store/receipts.ts";
import type { Submission } from "../../store/submission.ts";
import { summarisePlan } from "../../store/summary.ts";
import type { MachineState, StoredMachineState } from "./commands.ts";
import { explainUnsafePlan } from "./placements.ts";

/** The time, cause and submission of a change. */
export interface ChangeMetadata {
  time: string;
  cause: ChangeCause;
  submission: Submission;
}

/** The next revision of the flight record, before any entry is added. */
export function startNextRecord(state: MachineState, lastProcessed: ProcessedInput): FlightRecord {
  const { flight, record } = state;
  const defaults = { changes: [], steps: [], submissions: {}, departed: [], discrepancies: [] };
  return { version: 3, flight, ...defaults, ...record, revision: (record?.revision ?? 0) + 1, lastProcessed };
}

/** Marks `latest.json` as outdated, and adds `events` to the outbox. */
export function addToOutbox(record: FlightRecord, ...events: FlightEvent[]): FlightRecord {
  const { content, events: pendingEvents = [] } = record.outbox ?? {};
  const phase = getPhase(record);
  const allEvents = [...pendingEvents, ...events].map((event) => ({ ...event, phase }));
  return { ...record, outbox: { content, events: allEvents } };
}

type EventDetails = Omit<StepRecord, "kind" | "previousEtag"> & { cause?: ChangeCause };

function addEvent(record: FlightRecord, kind: FlightEvent["kind"], details: EventDetails): FlightRecord {
  const { flight, revision } = record;
  const { time, submission, leg: legIndex, edition, reason, cause } = details;
  return addToOutbox(record, {
    version: 1,
    id: deriveId(flight, revision, kind, time),
    kind,
    time,
    flight,
    station: getDepartureStation(record, legIndex),
    revision,
    leg: legIndex === undefined ? undefined : legIndex + 1,
    edition,
    plan: edition === undefined ? undefined : buildPlanKey(flight, edition),
    cause,
    reason,
    channel: submission.channel,
    input: submission.key,
    by: submission.by,
  });
}

export function appendEdition(
  record: FlightRecord,
  metadata: ChangeMetadata,
  content: EditionContent,
  details: Pick<EditionRecord, "final" | "lastMinute">,
): FlightRecord {
  const { status, changes } = content.plan;
  const edition = listEditions(record).length + 1;
  const ownAircraft = record.currentInput?.ownAircraft;
  const entry: EditionRecord = {
    state: "issued",
    edition,
    status,
    ...metadata,
    ...details,
    changes,
    ownAircraft,
    files: [],
  };
  const next = {
    ...record,
    changes: [...record.changes, entry],
    summary: summarisePlan(content.plan),
    outbox: { content, events: record.outbox?.events ?? [] },
  };
  return addEvent(next, "issued", entry);
}

export function withdrawPlan(record: FlightRecord, metadata: ChangeMetadata, reason: string): FlightRecord {
  const lastChange = record.changes.at(-1);
  // Reopening changes the phase, so it must change the ETag, which counts withdrawals.
  if (lastChange?.state === "withdrawn" && lastChange.reason === reason && metadata.cause !== "reopen") {
    // No new withdrawal, but rewrite `latest.json`, since the input may have changed the legs.
    return addToOutbox(record);
  }
  const entry = { state: "withdrawn", reason, ...metadata } as const;
  return addEvent({ ...record, changes: [...record.changes, entry], summary: undefined }, "withdrawn", entry);
}

export function recordStep(
  state: StoredMachineState,
  record: FlightRecord,
  details: Omit<StepRecord, "time" | "previousEtag">,
): FlightRecord {
  const step = { ...details, time: state.time, previousEtag: computeEtag(state.record) };
  const next = { ...record, steps: [...record.steps, step] };
  // These two steps have no event of their own: each accompanies another, such as `issued` or `departed`.
  return step.kind === "changed" || step.kind === "dismissed"
    ? addToOutbox(next)
    : addEvent(next, step.kind, step);
}

export function createEditionResult(
  outcome: PlannedResult["outcome"],
  record: FlightRecord,
  edition: number,
): PlannedResult {
  const { flight } = record;
  const changes = outcome === "planned" ? listEditions(record)[edition - 1].changes : undefined;
  return { outcome, flight, edition, plan: buildPlanKey(flight, edition), changes };
}

export function createUnsafeResult(flight: FlightIdentity, plan: Plan): UnsafeResult {
  return { outcome: "unsafe", flight, reason: explainUnsafePlan(plan), unsafePlan: plan };
}

export function toRejection({ errors, diagnostics, file, identity: flight }: InputError): RejectedResult {
  return { outcome: "refused", flight, file, errors, diagnostics };
}

export function describeErrors({ errors }: Pick<InputError, "errors">): string {
  return summariseMessages(errors.map((error) => formatProblem(error)));
}

export function summariseMessages([first, ...others]: string[]): string {
  return others.length > 0 ? `${first} (and ${others.length} more)` : first;
}
