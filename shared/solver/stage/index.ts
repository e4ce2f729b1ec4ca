// One optimisation stage, as a matheuristic: annealing finds plans, and HiGHS bounds, repairs and proves them. Each
// step runs only while a gap remains between the best plan and the bound.

import type { Effort } from "../../domain/flight.ts";
import { alignLegs } from "../annealing/align-legs.ts";
import { AnnealingSearch, type SearchSettings } from "../annealing/index.ts";
import { runBranchAndBound, solveRelaxation } from "../mip/index.ts";
import { searchNeighbourhoods } from "../mip/neighbourhoods.ts";
import type { Assignment } from "../model/problem.ts";
import { computeTrivialBound, type SolverTask } from "../objective/objective.ts";
import { planBudget, type StagePurpose } from "./budget.ts";
import { Incumbent } from "./incumbent.ts";
import { runDiscrepancySearch } from "./limited-discrepancy.ts";
import { proveReduced } from "./prove-reduced.ts";
import { repairTrim } from "./repair-trim.ts";

export interface SolverStage extends SolverTask, Omit<SearchSettings, "targetGap"> {
  purpose: StagePurpose;
  /** Overrides the target gap of `purpose`. */
  targetGap?: number;
  isAcceptable(assignment: Assignment): boolean;
  /** A known lower bound. */
  bound?: number;
  /** There is no fallback plan, so the stage runs until it finds one or times out. */
  mustFind: boolean;
  /** With `probe`, the stage ends after the first short runs of the search. */
  effort: Effort | "probe";
}

export async function runStage(stage: SolverStage): Promise<Incumbent> {
  const { problem, objective, parameters, purpose, deadline } = stage;
  const bound = Math.max(computeTrivialBound(problem, objective), stage.bound ?? -Infinity);
  const incumbent = new Incumbent(objective, bound, stage.isAcceptable);
  const targetGap = stage.targetGap ?? parameters.stages.targetGap[purpose];
  const search = new AnnealingSearch(stage, incumbent, { ...stage, targetGap });
  if (search.movableCount === 0) {
    // Every item is pinned, so the only assignment has already been evaluated.
    incumbent.raiseBound(Infinity);
    return incumbent;
  }
  runDiscrepancySearch(stage, incumbent);
  if (incumbent.isProven && problem.previous) {
    return incumbent;
  }
  const budget = planBudget(stage, purpose, search.movableCount);

  search.runInitial(budget.firstMoves);
  const { start } = stage;
  for (const leg of problem.legs.keys()) {
    if (budget.isRoute && start && search.hasGap()) {
      search.repair(alignLegs(problem, start, leg), budget.shortRunMoves);
    }
  }
  if (stage.effort === "probe") {
    search.polish(budget.shortRunMoves);
    return incumbent;
  }
  search.runRestarts(budget.earlyRuns);
  const relaxation =
    budget.solvesRelaxation && search.hasGap() ? await solveRelaxation(stage, deadline) : undefined;
  incumbent.raiseBound(relaxation?.bound ?? bound);
  incumbent.reduceProblem = relaxation?.reduceProblem;
  if (relaxation && budget.branchesEarly) {
    // A better incumbent lets reduced-cost fixing remove more columns.
    search.followHint(relaxation.hint, budget.shortRunMoves);
    if (search.hasGap()) {
      await proveReduced(stage, incumbent, deadline);
    }
  }
  search.runRestarts(budget.laterRuns);
  if (budget.repairsTrim) {
    await repairTrim(stage, search, incumbent, budget.shortRunMoves);
  }
  if (budget.searchesNeighbourhoods) {
    await searchNeighbourhoods(stage, incumbent, "quick", deadline);
  }
  const maxNodes = budget.getNodeLimit(incumbent);
  if (maxNodes > 0 && search.hasGap()) {
    await runBranchAndBound(stage, incumbent, maxNodes, deadline);
  }
  // Use the remaining time if the effort is `prove`, or if a plan is required and none has been found.
  const shouldContinue = (): boolean =>
    (stage.effort === "prove" || (stage.mustFind && !incumbent.best)) && search.hasGap();
  if (shouldContinue()) {
    search.runRestarts(budget.longRuns);
  }
  if (budget.isRoute && shouldContinue()) {
    const searchDeadline = deadline.scaleRemaining(parameters.stages.timeFractions.neighbourhoods);
    await searchNeighbourhoods(stage, incumbent, "prove", searchDeadline);
  }
  if (budget.fitsInMemory && shouldContinue()) {
    await runBranchAndBound(stage, incumbent, Infinity, deadline);
  }
  // Reached only if the program is too large for HiGHS, or HiGHS failed.
  while (shouldContinue()) {
    search.runRestarts(budget.longRuns);
  }
  return incumbent;
}
