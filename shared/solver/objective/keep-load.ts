// `replan: keepLoad`. Load left behind in the previous plan is on *standby*: it is loaded only if no other load has to
// move.

import type { Plan } from "../../domain/plan.ts";
import type { LoadUnit } from "../model/problem.ts";
import { createEmptyAssignment, type LoadProblem } from "../model/problem.ts";
import { fixUnits } from "../model/restrict.ts";
import type { FlightSolver } from "../stage/flight-solver.ts";

function isStandby({ previous, lots }: LoadProblem, lot: number): boolean {
  const { mustFly, ballast, units } = lots[lot];
  return previous?.wasLoaded[lot] === false && !mustFly && !ballast && units.length > 0;
}

/** Solves first without the standby load, then again with it and with the previously loaded items fixed. */
export async function solveKeepingLoad(solver: FlightSolver, optimise: () => Promise<void>): Promise<void> {
  const { problem } = solver;
  const { loadUnits, lots, previous } = problem;
  if (lots.some(({ index }) => isStandby(problem, index))) {
    const empty = createEmptyAssignment(problem);
    solver.restart(fixUnits(problem, empty, (unit) => isStandby(problem, loadUnits[unit].lot)));
    await optimise();
    const { assignment } = solver;
    const isRetained = ({ lot }: LoadUnit): boolean =>
      previous?.wasLoaded[lot] === true && solver.isLoaded(lots[lot]);
    // If no plan was found, a limit may require standby load.
    solver.restart(
      assignment ? fixUnits(problem, assignment, (unit) => isRetained(loadUnits[unit])) : problem,
    );
    // The bounds of each pass are valid only for its restricted problem.
    solver.isUnproven ||= assignment !== undefined;
  }
  await optimise();
}

export function addStandbyNotes(
  { flight, problem }: FlightSolver,
  leftBehind: Plan["leftBehind"],
): Plan["leftBehind"] {
  const standbyIds = new Set(flight.items.flatMap(({ index, id }) => (isStandby(problem, index) ? id : [])));
  const note = "It stayed behind in the previous plan, so with `replan: keepLoad` nothing is moved for it.";
  return leftBehind.map((entry) =>
    standbyIds.has(entry.id) ? { ...entry, reason: `${entry.reason} ${note}` } : entry,
  );
}
