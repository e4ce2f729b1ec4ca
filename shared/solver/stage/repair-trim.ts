import type { AnnealingSearch } from "../annealing/index.ts";
import type { Deadline } from "../deadline.ts";
import { runBranchAndBound } from "../mip/index.ts";
import type { SolverTask } from "../objective/objective.ts";
import { Scorer } from "../score/index.ts";
import { Incumbent } from "./incumbent.ts";

/**
 * A large trim gap suggests a local optimum in the configuration of positions, which HiGHS can escape. HiGHS optimises
 * only the trim, since handling costs would slow it tenfold. An annealing run of `moves` moves from its plan then
 * optimises the handling costs.
 */
export async function repairTrim(
  task: SolverTask & { deadline: Deadline },
  search: AnnealingSearch,
  incumbent: Incumbent,
  moves: number,
): Promise<void> {
  const { largeTrimGap, nodes } = task.parameters.budget;
  if (!incumbent.best || !search.hasGap()) {
    return;
  }
  const { assignment } = incumbent.best;
  const trimTask = { ...task, objective: { ...task.objective, weights: { trim: 1 } } };
  const trimIncumbent = new Incumbent(trimTask.objective, incumbent.bound, () => true);
  trimIncumbent.submit({ assignment, objective: new Scorer(trimTask).adopt(assignment).objective });
  if (trimIncumbent.objective - trimIncumbent.bound > largeTrimGap * task.objective.tolerance.absolute) {
    await runBranchAndBound(trimTask, trimIncumbent, nodes.repair, task.deadline);
    incumbent.raiseBound(trimIncumbent.bound);
    search.repair(trimIncumbent.best?.assignment ?? assignment, moves);
  }
}
