// Formulates a task as a mixed integer program. The program is a relaxation: every feasible plan in the region is a
// solution with at most its true objective. Its bounds and infeasibility results are therefore proofs.

import { sumBy } from "../../domain/sum.ts";
import type { ConflictPair } from "../model/problem.ts";
import { isForbidden, type LoadProblem } from "../model/problem.ts";
import { listActiveTerms, type SolverTask, type TermWeights } from "../objective/objective.ts";
import { addConflictRows } from "./conflict-rows.ts";
import { LegRows } from "./leg-rows.ts";
import { LinearModel, type LinearSum, scaleSum } from "./linear-model.ts";
import { PlacementColumns } from "./placement-columns.ts";
import type { Region } from "./region.ts";

/** Without the slow terms, the bound is weaker and the program much smaller. */
export function formulateTask(task: SolverTask, region: Region, hasSlowTerms: boolean): PlacementColumns {
  const { problem, objective, parameters } = task;
  const model = new LinearModel();
  const columns = new PlacementColumns(model, problem, objective.required);
  const legs = problem.legs.map((_, leg) => {
    const rows = new LegRows(columns, leg, region);
    rows.addLimits(parameters.mip.pairCutCount);
    return rows;
  });
  const terms = listActiveTerms(task)
    .filter(({ isSlow }) => hasSlowTerms || !isSlow)
    .map(({ kind, formulate }) => ({ kind, sum: formulate(columns, legs, objective) }));
  const sumWeighted = (weights: TermWeights): LinearSum =>
    terms.filter(({ kind }) => weights[kind]).flatMap(({ kind, sum }) => scaleSum(sum, weights[kind] ?? 0));
  for (const pair of problem.conflictPairs.filter(isForbidden)) {
    addConflictRows(columns, pair);
  }
  for (const { values, min } of objective.valueBounds) {
    const negatedValue: LinearSum = values.map((value, lot) => [columns.lotColumns[lot], -value]);
    model.addUpperBound(negatedValue, -min);
  }
  for (const { weights, max } of objective.caps) {
    model.addUpperBound(sumWeighted(weights), max);
  }
  model.minimise(sumWeighted(objective.weights));
  return columns;
}

/** Counts columns and conflict rows without building the program. */
export function estimateSize(problem: LoadProblem): { columns: number; conflictRows: number } {
  const { loadUnits, conflictPairs } = problem;
  const countRows = ({ subject, leg, counterparts }: ConflictPair): number =>
    loadUnits[subject].choices[leg].length * counterparts.length;
  const columns = sumBy(loadUnits, ({ choices }) => sumBy(choices, (slots) => slots.length));
  return { columns, conflictRows: sumBy(conflictPairs, countRows) };
}
