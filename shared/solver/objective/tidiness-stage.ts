import { fixUnmovedItems } from "../model/restrict.ts";
import type { FlightSolver } from "../stage/flight-solver.ts";
import type { SolverStage } from "../stage/index.ts";
import { type Objective, requireMandatoryLots } from "./objective.ts";

/** The last tie-break: among equivalent plans, prefer the easiest for a ramp crew. It has no stage report. */
export async function runTidinessStage(
  solver: FlightSolver,
  base: Objective,
  isAcceptable?: SolverStage["isAcceptable"],
): Promise<void> {
  if (!solver.flight.options.tidy || !solver.assignment) {
    return;
  }
  const problem = fixUnmovedItems(solver.problem, solver.assignment);
  // The counts are integers, so any gap below 1 proves optimality.
  const tolerance = { absolute: 0.9, relative: 0 };
  const objective = { ...requireMandatoryLots(base, problem), weights: { tidiness: 1 }, tolerance };
  const stage = { problem, objective, ...(isAcceptable && { isAcceptable }) };
  await solver.runStage("tidiness", { ...stage, purpose: "tidiness", effort: "quick" });
}
