// An input for a locked flight changes no plan, but may describe the real load, so its differences are recorded.

import { type Discrepancy, listDiscrepancyMessages } from "../../store/discrepancies.ts";
import { deriveId } from "../../store/events.ts";
import { type FlightRecord, getPhase } from "../../store/flight-record.ts";
import type { InputResult } from "../../store/receipts.ts";
import type { InputCommand, StateTransition, StoredMachineState } from "./commands.ts";
import { compareFacts, listEditionFacts, listFacts } from "./differences.ts";
import { toCanonicalJson } from "./flight-files.ts";
import {
  addToOutbox,
  describeErrors,
  recordStep,
  startNextRecord,
  summariseMessages,
  toRejection,
} from "./records.ts";

const LOCK_REASONS = {
  final: "The flight is final and locked. Make a last minute change, or reopen it.",
  cancelled: "The flight is cancelled and locked. Reopen it to plan it again.",
  departed: "The flight has departed.",
};

export function rejectLockedInput(state: StoredMachineState, command: InputCommand): StateTransition {
  const { submission, input, parseResult } = command;
  const { flight, record, previous, time } = state;
  const next = startNextRecord(state, record.lastProcessed);
  const reason = LOCK_REASONS[record.lock ?? "departed"];
  const superseded = { outcome: "superseded", flight, reason, locked: true } as const;
  if (getPhase(record) === "departed") {
    return { result: "error" in parseResult ? toRejection(parseResult.error) : superseded };
  }
  const base = { id: deriveId(submission.key, submission.id), time, submission, differences: [] };
  // A whole flight replaces every unreadable input; a list replaces an unreadable list of the same name.
  const retained = record.discrepancies.filter(
    ({ kind, list }) => kind !== "unreadable" || (input.list && list !== input.list),
  );
  if ("error" in parseResult) {
    const { error } = parseResult;
    const entry: Discrepancy = {
      ...base,
      kind: "unreadable",
      reason: describeErrors(error),
      list: input.list,
    };
    return { record: addDiscrepancy(state, next, retained, entry), result: toRejection(error) };
  }
  const { parsedInput, aircraftFile } = parseResult;
  const { placements, leftBehind } = input;
  const differences = previous
    ? compareFacts(listEditionFacts(previous), listFacts(parsedInput.flight, aircraftFile, placements))
    : [{ field: "load", inputValue: `${parsedInput.flight.load.length} items` }];
  const remaining = retained.filter(({ kind }) => kind !== "input");
  const result: InputResult = { ...superseded, ...parseResult.notes };
  if (differences.length === 0) {
    return { record: addToOutbox({ ...next, rejectedInput: undefined, discrepancies: remaining }), result };
  }
  const entry: Discrepancy = { ...base, kind: "input", differences };
  const rejectedInput = { submission, parsedInput, placements, leftBehind };
  return {
    record: addDiscrepancy(state, { ...next, rejectedInput }, remaining, entry),
    result: { ...result, unapplied: listDiscrepancyMessages(entry) },
  };
}

/** Appends `entry` to `retained`. A duplicate of an existing discrepancy keeps its id and raises no event. */
export function addDiscrepancy(
  state: StoredMachineState,
  next: FlightRecord,
  retained: Discrepancy[],
  entry: Discrepancy,
): FlightRecord {
  // `reason` is a message, which releases may reword. It identifies only an entry that has no differences.
  const getKey = ({ kind, reason, differences }: Discrepancy): string =>
    toCanonicalJson([kind, differences.length > 0 ? differences : reason]);
  const duplicate = state.record.discrepancies.find((other) => getKey(other) === getKey(entry));
  const discrepancies = [...retained.filter((other) => other !== duplicate), duplicate ?? entry];
  const record = { ...next, discrepancies };
  const reason = summariseMessages(listDiscrepancyMessages(entry));
  return duplicate
    ? addToOutbox(record)
    : recordStep(state, record, { kind: "keptOut", submission: entry.submission, reason });
}
