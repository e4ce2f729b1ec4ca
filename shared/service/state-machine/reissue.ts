// The two steps that derive the next edition from the current one without solving: finalising and last minute changes.
// Both throw an `InputError` for an invalid request.

import type { FlightFile } from "../../domain/flight-file.ts";
import { isSafe, type Plan } from "../../domain/plan.ts";
import type { Discrepancy, FactDifference } from "../../store/discrepancies.ts";
import { deriveId } from "../../store/events.ts";
import {
  type Edition,
  type EditionContent,
  type EditionRecord,
  type FlightRecord,
  isLocked,
  type RejectedInput,
} from "../../store/flight-record.ts";
import { type InputPlacement, listInputDiagnostics, type ParsedInput } from "../../store/inputs.ts";
import { computeLastMinuteState } from "./allowance.ts";
import type {
  InputParseResult,
  InputParseSuccess,
  StateTransition,
  StepCommand,
  StoredMachineState,
} from "./commands.ts";
import { listDepartedLegs } from "./departed.ts";
import { compareFacts, compareFields, listEditionFacts, resolveDiscrepancies } from "./differences.ts";
import {
  indexById,
  listPlacements,
  mergeChange,
  omitUndefined,
  setFinalLegs,
  throwInputError,
  toCanonicalJson,
} from "./flight-files.ts";
import { applyChanges, type EditableLoad } from "./last-minute.ts";
import { addDiscrepancy } from "./locks.ts";
import { checkPlacements, parseWithDiagnostics } from "./placements.ts";
import {
  appendEdition,
  createEditionResult,
  createUnsafeResult,
  recordStep,
  startNextRecord,
  toRejection,
} from "./records.ts";

/** A flight with a current edition, and the index of its first leg that has not departed. */
export type IssuedMachineState = StoredMachineState & {
  previous: Edition;
  currentEdition: EditionRecord;
  legIndex: number;
};

export function finaliseLeg(state: IssuedMachineState, command: StepCommand<"finalise">): StateTransition {
  const { flight, previous, currentEdition, legIndex, time } = state;
  const { submission } = command;
  const parseResult = resolveParseResult(state, command.parseResult);
  const final = currentEdition.final.with(legIndex, true);
  const preparedBy = command.preparedBy ?? submission.by?.name ?? parseResult.parsedInput.flight.preparedBy;
  const file = omitUndefined({ ...setFinalLegs(parseResult.parsedInput.flight, final), preparedBy });
  const content = checkEdition(state, parseResult, file, listPlacements(previous.plan));
  if (!isSafe(content.plan)) {
    return { result: createUnsafeResult(flight, content.plan) };
  }
  const next = { ...updateCurrentInput(state, parseResult, { flight: file }), lock: "final" } as const;
  const issuedRecord = appendEdition(next, { time, cause: "finalise", submission }, content, { final });
  const edition = currentEdition.edition + 1;
  const record = recordStep(state, issuedRecord, { kind: "finalised", submission, leg: legIndex, edition });
  return { record, result: createEditionResult("planned", record, edition) };
}

type ChangeCommand = StepCommand<"change">;

export function hashChanges({ changes }: ChangeCommand): string {
  return deriveId(toCanonicalJson(changes));
}

