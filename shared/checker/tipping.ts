// Finds an unloading order that keeps the CG forward of the tipping limit at every step.

import type { CgLine, Mass } from "../domain/aircraft.ts";
import { getTableRange, interpolateArm, RELATIVE_EPSILON } from "../domain/tables.ts";
import type { PlacedLoad } from "./leg-load.ts";
import { findBoundedOrder } from "./stable-order.ts";

/** A weight-dependent limit is approximated by this many secants, each over a part of the unloading. */
const SECANT_COUNT = 8;

export interface RemovalStep {
  load: PlacedLoad;
  predecessors: number[];
}

/** Outside the line's weight range, the arm at its nearer end applies. */
export function computeTippingArm(limit: number | CgLine, weight: number): number {
  if (typeof limit === "number") {
    return limit;
  }
  const { from, to } = getTableRange(limit.table);
  return Number(interpolateArm(limit, Math.min(Math.max(weight, from), to)));
}

/** The maximum moment of a load of `loadWeight` that satisfies `limit` in all `cases`. */
export function computeMaxLoadMoment(limit: number | CgLine, cases: Mass[], loadWeight: number): number {
  let maxMoment = Infinity;
  for (const { weight, moment } of cases) {
    const limitMoment = (weight + loadWeight) * computeTippingArm(limit, weight + loadWeight);
    maxMoment = Math.min(maxMoment, limitMoment - moment + RELATIVE_EPSILON * Math.abs(limitMoment));
  }
  return maxMoment;
}

/**
 * Returns the order of `steps` if it is stable, and otherwise searches for another. The search requires a limit that is
 * linear in the load's weight, as a constant arm is. Any other limit is approximated by secants, and the result is
 * verified against the exact limit.
 */
export function findStableOrder(
  limit: number | CgLine,
  cases: Mass[],
  totalMass: Mass,
  steps: RemovalStep[],
): number[] | undefined {
  const computeMaxMoment = (loadWeight: number): number => computeMaxLoadMoment(limit, cases, loadWeight);
  const isStable = (order: number[]): boolean => {
    let { weight, moment } = totalMass;
    return order.every((step) => {
      const { trafficWeight, slot } = steps[step].load;
      weight -= trafficWeight;
      moment -= trafficWeight * slot.arm;
      return moment <= computeMaxMoment(weight);
    });
  };
  if (totalMass.moment > computeMaxMoment(totalMass.weight)) {
    return undefined;
  }
  const preferredOrder = [...steps.keys()];
  if (isStable(preferredOrder)) {
    return preferredOrder;
  }
  const movingWeight = steps.reduce((sum, { load }) => sum + load.trafficWeight, 0);
  const weights = Array.from(
    { length: SECANT_COUNT + 1 },
    (_, index) => totalMass.weight - (movingWeight * index) / SECANT_COUNT,
  );
  const moments = weights.map(computeMaxMoment);
  const slopes = weights.slice(1).map((weight, i) => (moments[i] - moments[i + 1]) / (weights[i] - weight));
  for (const arm of typeof limit === "number" ? [limit] : slopes) {
    const effects = steps.map(({ load, predecessors }) => ({
      effect: load.trafficWeight * (arm - load.slot.arm),
      predecessors,
    }));
    const ceilings = weights.map(
      (weight, i) => moments[i] + arm * (totalMass.weight - weight) - totalMass.moment,
    );
    const trials = typeof limit === "number" ? [ceilings[0]] : [Math.min(...ceilings), Math.max(...ceilings)];
    for (const ceiling of trials) {
      const order = findBoundedOrder(effects, ceiling);
      if (order && isStable(order)) {
        return order;
      }
    }
  }
  return undefined;
}
