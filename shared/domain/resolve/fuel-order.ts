// Distributes fuel over the tanks according to the aircraft's fuel order.

import { sum } from "../sum.ts";
import { RELATIVE_EPSILON } from "../tables.ts";
import type { FuelStep } from "./tanks.ts";

/** The fuel weight in each tank. */
export type TankLevels = number[];

type GetHeadroom = (level: number, tank: number, until?: number) => number;

/** The breakpoints of filling empty tanks: the levels at which a step ends or one of its tanks reaches its limit. */
export function buildFillPath(steps: FuelStep[], capacities: number[]): TankLevels[] {
  const empty = capacities.map(() => 0);
  const getHeadroom: GetHeadroom = (level, tank, until = Infinity) =>
    Math.min(until, capacities[tank]) - level;
  return followSteps(steps, empty, 1, getHeadroom);
}

/** The breakpoints of burning fuel, starting from `startLevels`. */
export function buildBurnPath(steps: FuelStep[], startLevels: TankLevels): TankLevels[] {
  return followSteps(steps, startLevels, -1, (level, _tank, until = 0) => level - until);
}

/** Interpolates the levels at a total of `weight`. Undefined if `path` does not reach `weight`. */
export function findLevelsOnPath(path: TankLevels[], weight: number): TankLevels | undefined {
  const totals = path.map((levels) => sum(levels));
  const tolerance = RELATIVE_EPSILON * Math.max(weight, totals[0]);
  const exactIndex = totals.findIndex((total) => Math.abs(total - weight) <= tolerance);
  if (exactIndex >= 0) {
    return path[exactIndex];
  }
  const nextIndex = totals.findIndex((total) => total > weight !== totals[0] > weight);
  if (nextIndex < 0) {
    return undefined;
  }
  const share = (weight - totals[nextIndex - 1]) / (totals[nextIndex] - totals[nextIndex - 1]);
  return interpolateLevels(path[nextIndex - 1], path[nextIndex], share);
}

export function interpolateLevels(start: TankLevels, end: TankLevels, share: number): TankLevels {
  return start.map((level, tank) => level + share * (end[tank] - level));
}

function followSteps(
  steps: FuelStep[],
  start: TankLevels,
  sign: 1 | -1,
  getHeadroom: GetHeadroom,
): TankLevels[] {
  const path = [start];
  for (const { tanks, until } of steps) {
    // The tanks of a step take equal shares, until each reaches its limit.
    const startLevels = path[path.length - 1];
    const headrooms = startLevels.map((level, tank) =>
      tanks.includes(tank) ? Math.max(0, getHeadroom(level, tank, until)) : 0,
    );
    for (const share of [...new Set(headrooms)].filter((headroom) => headroom > 0).sort((a, b) => a - b)) {
      path.push(startLevels.map((level, tank) => level + sign * Math.min(share, headrooms[tank])));
    }
  }
  return path;
}
