import { sumBy } from "../../domain/sum.ts";

/** Σ factor × column. */
export type LinearSum = [column: number, factor: number][];

export function scaleSum(sum: LinearSum, scale: number): LinearSum {
  return sum.map(([column, factor]) => [column, factor * scale]);
}

export function sumColumns(columns: Iterable<number>, factor = 1): LinearSum {
  return Array.from(columns, (column) => [column, factor]);
}

export function findLargestFactor(sum: LinearSum): number {
  return sum.reduce((largest, [, factor]) => Math.max(largest, Math.abs(factor)), 0);
}

/** A factor below this fraction of its row's largest factor is dropped as rounding error. */
const EPSILON = 1e-12;

/**
 * A mixed integer minimisation program in compressed sparse row form. Every column is bounded, and every row is scaled
 * to a largest factor of 1.
 */
export class LinearModel {
  readonly columnLower: number[] = [];
  readonly columnUpper: number[] = [];
  readonly costs: number[] = [];
  readonly integrality: (0 | 1)[] = [];
  readonly rowLower: number[] = [];
  readonly rowUpper: number[] = [];
  readonly rowStarts: number[] = [0];
  readonly columns: number[] = [];
  readonly factors: number[] = [];

  addBinary(lower: 0 | 1 = 0): number {
    return this.addColumn(lower, 1, 1);
  }

  /** An integer column from 0 to `upper`. */
  addInteger(upper: number): number {
    return this.addColumn(0, upper, 1);
  }

  /** Makes an integer column continuous. */
  relaxColumn(column: number): void {
    this.integrality[column] = 0;
  }

  /** A column from 0 to 1. */
  addFraction(): number {
    return this.addColumn(0, 1, 0);
  }

  /** A continuous variable. Its column is scaled by `unit`, because the HiGHS tolerances are absolute. */
  addContinuous(lower: number, upper: number, unit: number): LinearSum {
    return [[this.addColumn(lower / unit, upper / unit, 0), unit]];
  }

  /** Adds a column equal to `sum`, to keep the rows that use it sparse. */
  addAuxiliary(sum: LinearSum): LinearSum {
    const unit = findLargestFactor(sum);
    if (sum.length < 3 || unit === 0) {
      return sum;
    }
    const min = -this.getUpperBound(scaleSum(sum, -1));
    const auxiliary = this.addContinuous(min, this.getUpperBound(sum), unit);
    this.addEquality([...sum, ...scaleSum(auxiliary, -1)]);
    return auxiliary;
  }

  /** The maximum of `sum` under the column bounds alone. */
  getUpperBound(sum: LinearSum): number {
    const { columnLower, columnUpper } = this;
    return sumBy(sum, ([column, factor]) => factor * (factor > 0 ? columnUpper : columnLower)[column]);
  }

  addUpperBound(sum: LinearSum, max: number): void {
    if (this.getUpperBound(sum) > max) {
      this.addRow(sum, -Infinity, max);
    }
  }

  /** `sum` = 0 */
  addEquality(sum: LinearSum): void {
    this.addRow(sum, 0, 0);
  }

  private addRow(sum: LinearSum, min: number, max: number): void {
    const merged = new Map<number, number>();
    for (const [column, factor] of sum) {
      merged.set(column, (merged.get(column) ?? 0) + factor);
    }
    const unit = findLargestFactor(sum) || 1;
    for (const [column, factor] of merged) {
      if (Math.abs(factor) > EPSILON * unit) {
        this.columns.push(column);
        this.factors.push(factor / unit);
      }
    }
    this.rowStarts.push(this.columns.length);
    this.rowLower.push(min / unit);
    this.rowUpper.push(max / unit);
  }

  minimise(sum: LinearSum): void {
    for (const [column, factor] of sum) {
      this.costs[column] += factor;
    }
  }

  private addColumn(lower: number, upper: number, integer: 0 | 1): number {
    this.columnLower.push(lower);
    this.columnUpper.push(upper);
    this.costs.push(0);
    return this.integrality.push(integer) - 1;
  }
}
