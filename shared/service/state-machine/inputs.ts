// A new input is superseded by a newer one, rejected by a lock, or accepted.

import { createInputError, InputError } from "../../domain/errors.ts";
import {
  type FlightRecord,
  getCurrentEdition,
  getLatestParsedInput,
  isLocked,
  listEditions,
} from "../../store/flight-record.ts";
import type { InputResult } from "../../store/receipts.ts";
import { isNewer, isSameSubmission, type Submission } from "../../store/submission.ts";
import type { CommandDecision, InputCommand, MachineState, StateTransition } from "./commands.ts";
import { CONDITION_FAILED, isConditionMet } from "./conditions.ts";
import { mergeWithStored, validateAgainstDeparted } from "./input-merge.ts";
import { rejectLockedInput } from "./locks.ts";
import { planOrWithdraw } from "./planning.ts";
import { createEditionResult, startNextRecord, toRejection } from "./records.ts";

export function decideInput(state: MachineState, command: InputCommand): CommandDecision {
  const { flight, record, time } = state;
  const { submission, input } = command;
  const { placements, leftBehind } = input;
  const supersededResult = checkSuperseded(state, command);
  if (supersededResult) {
    return { result: supersededResult };
  }
  const parseResult =
    "error" in command.parseResult
      ? command.parseResult
      : mergeWithStored(state, input, command.parseResult, submission.by?.name);
  if ("error" in parseResult && placements) {
    return { result: toRejection(parseResult.error) };
  }
  const errors = validateAgainstDeparted(state, input, parseResult);
  if (errors.length > 0) {
    return { result: { ...toRejection(new InputError(errors)), flight, departed: true } };
  }
  const unparsedInput = record && !isLocked(record) ? record.lastProcessed.input : undefined;
  if (input.list && unparsedInput && unparsedInput.list !== input.list) {
    return { result: { ...toRejection(createInputError("list.flightRejected")), flight } };
  }
  const submissions = { ...record?.submissions, [input.list ?? "flight"]: submission };
  if (record && isLocked(record)) {
    return rejectLockedInput({ ...state, record: { ...record, submissions } }, { ...command, parseResult });
  }
  const { aircraft } = parseResult;
  const nextRecord = { ...startNextRecord(state, { submission, input, aircraft }), submissions };
  const metadata = { time, cause: placements ? "placements" : "input", submission } as const;
  const decision = planOrWithdraw(state, { nextRecord, metadata, placements, leftBehind }, parseResult);
  // Manual placements are a proposal: if they fail, nothing is stored or withdrawn.
  return placements ? discardUnlessIssued(decision as StateTransition) : decision;
}

function discardUnlessIssued({ record, result }: StateTransition): StateTransition {
  return getCurrentEdition(record) ? { record, result } : { result };
}

function checkSuperseded({ flight, record }: MachineState, command: InputCommand): InputResult | undefined {
  const { submission, condition, parseResult } = command;
  const issued = listEditions(record).findLast((edition) => isSameSubmission(edition.submission, submission));
  if (record && issued) {
    return createEditionResult("planned", record, issued.edition);
  }
  const newer = record && findNewerSubmission(record, command);
  const isMet = isConditionMet(condition, record);
  if (isMet && !newer) {
    return undefined;
  }
  if ("error" in parseResult) {
    return toRejection(parseResult.error);
  }
  if (!isMet || !newer) {
    return { ...CONDITION_FAILED, flight };
  }
  const reason = isSameSubmission(newer, submission)
    ? "This input was already processed, and the flight has changed since."
    : `A newer input for this flight arrived at ${newer.time}, by the ${newer.channel === "api" ? "API" : newer.channel}.`;
  return { outcome: "superseded", flight, reason };
}

/** A list is superseded only by a whole flight, a list with the same name, or a list that shares an item with it. */
function findNewerSubmission(record: FlightRecord, command: InputCommand): Submission | undefined {
  const { submission, input, parseResult } = command;
  const { listItemIds = {} } = getLatestParsedInput(record) ?? {};
  const inputLists = "error" in parseResult ? undefined : parseResult.parsedInput.listItemIds;
  const itemIds = new Set(input.list && inputLists?.[input.list]);
  const overlappingLists = Object.entries(listItemIds).flatMap(([name, ids = []]) =>
    ids.some((id) => itemIds.has(id)) ? name : [],
  );
  const candidates = Object.entries(record.submissions)
    .filter(([name]) => !input.list || ["flight", input.list, ...overlappingLists].includes(name))
    .flatMap(([, candidate]) => candidate ?? []);
  // While the flight is locked, a redelivery gets the same result as the first delivery.
  return candidates.find((candidate) =>
    isSameSubmission(candidate, submission) ? !isLocked(record) : isNewer(candidate, submission),
  );
}
