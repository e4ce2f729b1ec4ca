// Tests the MIP without annealing, which could otherwise mask an error in the formulation.

import { expect, it } from "vitest";
import { checkLoading } from "../../../shared/checker/index.ts";
import { Deadline } from "../../../shared/solver/deadline.ts";
import { runBranchAndBound, solveRelaxation } from "../../../shared/solver/mip/index.ts";
import { compileProblem, toLoading } from "../../../shared/solver/model/index.ts";
import { createSafePlanObjective } from "../../../shared/solver/objective/objective.ts";
import { DEFAULT_PARAMETERS as parameters } from "../../../shared/solver/parameters.ts";
import { Incumbent } from "../../../shared/solver/stage/incumbent.ts";
import { evaluateAllLoadings, isSafeOutcome, sum } from "../../support/exhaustive.ts";
import { generateFlight } from "../../support/random-flights.ts";
import { addRandomPreviousPlan } from "../previous-plan.ts";

const TOLERANCE = 1;
const seeds = Array.from({ length: Number(process.env.PROOFS ?? 60) }, (_, seed) => seed);

it.each(seeds)("branch and bound proves the optimum of exhaustive search on seed %d", async (seed) => {
  const flight = addRandomPreviousPlan(generateFlight(seed).flight, seed);
  const problem = compileProblem(flight);
  const objective = {
    ...createSafePlanObjective(problem),
    gains: problem.lots.map((lot) => lot.value),
    weights: { value: 1, trim: 1, rehandling: 1, unloadOrder: 1, moves: 1, ballast: 0.5, tidiness: 40 },
    tolerance: { absolute: TOLERANCE, relative: 0 },
  };
  const best = evaluateAllLoadings(flight)
    .filter(isSafeOutcome)
    .reduce(
      (min, outcome) =>
        Math.min(min, outcome.cost + 0.5 * outcome.ballast + 40 * outcome.tidiness - sum(outcome.values)),
      Infinity,
    );
  const isSafe = (assignment) => checkLoading(flight, toLoading(problem, assignment)).status === "feasible";
  const incumbent = new Incumbent(objective, -Infinity, isSafe);

  await runBranchAndBound({ problem, objective, parameters }, incumbent, Infinity, new Deadline(100_000));

  expect(incumbent.isProven).toBe(true);
  expect(incumbent.objective).toBeLessThanOrEqual(best + TOLERANCE);
  expect(incumbent.objective).toBeGreaterThanOrEqual(best - 1e-6);
  expect(incumbent.bound).toBeLessThanOrEqual(best + 1e-3);
  expect(
    (await solveRelaxation({ problem, objective, parameters }, new Deadline(100_000))).bound,
  ).toBeLessThanOrEqual(best + 1e-3);
});
