// The loop around the state machine: read the flight record, decide, write conditionally, and execute the effects. This
// is optimistic concurrency: a lost race, a redelivery or a retry after a crash is one more iteration.

import { isDeepStrictEqual } from "node:util";
import type { FlightIdentity } from "../domain/errors.ts";
import type { Flight } from "../domain/flight.ts";
import type { Plan } from "../domain/plan.ts";
import { type EditionFile, readEdition } from "../store/editions.ts";
import { type FlightRecord, getCurrentEdition, listEditions } from "../store/flight-record.ts";
import type { VersionedRecord } from "../store/flight-record-storage.ts";
import { readRecordForUpdate, replaceFlightRecord } from "../store/flight-record-storage.ts";
import { retryWithBackoff } from "../store/retry.ts";
import { type InvocationDeadline, solveWithDeadline } from "./deadline.ts";
import { recordStatusMetric } from "./events.ts";
import { flushOutbox, renderEdition } from "./outbox.ts";
import type { Service } from "./service.ts";
import type {
  CommandDecision,
  FlightCommand,
  MachineState,
  StateTransition,
} from "./state-machine/commands.ts";
import { decideCommand } from "./state-machine/index.ts";

export interface RunOptions extends InvocationDeadline {
  /** Called once, before the first write. */
  beforeChange?(flight: FlightIdentity): Promise<void>;
}

/** Builds the command for the current flight record. Called on every iteration. */
export type CommandFactory = (record: FlightRecord | undefined) => Promise<FlightCommand>;

type SolveFunction = (flight: Flight) => Promise<Plan>;

/** A transition whose edition, if any, has been rendered. */
interface RenderedTransition extends StateTransition {
  files?: EditionFile[];
  /** Thrown after the record is stored, so that the previous plan is withdrawn while the failure is retried. */
  failure?: { cause: unknown };
}

/** Returns the command's result and the resulting flight record. */
export function runCommand(
  service: Service,
  flight: FlightIdentity,
  getCommand: CommandFactory,
  options: RunOptions,
): Promise<StateTransition> {
  const { bucket, aircraftRepository } = service;
  const solveCached = createCachedSolver(service, options);
  let hasStarted = false;

  async function storeRecord(record: FlightRecord, etag?: string): Promise<VersionedRecord | undefined> {
    if (!hasStarted) {
      await options.beforeChange?.(flight);
      hasStarted = true;
    }
    return replaceFlightRecord(bucket, record, etag);
  }

  return retryWithBackoff("change a flight", async () => {
    const stored = await readRecordForUpdate(bucket, flight);
    if (stored?.value.outbox) {
      await flushOutbox(service, stored);
      return undefined;
    }
    const command = await getCommand(stored?.value);
    const decision = decideCommand(await loadFlightState(service, flight, stored?.value), command);
    // On the last attempt, withdraw the plan first, in case the solve crashes the process.
    const isLastSolve = options.isLastAttempt && "flightToSolve" in decision;
    if (isLastSolve && decision.fallbackRecord && getCurrentEdition(stored?.value)) {
      await storeRecord(decision.fallbackRecord, stored?.etag);
      return undefined;
    }
    const { record, result, files, failure } = await solveAndRender(service, decision, solveCached, options);
    if (!record) {
      return { result, record: stored && (await flushOutbox(service, stored)) };
    }
    const aircraft = command.parseResult?.aircraft;
    const isCurrent = !aircraft || (await aircraftRepository.isCurrent(aircraft));
    const written = isCurrent && (await storeRecord(record, stored?.etag));
    if (!written) {
      return undefined;
    }
    const flushedRecord = await flushOutbox(service, written, files);
    if (failure) {
      throw failure.cause;
    }
    return { result, record: flushedRecord };
  });
}

export async function loadFlightState(
  service: Service,
  flight: FlightIdentity,
  record: FlightRecord | undefined,
): Promise<MachineState> {
  const lastEdition = listEditions(record).at(-1);
  const previous = lastEdition && (await readEdition(service.bucket, flight, lastEdition.edition));
  return { flight, record, previous, time: service.now().toISOString() };
}

/** Renders before the write, since an edition that cannot be rendered would block its flight permanently. */
async function solveAndRender(
  service: Service,
  decision: CommandDecision,
  solve: SolveFunction,
  { signal }: InvocationDeadline,
): Promise<RenderedTransition> {
  try {
    const { record, result } =
      "flightToSolve" in decision ? decision.resume(await solve(decision.flightToSolve)) : decision;
    return { record, result, files: record && (await renderEdition(service, record)) };
  } catch (cause) {
    if (!decision.fallbackRecord || signal?.aborted) {
      throw cause;
    }
    return { record: decision.fallbackRecord, failure: { cause } };
  }
}

/** A solve depends on the previous plan, so after a lost race its result is reused only for an identical flight. */
function createCachedSolver(service: Service, deadline: InvocationDeadline): SolveFunction {
  let cached: { flight: Flight; plan: Plan } | undefined;
  return async (flight) => {
    if (!cached || !isDeepStrictEqual(cached.flight, flight)) {
      cached = { flight, plan: await solveWithDeadline(service, flight, deadline) };
      recordStatusMetric(service.telemetry, cached.plan);
    }
    return cached.plan;
  };
}
