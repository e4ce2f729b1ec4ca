// The three ways to change a flight: a new input, a load controller's step and a reconciliation.

import type { FlightIdentity } from "../domain/errors.ts";
import {
  type FlightRecord,
  getCurrentEdition,
  getDepartureStation,
  isClosed,
} from "../store/flight-record.ts";
import type { SubmittedInput } from "../store/inputs.ts";
import type { InputResult } from "../store/receipts.ts";
import { isSameSubmission } from "../store/submission.ts";
import { formatDateInZone } from "./calendar.ts";
import { warnOfNumberVariants } from "./flight-numbers.ts";
import {
  getParsedIdentity,
  parseAndMergeList,
  parseForIssue,
  resolveLatestInput,
  resolveParsedInput,
} from "./input-parser.ts";
import { type CommandFactory, type RunOptions, runCommand } from "./run.ts";
import type { Service } from "./service.ts";
import type {
  CommandRequest,
  InputParseFailure,
  InputParseResult,
  ReconcileCommand,
  StateTransition,
  StepRequest,
} from "./state-machine/commands.ts";
import { toRejection } from "./state-machine/records.ts";

export interface SubmitOptions extends RunOptions, CommandRequest {
  /** Throws unless the caller may change a leg that departs from `station`. */
  authorise?(station: string): void;
}

export interface SubmitResult extends StateTransition {
  result: InputResult;
}

export async function submitInput(
  service: Service,
  input: SubmittedInput,
  options: SubmitOptions,
): Promise<SubmitResult> {
  const parse = async (): Promise<InputParseResult> =>
    warnOfNumberVariants(service, await parseForIssue(service, input));
  let parseResult = await parse();
  const flight = getParsedIdentity(parseResult);
  if (!flight) {
    return { result: toRejection((parseResult as InputParseFailure).error) };
  }
  let isFirstCall = true;
  return submitToFlight(service, flight, input, options, async () => {
    const { aircraft } = parseResult;
    if (!isFirstCall && aircraft && !(await service.aircraftRepository.isCurrent(aircraft))) {
      parseResult = await parse();
    }
    isFirstCall = false;
    return parseResult;
  });
}

/** Merges a list into a stored flight. */
export function submitList(
  service: Service,
  flight: FlightIdentity,
  input: SubmittedInput,
  options: SubmitOptions,
): Promise<SubmitResult> {
  return submitToFlight(service, flight, input, options, (record) =>
    parseAndMergeList(service.aircraftRepository, input, record as FlightRecord),
  );
}

async function submitToFlight(
  service: Service,
  flight: FlightIdentity,
  input: SubmittedInput,
  options: SubmitOptions,
  parse: (record: FlightRecord | undefined) => Promise<InputParseResult>,
): Promise<SubmitResult> {
  const { submission, condition } = options;
  const getCommand: CommandFactory = async (record) => {
    options.authorise?.(record ? getDepartureStation(record) : flight.origin);
    return record && isSameSubmission(record.lastProcessed.submission, submission)
      ? createReconcileCommand(service, record)
      : { kind: "input", submission, condition, input, parseResult: await parse(record) };
  };
  let transition = await runCommand(service, flight, getCommand, options);
  // Check the aircraft again after the write. An aircraft upload lists its flights after it is stored, so either that
  // listing includes this flight, or this check sees the new data.
  const { record } = transition;
  const isLatest = record && isSameSubmission(record.lastProcessed.submission, submission);
  if (isLatest && (await hasOutdatedAircraft(service, record))) {
    transition = await runCommand(service, flight, getCommand, options);
  }
  await enqueueEventRetry(service, transition);
  return transition as SubmitResult;
}

/** The returned transition has no record if the flight is unknown. */
export async function submitStep(
  service: Service,
  flight: FlightIdentity,
  step: StepRequest,
  options: SubmitOptions,
): Promise<StateTransition> {
  const { submission, condition } = options;
  const getCommand: CommandFactory = async (record) => {
    if (!record) {
      return { kind: "review" };
    }
    options.authorise?.(getDepartureStation(record, "leg" in step && step.leg ? step.leg - 1 : undefined));
    const rejectedInput = step.kind === "reopen" ? record.rejectedInput : undefined;
    const parseResult = await (rejectedInput
      ? resolveParsedInput(service.aircraftRepository, rejectedInput.parsedInput)
      : resolveLatestInput(service, record));
    return { ...step, submission, condition, parseResult };
  };
  const transition = await runCommand(service, flight, getCommand, options);
  await enqueueEventRetry(service, transition);
  return transition;
}

/** Executes pending effects, retries after an internal error, and applies new aircraft data. */
export function runReconciliation(
  service: Service,
  flight: FlightIdentity,
  options: RunOptions,
): Promise<StateTransition> {
  return runCommand(service, flight, (record) => createReconcileCommand(service, record), options);
}

async function createReconcileCommand(service: Service, record?: FlightRecord): Promise<ReconcileCommand> {
  if (!record || (record.lastProcessed.result && !(await hasOutdatedAircraft(service, record)))) {
    return { kind: "review" };
  }
  const parseResult = await resolveLatestInput(service, record);
  const uploader =
    parseResult.aircraft && (await service.aircraftRepository.findUploader(parseResult.aircraft.id));
  return { kind: "review", parseResult, uploader };
}

/** The earliest date whose flights may not have departed. Yesterday's flights may be late, or on a later leg. */
export function getFirstOpenDate(service: Service): string {
  return formatDateInZone(service.timeZone, service.now(), -1);
}

async function hasOutdatedAircraft(service: Service, record: FlightRecord): Promise<boolean> {
  const { aircraft } = record.lastProcessed;
  if (!aircraft || isClosed(record) || (await service.aircraftRepository.isCurrent(aircraft))) {
    return false;
  }
  // An older flight is assumed to have departed, and keeps the data that it was planned with.
  return !getCurrentEdition(record) || record.flight.date >= getFirstOpenDate(service);
}

/** The response does not wait for an unavailable topic. A queued reconciliation retries, up to the dead letter. */
async function enqueueEventRetry({ queue }: Service, { record }: StateTransition): Promise<void> {
  if (record?.unpublishedEvents) {
    await queue?.send([{ task: "review", flight: record.flight }]);
  }
}
