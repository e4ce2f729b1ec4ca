// The five steps of a load controller:
//
//   finalise   preliminary           → final, and locked
//   change     preliminary or final  → the same phase, in the next edition
//   depart     final                 → departed, and the next leg is unlocked
//   cancel     preliminary or final  → cancelled, and locked
//   reopen     final or cancelled    → preliminary

import { createDiagnostic } from "../../domain/diagnostics/diagnostic.ts";
import { formatDiagnostics, mergeDiagnostics } from "../../domain/diagnostics/format.ts";
import { InputError } from "../../domain/errors.ts";
import { listDiscrepancyMessages } from "../../store/discrepancies.ts";
import {
  type FlightRecord,
  getCurrentEdition,
  getLastChange,
  getLatestParsedInput,
  getPhase,
  type StepRecord,
} from "../../store/flight-record.ts";
import type { ParsedInput } from "../../store/inputs.ts";
import type { Submission } from "../../store/submission.ts";
import { isSameSubmission } from "../../store/submission.ts";
import type { CommandDecision, StateTransition, StepCommand, StoredMachineState } from "./commands.ts";
import { CONDITION_FAILED, isConditionMet } from "./conditions.ts";
import { catchInputError, setFinalLegs, throwInputError } from "./flight-files.ts";
import { mergeDeferredInput } from "./input-merge.ts";
import { planOrWithdraw } from "./planning.ts";
import { createEditionResult, recordStep, startNextRecord, toRejection, withdrawPlan } from "./records.ts";
import type { IssuedMachineState } from "./reissue.ts";
import { applyLastMinuteChange, finaliseLeg, hashChanges } from "./reissue.ts";

const REQUEST_ID_REUSED =
  "This requestId was already used for different changes. Use a unique requestId for each request.";

export function decideStep(state: StoredMachineState, command: StepCommand): CommandDecision {
  const decision = catchInputError(() => decideValidStep(state, command));
  return decision instanceof InputError ? { result: toRejection(decision) } : decision;
}

function decideValidStep(state: StoredMachineState, command: StepCommand): CommandDecision {
  const { record, previous } = state;
  // This request's own write may have succeeded although it was reported as a lost race.
  const existingStep = record.steps.findLast(
    (step) => step.kind !== "keptOut" && isSameSubmission(step.submission, command.submission),
  );
  if (existingStep) {
    return createEditionTransition(record, "planned", existingStep.edition);
  }
  const legIndex = resolveLegIndex(record, command);
  const repeatedStep = findRepeatedStep(record, command, legIndex);
  if (repeatedStep && command.kind === "change") {
    return repeatedStep.request?.digest === hashChanges(command)
      ? createEditionTransition(record, "unchanged", repeatedStep.edition)
      : rejectOutOfOrder(REQUEST_ID_REUSED);
  }
  if (!isConditionMet(command.condition, record, repeatedStep?.previousEtag)) {
    return { result: CONDITION_FAILED };
  }
  if (repeatedStep) {
    return createEditionTransition(record, "unchanged", getCurrentEdition(record)?.edition);
  }
  if (getPhase(record) === "departed" || legIndex < record.departed.length) {
    const legNumber = Math.min(legIndex + 1, record.departed.length);
    return rejectOutOfOrder(`Leg ${legNumber} has departed, and cannot change.`);
  }
  if (command.kind === "cancel") {
    return cancelFlight(state, command);
  }
  if (command.kind === "reopen") {
    return reopenFlight(state, command);
  }
  const lastChange = getLastChange(record);
  if (lastChange.state === "withdrawn" || !previous) {
    const explanation =
      lastChange.state === "withdrawn" ? lastChange.reason : "Its edition has been removed from the bucket.";
    return rejectOutOfOrder(`The flight has no current plan. ${explanation}`);
  }
  if (legIndex > record.departed.length) {
    return rejectOutOfOrder(
      `Leg ${record.departed.length + 1} has not departed. Legs are finalised, changed and departed in order.`,
    );
  }
  const issuedState = { ...state, previous, currentEdition: lastChange, legIndex };
  switch (command.kind) {
    case "finalise":
      return finaliseLeg(issuedState, command);
    case "change":
      return applyLastMinuteChange(issuedState, command);
    case "depart":
      return departLeg(issuedState, command);
  }
}

/** Zero-based. Cancelling and reopening apply from the first leg that has not departed. */
function resolveLegIndex({ currentInput, departed }: FlightRecord, command: StepCommand): number {
  if (command.kind === "cancel" || command.kind === "reopen") {
    return departed.length;
  }
  const legCount = currentInput?.flight.legs.length ?? 1;
  const legNumber = command.leg ?? (legCount === 1 ? 1 : undefined);
  if (legNumber === undefined || legNumber > legCount) {
    throwInputError("request.legOutOfRange", { legCount, received: legNumber }, { path: ["leg"] });
  }
  return legNumber - 1;
}

/** Finds an earlier step that already performed `command`. */
function findRepeatedStep(
  record: FlightRecord,
  command: StepCommand,
  legIndex: number,
): StepRecord | undefined {
  const findLastStep = (kind: StepRecord["kind"]): StepRecord | undefined =>
    record.steps.findLast((step) => step.kind === kind && step.leg === legIndex);
  switch (command.kind) {
    case "finalise":
      return record.lock === "final" && legIndex === record.departed.length && getCurrentEdition(record)
        ? findLastStep("finalised")
        : undefined;
    case "change":
      return record.steps.find((step) => step.request?.id === command.requestId && step.leg === legIndex);
    case "depart":
      return findLastStep("departed");
    case "cancel":
      return record.lock === "cancelled" ? findLastStep("cancelled") : undefined;
    case "reopen": {
      const step = record.steps.at(-1);
      const isLatest = step?.kind === "reopened" && step.time >= getLastChange(record).time;
      return isLatest ? step : undefined;
    }
  }
}

