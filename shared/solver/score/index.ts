// Incremental scoring (delta evaluation): an assignment's objective and constraint violation, updated in time
// proportional to the size of a move.

import { type Assignment, isForbidden, type ViolatedRule } from "../model/problem.ts";
import { listActiveTerms, type SolverTask } from "../objective/objective.ts";
import type { SolverParameters } from "../parameters.ts";
import { AssignmentState, type IncrementalScore } from "./assignment-state.ts";
import { BalanceScore } from "./balance.ts";
import { ConflictScore } from "./conflicts.ts";
import { ConstraintScore } from "./constraints.ts";
import { SelectionScore } from "./selection.ts";
import { computeViolation } from "./violation.ts";

export class AssignmentScore {
  objective = 0;
  /** 0 if every constraint is satisfied. */
  violation = 0;
  obstructions = 0;
}

/** An assignment and its score under one objective. */
export class Scorer {
  readonly state: AssignmentState;
  readonly balance: BalanceScore;
  /** The last fully computed score, and the last committed score. */
  readonly trial = new AssignmentScore();
  readonly current = new AssignmentScore();
  /** The search minimises the *energy*: objective + penalty × violation + obstructionPrice × obstructions. */
  penalty = 1;
  obstructionPrice = 0;

  private readonly parameters: SolverParameters["violation"];
  private readonly selection: SelectionScore;
  private readonly constraints: ConstraintScore;
  private readonly conflicts: ConflictScore;
  private readonly terms: { score: IncrementalScore; weight: number; isSlow: boolean }[];
  private readonly termValues: Float64Array;
  /** A cap has a weight for each term. Its excess is divided by the scale of its first term. */
  private readonly caps: { weights: number[]; max: number; inverseScale: number }[];

  constructor(task: SolverTask) {
    const { problem, objective } = task;
    const terms = listActiveTerms(task);
    this.parameters = task.parameters.violation;
    this.state = new AssignmentState(problem);
    this.balance = new BalanceScore(problem, this.parameters);
    this.selection = new SelectionScore(problem, objective, this.parameters);
    this.constraints = new ConstraintScore(problem, this.parameters);
    this.conflicts = new ConflictScore(problem, problem.conflictPairs.filter(isForbidden));
    this.terms = terms.map(({ kind, createScore, isSlow = false }) => ({
      score: createScore(problem, { balance: this.balance, selection: this.selection }),
      weight: objective.weights[kind] ?? 0,
      isSlow,
    }));
    this.termValues = new Float64Array(terms.length);
    this.caps = objective.caps.map((cap) => {
      const weights = terms.map(({ kind }) => cap.weights[kind] ?? 0);
      const scales = terms.map((term, index) => weights[index] * term.estimateScale(problem, objective));
      return { weights, max: cap.max, inverseScale: 1 / (scales.find(Boolean) ?? 1) };
    });
    this.adopt(this.state.slots);
  }

  computeEnergy(score: AssignmentScore): number {
    return score.objective + this.penalty * score.violation + this.obstructionPrice * score.obstructions;
  }

  /**
   * Scores the changes into `trial`, cheapest part first. Returns false as soon as the energy must exceed `maxEnergy`.
   */
  score(maxEnergy = Infinity): boolean {
    const { state, trial, terms, termValues, constraints } = this;
    this.balance.update(state);
    this.selection.update(state);
    trial.objective = 0;
    trial.obstructions = 0;
    for (let index = 0; index < terms.length; index++) {
      const { score, weight, isSlow } = terms[index];
      if (isSlow && !this.isEnergyWithin(maxEnergy, index, 0)) {
        return false;
      }
      termValues[index] = score.update(state);
      trial.objective += weight * termValues[index];
      trial.obstructions += score.obstructions ?? 0;
    }
    if (!this.isEnergyWithin(maxEnergy, terms.length, 0)) {
      return false;
    }
    constraints.update(state, this.balance);
    const conflicts = this.parameters.conflict * this.conflicts.update(state);
    return this.isEnergyWithin(maxEnergy, terms.length, constraints.violation + conflicts);
  }

  /** Commits the changes, which must have been fully scored. */
  commit(): void {
    const { current, trial } = this;
    this.state.commit();
    this.balance.commit();
    this.selection.commit();
    this.constraints.commit();
    this.conflicts.commit();
    for (const { score } of this.terms) {
      score.commit?.();
    }
    current.objective = trial.objective;
    current.violation = trial.violation;
    current.obstructions = trial.obstructions;
  }

  /** Scores and commits the changes if `isValid`, and otherwise rolls them back. */
  commitIf(isValid: boolean): void {
    if (isValid && this.score()) {
      this.commit();
    }
    this.state.rollBack();
  }

  /** Adapts the constraint weights. Call it only between moves. */
  updateWeights(): void {
    this.score();
    this.constraints.updateWeights();
    this.score();
    this.commit();
  }

  adopt(assignment: Assignment): AssignmentScore {
    this.state.assignAll(assignment);
    this.score();
    this.commit();
    return this.current;
  }

  /** The rules violated by the last fully scored assignment. */
  listViolations(): ViolatedRule[] {
    const { balance, constraints, conflicts } = this;
    return [
      ...balance.listViolations(),
      ...constraints.listViolations(balance),
      ...conflicts.listViolations(),
    ];
  }

  /**
   * Sets `trial.violation`, counting the first `scoredCount` terms against the caps, and compares the energy with
   * `maxEnergy`.
   */
  private isEnergyWithin(maxEnergy: number, scoredCount: number, violation: number): boolean {
    let capViolation = 0;
    for (const { weights, max, inverseScale } of this.caps) {
      let total = 0;
      for (let term = 0; term < scoredCount; term++) {
        total += weights[term] * this.termValues[term];
      }
      capViolation += computeViolation((total - max) * inverseScale, this.parameters.fixed);
    }
    this.trial.violation = violation + this.balance.violation + this.selection.violation + capViolation;
    return this.computeEnergy(this.trial) <= maxEnergy;
  }
}
