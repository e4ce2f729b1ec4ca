import { sumBy } from "../../domain/sum.ts";
import type { LoadLot, LoadProblem } from "../model/problem.ts";
import type { LoadSelection } from "../model/selection.ts";
import type { SolverParameters } from "../parameters.ts";
import { OBJECTIVE_TERMS, type TermKind } from "./index.ts";

/** A weighted sum of terms. */
export type TermWeights = Partial<Record<TermKind, number>>;

/** The function that a stage minimises, and the results of earlier stages that it must preserve. */
export interface Objective extends LoadSelection {
  weights: TermWeights;
  /** Each of these sums must stay at or below its `max`. */
  caps: { weights: TermWeights; max: number }[];
  /** A result within this distance of its bound counts as optimal. */
  tolerance: { absolute: number; relative: number };
}

/** The input of every optimisation method. */
export interface SolverTask {
  problem: LoadProblem;
  objective: Objective;
  parameters: SolverParameters;
}

/** The terms that the objective minimises or caps, and that can be non-zero on this flight. */
export function listActiveTerms({ problem, objective }: SolverTask): typeof OBJECTIVE_TERMS {
  const sums = [objective, ...objective.caps];
  return OBJECTIVE_TERMS.filter(
    (term) => sums.some(({ weights }) => weights[term.kind]) && term.estimateScale(problem, objective) > 0,
  );
}

/** A lower bound computed without a solver. If it closes the gap, HiGHS is never loaded. */
export function computeTrivialBound(problem: LoadProblem, objective: Objective): number {
  const { weights } = objective;
  const terms = OBJECTIVE_TERMS.filter(({ kind }) => weights[kind]);
  return sumBy(terms, (term) => (weights[term.kind] ?? 0) * (term.computeBound?.(problem, objective) ?? 0));
}

export function computeTolerance({ tolerance }: Objective, value: number): number {
  return tolerance.absolute + tolerance.relative * Math.abs(value);
}

/** Whether the objective has value bounds or caps from an earlier stage. */
export function isConstrained({ valueBounds, caps }: Objective): boolean {
  return valueBounds.length > 0 || caps.length > 0;
}

export function requireLots(objective: Objective, lots: LoadLot[]): Objective {
  const required = [...objective.required];
  for (const { index } of lots) {
    required[index] = true;
  }
  return { ...objective, required };
}

/** Also requires the `mustFly` lots of `problem`, of which a restricted problem may have more. */
export function requireMandatoryLots(objective: Objective, { lots }: LoadProblem): Objective {
  return {
    ...objective,
    required: objective.required.map((isRequired, lot) => isRequired || lots[lot].mustFly),
  };
}

/** Turns a stage's result into a cap for later stages. The cap allows slack only within the tolerance of the bound. */
export function capObjective(
  objective: Objective,
  result: { objective: number; bound: number },
  { stages }: SolverParameters,
): Objective {
  const max = Math.max(result.objective, result.bound + stages.slack * objective.tolerance.absolute);
  return { ...objective, weights: {}, caps: [...objective.caps, { weights: objective.weights, max }] };
}

/** Accepts any plan that satisfies the limits and loads the `mustFly` lots. */
export function createSafePlanObjective({ lots }: LoadProblem): Objective {
  return createFeasibilityObjective(lots.map((lot) => lot.mustFly));
}

/** Accepts any plan that satisfies the limits and loads the `required` lots. */
export function createFeasibilityObjective(required: boolean[]): Objective {
  const tolerance = { absolute: 1e-6, relative: 0 };
  return { required, gains: required.map(() => 0), valueBounds: [], weights: {}, caps: [], tolerance };
}
