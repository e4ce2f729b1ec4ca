import { type Curve, evaluateCurve, interpolateTable } from "../model/curve.ts";
import type { Constraint, ConstraintTerm, LoadProblem, ViolatedRule } from "../model/problem.ts";
import { maxAbs } from "../numeric.ts";
import type { SolverParameters } from "../parameters.ts";
import type { AssignmentState } from "./assignment-state.ts";
import type { BalanceScore } from "./balance.ts";
import { computeViolation } from "./violation.ts";

/** The coefficient of one slot in one sum. */
interface SumCoefficient {
  sum: number;
  factor: number;
  amounts: Float64Array;
}

/** One constraint on one leg. Its terms are summed at index `sum`, and `variableMax.per` at `sum + 1`. */
interface LegConstraint {
  constraint: Constraint;
  leg: number;
  sum: number;
  curve?: Curve;
  /** Violation at the last update. Used only for a constraint with a variable maximum. */
  violation: number;
}

/** The sum and violation of every constraint on every leg. Sums are scaled so that one load unit adds at most 1. */
export class ConstraintScore {
  violation = 0;

  private readonly parameters: SolverParameters["violation"];
  private readonly constraints: LegConstraint[] = [];
  private readonly variableConstraints: LegConstraint[] = [];
  /** Indexed by `leg × (slotCount + 1) + slot`. */
  private readonly entries: SumCoefficient[][];
  /** The constant maximum of each sum, or infinity. */
  private readonly maxima: Float64Array;
  private readonly scales: Float64Array;
  private readonly weights: Float64Array;
  private readonly sums: Float64Array;
  private readonly deltas: Float64Array;
  private readonly touched: Int32Array;
  private readonly isTouched: Uint8Array;
  private touchedCount = 0;
  /** Totals of the constraints with a constant maximum. The count keeps rounding error out of `violation`. */
  private trial = { violation: 0, violatedCount: 0 };
  private committed = { violation: 0, violatedCount: 0 };

  constructor(problem: LoadProblem, parameters: SolverParameters["violation"]) {
    this.parameters = parameters;
    const stride = problem.slotCount + 1;
    const measures = problem.measures.map((amounts) => Float64Array.from(amounts));
    const largest = problem.measures.map(maxAbs);
    const maxima: number[] = [];
    const scales: number[] = [];
    this.entries = Array.from({ length: problem.legs.length * stride }, () => []);
    const addSum = (leg: number, terms: ConstraintTerm[], scale: number, max: number): void => {
      for (const { measure, slots } of terms) {
        for (const { slot, factor } of slots) {
          const entry = { sum: maxima.length, factor: factor * scale, amounts: measures[measure] };
          this.entries[leg * stride + slot].push(entry);
        }
      }
      maxima.push(max);
      scales.push(scale);
    };
    for (const constraint of problem.constraints) {
      const { terms, max, variableMax } = constraint;
      const factors = terms.flatMap(({ measure, slots }) =>
        slots.map(({ factor }) => factor * largest[measure]),
      );
      const scale = 1 / (maxAbs(factors) || 1);
      const curve = variableMax && interpolateTable(variableMax.table);
      for (const leg of constraint.leg === undefined ? problem.legs.keys() : [constraint.leg]) {
        const legConstraint = { constraint, leg, sum: maxima.length, violation: 0, curve };
        this.constraints.push(legConstraint);
        addSum(leg, terms, scale, variableMax ? Infinity : max * scale);
        if (variableMax) {
          this.variableConstraints.push(legConstraint);
          addSum(leg, variableMax.per, scale, Infinity);
        }
      }
    }
    this.maxima = Float64Array.from(maxima);
    this.scales = Float64Array.from(scales);
    this.weights = new Float64Array(maxima.length).fill(1);
    this.sums = new Float64Array(maxima.length);
    this.deltas = new Float64Array(maxima.length);
    this.touched = new Int32Array(maxima.length);
    this.isTouched = new Uint8Array(maxima.length);
    for (const max of maxima) {
      this.committed.violation += computeViolation(-max, this.parameters.fixed);
      this.committed.violatedCount += Number(computeViolation(-max, this.parameters.fixed) > 0);
    }
  }