export function applyLastMinuteChange(state: IssuedMachineState, command: ChangeCommand): StateTransition {
  const { previous, currentEdition, legIndex, time } = state;
  const { submission, changes, requestId } = command;
  const parseResult = resolveParseResult(state, command.parseResult);
  const { parsedInput } = parseResult;
  const { final } = currentEdition;
  const preparedBy = submission.by?.name ?? parsedInput.flight.preparedBy;
  const load = {
    file: omitUndefined({ ...setFinalLegs(parsedInput.flight, final), preparedBy }),
    aircraft: parseResult.aircraftFile,
    placements: listPlacements(previous.plan),
    diagnostics: parsedInput.diagnostics,
  };
  const changed = applyChanges(load, changes, { legIndex, movesOnLaterLegs: true });
  if ("error" in changed) {
    const { error, owner, fields } = changed;
    const differences = compareFields(listEditionFacts(previous), owner, fields);
    const record = recordRejectedChange(state, command, error.errors[0].message, differences);
    return { record, result: { ...toRejection(error), pastLimit: true } };
  }
  const { diagnostics } = changed;
  const changedResult = { ...parseResult, parsedInput: { ...parsedInput, diagnostics } };
  const checkLoad = ({ file, placements }: EditableLoad): EditionContent =>
    checkEdition(state, changedResult, file, placements);
  // A moved item keeps its new position on the following legs, unless that makes the plan unsafe.
  const contentWithLaterLegs = checkLoad(changed);
  const content = isSafe(contentWithLaterLegs.plan)
    ? contentWithLaterLegs
    : checkLoad(applyChanges(load, changes, { legIndex, movesOnLaterLegs: false }) as EditableLoad);
  if (!isSafe(content.plan)) {
    const result = createUnsafeResult(state.flight, content.plan);
    const differences = compareFacts(listEditionFacts(previous), listEditionFacts(content));
    return { record: recordRejectedChange(state, command, result.reason, differences), result };
  }

  const discrepancies = resolveDiscrepancies(state.record.discrepancies, listEditionFacts(content));
  const { flight } = content;
  const pins = updateControllerPins(parsedInput, flight);
  const rejected = discrepancies.some(({ kind }) => kind === "input")
    ? state.record.rejectedInput
    : undefined;
  const next: FlightRecord = {
    ...updateCurrentInput(state, parseResult, { flight, pins, diagnostics }),
    discrepancies,
    rejectedInput: rejected && updateRejectedInput(rejected, load.file, flight),
  };
  // On an unlocked flight, the change is the latest information, so an older list must not undo it.
  if (!isLocked(next)) {
    next.submissions = { ...next.submissions, flight: submission };
  }
  const lastMinute = computeLastMinuteState(currentEdition, previous, content, legIndex);
  const issued = appendEdition(next, { time, cause: "change", submission }, content, { final, lastMinute });
  const edition = currentEdition.edition + 1;
  const request = { id: requestId, digest: hashChanges(command) };
  const record = recordStep(state, issued, { kind: "changed", submission, leg: legIndex, edition, request });
  return { record, result: createEditionResult("planned", record, edition) };
}

/** If the aircraft file is invalid or deleted, falls back on the edition's own aircraft data. */
function resolveParseResult(state: IssuedMachineState, result: InputParseResult): InputParseSuccess {
  const { currentInput, lastProcessed } = state.record;
  if (!("error" in result)) {
    return result;
  }
  if (!result.isAircraftMissing || !currentInput) {
    throw result.error;
  }
  return {
    parsedInput: currentInput,
    aircraftFile: state.previous.aircraft,
    aircraft: lastProcessed.aircraft,
  };
}

function updateCurrentInput(
  state: IssuedMachineState,
  { parsedInput, aircraft }: InputParseSuccess,
  fields: Partial<ParsedInput>,
): FlightRecord {
  const next = startNextRecord(state, { ...state.record.lastProcessed, aircraft });
  return { ...next, currentInput: { ...parsedInput, ...fields } };
}

function checkEdition(
  state: IssuedMachineState,
  parseResult: InputParseSuccess,
  file: FlightFile,
  placements: InputPlacement[][],
): EditionContent {
  const { parsedInput, aircraftFile: aircraft } = parseResult;
  const previousPlan: Plan = state.previous.plan;
  const parsed = parseWithDiagnostics(file, aircraft, listInputDiagnostics(parsedInput));
  const history = { previous: previousPlan, departed: listDepartedLegs(state) };
  const plan = checkPlacements(parsed, history, placements, previousPlan.leftBehind);
  if (!plan) {
    throwInputError("placements.notOnAircraft");
  }
  return { flight: file, aircraft, readerDiagnostics: listInputDiagnostics(parsedInput), plan };
}

function recordRejectedChange(
  state: IssuedMachineState,
  { submission, requestId }: ChangeCommand,
  reason: string,
  differences: FactDifference[],
): FlightRecord {
  const { record, time } = state;
  const id = deriveId(requestId, differences);
  const entry: Discrepancy = { id, kind: "change", time, submission, reason, differences };
  return addDiscrepancy(state, startNextRecord(state, record.lastProcessed), record.discrepancies, entry);
}

/** Applies the change to the rejected input too, so that reopening does not undo it, and drops its placements. */
function updateRejectedInput(rejected: RejectedInput, before: FlightFile, after: FlightFile): RejectedInput {
  const { submission, parsedInput } = rejected;
  const flight = mergeChange(parsedInput.flight, before, after);
  const pins = updateControllerPins(parsedInput, flight);
  return { submission, parsedInput: { ...parsedInput, flight, pins } };
}

/** Updates the controller's pins to match the changed flight. */
function updateControllerPins({ pins = [] }: ParsedInput, { load }: FlightFile): ParsedInput["pins"] {
  const items = indexById(load);
  return pins.map((entry) => {
    const { position, offloaded, loaded } = items.get(entry.id) ?? {};
    return { ...entry, pin: { position, offloaded, loaded } };
  });
}
