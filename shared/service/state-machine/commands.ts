// The inputs and outputs of the state machine.

import type { AircraftFile } from "../../domain/aircraft-file.ts";
import type { FlightIdentity, InputError } from "../../domain/errors.ts";
import type { Flight } from "../../domain/flight.ts";
import type { Plan } from "../../domain/plan.ts";
import type { Edition, FlightRecord } from "../../store/flight-record.ts";
import type { AircraftVersion, ParsedInput, SubmittedInput } from "../../store/inputs.ts";
import type { InputResult, ResultNotes } from "../../store/receipts.ts";
import type { RequestCondition } from "../../store/requests.ts";
import type { Submission } from "../../store/submission.ts";
import type { LastMinuteChange } from "./change-schema.ts";

export interface MachineState {
  flight: FlightIdentity;
  /** Undefined for an unknown flight. */
  record?: FlightRecord;
  /** The current edition or, for a withdrawn flight, the last edition issued. */
  previous?: Edition;
  time: string;
}

export type StoredMachineState = MachineState & { record: FlightRecord };

export interface InputParseSuccess {
  parsedInput: ParsedInput;
  aircraftFile: AircraftFile;
  aircraft?: AircraftVersion;
  notes?: ResultNotes;
}

export interface InputParseFailure {
  error: InputError;
  /** Undefined if the aircraft is inline, or parsing failed before the aircraft was resolved. */
  aircraft?: AircraftVersion;
  /** The flight names a stored aircraft that is missing or invalid. */
  isAircraftMissing?: boolean;
}

/** A parsed flight with the current aircraft data, or the parse error. */
export type InputParseResult = InputParseSuccess | InputParseFailure;

export interface CommandRequest {
  submission: Submission;
  condition?: RequestCondition;
}

export interface InputCommand extends CommandRequest {
  kind: "input";
  input: SubmittedInput;
  parseResult: InputParseResult;
}

/** Plans the current input again, after an internal error or with new aircraft data. */
export interface ReconcileCommand {
  kind: "review";
  /** Undefined if the flight is up to date. */
  parseResult?: InputParseResult;
  /** The sender of the aircraft data. */
  uploader?: Submission["by"];
}

/** A load controller's request. `leg` counts from 1, as in the API. */
export type StepRequest =
  | { kind: "finalise"; leg?: number; preparedBy?: string }
  | { kind: "change"; leg?: number; requestId: string; changes: LastMinuteChange[] }
  | { kind: "depart"; leg?: number; dismiss?: boolean | string[] }
  | { kind: "cancel"; reason?: string }
  | { kind: "reopen"; reason?: string };

export type StepCommand<Kind extends StepRequest["kind"] = StepRequest["kind"]> = CommandRequest & {
  /** The current input or, for `reopen`, the input that the lock rejected, if any. */
  parseResult: InputParseResult;
} & Extract<StepRequest, { kind: Kind }>;

export type FlightCommand = InputCommand | ReconcileCommand | StepCommand;

export interface StateTransition {
  /** Undefined if nothing changes. */
  record?: FlightRecord;
  /** Undefined if a step succeeds without producing a plan. */
  result?: InputResult;
}

/** The state machine is pure, so it requests a solve and continues in `resume`. */
export interface SolveRequest {
  flightToSolve: Flight;
  resume(plan: Plan): StateTransition;
}

export type CommandDecision = (StateTransition | SolveRequest) & {
  /** The record to store if solving or rendering fails. If undefined, a failure changes nothing. */
  fallbackRecord?: FlightRecord;
};
