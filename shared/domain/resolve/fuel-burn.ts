import type { Mass } from "../aircraft.ts";
import type { BurnSegment } from "../flight.ts";
import { sum } from "../sum.ts";
import { interpolateLevels, type TankLevels } from "./fuel-order.ts";
import type { TankCurve } from "./tank-curve.ts";

/** A segment shorter than this fraction of the fuel weight is a rounding error. */
const MIN_SEGMENT_SHARE = 1e-9;

/**
 * `path` has the tank levels from take-off to landing, linear between entries. A tank's arm or moment is linear between
 * the corners of its table, so splitting `path` at each corner gives segments on which the moment is quadratic.
 */
export function buildBurnSegments(path: TankLevels[], tanks: TankCurve[], ballast: number): BurnSegment[] {
  const computeMass = (levels: TankLevels): Mass => ({
    weight: ballast + sum(levels),
    moment: sum(tanks.map((tank, index) => computeBurnMoment(tank, levels[index]))),
  });
  return path.slice(1).flatMap((end, index) => {
    const start = path[index];
    const corners = tanks.flatMap((tank, tankIndex) =>
      tank.corners.map((level) => (level - start[tankIndex]) / (end[tankIndex] - start[tankIndex])),
    );
    const cuts = [0, ...new Set(corners.filter((share) => share > 0 && share < 1)), 1].sort((a, b) => a - b);
    return cuts.slice(1).flatMap((to, cutIndex) => {
      const from = cuts[cutIndex];
      const [heavy, middle, light] = [from, (from + to) / 2, to].map((share) =>
        computeMass(interpolateLevels(start, end, share)),
      );
      return heavy.weight - light.weight > MIN_SEGMENT_SHARE * heavy.weight ? { heavy, middle, light } : [];
    });
  });
}

/** Below the first point of its table, an emptying tank uses that point's arm. */
function computeBurnMoment(tank: TankCurve, level: number): number {
  const edgeMoment = Number(tank.computeMoment(level < tank.from ? tank.from : tank.to));
  return tank.computeMoment(level) ?? (level < tank.from ? (level * edgeMoment) / tank.from : edgeMoment);
}
