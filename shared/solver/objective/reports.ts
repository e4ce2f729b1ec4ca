// The gap between each stage's result and its bound, measured on the final plan with the checker's values.

import type { Flight } from "../../domain/flight.ts";
import type { Plan, StageReport } from "../../domain/plan.ts";
import { sum, sumBy } from "../../domain/sum.ts";
import { OBJECTIVE_TERMS } from "./index.ts";
import { computeTolerance, type Objective } from "./objective.ts";

export interface StageResult {
  name: string;
  objective: Objective;
  /** Lower bound on the objective. */
  bound: number;
}

/** `loadedLots[lot]` is true if `plan` loads the lot. */
export function buildStageReport(
  flight: Flight,
  plan: Pick<Plan, "legs" | "costs">,
  loadedLots: boolean[],
  { name, objective, bound }: StageResult,
): StageReport {
  const gain = sum(objective.gains.filter((_, lot) => loadedLots[lot]));
  const { weights } = objective;
  const value = sumBy(
    OBJECTIVE_TERMS,
    (term) => (weights[term.kind] ?? 0) * term.measure(plan, { flight, gain }),
  );
  const gap = Math.max(value - bound, 0);
  // A stage with gains is reported as a maximisation, so its sign is flipped.
  const hasGains = objective.gains.some((amount) => amount > 0);
  const toReportedValue = (amount: number): number => (hasGains ? 0 - amount : amount);
  const proven = gap <= computeTolerance(objective, bound) * (1 + 1e-9);
  return { name, value: toReportedValue(value), bound: toReportedValue(value - gap), gap, proven };
}
