// The library's functions. They accept and return only files and plans; the resolved model is internal.

import { checkPinnedLoading as checkResolvedFlight } from "../checker/index.ts";
import type { Capacity } from "../domain/capacity.ts";
import { createDiagnostic } from "../domain/diagnostics/diagnostic.ts";
import { listWarningMessages } from "../domain/diagnostics/format.ts";
import type { InputError } from "../domain/errors.ts";
import { listAircraftDiagnostics } from "../domain/parse.ts";
import type { Plan } from "../domain/plan.ts";
import { createPartError, readAircraftContent, readFlightInput } from "./content.ts";
import { recheckPlan } from "./recheck.ts";
import type {
  AircraftReading,
  Content,
  DocumentOptions,
  FlightDocument,
  FlightInput,
  FlightReading,
  PlanOptions,
} from "./types.ts";

/** Reads and validates an aircraft, in JSON or YAML. Rejects with an `InputError` that lists all errors. */
export async function readAircraft(content: Content): Promise<AircraftReading> {
  const aircraft = await readAircraftContent(content);
  const diagnostics = listAircraftDiagnostics(aircraft);
  return { aircraft, diagnostics, warnings: listWarningMessages(diagnostics) };
}

/** Reads a flight of any format, and validates it against its aircraft. Rejects with an `InputError`. */
export async function readFlight(input: FlightInput): Promise<FlightReading> {
  const { file, aircraftFile, flight } = await readFlightInput(input, "plan");
  const { diagnostics } = flight;
  return { flight: file, aircraft: aircraftFile, diagnostics, warnings: listWarningMessages(diagnostics) };
}

/**
 * Selects the items to load and their positions. Also resolves if there is no safe plan: see `isSafe`. The solver
 * blocks the calling thread for up to about the time limit.
 */
export async function planFlight(input: FlightInput, options: PlanOptions = {}): Promise<Plan> {
  const { effort, timeLimit } = options;
  if (effort !== undefined && effort !== "quick" && effort !== "prove") {
    throw createOptionError("effort", '"quick" or "prove"', effort);
  }
  checkTimeLimit(timeLimit);
  const { flight } = await readFlightInput(input, "plan");
  const planning = await import("../planning.ts");
  return planning.planResolvedFlight(flight, { effort, timeLimit });
}

function createOptionError(name: string, expected: string, value: unknown): InputError {
  const parameters = { expected, received: String(value) };
  return createPartError("options", createDiagnostic("option.invalid", parameters, { path: [name] }));
}

function checkTimeLimit(timeLimit: number | undefined): void {
  if (timeLimit !== undefined && !(Number.isFinite(timeLimit) && timeLimit > 0)) {
    throw createOptionError("timeLimit", "a number of seconds above 0", timeLimit);
  }
}

/**
 * The remaining saleable capacity, with the entire booked load carried. Blocks the calling thread, by default for at
 * most 20 s.
 */
export async function flightCapacity(
  input: FlightInput,
  { timeLimit }: Pick<PlanOptions, "timeLimit"> = {},
): Promise<Capacity> {
  checkTimeLimit(timeLimit);
  const parsed = await readFlightInput(input, "plan");
  const { findCapacity } = await import("../solver/capacity/index.ts");
  return findCapacity(parsed, timeLimit);
}

/** Checks the items on their `position`s, without solving. The status is `feasible` or `violated`. */
export async function checkFlight(input: FlightInput): Promise<Plan> {
  const { flight } = await readFlightInput(input, "check");
  return checkResolvedFlight(flight);
}

/**
 * Renders the documents of every leg. Rejects with an `InputError` if `plan` is unsafe or does not match the flight.
 */
export async function renderDocuments(
  input: FlightInput,
  plan: Plan,
  options: DocumentOptions = {},
): Promise<FlightDocument[]> {
  const { edition = 1, time = new Date() } = options;
  if (!Number.isSafeInteger(edition) || edition < 1) {
    throw createOptionError("edition", "an integer of at least 1", edition);
  }
  if (!(time instanceof Date) || Number.isNaN(time.getTime())) {
    throw createOptionError("time", "a valid Date", time);
  }
  const { flight } = await readFlightInput(input, "plan");
  const checkedPlan = recheckPlan(flight, plan);
  const documents = await import("../documents/index.ts");
  return documents.renderPlanDocuments(flight, checkedPlan, { edition, time });
}
