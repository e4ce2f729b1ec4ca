// Decides the outcome of an accepted input: no change, a new edition or a withdrawal.

import { createDiagnostic } from "../../domain/diagnostics/diagnostic.ts";
import { formatDiagnostic } from "../../domain/diagnostics/format.ts";
import { InputError } from "../../domain/errors.ts";
import type { PlanLeg } from "../../domain/plan.ts";
import { isSafe, type Plan } from "../../domain/plan.ts";
import { isInputCause } from "../../store/events.ts";
import type { ProcessedInput } from "../../store/flight-record.ts";
import { type FlightRecord, getCurrentEdition, isClosed, listEditions } from "../../store/flight-record.ts";
import { listInputDiagnostics, type ManualPlacements } from "../../store/inputs.ts";
import type { InputResult } from "../../store/receipts.ts";
import type {
  CommandDecision,
  InputParseResult,
  InputParseSuccess,
  MachineState,
  ReconcileCommand,
  StateTransition,
  StoredMachineState,
} from "./commands.ts";
import { listDepartedLegs } from "./departed.ts";
import { listEditionFacts, resolveDiscrepancies } from "./differences.ts";
import {
  arePlacementsEqual,
  catchInputError,
  isJsonEqual,
  isSameLoad,
  listFinalFlags,
  listPlacements,
  setFinalLegs,
  throwInputError,
} from "./flight-files.ts";
import { mergeDeferredInput } from "./input-merge.ts";
import {
  checkPlacements,
  completeRoute,
  parseWithDiagnostics,
  prefixReasonsWithEdition,
  prepareToSolve,
} from "./placements.ts";
import {
  appendEdition,
  type ChangeMetadata,
  createEditionResult,
  createUnsafeResult,
  describeErrors,
  startNextRecord,
  toRejection,
  withdrawPlan,
} from "./records.ts";

const INTERNAL_ERROR_REASON = "The latest input was not planned because of an internal error.";

/** An input that is about to be written to the next flight record. */
export interface PendingInput extends ManualPlacements {
  /** The next flight record, with this input as `lastProcessed`. */
  nextRecord: FlightRecord;
  metadata: ChangeMetadata;
}

export function decideReconciliation(state: StoredMachineState, command: ReconcileCommand): CommandDecision {
  const { parseResult, uploader } = command;
  const { record, time, flight } = state;
  const { lastProcessed } = record;
  // An invalid aircraft file is rejected like any invalid input. It is not new data, and changes no flight.
  const hasNoData =
    parseResult && "error" in parseResult && parseResult.isAircraftMissing && lastProcessed.result;
  if (!parseResult || hasNoData || isClosed(record)) {
    const reason = "The flight was cancelled before this input was planned.";
    return { result: lastProcessed.result ?? { outcome: "superseded", flight, reason, locked: true } };
  }
  const nextRecord = startNextRecord(state, { ...lastProcessed, aircraft: parseResult.aircraft });
  const metadata: ChangeMetadata = lastProcessed.result
    ? { time, cause: "aircraft", submission: { ...lastProcessed.submission, by: uploader } }
    : { time, cause: "input", submission: lastProcessed.submission };
  return planOrWithdraw(state, { nextRecord, metadata }, mergeDeferredInput(state, parseResult));
}

export function planOrWithdraw(
  state: MachineState,
  pending: PendingInput,
  parseResult: InputParseResult,
): CommandDecision {
  const { nextRecord, metadata } = pending;
  if ("error" in parseResult) {
    return rejectInput(pending, parseResult.error);
  }
  const { parsedInput: currentInput } = parseResult;
  const record = updateLastProcessed({ ...nextRecord, currentInput }, { input: undefined });
  const accepted = { ...pending, nextRecord: record };
  const decision = catchInputError(() => planInput(state, accepted, parseResult));
  if (decision instanceof InputError) {
    return rejectInput(accepted, decision);
  }
  const unplanned = updateLastProcessed(record, { result: undefined });
  return { ...decision, fallbackRecord: withdrawPlan(unplanned, metadata, INTERNAL_ERROR_REASON) };
}

function rejectInput({ nextRecord, metadata }: PendingInput, error: InputError): StateTransition {
  const subject = metadata.cause === "aircraft" ? "With the new aircraft data, the latest" : "The latest";
  const reason = `${subject} input was rejected. ${describeErrors(error)}`;
  const result = { ...toRejection(error), flight: nextRecord.flight };
  return attachResult(withdrawPlan(nextRecord, metadata, reason), result);
}

function updateLastProcessed(record: FlightRecord, fields: Partial<ProcessedInput>): FlightRecord {
  return { ...record, lastProcessed: { ...record.lastProcessed, ...fields } };
}

function attachResult(record: FlightRecord, result: InputResult): StateTransition {
  return { record: updateLastProcessed(record, { result }), result };
}

