import type { PathReporter } from "../diagnostic-collector.ts";
import { sumBy } from "../sum.ts";
import { getTableRange, interpolateArm, isAtMost } from "../tables.ts";
import { convertWeight, type WeightUnit } from "../units.ts";
import type { Tank } from "./tanks.ts";

/** A tank at one leg's fuel density. */
export interface TankCurve {
  id: string;
  /** The weight range of the tank's table. */
  from: number;
  to: number;
  /** The lower of the capacities by weight and by volume. Infinite if neither is defined. */
  capacity: number;
  /** The weights of the tables' points. */
  corners: number[];
  /** Undefined outside the table, except that an empty tank has a moment of 0. */
  computeMoment(weight: number): number | undefined;
}

/**
 * `density` is in kg/l, and `reporter` is at its path. Reports an error and returns undefined if no table covers
 * `density`.
 */
export function buildTankCurve(
  tank: Tank,
  density: number | undefined,
  unit: WeightUnit,
  reporter: PathReporter,
): TankCurve | undefined {
  const weightedTables = selectDensityTables(tank, density, reporter);
  if (weightedTables === undefined) {
    return undefined;
  }
  const ranges = weightedTables.map(({ line }) => getTableRange(line.table));
  const volumeCapacity =
    tank.maxLitres === undefined || density === undefined
      ? Infinity
      : convertWeight(tank.maxLitres * density, "kg", unit);
  return {
    id: tank.id,
    from: Math.max(...ranges.map(({ from }) => from)),
    to: Math.min(...ranges.map(({ to }) => to)),
    capacity: Math.min(tank.maxWeight ?? volumeCapacity, volumeCapacity),
    corners: weightedTables.flatMap(({ line }) => line.table.map(({ x }) => x)),
    computeMoment(weight) {
      if (weight === 0) {
        return 0;
      }
      const arm = sumBy(weightedTables, ({ line, share }) => share * Number(interpolateArm(line, weight)));
      return Number.isNaN(arm) ? undefined : weight * arm;
    },
  };
}

/** The curve as a function of usable fuel on top of `ballast`. The moment includes the ballast. */
export function offsetByBallast(tank: TankCurve, ballast: number): TankCurve {
  return {
    id: tank.id,
    from: Math.max(0, tank.from - ballast),
    to: tank.to - ballast,
    capacity: tank.capacity - ballast,
    corners: tank.corners.map((weight) => weight - ballast).filter((weight) => weight >= 0),
    computeMoment: (weight) => tank.computeMoment(weight + ballast),
  };
}

type WeightedTables = (Tank["tables"][number] & { share: number })[];

/** The table for `density`, or the two nearest tables with their interpolation weights. */
function selectDensityTables(
  { id, tables }: Tank,
  density: number | undefined,
  reporter: PathReporter,
): WeightedTables | undefined {
  if (tables[0].density === undefined || (density === undefined && tables.length === 1)) {
    return [{ ...tables[0], share: 1 }];
  }
  if (density === undefined) {
    reporter.report("fuel.densityRequiredByTank", { tankId: id });
    return undefined;
  }
  const densities = tables.map((table) => Number(table.density));
  const nextIndex = densities.findIndex((tableDensity) => isAtMost(density, tableDensity));
  if (nextIndex >= 0 && isAtMost(densities[nextIndex], density)) {
    return [{ ...tables[nextIndex], share: 1 }];
  }
  if (nextIndex <= 0) {
    const range = { min: densities[0], max: Math.max(...densities) };
    reporter.report("fuel.densityOutsideTables", { density, tankId: id, ...range });
    return undefined;
  }
  const share = (density - densities[nextIndex - 1]) / (densities[nextIndex] - densities[nextIndex - 1]);
  return [
    { ...tables[nextIndex - 1], share: 1 - share },
    { ...tables[nextIndex], share },
  ];
}
