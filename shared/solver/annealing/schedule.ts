// The cooling schedule, in the objective's unit, derived from the typical effect of one move.

import type { TermKind } from "../objective/index.ts";
import { computeTolerance, isConstrained, listActiveTerms, type SolverTask } from "../objective/objective.ts";

export interface CoolingSchedule {
  /** Typical change of the objective in one move. */
  scale: number;
  /** Most of a run cools from `hot` to `warm`, which fixes the coarse structure. The rest cools to `cold`. */
  hot: number;
  warm: number;
  cold: number;
  /** Initial price of an obstruction. It falls to 0 when the temperature reaches `warm`. */
  obstructionPrice: number;
  /** Factors on the penalty after a block of moves that ends infeasible or feasible. */
  penaltyChange: { infeasible: number; feasible: number };
}

export function buildSchedule(task: SolverTask): CoolingSchedule {
  const { problem, objective } = task;
  const { temperatures, cold, obstructionPrice, penaltyChange } = task.parameters.annealing;
  const terms = listActiveTerms(task)
    .map(({ kind, estimateScale, temperatureProfile }) => ({
      kind,
      scale: (objective.weights[kind] ?? 0) * estimateScale(problem, objective),
      ...temperatures[temperatureProfile],
    }))
    .filter(({ scale }) => scale > 0);
  const getTermScale = (kind: TermKind): number => terms.find((term) => term.kind === kind)?.scale ?? 0;
  const parts = terms.length > 0 ? terms : [{ scale: 1, ...temperatures.feasibility }];
  const warm = Math.max(...parts.map((part) => part.warm * part.scale));
  const tolerance = computeTolerance(objective, getTermScale("value"));
  return {
    scale: Math.max(...parts.map((part) => part.scale)),
    hot: Math.max(...parts.map((part) => part.hot * part.scale)),
    warm,
    cold: Math.min(Math.max(cold.toleranceFraction * tolerance, cold.warmFraction * warm), warm),
    obstructionPrice: obstructionPrice * getTermScale("rehandling"),
    penaltyChange: isConstrained(objective) ? penaltyChange.constrained : penaltyChange.unconstrained,
  };
}