  /** Computes the sums for the changes since the last commit. `balance` must already be updated. */
  update(state: AssignmentState, balance: BalanceScore): void {
    const { touched, deltas, sums, maxima } = this;
    this.clearDeltas();
    for (let change = 0; change < state.changeCount; change++) {
      const unit = state.changedUnits[change];
      const leg = state.changedLegs[change];
      const offset = leg * (state.offSlot + 1);
      this.applyEntries(this.entries[offset + state.committedSlots[unit * state.legCount + leg]], unit, -1);
      this.applyEntries(this.entries[offset + state.getSlot(unit, leg)], unit, 1);
    }
    let { violation, violatedCount } = this.committed;
    for (let index = 0; index < this.touchedCount; index++) {
      const sum = touched[index];
      const before = computeViolation(sums[sum] - maxima[sum], this.parameters.fixed);
      const after = computeViolation(sums[sum] + deltas[sum] - maxima[sum], this.parameters.fixed);
      violation += this.weights[sum] * (after - before);
      violatedCount += (after > 0 ? 1 : 0) - (before > 0 ? 1 : 0);
    }
    this.trial.violation = violatedCount > 0 ? violation : 0;
    this.trial.violatedCount = violatedCount;
    this.violation = this.trial.violation;
    for (const constraint of this.variableConstraints) {
      constraint.violation = this.evaluateConstraint(constraint, balance);
      this.violation += this.weights[constraint.sum] * constraint.violation;
    }
  }

  commit(): void {
    for (let index = 0; index < this.touchedCount; index++) {
      this.sums[this.touched[index]] += this.deltas[this.touched[index]];
    }
    this.clearDeltas();
    this.committed.violation = this.trial.violation;
    this.committed.violatedCount = this.trial.violatedCount;
  }

  /**
   * Raises the weights of violated constraints, and decays the others towards 1. The last update must have been of the
   * committed assignment.
   */
  updateWeights(): void {
    const { sums, maxima, weights, committed } = this;
    const { increase, decrease, max } = this.parameters.weight;
    committed.violation = 0;
    for (const { sum, curve, violation: lastViolation } of this.constraints) {
      const violation = computeViolation(sums[sum] - maxima[sum], this.parameters.fixed);
      const isViolated = (curve ? lastViolation : violation) > 0;
      const weight = weights[sum];
      weights[sum] = isViolated ? Math.min(weight * increase, max) : Math.max(weight * decrease, 1);
      committed.violation += weights[sum] * violation;
    }
  }

  /** The constraints violated at the last update. */
  listViolations(balance: BalanceScore): ViolatedRule[] {
    return this.constraints
      .filter((constraint) => this.evaluateConstraint(constraint, balance) > 0)
      .map(({ constraint, leg }) => ({ rule: constraint.rule, leg }));
  }

  private evaluateConstraint({ constraint, leg, sum, curve }: LegConstraint, balance: BalanceScore): number {
    const actual = this.sums[sum] + this.deltas[sum];
    if (!curve) {
      return computeViolation(actual - this.maxima[sum], this.parameters.fixed);
    }
    const x = constraint.variableMax?.by === "arm" ? balance.getArm(leg) : balance.getLoad(leg);
    const size = constraint.max * this.scales[sum] + this.sums[sum + 1] + this.deltas[sum + 1];
    return computeViolation(actual - evaluateCurve(curve, x) * size, this.parameters.fixed);
  }

  private applyEntries(entries: SumCoefficient[], unit: number, sign: number): void {
    for (let index = 0; index < entries.length; index++) {
      const { sum, factor, amounts } = entries[index];
      if (this.isTouched[sum] === 0) {
        this.isTouched[sum] = 1;
        this.touched[this.touchedCount++] = sum;
      }
      this.deltas[sum] += sign * factor * amounts[unit];
    }
  }

  private clearDeltas(): void {
    for (let index = 0; index < this.touchedCount; index++) {
      this.deltas[this.touched[index]] = 0;
      this.isTouched[this.touched[index]] = 0;
    }
    this.touchedCount = 0;
  }
}
