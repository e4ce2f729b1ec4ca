// Each rule is implemented twice, as a check and as constraints. This test compares the two on feasible and infeasible
// assignments.

import { expect, it } from "vitest";
import { checkLoading } from "../../../shared/checker/index.ts";
import { sum } from "../../../shared/domain/sum.ts";
import { MoveGenerator } from "../../../shared/solver/annealing/move-generator.ts";
import { compileProblem, toLoading } from "../../../shared/solver/model/index.ts";
import { createSafePlanObjective } from "../../../shared/solver/objective/objective.ts";
import { DEFAULT_PARAMETERS as parameters } from "../../../shared/solver/parameters.ts";
import { XorshiftRandom } from "../../../shared/solver/random.ts";
import { Scorer } from "../../../shared/solver/score/index.ts";
import { FEATURES } from "../../support/random/features.ts";
import { generateFlight } from "../../support/random-flights.ts";
import { addRandomPreviousPlan } from "../previous-plan.ts";

it("the incremental score agrees with the checker after any committed or rolled-back moves", () => {
  const statusCounts = { feasible: 0, violated: 0 };
  for (let seed = 0; seed < 2 * FEATURES.length; seed++) {
    const flight = addRandomPreviousPlan(generateFlight(seed).flight, seed);
    const problem = compileProblem(flight);
    const weights = { trim: 1, rehandling: 1, unloadOrder: 1, moves: 1, tidiness: 40 };
    const task = { problem, objective: { ...createSafePlanObjective(problem), weights }, parameters };
    const scorer = new Scorer(task);
    const random = new XorshiftRandom(seed);
    const moves = new MoveGenerator(task, scorer.state, random);
    for (const { lot, isPinned } of problem.loadUnits) {
      if (isPinned) {
        moves.loadLot(lot, 0);
        scorer.adopt(scorer.state.slots);
      }
    }
    for (let move = 0; move < 60 && moves.movableCount > 0; move++) {
      const maxEnergy = scorer.computeEnergy(scorer.current) + 500 * random.nextFloat();
      if (moves.propose() && scorer.score(maxEnergy)) {
        scorer.commit();
      } else {
        scorer.state.rollBack();
      }
      const { status, costs, legs } = checkLoading(flight, toLoading(problem, scorer.state.slots));
      statusCounts[status]++;
      expect(scorer.current.violation === 0, `seed ${seed}`).toBe(status === "feasible");
      // The checker sees no change when two load units of one item swap slots at a stop.
      if (status === "feasible" && flight.items.every((item) => item.pieces === 1)) {
        expect(scorer.current.objective, `seed ${seed}`).toBeCloseTo(
          costs.trim +
            costs.rehandling +
            costs.unloadOrder +
            costs.moves +
            40 * sum(legs.flatMap((leg) => Object.values(leg.tidiness))),
          6,
        );
      }
    }
  }
  expect(Math.min(statusCounts.feasible, statusCounts.violated)).toBeGreaterThan(1000);
});
