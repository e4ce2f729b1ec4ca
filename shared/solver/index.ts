// The solver's entry point. The checker computes every value in the plan; the solver adds the status, reasons and
// bounds.

import { buildDiagnosticFields } from "../checker/plan-diagnostics.ts";
import { createDiagnostic } from "../domain/diagnostics/diagnostic.ts";
import { formatDiagnostic } from "../domain/diagnostics/format.ts";
import type { Flight } from "../domain/flight.ts";
import type { Plan } from "../domain/plan.ts";
import { findConflict } from "./explain/conflict.ts";
import { addLeftBehindReasons } from "./explain/reasons.ts";
import { sortItemsCanonically } from "./model/canonical.ts";
import { isLotLoaded } from "./model/problem.ts";
import { addStandbyNotes, solveKeepingLoad } from "./objective/keep-load.ts";
import { solveLexicographic } from "./objective/lexicographic.ts";
import { buildStageReport } from "./objective/reports.ts";
import { solveWeighted } from "./objective/weighted.ts";
import { DEFAULT_PARAMETERS } from "./parameters.ts";
import { FlightSolver, type SolverSettings } from "./stage/flight-solver.ts";

export type Solution = Omit<Plan, "solver"> & Pick<Plan["solver"], "stages">;

export async function solveFlight(
  inputFlight: Flight,
  settings: Omit<SolverSettings, "parameters">,
  parameters = DEFAULT_PARAMETERS,
): Promise<Solution> {
  const flight = sortItemsCanonically(inputFlight);
  const solver = new FlightSolver(flight, { ...settings, parameters });
  const { objective } = flight.options;
  const optimise = (): Promise<void> =>
    objective ? solveWeighted(solver, objective) : solveLexicographic(solver);
  const keepsLoad = flight.options.replan === "keepLoad";
  const { problem } = solver;
  await (keepsLoad ? solveKeepingLoad(solver, optimise) : optimise());
  // The stages may have restricted the problem, and the reasons must consider every position.
  solver.problem = problem;

  const { assignment } = solver;
  if (solver.isInfeasible) {
    settings.onStage("conflict");
    const conflict = await findConflict(flight, problem, settings.deadline, parameters);
    return { ...createEmptySolution(flight, "infeasible"), conflict };
  }
  if (!assignment) {
    return createEmptySolution(flight, "timeout");
  }
  const { solver: _, ...plan } = solver.check(assignment);
  const loadedLots = problem.lots.map((lot) => isLotLoaded(problem, assignment, lot.index));
  const stages = solver.results.map((result) => buildStageReport(flight, plan, loadedLots, result));
  const ignoresPriorities = objective && flight.items.some((item) => item.priority !== undefined);
  const leftBehind = addLeftBehindReasons(solver, assignment, plan.leftBehind);
  return {
    ...plan,
    status: !solver.isUnproven && stages.every((stage) => stage.proven) ? "optimal" : "feasible",
    leftBehind: keepsLoad ? addStandbyNotes(solver, leftBehind) : leftBehind,
    ...(ignoresPriorities &&
      buildDiagnosticFields([
        ...(plan.diagnostics ?? []),
        formatDiagnostic(createDiagnostic("objective.prioritiesIgnored")),
      ])),
    stages,
  };
}

function createEmptySolution(input: Flight, status: "infeasible" | "timeout"): Solution {
  const { flight, date, aircraft, units, diagnostics } = input;
  return {
    version: 1,
    flight,
    date,
    aircraft: aircraft.id,
    units,
    status,
    legs: [],
    leftBehind: [],
    costs: { trim: 0, rehandling: 0, unloadOrder: 0, moves: 0 },
    ...buildDiagnosticFields(diagnostics),
  };
}
