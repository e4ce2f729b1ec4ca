import type { Flight } from "../domain/flight.ts";
import type { Plan } from "../domain/plan.ts";
import type { Service } from "./service.ts";

/** Deadline and abort signal of this invocation. */
export interface InvocationDeadline {
  /** Milliseconds until the function or the gateway times out. */
  getRemainingMs?: () => number;
  signal?: AbortSignal;
  /** Every earlier attempt failed, and there will be no retry. */
  isLastAttempt?: boolean;
}

/** Time reserved for loading the solver, and for rendering and storing each leg's documents. */
const RESERVE_MS = 3000;
const RESERVE_PER_LEG_MS = 500;
/** The solver may exceed its time limit by 10%. */
const OVERRUN_FACTOR = 1.1;
const MIN_SECONDS = 0.5;

/** The solver's maximum time in seconds, or undefined if the caller has no deadline. */
export function computeTimeLimit(flight: Flight, { getRemainingMs }: InvocationDeadline): number | undefined {
  const reserveMs = RESERVE_MS + RESERVE_PER_LEG_MS * flight.legs.length;
  return getRemainingMs && Math.max(MIN_SECONDS, (getRemainingMs() - reserveMs) / OVERRUN_FACTOR / 1000);
}

export async function solveWithDeadline(
  service: Service,
  flight: Flight,
  deadline: InvocationDeadline,
): Promise<Plan> {
  const maxTimeLimit = computeTimeLimit(flight, deadline);
  const plan = await service.plan(flight, { maxTimeLimit, signal: deadline.signal });
  service.telemetry.metric("SolveTime", plan.solver.milliseconds);
  return plan;
}