/** Throws an `InputError` if the flight is invalid for its aircraft. */
function planInput(state: MachineState, pending: PendingInput, success: InputParseSuccess): CommandDecision {
  const { record, previous } = state;
  const { parsedInput, aircraftFile, notes } = success;
  const {
    nextRecord,
    metadata: { cause },
  } = pending;
  const lastEdition = listEditions(record).at(-1);
  const hasSameLoad = lastEdition && previous && isSameLoad(previous.flight, parsedInput.flight);
  const base = hasSameLoad && { ...lastEdition, ...previous };
  const requestedFinal = listFinalFlags(parsedInput.flight);
  // Resending a final list that could only be issued as PRELIM does not make it FINAL.
  const isSameFlight = base && isJsonEqual(listFinalFlags(base.flight), requestedFinal);
  const final = isSameFlight ? base.final : requestedFinal;
  const file = setFinalLegs(parsedInput.flight, final);
  const parsed = parseWithDiagnostics(file, aircraftFile, listInputDiagnostics(parsedInput));
  const history = { previous: previous?.plan, departed: listDepartedLegs(state) };
  const finishPlan = (plan: Plan, legs = final): StateTransition =>
    issueOrWithdraw(state, pending, success, plan, legs);

  const isSameData = base && isJsonEqual(base.aircraft, aircraftFile);
  const keepsPlacements = base && canReusePlacements(record, pending, base.plan);
  if (isSameFlight && isSameData && keepsPlacements && lastEdition === getCurrentEdition(record)) {
    const existing = cause === "aircraft" ? nextRecord.lastProcessed.result : undefined;
    const unchanged = { ...createEditionResult("unchanged", nextRecord, base.edition), ...notes };
    return attachResult(nextRecord, existing ?? unchanged);
  }
  if (pending.placements) {
    const checkedPlan = checkPlacements(parsed, history, pending.placements, pending.leftBehind);
    if (checkedPlan && (isSafe(checkedPlan) || cause === "placements")) {
      return finishPlan(checkedPlan, requestedFinal);
    }
    if (cause === "placements") {
      throwInputError("placements.invalid", {}, { path: ["placements"] });
    }
  }
  // The ramp may already be loading the last edition, so the same flight keeps its placements while they are safe.
  if (keepsPlacements) {
    const { status, solver, leftBehind } = base.plan;
    const reasons = isSameData ? leftBehind : prefixReasonsWithEdition(base.plan, base.edition);
    const checkedPlan = checkPlacements(parsed, history, listPlacements(base.plan), reasons);
    if (checkedPlan && isSafe(checkedPlan)) {
      // With the same aircraft data, the solver's status and bounds remain valid.
      return finishPlan(isSameData ? { ...checkedPlan, status, solver } : checkedPlan);
    }
  }

  const remainingFlight = prepareToSolve(parsed, history).flight;
  const stillFinal = [...history.departed.map(() => true), ...remainingFlight.legs.map((leg) => leg.final)];
  if (isSameFlight && !isJsonEqual(stillFinal, final)) {
    throwInputError("placements.finalPositionRemoved", {}, { path: ["aircraft"] });
  }
  return {
    flightToSolve: remainingFlight,
    resume: (plan) => finishPlan(completeRoute(parsed, history, plan, previous?.plan.leftBehind), stillFinal),
  };
}

/** Whether the last edition's placements apply to this input. A new list is solved again if they were manual. */
function canReusePlacements(record: FlightRecord | undefined, pending: PendingInput, plan: Plan): boolean {
  const { metadata, placements } = pending;
  const wasManual = listEditions(record).findLast(({ cause }) => isInputCause(cause))?.cause === "placements";
  if (!placements) {
    return metadata.cause !== "input" || !wasManual;
  }
  const isSameLeg = (leg: PlanLeg, index: number): boolean =>
    arePlacementsEqual(leg.placements, placements[index]);
  return wasManual && placements.length === plan.legs.length && plan.legs.every(isSameLeg);
}

function issueOrWithdraw(
  { record }: MachineState,
  { nextRecord, metadata }: PendingInput,
  { parsedInput, aircraftFile, notes }: InputParseSuccess,
  plan: Plan,
  final: boolean[],
): StateTransition {
  const replaced = isInputCause(metadata.cause) ? getCurrentEdition(record) : undefined;
  const warnings = replaced?.final.includes(true, nextRecord.departed.length)
    ? [formatDiagnostic(createDiagnostic("edition.finalReplaced", { edition: replaced.edition }))]
    : [];
  const allNotes = { ...notes, diagnostics: [...warnings, ...(notes?.diagnostics ?? [])] };
  if (!isSafe(plan)) {
    const result = createUnsafeResult(nextRecord.flight, plan);
    return attachResult(withdrawPlan(nextRecord, metadata, result.reason), { ...result, ...allNotes });
  }
  const readerDiagnostics = listInputDiagnostics(parsedInput);
  const content = { flight: parsedInput.flight, aircraft: aircraftFile, readerDiagnostics, plan };
  const unresolved = nextRecord.discrepancies;
  const discrepancies =
    unresolved.length > 0 ? resolveDiscrepancies(unresolved, listEditionFacts(content)) : [];
  const issued = appendEdition({ ...nextRecord, discrepancies }, metadata, content, { final });
  const result = createEditionResult("planned", issued, listEditions(issued).length);
  return attachResult(issued, { ...result, ...allNotes });
}
