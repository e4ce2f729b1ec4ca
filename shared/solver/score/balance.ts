import { evaluateCurve } from "../model/curve.ts";
import { computeLoadRange, type LoadProblem, type ViolatedRule } from "../model/problem.ts";
import { maxAbs } from "../numeric.ts";
import type { SolverParameters } from "../parameters.ts";
import type { AssignmentState } from "./assignment-state.ts";
import { computeViolation } from "./violation.ts";

// Offsets of each leg's values in one flat array.
const LOAD = 0;
const MOMENT = 1;
const LATERAL_MOMENT = 2;
const MIN_MOMENT = 3;
const MAX_MOMENT = 4;
const TARGET_MOMENT = 5;
const FIELD_COUNT = 6;

/** Each leg's load and moments, and their violation of the bounds. */
export class BalanceScore {
  violation = 0;

  private readonly problem: LoadProblem;
  private readonly parameters: SolverParameters["violation"];
  private readonly trial: Float64Array;
  private readonly committed: Float64Array;
  private readonly weights: Float64Array;
  private readonly arms: Float64Array;
  private readonly lateralArms: Float64Array;
  private readonly loadRanges: { min: number; max: number }[];
  private readonly weightScale: number;
  private readonly momentScale: number;

  constructor(problem: LoadProblem, parameters: SolverParameters["violation"]) {
    this.problem = problem;
    this.parameters = parameters;
    this.loadRanges = problem.legs.map(computeLoadRange);
    this.trial = new Float64Array(problem.legs.length * FIELD_COUNT);
    this.weights = Float64Array.from(problem.loadUnits, (unit) => unit.weight);
    this.arms = Float64Array.from([...problem.arms, 0]);
    this.lateralArms = Float64Array.from([...problem.lateralArms, 0]);
    this.weightScale = 1 / (maxAbs([...this.weights]) || 1);
    this.momentScale = (4 * this.weightScale) / (Math.max(...this.arms) - Math.min(...this.arms) || 1);
    for (const leg of problem.legs.keys()) {
      this.updateMomentBounds(leg);
    }
    this.committed = this.trial.slice();
  }

  getLoad(leg: number): number {
    return this.trial[leg * FIELD_COUNT + LOAD];
  }

  /** The zero-fuel arm, relative to the reference arm. */
  getArm(leg: number): number {
    const { emptyWeight, emptyMoment } = this.problem.legs[leg];
    return (emptyMoment + this.trial[leg * FIELD_COUNT + MOMENT]) / (emptyWeight + this.getLoad(leg));
  }

  readonly getTargetDeviation = (leg: number): number =>
    Math.abs(this.trial[leg * FIELD_COUNT + MOMENT] - this.trial[leg * FIELD_COUNT + TARGET_MOMENT]);

  readonly getLateralDeviation = (leg: number): number =>
    Math.abs(this.trial[leg * FIELD_COUNT + LATERAL_MOMENT]);

  sumOverLegs(getValue: (leg: number) => number): number {
    let total = 0;
    for (let leg = 0; leg < this.loadRanges.length; leg++) {
      total += getValue(leg);
    }
    return total;
  }

  /** Computes the trial values from the changes since the last commit. */
  update(state: AssignmentState): void {
    const { trial, committed, arms, lateralArms } = this;
    for (let index = 0; index < trial.length; index++) {
      trial[index] = committed[index];
    }
    for (let change = 0; change < state.changeCount; change++) {
      const unit = state.changedUnits[change];
      const leg = state.changedLegs[change];
      const from = state.committedSlots[unit * state.legCount + leg];
      const to = state.getSlot(unit, leg);
      const weight = this.weights[unit];
      if ((from === state.offSlot) !== (to === state.offSlot)) {
        trial[leg * FIELD_COUNT + LOAD] += to === state.offSlot ? -weight : weight;
      }
      trial[leg * FIELD_COUNT + MOMENT] += weight * (arms[to] - arms[from]);
      trial[leg * FIELD_COUNT + LATERAL_MOMENT] += weight * (lateralArms[to] - lateralArms[from]);
    }
    this.violation = 0;
    for (let leg = 0; leg < state.legCount; leg++) {
      if (trial[leg * FIELD_COUNT + LOAD] !== committed[leg * FIELD_COUNT + LOAD]) {
        this.updateMomentBounds(leg);
      }
      this.addViolation(leg);
    }
  }

  commit(): void {
    for (let index = 0; index < this.trial.length; index++) {
      this.committed[index] = this.trial[index];
    }
  }

  /** The bounds violated at the last update. */
  listViolations(): ViolatedRule[] {
    const isViolated = (excess: number): boolean => computeViolation(excess, 0) > 0;
    return this.problem.legs.flatMap(({ loadBounds, momentBounds }, leg) => {
      const load = this.getLoad(leg);
      const moment = this.trial[leg * FIELD_COUNT + MOMENT];
      return [
        ...loadBounds.filter(({ min, max }) =>
          isViolated(Math.max(min - load, load - max) * this.weightScale),
        ),
        ...momentBounds.filter(({ sign, curve }) =>
          isViolated((sign * moment - evaluateCurve(curve, load)) * this.momentScale),
        ),
      ].map(({ rule }) => ({ rule, leg }));
    });
  }

  /** Recomputes the values that depend only on the load weight, which most moves do not change. */
  private updateMomentBounds(leg: number): void {
    const { momentBounds, target } = this.problem.legs[leg];
    const load = this.getLoad(leg);
    let min = -Infinity;
    let max = Infinity;
    for (const { sign, curve } of momentBounds) {
      if (sign > 0) {
        max = Math.min(max, evaluateCurve(curve, load));
      } else {
        min = Math.max(min, -evaluateCurve(curve, load));
      }
    }
    this.trial[leg * FIELD_COUNT + MIN_MOMENT] = min;
    this.trial[leg * FIELD_COUNT + MAX_MOMENT] = max;
    this.trial[leg * FIELD_COUNT + TARGET_MOMENT] = evaluateCurve(target, load);
  }

  private addViolation(leg: number): void {
    const { trial, parameters } = this;
    const { min, max } = this.loadRanges[leg];
    const offset = leg * FIELD_COUNT;
    const load = trial[offset + LOAD];
    const moment = trial[offset + MOMENT];
    const momentExcess = Math.max(trial[offset + MIN_MOMENT] - moment, moment - trial[offset + MAX_MOMENT]);
    this.violation +=
      computeViolation(Math.max(min - load, load - max) * this.weightScale, parameters.fixedForTotals) +
      computeViolation(momentExcess * this.momentScale, parameters.fixed);
  }
}