function createEditionTransition(
  record: FlightRecord,
  outcome: "planned" | "unchanged",
  edition: number | undefined,
): StateTransition {
  return edition === undefined ? {} : { result: createEditionResult(outcome, record, edition) };
}

function rejectOutOfOrder(reason: string): StateTransition {
  return { result: { outcome: "superseded", reason } };
}

function departLeg(
  state: IssuedMachineState,
  { submission, dismiss }: StepCommand<"depart">,
): StateTransition {
  const { record, legIndex } = state;
  const { edition } = state.currentEdition;
  if (getPhase(record) !== "final") {
    return rejectOutOfOrder(`Leg ${legIndex + 1} is not final. Finalise it first.`);
  }
  const isDismissed = ({ id }: { id: string }): boolean => dismiss === true || (dismiss || []).includes(id);
  const messages = record.discrepancies.flatMap(listDiscrepancyMessages);
  const ids = record.discrepancies.filter((entry) => !isDismissed(entry)).map(({ id }) => id);
  if (ids.length > 0) {
    const reason = `Leg ${legIndex + 1} cannot depart: ${ids.length === 1 ? "1 discrepancy is" : `${ids.length} discrepancies are`} unresolved (${ids.join(", ")}). ${messages[0]} Make matching changes, reopen the flight to plan it again, or depart with dismiss.`;
    return { result: { outcome: "superseded", reason, unapplied: messages } };
  }
  const departed = [...record.departed, edition];
  const next = unlockRecord(
    state,
    { ...startNextRecord(state, record.lastProcessed), departed },
    submission,
    messages,
  );
  return { record: recordStep(state, next, { kind: "departed", submission, leg: legIndex, edition }) };
}

/** Clears the lock and the discrepancies, and records the `dismissed` messages, if any. */
function unlockRecord(
  state: StoredMachineState,
  record: FlightRecord,
  submission: Submission,
  dismissed: string[],
): FlightRecord {
  const next = { ...record, lock: undefined, rejectedInput: undefined, discrepancies: [] };
  const step = { submission, leg: state.record.departed.length, reason: dismissed.join(" ") };
  return dismissed.length > 0 ? recordStep(state, next, { kind: "dismissed", ...step }) : next;
}

function cancelFlight(state: StoredMachineState, command: StepCommand<"cancel">): StateTransition {
  const { submission, reason } = command;
  const { record, time } = state;
  const next = { ...startNextRecord(state, record.lastProcessed), lock: "cancelled" } as const;
  const explanation = ["The flight is cancelled.", reason].filter(Boolean).join(" ");
  const withdrawn = withdrawPlan(next, { time, cause: "cancel", submission }, explanation);
  const step = { kind: "cancelled", submission, leg: record.departed.length, reason } as const;
  return { record: recordStep(state, withdrawn, step) };
}

function reopenFlight(state: StoredMachineState, command: StepCommand<"reopen">): CommandDecision {
  const { submission, reason } = command;
  const { record, time } = state;
  const { rejectedInput, lastProcessed, departed } = record;
  if (!record.lock && getPhase(record) === "preliminary" && record.discrepancies.length === 0) {
    const isRepeat = record.steps.some(({ kind, leg }) => kind === "reopened" && leg === departed.length);
    return isRepeat
      ? {}
      : rejectOutOfOrder("The flight is neither locked nor final, so there is nothing to reopen.");
  }
  const step = { kind: "reopened", submission, leg: departed.length, reason } as const;
  const parseResult = rejectedInput ? command.parseResult : mergeDeferredInput(state, command.parseResult);
  const resumedInput = {
    ...(rejectedInput ? { submission: rejectedInput.submission } : lastProcessed),
    aircraft: parseResult.aircraft,
  };
  // Rejected changes and unreadable inputs cannot be planned, so they are reported as warnings.
  const droppedMessages = record.discrepancies
    .filter(({ kind }) => kind !== "input")
    .map((entry) => listDiscrepancyMessages(entry).join(" "));
  const diagnostics = formatDiagnostics(
    droppedMessages.map((description) => createDiagnostic("discrepancy.notApplied", { description })),
  );
  const departedFlags = departed.map(() => true);
  const prepareInput = (parsedInput: ParsedInput): ParsedInput => ({
    ...parsedInput,
    flight: rejectedInput ? parsedInput.flight : setFinalLegs(parsedInput.flight, departedFlags),
    diagnostics: mergeDiagnostics(parsedInput.diagnostics, diagnostics),
  });
  // The input is accepted now, even if its aircraft data is missing and it can only be planned later.
  const parsedInput = getLatestParsedInput(record);
  const currentInput = parsedInput && prepareInput(parsedInput);
  const next = { ...startNextRecord(state, resumedInput), currentInput };
  const pending = {
    nextRecord: recordStep(state, unlockRecord(state, next, submission, droppedMessages), step),
    metadata: { time, cause: "reopen", submission } as const,
    placements: rejectedInput?.placements,
    leftBehind: rejectedInput?.leftBehind,
  };
  const prepared = "error" in parseResult ? {} : { parsedInput: prepareInput(parseResult.parsedInput) };
  return planOrWithdraw(state, pending, { ...parseResult, ...prepared });
}
