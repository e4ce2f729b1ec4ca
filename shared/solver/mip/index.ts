// Spatial branch and bound, which bounds and proves the search results. Nonlinear terms are relaxed over a region and
// solved by HiGHS. A region is split if its relaxation is inexact at the solution.

import type { Deadline } from "../deadline.ts";
import type { Assignment, LoadProblem } from "../model/problem.ts";
import { listArmTables } from "../model/problem.ts";
import { minBy } from "../numeric.ts";
import { computeTolerance, type SolverTask } from "../objective/objective.ts";
import { Scorer } from "../score/index.ts";
import type { Incumbent } from "../stage/incumbent.ts";
import { formulateTask } from "./formulation.ts";
import { runHighs } from "./highs.ts";
import { fixByReducedCost } from "./reduced-cost-fixing.ts";
import { createRootRegion, type Region, splitRegion } from "./region.ts";
import { roundSolution } from "./rounding.ts";

/** Error allowed for in the reduced costs from HiGHS, relative to the bound. */
const DUAL_TOLERANCE = 1e-5;

export interface Relaxation {
  /** Infinity proves that the task is infeasible. */
  bound: number;
  /** The rounded solution. It is usually infeasible. */
  hint?: Assignment;
  /** Returns the problem without the choices that no plan with an objective of at most `limit` uses. */
  reduceProblem?(limit: number): LoadProblem;
}

export async function solveRelaxation(task: SolverTask, deadline: Deadline): Promise<Relaxation> {
  const { problem, objective } = task;
  const columns = formulateTask(task, createRootRegion(problem, objective), false);
  const request = { isRelaxed: true, cutoff: Infinity, gap: objective.tolerance, maxNodes: 0, deadline };
  const { bound, values, columnDuals } = await runHighs(columns.model, request);
  if (!values || !columnDuals) {
    return { bound };
  }
  // A required lot's column is fixed at 1, so its reduced cost is meaningless.
  const { columnLower } = columns.model;
  const reducedCosts = columnDuals.map((cost, column) => (columnLower[column] === 1 ? 0 : cost));
  return {
    bound,
    hint: roundSolution(columns, values),
    reduceProblem: (limit) =>
      fixByReducedCost(columns, reducedCosts, limit - bound + DUAL_TOLERANCE * (Math.abs(bound) + 1)),
  };
}

/** Improves the incumbent and its bound until they meet or `maxNodes` nodes have been explored. */
export async function runBranchAndBound(
  task: SolverTask,
  incumbent: Incumbent,
  maxNodes: number,
  deadline: Deadline,
): Promise<void> {
  const { problem, objective } = task;
  const { gapFraction, setupCostInNodes } = task.parameters.mip;
  const scorer = new Scorer(task);
  const rootRegion = createRootRegion(problem, objective);
  const branches = [{ region: rootRegion, bound: incumbent.bound }];
  const excludedAssignments: Assignment[] = [];
  const gap = {
    absolute: gapFraction * objective.tolerance.absolute,
    relative: gapFraction * objective.tolerance.relative,
  };
  let nodeCount = 0;
  while (!incumbent.isProven && nodeCount < maxNodes && !deadline.hasPassed()) {
    const branch = branches[0];
    const columns = formulateTask(task, branch.region, true);
    for (const assignment of excludedAssignments) {
      columns.excludeAssignment(assignment);
    }
    const { best } = incumbent;
    const cutoff = best
      ? best.objective - gapFraction * computeTolerance(objective, best.objective)
      : Infinity;
    const result = await runHighs(columns.model, { cutoff, gap, maxNodes: maxNodes - nodeCount, deadline });
    nodeCount += result.nodeCount + setupCostInNodes;
    branch.bound = Math.max(branch.bound, result.bound);
    if (result.values) {
      const assignment = columns.toAssignment(result.values);
      const { violation, objective: value } = scorer.adopt(assignment);
      const isAccepted = incumbent.submit({ assignment, objective: value }, violation === 0);
      // If the relaxation is inexact at the solution, split the region. If it is exact, the solution was rejected for a
      // reason outside the model, so exclude only that assignment.
      const isInexact = violation > 0 || value - result.bound > computeTolerance(objective, value);
      const subregions = isInexact ? refineRegion(problem, scorer, branch.region, rootRegion) : undefined;
      if (subregions) {
        branches.splice(0, 1, ...subregions.map((region) => ({ region, bound: branch.bound })));
      } else if (isInexact || !isAccepted) {
        excludedAssignments.push(assignment);
      }
    }
    branches.sort((a, b) => a.bound - b.bound);
    incumbent.raiseBound(branches[0].bound);
    if (!result.isComplete) {
      return;
    }
  }
}

/** Splits the widest interval that can have made the relaxation inexact at the scorer's assignment. */
function refineRegion(
  problem: LoadProblem,
  scorer: Scorer,
  region: Region,
  root: Region,
): Region[] | undefined {
  const violatedLegs = new Set(scorer.listViolations().map(({ leg }) => leg));
  const choices = [...(violatedLegs.size > 0 ? violatedLegs : problem.legs.keys())].flatMap((leg) => {
    const { emptyWeight } = problem.legs[leg];
    const load = { leg, by: "load" as const, value: scorer.balance.getLoad(leg), range: emptyWeight };
    const armRange = root[leg].arm.to - root[leg].arm.from;
    const arm = { leg, by: "arm" as const, value: scorer.balance.getArm(leg), range: armRange };
    return violatedLegs.size > 0 && listArmTables(problem, leg).length > 0 ? [load, arm] : [load];
  });
  const computeWidth = ({ leg, by, range }: (typeof choices)[number]): number =>
    (region[leg][by].to - region[leg][by].from) / (range || 1);
  const { leg, by, value, range } = minBy(choices, (choice) => -computeWidth(choice));
  return splitRegion(region, leg, by, value, range);
}
