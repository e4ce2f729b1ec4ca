// The lexicographic objective: value by priority class, ballast, cautions such as a tail stand, cost, lateral CG and
// tidiness. Each stage preserves the results of the earlier stages.

import { addCautionConstraints } from "../model/constraints/cautions.ts";
import type { FlightSolver } from "../stage/flight-solver.ts";
import type { Incumbent } from "../stage/incumbent.ts";
import { capObjective, type Objective, requireLots, type TermWeights } from "./objective.ts";
import { runTidinessStage } from "./tidiness-stage.ts";
import { chooseLoad } from "./value-stages.ts";

/** The terms of the cost stage. Each already includes its price. */
const COST_WEIGHTS: TermWeights = { trim: 1, rehandling: 1, unloadOrder: 1, moves: 1 };

export async function solveLexicographic(solver: FlightSolver): Promise<void> {
  const selection = await chooseLoad(solver);
  if (selection) {
    const base = await minimiseLateralOffset(solver, await minimiseCost(solver, selection));
    await runTidinessStage(solver, base, solver.createAcceptanceTest(solver.countCautions()));
  }
}

async function minimiseCost(solver: FlightSolver, base: Objective): Promise<Objective> {
  const trimTolerance = solver.convertCentimetres(solver.parameters.tolerance.trimCentimetres);
  const absolute = solver.problem.trimCosts.reduce((sum, price) => sum + price * trimTolerance, 1e-6);
  const objective: Objective = { ...base, weights: COST_WEIGHTS, tolerance: { absolute, relative: 0 } };
  const stage = { objective, purpose: "cost", isAcceptable: solver.createAcceptanceTest() } as const;
  if (objective.valueBounds.length > 0) {
    // Few other selections satisfy the value bounds, so first minimise the cost with the current selection fixed.
    const fixed = requireLots({ ...objective, valueBounds: [] }, solver.rankedLots.filter(solver.isLoaded));
    await solver.runStage("cost", { ...stage, objective: fixed, effort: "probe" }, "fixedSelection");
  }
  const canTip = solver.flight.aircraft.tippingLimit !== undefined;
  const cheapest = await solver.runStage("cost", stage, canTip ? "costBeforeCautions" : "cost");
  const best = await avoidCautions(solver, objective, cheapest);
  solver.results.push({ name: "cost", objective, bound: best.bound });
  return capObjective(objective, best, solver.parameters);
}

/** Repeats the cost stage among plans with no cautions or, if there are none, with fewer cautions. */
async function avoidCautions(
  solver: FlightSolver,
  objective: Objective,
  cheapest: Incumbent,
): Promise<Incumbent> {
  const solveWithMaxCautions = async (
    max: number,
    problem = solver.problem,
  ): Promise<Incumbent | undefined> => {
    const stage = {
      problem,
      objective,
      isAcceptable: solver.createAcceptanceTest(max),
      bound: cheapest.bound,
    };
    const result = await solver.runStage("ground stability", { ...stage, purpose: "cost" }, "cautions");
    solver.isUnproven ||= !result.best && !result.isProven;
    return result.best && result;
  };
  if (solver.countCautions() === 0) {
    return cheapest;
  }
  let best =
    (await solveWithMaxCautions(0, addCautionConstraints(solver.flight, solver.problem))) ?? cheapest;
  while (solver.countCautions() > 1) {
    const improved = await solveWithMaxCautions(solver.countCautions() - 1);
    if (!improved) {
      break;
    }
    best = improved;
  }
  return best;
}

async function minimiseLateralOffset(solver: FlightSolver, base: Objective): Promise<Objective> {
  const absolute = solver.convertCentimetres(solver.parameters.tolerance.lateralCentimetres);
  const objective = { ...base, weights: { lateral: 1 }, tolerance: { absolute, relative: 0 } };
  const isAcceptable = solver.createAcceptanceTest(solver.countCautions());
  const best = await solver.runStage("lateral", { objective, purpose: "lateral", isAcceptable }, "lateral");
  solver.results.push({ name: "lateral", objective, bound: best.bound });
  return capObjective(objective, best, solver.parameters);
}
