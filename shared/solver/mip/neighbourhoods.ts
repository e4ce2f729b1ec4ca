// Large neighbourhood search. HiGHS is too slow for a whole route, but can optimise a few ULDs with the others fixed.

import type { Effort } from "../../domain/flight.ts";
import type { Deadline } from "../deadline.ts";
import { isLotLoaded } from "../model/problem.ts";
import { fixUnits } from "../model/restrict.ts";
import type { SolverTask } from "../objective/objective.ts";
import { XorshiftRandom } from "../random.ts";
import { Incumbent } from "../stage/incumbent.ts";
import { runBranchAndBound } from "./index.ts";

export async function searchNeighbourhoods(
  task: SolverTask,
  incumbent: Incumbent,
  effort: Effort,
  deadline: Deadline,
): Promise<void> {
  const { problem, objective, parameters } = task;
  const { unitCount, nodes } = parameters.mip.neighbourhood;
  const { stallLimit, maxColumns } = parameters.mip.neighbourhood[effort];
  const random = new XorshiftRandom(1);
  let stallCount = 0;
  while (incumbent.best && !incumbent.isProven && stallCount < stallLimit && !deadline.hasPassed()) {
    const { best } = incumbent;
    const loadedLots = objective.required.map((_, lot) => isLotLoaded(problem, best.assignment, lot));
    const loadedUnits = problem.loadUnits.flatMap(({ lot }, unit) => (loadedLots[lot] ? unit : []));
    const freeUnits = new Set(random.shuffle(loadedUnits).slice(0, unitCount));
    // A bound of the subproblem is not valid for the full problem, so the subproblem has its own incumbent.
    const subIncumbent = new Incumbent(objective, incumbent.bound, incumbent.isAcceptable);
    subIncumbent.best = best;
    const subtask = {
      problem: fixUnits(problem, best.assignment, (unit) => !freeUnits.has(unit)),
      objective: { ...objective, required: loadedLots },
      parameters,
    };
    const choices = [...freeUnits].flatMap((unit) => subtask.problem.loadUnits[unit].choices.flat());
    if (choices.length <= maxColumns) {
      await runBranchAndBound(subtask, subIncumbent, nodes, deadline);
    }
    stallCount = incumbent.submit(subIncumbent.best) ? 0 : stallCount + 1;
    if (loadedUnits.length <= unitCount) {
      // The neighbourhood covered every loaded unit, so another iteration would be identical.
      return;
    }
  }
}
