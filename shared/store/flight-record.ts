// The flight record is the single source of truth for a flight. `service/state-machine/` computes each revision from
// the last, and `flight-record-storage.ts` stores it.

import type { AircraftFile } from "../domain/aircraft-file.ts";
import type { FormattedDiagnostic } from "../domain/diagnostics/schema.ts";
import type { FlightIdentity } from "../domain/errors.ts";
import type { FlightFile } from "../domain/flight-file.ts";
import type { Plan, PlanStatus } from "../domain/plan.ts";
import type { Discrepancy } from "./discrepancies.ts";
import type { ChangeCause, FlightEvent, FlightPhase } from "./events.ts";
import type { AircraftVersion, ListName, ManualPlacements, ParsedInput, SubmittedInput } from "./inputs.ts";
import type { InputResult } from "./receipts.ts";
import type { Submission } from "./submission.ts";
import type { PlanSummary } from "./summary.ts";

interface ChangeBase {
  time: string;
  cause: ChangeCause;
  submission: Submission;
}

export interface EditionRecord extends ChangeBase {
  state: "issued";
  edition: number;
  status: PlanStatus;
  /** For each leg, whether its loadsheet is FINAL. */
  final: boolean[];
  changes?: Plan["changes"];
  /** Set if a leg's loadsheet has LMC lines: the edition that they amend, and their total weight. */
  lastMinute?: { leg: number; baseEdition: number; weight: number };
  ownAircraft?: true;
  /** Empty until the edition's files are written. */
  files: string[];
}

export interface WithdrawalRecord extends ChangeBase {
  state: "withdrawn";
  reason: string;
}

export const STEP_KINDS = [
  "finalised",
  "changed",
  "departed",
  "cancelled",
  "reopened",
  "dismissed",
  "keptOut",
] as const;

/** An action on the flight other than an edition or a withdrawal. */
export interface StepRecord {
  kind: (typeof STEP_KINDS)[number];
  time: string;
  submission: Submission;
  /** The flight's ETag before this step, which a retried request still sends. */
  previousEtag: string;
  /** Zero-based. */
  leg?: number;
  edition?: number;
  reason?: string;
  /** For a last minute change: the caller's request id, and a hash of the changes. */
  request?: { id: string; digest: string };
}

/** The three JSON files of an edition. */
export interface Edition {
  flight: FlightFile;
  aircraft: AircraftFile;
  plan: Plan;
}

/** With the flight record, everything needed to reproduce an edition's exact bytes. */
export interface EditionContent extends Edition {
  readerDiagnostics: FormattedDiagnostic[];
}

/** The last input that was neither superseded nor rejected by a lock. */
export interface ProcessedInput {
  submission: Submission;
  /** Stored only while it fails to parse, since new aircraft data may make it valid. */
  input?: SubmittedInput;
  aircraft?: AircraftVersion;
  /** Undefined while an internal error prevents planning. */
  result?: InputResult;
}

/** The latest input that a lock rejected. Reopening the flight plans it. */
export interface RejectedInput extends ManualPlacements {
  submission: Submission;
  parsedInput: ParsedInput;
}

export interface FlightRecord {
  version: 3;
  flight: FlightIdentity;
  /** Incremented on every change. */
  revision: number;
  /** Oldest first, and never empty. The last entry is the flight's state. */
  changes: (EditionRecord | WithdrawalRecord)[];
  steps: StepRecord[];
  lastProcessed: ProcessedInput;
  /** The latest submission of each kind of input, whether accepted or not. */
  submissions: Partial<Record<"flight" | ListName, Submission>>;
  currentInput?: ParsedInput;
  /** For each leg that has departed, the edition that it departed with. */
  departed: number[];
  lock?: "final" | "cancelled";
  rejectedInput?: RejectedInput;
  discrepancies: Discrepancy[];
  /** Summary of the current plan. */
  summary?: PlanSummary;
  /** Pending effects. They must be written under `plans/` before the next revision. */
  outbox?: { content?: EditionContent; events: FlightEvent[] };
  /** Events that have not been published yet. They block nothing. */
  unpublishedEvents?: FlightEvent[];
}

export function getLastChange(record: FlightRecord): EditionRecord | WithdrawalRecord {
  return record.changes[record.changes.length - 1];
}

export function listEditions(record: FlightRecord | undefined): EditionRecord[] {
  return record?.changes.filter((change) => change.state === "issued") ?? [];
}

export function getCurrentEdition(record: FlightRecord | undefined): EditionRecord | undefined {
  const lastChange = record?.changes.at(-1);
  return lastChange?.state === "issued" ? lastChange : undefined;
}

/** The input that a new list is merged into: the one that a lock rejected, if any, or else the current one. */
export function getLatestParsedInput({ rejectedInput, currentInput }: FlightRecord): ParsedInput | undefined {
  return rejectedInput?.parsedInput ?? currentInput;
}

/** The flight's airports in order. Empty until an input has been parsed. */
export function listRouteAirports({ currentInput }: FlightRecord): string[] {
  const legs = currentInput?.flight.legs ?? [];
  return legs.flatMap(({ from, to }, legIndex) => (legIndex === 0 ? [from, to] : [to]));
}

/** The airports whose staff may read the flight. */
export function listAuthorisedAirports(record: FlightRecord): string[] {
  return [record.flight.origin, ...listRouteAirports(record)];
}

/** The index of the first leg that has not departed, or of the last leg if all have. */
export function getCurrentLegIndex({ currentInput, departed }: FlightRecord): number {
  return Math.min(departed.length, (currentInput?.flight.legs.length ?? 1) - 1);
}

export function getDepartureStation(record: FlightRecord, legIndex = getCurrentLegIndex(record)): string {
  return record.currentInput?.flight.legs[legIndex]?.from ?? record.flight.origin;
}

export function getPhase(record: FlightRecord, legIndex = getCurrentLegIndex(record)): FlightPhase {
  if (legIndex < record.departed.length) {
    return "departed";
  }
  if (record.lock === "cancelled") {
    return "cancelled";
  }
  const isFinalised = record.lock === "final" && legIndex === record.departed.length;
  return isFinalised || getCurrentEdition(record)?.final[legIndex] ? "final" : "preliminary";
}

/** Whether every leg has departed or the remaining legs are cancelled. */
export function isClosed(record: FlightRecord): boolean {
  const phase = getPhase(record);
  return phase === "departed" || phase === "cancelled";
}

export function isLocked(record: FlightRecord): boolean {
  return record.lock !== undefined || isClosed(record);
}

export function formatEditionEtag(edition: number): string {
  return `"${edition}"`;
}

/** The HTTP ETag of the flight's state. It changes with every edition, withdrawal and phase. */
export function computeEtag(record: FlightRecord): string {
  const edition = getCurrentEdition(record)?.edition;
  if (edition === undefined) {
    return `"withdrawn-${record.changes.length}"`;
  }
  const { departed } = record;
  return departed.includes(edition) ? `"${edition}-departed-${departed.length}"` : formatEditionEtag(edition);
}
