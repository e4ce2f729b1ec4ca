import { checkLoading } from "./checker/index.ts";
import type { Effort, Flight, Loading } from "./domain/flight.ts";
import type { Plan } from "./domain/plan.ts";
import { Deadline } from "./solver/deadline.ts";
import { solveFlight } from "./solver/index.ts";

/** In seconds. */
const DEFAULT_TIME_LIMIT: Record<Effort, number> = { quick: 10, prove: 60 };

/** Fraction of the time limit for the search. The rest is for stopping HiGHS and finalising the plan. */
const SEARCH_TIME_FRACTION = 0.97;

/** Minimum time after the search for the top-up pass and the left-behind reasons. */
const MIN_FINALISATION_MS = 120;

export interface PlannerOptions {
  /** `effort` and `timeLimit` override `flight.options`. */
  effort?: Effort;
  /** In seconds. */
  timeLimit?: number;
  /** Upper bound on the time limit, in seconds. It also caps `flight.options.timeLimit`. */
  maxTimeLimit?: number;
  onProgress?(progress: { stage: string; milliseconds: number }): void;
}

/**
 * Final legs are checked, never solved. Returns the checked plan if every leg is final or a final leg violates a limit,
 * and otherwise undefined. On a leg without a pin, an item keeps its last known placement.
 */
function checkFinalLegs(flight: Flight): Plan | undefined {
  if (!flight.legs.some((leg) => leg.final)) {
    return undefined;
  }
  const loading: Loading = flight.legs.map(() => []);
  for (const { index, pins, previous, firstLeg } of flight.items) {
    let allocations = pins?.find(Boolean) ?? [];
    for (const [offset, pin] of (pins ?? []).entries()) {
      const previousAllocations = previous?.allocations[firstLeg + offset];
      allocations = pin ?? (previousAllocations?.length ? previousAllocations : allocations);
      loading[firstLeg + offset].push(...allocations.map((allocation) => ({ item: index, ...allocation })));
    }
  }
  const plan = checkLoading(flight, loading);
  const hasViolation = flight.legs.some(
    ({ final }, leg) => final && plan.legs[leg].checks.some(({ ok }) => !ok),
  );
  return hasViolation || flight.legs.every((leg) => leg.final) ? plan : undefined;
}

/** `flight` must already include its previous plan. Blocks the calling thread. */
export async function planResolvedFlight(flight: Flight, options: PlannerOptions = {}): Promise<Plan> {
  const finalPlan = checkFinalLegs(flight);
  if (finalPlan) {
    return finalPlan;
  }
  const startTime = performance.now();
  const getElapsedMs = (): number => performance.now() - startTime;
  const effort = options.effort ?? flight.options.effort;
  const timeLimit = options.timeLimit ?? flight.options.timeLimit ?? DEFAULT_TIME_LIMIT[effort];
  const limitMs = 1000 * Math.min(timeLimit, options.maxTimeLimit ?? timeLimit);
  const deadline = new Deadline(SEARCH_TIME_FRACTION * limitMs);
  const finalDeadline = deadline.extendBy(
    Math.max((1 - SEARCH_TIME_FRACTION) * limitMs, MIN_FINALISATION_MS),
  );
  const onStage = (stage: string): void => options.onProgress?.({ stage, milliseconds: getElapsedMs() });

  const { stages, ...plan } = await solveFlight(flight, { effort, deadline, finalDeadline, onStage });
  const solver = {
    milliseconds: Math.round(getElapsedMs()),
    stages: stages ?? [],
    timeLimitReached: deadline.wasReached,
  };
  return { ...plan, solver };
}
