// Documents print integer weights. Actual weights round up and maxima round down, so no margin is overstated.

import { sum } from "../../domain/sum.ts";
import { RELATIVE_EPSILON } from "../../domain/tables.ts";

/** Tolerance for floating-point error, so that a nearly integral value is not rounded by a full unit. */
function getTolerance(value: number): number {
  return 1e-7 + RELATIVE_EPSILON * Math.abs(value);
}

export function roundUp(value: number): number {
  return Math.ceil(value - getTolerance(value)) + 0;
}

export function roundDown(value: number): number {
  return Math.floor(value + getTolerance(value));
}

export function isNearInteger(value: number): boolean {
  return Math.abs(value - Math.round(value)) <= getTolerance(value);
}

/**
 * Largest remainder method: rounds each of `values` up or down so that they sum to `total`, which must be their sum
 * rounded up or down. Values that would otherwise print as 0 round up first. Integers are unchanged.
 */
export function apportionTotal(values: number[], total: number): number[] {
  const rounded = values.map(roundDown);
  const getPriority = (index: number): number =>
    rounded[index] === 0 && values[index] > 0 ? 1 : values[index] - rounded[index];
  const byPriority = values.map((_, index) => index).sort((a, b) => getPriority(b) - getPriority(a));
  for (const index of byPriority.slice(0, Math.max(0, total - sum(rounded)))) {
    rounded[index] += 1;
  }
  return rounded;
}

/** Applies `apportionTotal` to the `weight` of each of `parts`. */
export function apportionWeights<Part extends { weight: number }>(parts: Part[], total: number): Part[] {
  const exactWeights = parts.map(({ weight }) => weight);
  return apportionTotal(exactWeights, total).map((weight, index) => ({ ...parts[index], weight }));
}

export function formatSigned(value: number): string {
  return value < 0 ? `${value}` : `+${value}`;
}

/** Like `toFixed`, but never returns a negative zero such as "-0.0". */
export function formatFixed(value: number, decimals: number): string {
  return (Number(value.toFixed(decimals)) + 0).toFixed(decimals);
}
