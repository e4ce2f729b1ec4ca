// Migrates a flight record from version 2, which had other field names and stored warnings as messages. The old shapes
// are declared here. Imported types are the same in both versions.

import type { AircraftFile } from "../domain/aircraft-file.ts";
import { convertStoredWarnings, type ResultWithMessages } from "../domain/diagnostics/stored-messages.ts";
import type { FlightIdentity } from "../domain/errors.ts";
import type { FlightFile } from "../domain/flight-file.ts";
import type { Plan, PlanStatus } from "../domain/plan.ts";
import type { Discrepancy } from "./discrepancies.ts";
import type { ChangeCause, FlightEvent } from "./events.ts";
import type { EditionRecord, FlightRecord, StepRecord, WithdrawalRecord } from "./flight-record.ts";
import type {
  AircraftVersion,
  ItemPin,
  ListName,
  ManualPlacements,
  ParsedInput,
  SubmittedInput,
} from "./inputs.ts";
import { migrateResult } from "./receipts.ts";
import type { Submission } from "./submission.ts";
import type { PlanSummary } from "./summary.ts";

interface EntryV2 {
  time: string;
  arrival: Submission;
}

export interface EditionV2 extends EntryV2 {
  state: "issued";
  cause: ChangeCause;
  edition: number;
  status: PlanStatus;
  final: boolean[];
  changes?: Plan["changes"];
  lastMinute?: { leg: number; lastWhole: number; weight: number };
  ownAircraft?: true;
  files: string[];
}

export interface WithdrawalV2 extends EntryV2 {
  state: "withdrawn";
  cause: ChangeCause;
  reason: string;
}

interface StepV2 extends EntryV2 {
  kind: "finalised" | "changed" | "departed" | "cancelled" | "reopened" | "dismissed" | "keptOut";
  follows: string;
  leg?: number;
  edition?: number;
  reason?: string;
  request?: { id: string; digest: string };
}

interface DiscrepancyV2 extends EntryV2 {
  id: string;
  kind: "input" | "unreadable" | "change";
  differences: { item?: string; leg?: number; field: string; inForce?: string; given?: string }[];
  reason?: string;
  list?: ListName;
}

export interface ParsedInputV2 {
  flight: FlightFile;
  warnings: string[];
  listWarnings?: Record<string, string[]>;
  listed?: Record<string, string[]>;
  pins?: { id: string; pin: ItemPin; listed: ItemPin }[];
  ownAircraft?: true;
  source?: SubmittedInput;
}

export interface EditionContentV2 {
  flight: FlightFile;
  aircraft: AircraftFile;
  plan: Plan;
  readerWarnings?: string[];
}

export interface FlightRecordV2 {
  version: 2;
  flight: FlightIdentity;
  revision: number;
  changes: (EditionV2 | WithdrawalV2)[];
  steps: StepV2[];
  newest: {
    arrival: Submission;
    input?: SubmittedInput;
    aircraft?: AircraftVersion;
    answer?: ResultWithMessages;
  };
  arrivals: Record<string, Submission>;
  accepted?: ParsedInputV2;
  departed: number[];
  lock?: "final" | "cancelled";
  keptOut?: ManualPlacements & { arrival: Submission; accepted: ParsedInputV2 };
  unapplied: DiscrepancyV2[];
  summary?: PlanSummary;
  unfinished?: { content?: EditionContentV2; events: FlightEvent[] };
  unsent?: FlightEvent[];
}

export function migrateRecordV2(record: FlightRecordV2): FlightRecord {
  const { newest, arrivals, accepted, keptOut, unapplied, unfinished, unsent, ...fields } = record;
  const { arrival, input, aircraft, answer } = newest;
  return {
    ...fields,
    version: 3,
    changes: record.changes.map(migrateChange),
    steps: record.steps.map(migrateStep),
    lastProcessed: { submission: arrival, input, aircraft, result: answer && migrateResult(answer) },
    submissions: arrivals,
    currentInput: accepted && migrateParsedInput(accepted),
    rejectedInput: keptOut && {
      submission: keptOut.arrival,
      parsedInput: migrateParsedInput(keptOut.accepted),
      placements: keptOut.placements,
      leftBehind: keptOut.leftBehind,
    },
    discrepancies: unapplied.map(migrateDiscrepancy),
    outbox: unfinished && migrateOutbox(unfinished),
    unpublishedEvents: unsent,
  };
}

function migrateChange({ arrival, ...change }: EditionV2 | WithdrawalV2): EditionRecord | WithdrawalRecord {
  if (change.state === "withdrawn") {
    return { ...change, submission: arrival };
  }
  const lines = change.lastMinute;
  const lastMinute = lines && { leg: lines.leg, baseEdition: lines.lastWhole, weight: lines.weight };
  return { ...change, submission: arrival, lastMinute };
}

function migrateStep({ arrival, follows, ...step }: StepV2): StepRecord {
  return { ...step, submission: arrival, previousEtag: follows };
}

function migrateDiscrepancy({ arrival, differences, ...discrepancy }: DiscrepancyV2): Discrepancy {
  return {
    ...discrepancy,
    submission: arrival,
    differences: differences.map(({ inForce, given, ...subject }) => ({
      ...subject,
      currentValue: inForce,
      inputValue: given,
    })),
  };
}

function migrateParsedInput(input: ParsedInputV2): ParsedInput {
  const { warnings, listWarnings = {}, listed, pins, ...fields } = input;
  const lists = Object.entries(listWarnings).map(([name, texts]) => [name, convertStoredWarnings(texts)]);
  return {
    ...fields,
    diagnostics: convertStoredWarnings(warnings),
    listDiagnostics: Object.fromEntries(lists),
    listItemIds: listed,
    pins: pins?.map((entry) => ({ id: entry.id, pin: entry.pin, listPin: entry.listed })),
  };
}

function migrateOutbox(outbox: NonNullable<FlightRecordV2["unfinished"]>): FlightRecord["outbox"] {
  const { content, events } = outbox;
  if (!content) {
    return { events };
  }
  const { readerWarnings, ...edition } = content;
  return { content: { ...edition, readerDiagnostics: convertStoredWarnings(readerWarnings) }, events };
}
