import type { Deadline } from "../deadline.ts";
import { runBranchAndBound } from "../mip/index.ts";
import { requireMandatoryLots, type SolverTask } from "../objective/objective.ts";
import type { Incumbent } from "./incumbent.ts";

/**
 * Maximises value by branch and bound on the problem left by reduced-cost fixing. This is the fastest method if few
 * lots remain undecided, or if the gap is large.
 */
export async function proveReduced(
  task: SolverTask,
  incumbent: Incumbent,
  deadline: Deadline,
): Promise<void> {
  const { branchEarly, nodes } = task.parameters.budget;
  const problem = incumbent.best && incumbent.reduceProblem?.(incumbent.objective);
  if (!problem) {
    return;
  }
  const objective = requireMandatoryLots(task.objective, problem);
  const undecidedLots = problem.lots.filter((lot) => lot.units.length > 0 && !objective.required[lot.index]);
  const hasLargeGap = incumbent.objective - incumbent.bound > branchEarly.gap * Math.abs(incumbent.bound);
  if (undecidedLots.length <= branchEarly.undecidedPerSlot * problem.slotCount || hasLargeGap) {
    await runBranchAndBound({ ...task, problem, objective }, incumbent, nodes.repair, deadline);
  }
}
