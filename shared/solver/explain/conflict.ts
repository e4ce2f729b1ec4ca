// Finds an irreducible infeasible set of pins, `mustFly` items and limits. The limits of individual positions and holds
// are background constraints, and are never dropped.

import type { Flight } from "../../domain/flight.ts";
import type { Conflict } from "../../domain/plan.ts";
import type { Deadline } from "../deadline.ts";
import { compileProblem } from "../model/index.ts";
import type { ConstraintLabel, LoadProblem } from "../model/problem.ts";
import { createSafePlanObjective, type SolverTask } from "../objective/objective.ts";
import { isTriviallyInfeasible } from "../objective/trivial-bounds.ts";
import type { SolverParameters } from "../parameters.ts";
import { runStage } from "../stage/index.ts";
import { adviseBallast } from "./ballast.ts";
import { type ConflictCause, describeConflict, listCauses } from "./causes.ts";

/** Whether `causes` are proven infeasible together. */
type ConflictTest = (causes: ConflictCause[]) => Promise<boolean>;

/** The flight must be proven infeasible. */
export async function findConflict(
  flight: Flight,
  problem: LoadProblem,
  deadline: Deadline,
  parameters: SolverParameters,
): Promise<Conflict> {
  let isUndecided = false;
  const testByCounting: ConflictTest = async (causes) => {
    const { problem, objective } = buildRestrictedTask(flight, causes);
    return isTriviallyInfeasible(problem, objective.required);
  };
  const testBySolving: ConflictTest = async (causes) => {
    const task = { ...buildRestrictedTask(flight, causes), parameters };
    const result = await isInfeasible(
      task,
      deadline.scaleRemaining(parameters.stages.timeFractions.conflictTest),
    );
    isUndecided ||= result === undefined;
    return result === true;
  };
  // If weights and counts alone prove the conflict, they narrow the candidates much faster than solving.
  const allCauses = listCauses(flight, problem);
  const candidates = (await testByCounting(allCauses))
    ? await runQuickXplain([], allCauses, testByCounting, deadline)
    : allCauses;
  const causes = await runQuickXplain([], candidates, testBySolving, deadline);
  const listIds = (subset: ConflictCause[]): string[] => [...new Set(subset.map(({ id }) => id))];
  const minimal = !isUndecided && (causes.length === 1 || !deadline.hasPassed());
  const limits = listIds(causes.filter(({ kind }) => kind === "limit"));
  const labels = causes.flatMap(({ label }) => label ?? []);
  const ballast = await adviseBallast(flight, labels, deadline, parameters);
  return {
    message: describeConflict(restrictFlight(flight, causes), causes, ballast),
    limits,
    items: listIds(causes.filter(({ kind }) => kind !== "limit")),
    causes: causes.map(({ kind, id, message }) => ({ kind, id, message })),
    minimal,
    ...(ballast && { ballast }),
  };
}

/** Returns a minimal subset of `candidates` that conflicts with `background`. `background` alone must be feasible. */
async function runQuickXplain(
  background: ConflictCause[],
  candidates: ConflictCause[],
  hasConflict: ConflictTest,
  deadline: Deadline,
): Promise<ConflictCause[]> {
  if (candidates.length <= 1 || deadline.hasPassed()) {
    return candidates;
  }
  const first = candidates.slice(0, candidates.length >> 1);
  const second = candidates.slice(first.length);
  if (await hasConflict([...background, ...first])) {
    return runQuickXplain(background, first, hasConflict, deadline);
  }
  const secondConflict = await runQuickXplain([...background, ...first], second, hasConflict, deadline);
  if (!deadline.hasPassed() && (await hasConflict([...background, ...secondConflict]))) {
    return secondConflict;
  }
  const firstConflict = await runQuickXplain(
    [...background, ...secondConflict],
    first,
    hasConflict,
    deadline,
  );
  return [...firstConflict, ...secondConflict];
}

/** Removes the pins and `mustFly` flags that are not in `causes`. */
function restrictFlight(flight: Flight, causes: ConflictCause[]): Flight {
  const causeKeys = new Set(causes.map(({ kind, id }) => `${kind} ${id}`));
  const items = flight.items.map((item) => ({
    ...item,
    mustFly: causeKeys.has(`mustFly ${item.id}`),
    aboard: causeKeys.has(`mustFly ${item.id}`) ? item.aboard : undefined,
    pins: causeKeys.has(`pin ${item.id}`) ? item.pins : undefined,
  }));
  return { ...flight, items };
}

/** The feasibility task with only the constraints in `causes`. */
function buildRestrictedTask(flight: Flight, causes: ConflictCause[]): Omit<SolverTask, "parameters"> {
  const limits = new Set(causes.map(({ label }) => label?.name));
  const isRetained = ({ rule }: { rule: ConstraintLabel }): boolean =>
    rule.isSlotLimit === true || limits.has(rule.name);
  const compiled = compileProblem(restrictFlight(flight, causes));
  const problem: LoadProblem = {
    ...compiled,
    legs: compiled.legs.map((leg) => ({
      ...leg,
      loadBounds: leg.loadBounds.filter(isRetained),
      momentBounds: leg.momentBounds.filter(isRetained),
    })),
    constraints: compiled.constraints.filter(isRetained),
    conflictPairs: compiled.conflictPairs.filter(isRetained),
  };
  return { problem, objective: createSafePlanObjective(problem) };
}

/** Undefined on timeout. The checker cannot evaluate a flight with limits dropped, so the model decides. */
async function isInfeasible(task: SolverTask, deadline: Deadline): Promise<boolean | undefined> {
  if (isTriviallyInfeasible(task.problem, task.objective.required)) {
    return true;
  }
  const stage = { ...task, deadline, isAcceptable: () => true, mustFind: true };
  const result = await runStage({ ...stage, purpose: "feasibility", effort: "quick" });
  return result.isProven ? !result.best : undefined;
}
