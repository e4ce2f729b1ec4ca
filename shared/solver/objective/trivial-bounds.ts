// Bounds computed without a solver. If they close the gap, HiGHS is never loaded.

import { groupBy } from "../../domain/group-by.ts";
import { sumBy } from "../../domain/sum.ts";
import { isAtMost } from "../../domain/tables.ts";
import { computeLoadRange, isAboard, type LoadProblem, type LoadUnit } from "../model/problem.ts";
import type { LoadSelection, ValueBound } from "../model/selection.ts";
import { clamp } from "../numeric.ts";

/** Relative error allowed for in a value, or in a HiGHS bound on it. */
const RELATIVE_EPSILON = 1e-6;

/** Whether the `required` lots exceed a leg's maximum load, or have more ULDs than there are suitable locations. */
export function isTriviallyInfeasible(problem: LoadProblem, required: boolean[]): boolean {
  if (required.some((isRequired, lot) => isRequired && problem.lots[lot].units.length === 0)) {
    return true;
  }
  return problem.legs.some((balance, leg) => {
    const legUnits = problem.loadUnits.filter((unit) => required[unit.lot] && isAboard(unit, leg));
    const ulds = legUnits.filter((unit) => !unit.isBulk);
    const uldsByType = groupBy(ulds, (uld) => uld.uldTypeIndex).values();
    const weight = sumWeights(legUnits);
    return (
      !isAtMost(balance.emptyWeight + weight, balance.emptyWeight + computeLoadRange(balance).max) ||
      [ulds, ...uldsByType].some((group) => group.length > countLocations(problem, group, leg))
    );
  });
}

/** Counts the locations that accept any of `ulds`, stopping at `ulds.length`. */
function countLocations({ locationBySlot }: LoadProblem, ulds: LoadUnit[], leg: number): number {
  const locations = new Set<number>();
  for (let index = 0; index < ulds.length && locations.size < ulds.length; index++) {
    for (const slot of ulds[index].choices[leg]) {
      locations.add(locationBySlot[slot]);
    }
  }
  return locations.size;
}

/** Upper bound on the gain: the fractional knapsack solution on the tightest leg. */
export function computeMaxGain(problem: LoadProblem, selection: LoadSelection): number {
  const gains = problem.legs.map((balance, leg) => {
    let remainingWeight = computeLoadRange(balance).max;
    let total = 0;
    for (const { weight, gain } of sortByGainDensity(problem, selection, selection.gains, leg)) {
      total += weight === 0 ? gain : gain * clamp(remainingWeight / weight, 0, 1);
      remainingWeight -= weight;
    }
    return total;
  });
  return Math.min(...gains);
}

/** The minimum load on `leg` that reaches `valueBound.min`, and the maximum that stays within `valueBound.max`. */
export function computeLoadBounds(
  problem: LoadProblem,
  selection: LoadSelection,
  valueBound: ValueBound,
  leg: number,
): { min: number; max: number } {
  const lots = sortByGainDensity(problem, selection, valueBound.values, leg);
  const required = lots.filter((lot) => lot.required);
  const gainfulLots = lots.filter((lot) => !lot.required && lot.gain > 0);
  const zeroGainLots = lots.filter((lot) => !lot.required && lot.gain === 0);
  const computeWeightForValue = (value: number, sortedLots: KnapsackItem[]): number => {
    let deficit = required.reduce((rest, { gain }) => rest - gain, value);
    let load = sumWeights(required);
    for (const { weight, gain } of sortedLots) {
      load += weight * clamp(deficit / gain, 0, 1);
      deficit -= gain;
    }
    return load;
  };
  const min = computeWeightForValue(valueBound.min * (1 - RELATIVE_EPSILON), gainfulLots);
  const max = computeWeightForValue(valueBound.max * (1 + RELATIVE_EPSILON), gainfulLots.toReversed());
  return { min, max: max + sumWeights(zeroGainLots) };
}

/** A lot, with its weight on one leg. */
interface KnapsackItem {
  weight: number;
  gain: number;
  required: boolean;
  /** Gain per weight. */
  density: number;
}

/** The required lots, then the others by descending gain per weight. */
function sortByGainDensity(
  problem: LoadProblem,
  selection: LoadSelection,
  gains: number[],
  leg: number,
): KnapsackItem[] {
  const lots = problem.lots.flatMap(({ units }, lot) => {
    const weight = sumWeights(
      units.map((unit) => problem.loadUnits[unit]).filter((unit) => isAboard(unit, leg)),
    );
    const density = weight === 0 ? Number.MAX_VALUE : gains[lot] / weight;
    return units.length > 0 ? { weight, gain: gains[lot], required: selection.required[lot], density } : [];
  });
  return lots.sort((a, b) => Number(b.required) - Number(a.required) || b.density - a.density);
}

function sumWeights(loads: { weight: number }[]): number {
  return sumBy(loads, ({ weight }) => weight);
}
