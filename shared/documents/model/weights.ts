import type { StateName } from "../../domain/aircraft.ts";
import type { PlanLeg, PlanState } from "../../domain/plan.ts";
import { isAtMost } from "../../domain/tables.ts";
import { roundDown, roundUp } from "./rounding.ts";

export interface PrintedWeight {
  actual: number;
  /** Absent if the aircraft has no maximum for this state. */
  max?: number;
}

export type PrintedWeights = Record<StateName, PrintedWeight>;

const HEAVIEST_FIRST = ["taxi", "takeOff", "landing", "zeroFuel"] as const;

/**
 * A valid weight with the same integer part as its maximum (170000.5 and 170000.7) would round above the maximum. Such
 * a weight prints as the maximum, with a margin of 0, which still understates the true margin.
 */
function roundStateWeight({ weight, maxWeight }: PlanState): PrintedWeight {
  if (maxWeight === undefined) {
    return { actual: roundUp(weight) };
  }
  const max = roundDown(maxWeight);
  return { actual: isAtMost(weight, maxWeight) ? Math.min(roundUp(weight), max) : roundUp(weight), max };
}

/** Rounds the four weights for all documents. Fuel is printed as their differences, so the totals add up. */
export function roundWeights(leg: PlanLeg): PrintedWeights {
  let ceiling = Number.POSITIVE_INFINITY;
  const entries = HEAVIEST_FIRST.map((state) => {
    const rounded = roundStateWeight(leg.states[state]);
    // A lighter state must not print above a heavier state, which would imply negative fuel.
    ceiling = Math.min(ceiling, rounded.actual);
    return [state, { ...rounded, actual: ceiling }];
  });
  return Object.fromEntries(entries);
}

/** The smallest printed margin, or undefined if no state has a maximum. */
export function computePrintedUnderload(weights: PrintedWeights): number | undefined {
  const margins = Object.values(weights).flatMap(({ actual, max }) =>
    max === undefined ? [] : max - actual,
  );
  return margins.length > 0 ? Math.min(...margins) : undefined;
}
