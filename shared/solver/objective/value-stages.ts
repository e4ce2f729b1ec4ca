// The stages that select the load: maximum value by priority class, then minimum ballast.

import { groupBy } from "../../domain/group-by.ts";
import { sum } from "../../domain/sum.ts";
import type { LoadLot } from "../model/problem.ts";
import type { FlightSolver } from "../stage/flight-solver.ts";
import type { Incumbent } from "../stage/incumbent.ts";
import { capObjective, type Objective, requireLots, requireMandatoryLots } from "./objective.ts";
import { isTriviallyInfeasible } from "./trivial-bounds.ts";

/** Returns the objective that preserves the selection, or undefined if no plan was found. */
export async function chooseLoad(solver: FlightSolver): Promise<Objective | undefined> {
  const canLoadAll = await tryFullLoad(solver);
  if (!solver.assignment) {
    await solver.findAnyPlan();
  }
  return solver.assignment && minimiseBallast(solver, await maximiseValue(solver, canLoadAll));
}

/** Whether every lot can be loaded, or undefined if the stage did not decide it. */
async function tryFullLoad(solver: FlightSolver): Promise<boolean | undefined> {
  const objective = requireLots(solver.safetyObjective, solver.rankedLots);
  if (isTriviallyInfeasible(solver.problem, objective.required)) {
    return false;
  }
  const result = await solver.runStage("whole load", { objective, purpose: "feasibility" }, "fullLoad");
  return result.isProven ? result.best !== undefined : undefined;
}

interface PriorityClass {
  name: string;
  members: LoadLot[];
  /** With `keepLoad`, the previously loaded lots form their own class, above the others of the same priority. */
  isRetained: boolean;
}

/** Highest priority first. */
function listPriorityClasses({ flight, problem, rankedLots }: FlightSolver): PriorityClass[] {
  const wasPlanned = ({ index }: LoadLot): boolean =>
    flight.options.replan === "keepLoad" && problem.previous?.wasLoaded[index] === true;
  return [...groupBy(rankedLots, (lot) => lot.priority)].flatMap(([priority, lots]) =>
    [true, false].flatMap((isPlanned) => {
      const members = lots.filter((lot) => wasPlanned(lot) === isPlanned);
      const notes = [priority !== undefined && `priority ${priority}`, isPlanned && "already planned"];
      const name = notes.some(Boolean) ? `value (${notes.filter(Boolean).join(", ")})` : "value";
      return members.length > 0 ? { name, members, isRetained: isPlanned } : [];
    }),
  );
}

/** Returns the objective that preserves each class's value. */
async function maximiseValue(solver: FlightSolver, canLoadAll: boolean | undefined): Promise<Objective> {
  const { problem, rankedLots } = solver;
  // The ballast stage releases some lots that are required here, so it cannot use a reduced problem.
  const canReduce = !problem.lots.some(({ ballast }) => ballast);
  const classes = listPriorityClasses(solver);
  const tolerance = { absolute: 1e-9, relative: solver.parameters.tolerance.relativeValue };
  let base = solver.safetyObjective;
  let isPartialLoadProven = canLoadAll === false;
  for (const [rank, { name, members, isRetained }] of classes.entries()) {
    const isLast = rank === classes.length - 1;
    const values = problem.lots.map(() => 0);
    for (const { index, value } of members) {
      values[index] = value;
    }
    const objective = { ...base, gains: values, weights: { value: 1 }, tolerance };
    const total = sum(values);
    let [value, upperBound] = [total, total];
    let reduceProblem: Incumbent["reduceProblem"];
    solver.addLots(members);
    if (!members.every(solver.isLoaded)) {
      const best = await solver.runStage(
        name,
        { objective, purpose: "value" },
        isLast ? "lastClass" : "higherClass",
      );
      [value, upperBound] = [-best.objective, -best.bound];
      reduceProblem = best.reduceProblem;
      solver.addLots(members);
    }
    solver.results.push({ name, objective, bound: -upperBound });
    isPartialLoadProven ||= upperBound < total * (1 - 1e-9);
    if (members.every(solver.isLoaded)) {
      // A zero-value item may be displaced by a lower class, unless every lot fits.
      const retained = members.filter((lot) => lot.value > 0 || isLast || isRetained);
      base = requireLots(base, retained);
    } else {
      const previousValue = sum(values.filter((_, lot) => problem.previous?.wasLoaded[lot]));
      const min = computeMinValue(value, upperBound, previousValue, tolerance.relative);
      if (min > 0) {
        base = { ...base, valueBounds: [...base.valueBounds, { values, min, max: upperBound }] };
      }
      if (reduceProblem && canReduce) {
        solver.problem = reduceProblem(-min);
        base = requireMandatoryLots(base, solver.problem);
      }
    }
  }
  solver.addLots(rankedLots);
  const isAllLoaded = rankedLots.every(solver.isLoaded);
  solver.isUnproven ||= !isPartialLoadProven && !isAllLoaded;
  return isAllLoaded ? requireLots(base, rankedLots) : base;
}

/**
 * The minimum value that later stages must preserve. A proven result may drop to within `tolerance` of `upperBound`. An
 * unproven result may drop only to `previousValue`, if that is within `tolerance` of `value`.
 */
function computeMinValue(
  value: number,
  upperBound: number,
  previousValue: number,
  tolerance: number,
): number {
  if (value >= (1 - tolerance) * upperBound) {
    return (1 - tolerance) * upperBound;
  }
  // The margin allows for a different summation order.
  return (previousValue >= (1 - tolerance) * value ? Math.min(value, previousValue) : value) * (1 - 1e-12);
}

/** Ballast is justified only by safety or value, so zero-value items become optional here. */
async function minimiseBallast(solver: FlightSolver, base: Objective): Promise<Objective> {
  const { lots } = solver.problem;
  if (!lots.some(({ ballast, units }) => ballast && units.length > 0)) {
    return base;
  }
  const required = lots.map(({ index, mustFly, value }) => base.required[index] && (mustFly || value > 0));
  const objective = { ...base, required, weights: { ballast: 1 } };
  const best = await solver.runStage("ballast", { objective, purpose: "ballast" }, "ballast");
  solver.results.push({ name: "ballast", objective, bound: best.bound });
  solver.addLots(solver.rankedLots);
  const loadedLots = lots.filter((lot) => base.required[lot.index] && solver.isLoaded(lot));
  return requireLots(capObjective(objective, best, solver.parameters), loadedLots);
}
