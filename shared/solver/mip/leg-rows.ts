// The MIP rows of one leg: limits and deviations from the target, linearised over a region.

import {
  type Curve,
  computeCurveMax,
  computeUpperLines,
  interpolateTable,
  negateCurve,
  offsetCurve,
} from "../model/curve.ts";
import { type Constraint, type ConstraintTerm, isAboard, type LoadProblem } from "../model/problem.ts";
import { findLargestFactor, type LinearModel, type LinearSum, scaleSum } from "./linear-model.ts";
import { addPairCuts } from "./pair-cuts.ts";
import type { PlacementColumns } from "./placement-columns.ts";
import type { Region } from "./region.ts";

export class LegRows {
  private readonly model: LinearModel;
  private readonly problem: LoadProblem;
  private readonly columns: PlacementColumns;
  private readonly leg: number;
  private readonly range: Region[number];
  private readonly weights: number[];
  private readonly load: LinearSum;
  private readonly moment: LinearSum;

  constructor(columns: PlacementColumns, leg: number, region: Region) {
    const { model, problem } = columns;
    this.model = model;
    this.problem = problem;
    this.columns = columns;
    this.leg = leg;
    this.range = region[leg];
    // The weights usually equal a measure that constraints use. Reusing that array shares its columns.
    const weights = problem.loadUnits.map((unit) => unit.weight);
    this.weights =
      problem.measures.find((amounts) => amounts.every((amount, unit) => amount === weights[unit])) ??
      weights;
    const legUnits = problem.loadUnits.filter((unit) => isAboard(unit, leg));
    this.load = model.addAuxiliary(legUnits.map(({ lot, weight }) => [columns.lotColumns[lot], weight]));
    this.moment = this.buildMomentSum(problem.arms);
  }

  get maxLoad(): number {
    return this.range.load.to;
  }

  addLimits(pairCuts: number): void {
    const { model, problem, leg, range, load } = this;
    model.addUpperBound(load, range.load.to);
    model.addUpperBound(scaleSum(load, -1), -range.load.from);
    for (const { sign, curve } of problem.legs[leg].momentBounds) {
      this.addCurveBound(scaleSum(this.moment, sign), curve);
    }
    const rows = problem.constraints.filter((row) => (row.leg ?? leg) === leg);
    for (const row of rows) {
      this.addRow(row);
      addPairCuts(this.columns, leg, row, pairCuts);
    }
    if (rows.some((row) => row.variableMax?.by === "arm")) {
      const [aft, forward] = [this.buildMomentAbout(range.arm.to), this.buildMomentAbout(range.arm.from)];
      model.addUpperBound(aft.sum, -aft.constant);
      model.addUpperBound(scaleSum(forward.sum, -1), forward.constant);
    }
  }

  /** A column that is at least |moment − the target's moment|, less the band's half width as a moment. */
  addTargetDeviation(band = { arm: 0, moment: 0 }): LinearSum {
    const { target, targetWeight } = this.problem.legs[this.leg];
    const { from, to } = this.range.load;
    const negated = negateCurve(target);
    const maxTarget = Math.max(computeCurveMax(target, from, to), computeCurveMax(negated, from, to));
    const deviation = this.addDeviationColumn(this.moment, maxTarget);
    const allowance = scaleSum([...deviation, ...scaleSum(this.load, band.arm)], -1);
    const width = band.moment + band.arm * targetWeight;
    this.addCurveBound([...this.moment, ...allowance], offsetCurve(target, width));
    this.addCurveBound([...scaleSum(this.moment, -1), ...allowance], offsetCurve(negated, width));
    return deviation;
  }

  /** A column that is at least |lateral moment|. */
  addLateralDeviation(): LinearSum {
    const moment = this.buildMomentSum(this.problem.lateralArms);
    const deviation = this.addDeviationColumn(moment, 0);
    for (const sign of [1, -1]) {
      this.model.addUpperBound([...scaleSum(moment, sign), ...scaleSum(deviation, -1)], 0);
    }
    return deviation;
  }

  /** Adds a column whose range covers |`moment` − target| for any target up to `maxTarget`. */
  private addDeviationColumn(moment: LinearSum, maxTarget: number): LinearSum {
    const { model } = this;
    const max =
      2 * maxTarget + Math.max(model.getUpperBound(moment), model.getUpperBound(scaleSum(moment, -1)));
    return model.addContinuous(0, max, findLargestFactor(moment) || max || 1);
  }

  private buildMomentSum(arms: number[]): LinearSum {
    const { columns, leg, weights } = this;
    const moment = arms.flatMap((arm, slot) =>
      arm === 0 ? [] : scaleSum(columns.sumAmount(leg, slot, weights), arm),
    );
    return this.model.addAuxiliary(moment);
  }

  /** The zero-fuel weight × (its arm − `arm`), which is linear. */
  private buildMomentAbout(arm: number): { sum: LinearSum; constant: number } {
    const { emptyWeight, emptyMoment } = this.problem.legs[this.leg];
    return { sum: [...this.moment, ...scaleSum(this.load, -arm)], constant: emptyMoment - arm * emptyWeight };
  }

  /** sum ≤ scale × curve(load) */
  private addCurveBound(sum: LinearSum, curve: Curve, scale = 1): void {
    for (const { intercept, slope } of computeUpperLines(curve, this.range.load.from, this.range.load.to)) {
      this.model.addUpperBound([...sum, ...scaleSum(this.load, -scale * slope)], scale * intercept);
    }
  }

  private sumTerms(terms: ConstraintTerm[]): LinearSum {
    const { columns, leg, problem } = this;
    return terms.flatMap(({ measure, slots }) =>
      slots.flatMap(({ slot, factor }) =>
        scaleSum(columns.sumAmount(leg, slot, problem.measures[measure]), factor),
      ),
    );
  }

  private addRow({ terms, max, variableMax }: Constraint): void {
    const sum = this.sumTerms(terms);
    if (!variableMax) {
      this.model.addUpperBound(sum, max);
      return;
    }
    const curve = interpolateTable(variableMax.table);
    const { from, to } = this.range[variableMax.by];
    const ceiling = computeCurveMax(curve, from, to);
    this.model.addUpperBound([...sum, ...scaleSum(this.sumTerms(variableMax.per), -ceiling)], ceiling * max);
    if (variableMax.per.length > 0) {
      return;
    }
    if (variableMax.by === "load") {
      this.addCurveBound(sum, curve, max);
      return;
    }
    // sum ≤ max × (line(end) + slope × (arm − end)), where arm − end = moment about `end` ÷ weight. `end` is chosen so
    // that the last term is non-negative, so dividing by `minWeight` can only increase it.
    const minWeight = this.problem.legs[this.leg].emptyWeight + this.range.load.from;
    for (const { intercept, slope } of computeUpperLines(curve, from, to)) {
      const end = slope > 0 ? from : to;
      const aft = this.buildMomentAbout(end);
      const gradient = (max * slope) / minWeight;
      const bound = max * (intercept + slope * end) + gradient * aft.constant;
      this.model.addUpperBound([...sum, ...scaleSum(aft.sum, -gradient)], bound);
    }
  }
}
