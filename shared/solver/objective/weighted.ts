// The weighted objective, equation (1) of Souffriau and Vanden Berghe: the value minus the weighted moments about the
// target and the centre line.

import { sumBy } from "../../domain/sum.ts";
import type { ScoredAssignment } from "../annealing/annealer.ts";
import { Scorer } from "../score/index.ts";
import type { FlightSolver } from "../stage/flight-solver.ts";
import { capObjective, computeTolerance, type Objective, requireLots } from "./objective.ts";
import { runTidinessStage } from "./tidiness-stage.ts";
import { isTriviallyInfeasible } from "./trivial-bounds.ts";
import { chooseLoad } from "./value-stages.ts";

export async function solveWeighted(
  solver: FlightSolver,
  { k1, k2 }: Record<"k1" | "k2", number>,
): Promise<void> {
  const { problem } = solver;
  const { tolerance } = solver.parameters;
  const base = await limitBallast(solver);
  if (!solver.assignment) {
    return;
  }
  // The tolerances of the lexicographic objective, converted to the equation's unit.
  const weight = sumBy(problem.legs, (leg) => leg.emptyWeight);
  const trim = solver.convertCentimetres(tolerance.trimCentimetres) / k1;
  const lateral = solver.convertCentimetres(tolerance.lateralCentimetres) / k2;
  const loadableLots = problem.lots.map(({ units, ballast }) => units.length > 0 && !ballast);
  const objective: Objective = {
    ...base,
    gains: problem.lots.map((lot) => lot.value),
    weights: { value: 1, trimMoment: 1 / k1, lateralMoment: 1 / k2, moves: 1 },
    tolerance: {
      absolute: weight * (trim + lateral),
      relative: isTriviallyInfeasible(problem, loadableLots) ? tolerance.relativeValue : 0,
    },
  };
  const result = await solver.runStage("objective", { objective, purpose: "weighted" }, "weighted");
  if (result.best && !result.isProven) {
    await solveSequentially(solver, objective, result.best, result.bound);
  }
  solver.results.push({ name: "objective", objective, bound: result.bound });
  await runTidinessStage(solver, capResult(solver, objective, result.bound));
}

/** Finds a first plan. The equation would load ballast for trim alone, so it is capped at what value requires. */
async function limitBallast(solver: FlightSolver): Promise<Objective> {
  if (!solver.problem.lots.some(({ ballast }) => ballast)) {
    await solver.findAnyPlan();
    return solver.safetyObjective;
  }
  const selection = await chooseLoad(solver);
  solver.results = [];
  return { ...solver.safetyObjective, caps: selection?.caps ?? [] };
}

/** Requires the current load, and caps the remaining terms of the equation. */
function capResult(solver: FlightSolver, objective: Objective, bound: number): Objective {
  const { problem, parameters, assignment } = solver;
  const loadedLots = problem.lots.filter(solver.isLoaded);
  const balance = { ...requireLots(objective, loadedLots), gains: solver.safetyObjective.gains };
  const value = assignment
    ? new Scorer({ problem, objective: balance, parameters }).adopt(assignment).objective
    : 0;
  const gain = sumBy(loadedLots, (lot) => lot.value);
  return capObjective(balance, { objective: value, bound: bound + gain }, parameters);
}

/** A combined search can fall short in value or balance, so this optimises them in turn and keeps the better plan. */
async function solveSequentially(
  solver: FlightSolver,
  objective: Objective,
  best: ScoredAssignment,
  bound: number,
): Promise<void> {
  const { gains, tolerance } = objective;
  const runStage = solver.runStage.bind(solver, "objective");
  const valueObjective = { ...objective, weights: { value: 1 } };
  const valueResult = await runStage({ objective: valueObjective, purpose: "weighted" }, "weightedValue");
  const value = -valueResult.objective;
  const min = value - computeTolerance(objective, value) / 2;
  const balanceObjective = {
    ...objective,
    gains: solver.safetyObjective.gains,
    valueBounds: [{ values: gains, min, max: -valueResult.bound }],
    tolerance: { ...tolerance, relative: 0 },
  };
  await runStage({ objective: balanceObjective, purpose: "cost", targetGap: 1 }, "weighted");
  const combinedResult = await runStage({
    objective,
    purpose: "weighted",
    targetGap: 1,
    bound,
    effort: "probe",
  });
  if (combinedResult.objective > best.objective) {
    solver.assignment = best.assignment;
  }
}
