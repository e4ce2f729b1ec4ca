// Plans and capacity tables for requests that store nothing.

import type { Capacity } from "../domain/capacity.ts";
import { type FlightIdentity, InputError } from "../domain/errors.ts";
import type { ParsedFlight } from "../domain/parse.ts";
import type { Plan } from "../domain/plan.ts";
import type { PreviousPlan } from "../domain/previous/index.ts";
import { getPhase, listAuthorisedAirports } from "../store/flight-record.ts";
import { listInputDiagnostics, type SubmittedInput } from "../store/inputs.ts";
import { computeTimeLimit, type InvocationDeadline, solveWithDeadline } from "./deadline.ts";
import { findFlight } from "./flights.ts";
import { getParsedIdentity, parseSubmittedFile } from "./input-parser.ts";
import { loadFlightState } from "./run.ts";
import type { Service } from "./service.ts";
import { listDepartedLegs } from "./state-machine/departed.ts";
import { mergeWithStored, validateAgainstDeparted } from "./state-machine/input-merge.ts";
import {
  completeRoute,
  type PlanHistory,
  parseWithDiagnostics,
  prepareToSolve,
} from "./state-machine/placements.ts";

export interface DryRunRequest extends InvocationDeadline {
  input: SubmittedInput;
  /** Replaces the current edition and the controller's pins. `null` means no previous plan. */
  previous?: PreviousPlan | null;
  /** Throws unless the caller may read a flight that serves `airports`. */
  authorise?(airports: string[]): void;
}

export async function runPlanDryRun(service: Service, dryRun: DryRunRequest): Promise<Plan> {
  const { parsed, history } = await prepareDryRun(service, dryRun);
  const plan = await solveWithDeadline(service, prepareToSolve(parsed, history).flight, dryRun);
  return completeRoute(parsed, history, plan);
}

export async function runCapacityDryRun(service: Service, dryRun: DryRunRequest): Promise<Capacity> {
  const { parsed, history } = await prepareDryRun(service, dryRun);
  const { findCapacity } = await import("../solver/capacity/index.ts");
  return findCapacity(prepareToSolve(parsed, history), computeTimeLimit(parsed.flight, dryRun));
}

async function prepareDryRun(
  service: Service,
  { input, previous, authorise }: DryRunRequest,
): Promise<{ parsed: ParsedFlight; history: PlanHistory }> {
  const fileResult = await parseSubmittedFile(service.aircraftRepository, input);
  const flight = getParsedIdentity(fileResult);
  if ("error" in fileResult) {
    throw fileResult.error;
  }
  const record = flight && (await findFlight(service, flight));
  if (record) {
    authorise?.(listAuthorisedAirports(record));
  }
  // After the last leg has departed, a dry run ignores the stored flight.
  const hasDeparted = record && getPhase(record) === "departed";
  const state = await loadFlightState(service, flight as FlightIdentity, hasDeparted ? undefined : record);
  const parseResult = previous === undefined ? mergeWithStored(state, input, fileResult) : fileResult;
  const errors = validateAgainstDeparted(state, input, parseResult);
  if (errors.length > 0) {
    throw new InputError(errors);
  }
  const { parsedInput, aircraftFile } = parseResult;
  const parsed = parseWithDiagnostics(parsedInput.flight, aircraftFile, listInputDiagnostics(parsedInput));
  const previousPlan = previous === undefined ? state.previous?.plan : (previous ?? undefined);
  return { parsed, history: { previous: previousPlan, departed: listDepartedLegs(state) } };
}
