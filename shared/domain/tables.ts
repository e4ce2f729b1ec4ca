import type { Aircraft, CgLine, LookupTable } from "./aircraft.ts";

/** The relative floating-point error by which a value may exceed a limit. */
export const RELATIVE_EPSILON = 1e-10;

export function isAtMost(value: number, limit: number): boolean {
  return value <= limit + RELATIVE_EPSILON * Math.max(Math.abs(value), Math.abs(limit));
}

export function isNearlyEqual(a: number, b: number): boolean {
  return isAtMost(a, b) && isAtMost(b, a);
}

export function getTableRange(table: LookupTable): { from: number; to: number } {
  return { from: table[0].x, to: table[table.length - 1].x };
}

/** Selects the value at a step, where a table has two points with the same `x`. */
export type StepSide = "lower" | "higher";

/** The value at `x`. Undefined outside the table's range, because tables are never extrapolated. */
export function interpolateValue(
  table: LookupTable,
  x: number,
  side: StepSide = "lower",
): number | undefined {
  const exactValues = table.filter((point) => isNearlyEqual(x, point.x)).map((point) => point.y);
  if (exactValues.length > 0) {
    return side === "lower" ? Math.min(...exactValues) : Math.max(...exactValues);
  }
  const nextIndex = table.findIndex((point) => point.x > x);
  if (nextIndex <= 0) {
    return undefined;
  }
  const below = table[nextIndex - 1];
  const above = table[nextIndex];
  return below.y + ((above.y - below.y) * (x - below.x)) / (above.x - below.x);
}

/** The arm of `line` at `weight`, or undefined outside its range. For a forward limit, pass `"higher"`. */
export function interpolateArm(line: CgLine, weight: number, side: StepSide = "lower"): number | undefined {
  const value = interpolateValue(line.table, weight, side);
  return value === undefined || line.linearIn === "arm" ? value : value / weight;
}

export function computeTargetArm(aircraft: Aircraft, weight: number): number | undefined {
  const { cg } = aircraft.target;
  return typeof cg === "number" ? cg : interpolateArm(cg, weight);
}

/** Half the width of the ideal trim band at a weight, as an arm. 0 without a band. */
export function computeTargetBand({ target: { band } }: Aircraft, weight: number): number {
  return band ? band.arm + band.moment / weight : 0;
}

/** The index of a whole aircraft, with the constant `k`. */
export function computeCgIndex(aircraft: Aircraft, weight: number, arm: number): number | undefined {
  const { index } = aircraft;
  return index && (weight * (arm - index.referenceArm)) / index.c + index.k;
}

export function computePercentMac(aircraft: Aircraft, arm: number): number | undefined {
  const { mac } = aircraft;
  return mac && (100 * (arm - mac.leadingEdge)) / mac.length;
}
