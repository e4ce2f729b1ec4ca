import type { CgLine, Side } from "../aircraft.ts";
import type { AircraftFile } from "../aircraft-file.ts";
import {
  checkUniqueIds,
  INVALID_TEXT,
  type PathReporter,
  resolveReferences,
} from "../diagnostic-collector.ts";
import { convertFuelVolume, convertWeight, type FuelVolumeUnit, type WeightUnit } from "../units.ts";
import { type CgFrame, mapOptional, requireOneOf } from "./cg.ts";
import { type LineRules, resolveLine } from "./lines.ts";

export interface Tank {
  id: string;
  side?: Side;
  /** One table for any density, or several sorted by ascending density in kg/l. */
  tables: { density?: number; line: CgLine }[];
  maxWeight?: number;
  maxLitres?: number;
}

/** One step of filling or burning: the indexes of the tanks that share it, and the weight per tank at which it ends. */
export interface FuelStep {
  tanks: number[];
  until?: number;
}

export interface FuelSystem {
  tanks: Tank[];
  /** Absent if there are several tanks and no fuel order. */
  fill?: FuelStep[];
  burn?: FuelStep[];
}

/** In kg/l. All aviation fuels are well within this range, so a value outside it is in the wrong unit. */
const MIN_DENSITY = 0.6;
const MAX_DENSITY = 1;

/** Converts `density` to kg/l. Returns NaN if an error was reported. */
export function resolveDensity(
  density: number,
  units: { weight: WeightUnit; fuelVolume?: FuelVolumeUnit },
  reporter: PathReporter,
): number {
  if (units.fuelVolume === undefined) {
    reporter.report("units.fuelVolumeMissing");
    return Number.NaN;
  }
  const metricDensity =
    convertWeight(density, units.weight, "kg") / convertFuelVolume(1, units.fuelVolume, "l");
  if (metricDensity < MIN_DENSITY || metricDensity > MAX_DENSITY) {
    const unit = `${units.weight}/${units.fuelVolume}`;
    const typicalDensity = Number(((0.8 * density) / metricDensity).toPrecision(2));
    reporter.report("fuel.implausibleDensity", { density, unit, typicalDensity });
    return Number.NaN;
  }
  return metricDensity;
}

export function resolveFuelSystem(file: AircraftFile, root: PathReporter): FuelSystem {
  checkUniqueIds(root.at("tanks"), file.tanks);
  const tanks = file.tanks.map((entry, index) => resolveTank(entry, file, root.at("tanks", index)));
  const { fuelOrder } = file;
  if (fuelOrder === undefined) {
    return { tanks, fill: tanks.length === 1 ? [{ tanks: [0] }] : undefined };
  }
  const tankIndexById = new Map(tanks.map((tank, index) => [tank.id, index]));
  const resolveSteps = (order: "fill" | "burn"): FuelStep[] | undefined => {
    const reporter = root.at("fuelOrder", order);
    const listedIds = fuelOrder[order]?.flatMap((step) => step.tanks);
    for (const { id } of tanks) {
      if (listedIds && !listedIds.includes(id) && !listedIds.includes(INVALID_TEXT)) {
        reporter.report("tank.notInFuelOrder", { id, order });
      }
    }
    return fuelOrder[order]?.map((step, index) => {
      const tankIndexes = resolveReferences(reporter.at(index, "tanks"), step.tanks, tankIndexById, "tank");
      return { tanks: tankIndexes, until: step.until };
    });
  };
  return { tanks, fill: resolveSteps("fill"), burn: resolveSteps("burn") };
}

const TANK_LINE_RULES: LineRules = { notations: ["arm", "index"], indexKind: "addition", allowsSteps: false };

type TankEntry = AircraftFile["tanks"][number];

function resolveTank(entry: TankEntry, file: AircraftFile, reporter: PathReporter): Tank {
  requireOneOf(reporter, entry, ["table", "tables"]);
  const { fuelVolume } = file.units;
  if (entry.maxVolume !== undefined && fuelVolume === undefined) {
    reporter.at("maxVolume").report("units.fuelVolumeMissing");
  }
  const densityTables = (entry.tables ?? []).map(({ density, table }, index, entries) => {
    const childReporter = reporter.at("tables", index);
    if (entries.slice(0, index).some((previous) => previous.density === density)) {
      childReporter.at("density").report("tank.repeatedDensity", { density });
    }
    return {
      density: resolveDensity(density, file.units, childReporter.at("density")),
      line: resolveTankTable(table, file, childReporter.at("table")),
    };
  });
  return {
    id: entry.id,
    side: entry.side ?? inferSideFromId(entry.id),
    tables: entry.table
      ? [{ line: resolveTankTable(entry.table, file, reporter.at("table")) }]
      : densityTables.sort((a, b) => a.density - b.density),
    maxWeight: entry.maxWeight,
    maxLitres: mapOptional(entry.maxVolume, (volume) => convertFuelVolume(volume, fuelVolume ?? "l", "l")),
  };
}

const SIDE_WORDS = { left: ["left", "lh", "l", "port"], right: ["right", "rh", "r", "starboard", "stbd"] };

/** Words are separated by non-letters or by camel case, as in `innerLeft`. */
function inferSideFromId(id: string): Side | undefined {
  const words = id
    .replace(/([a-z])([A-Z])/g, "$1 $2")
    .toLowerCase()
    .split(/[^a-z]+/);
  const sides = (["left", "right"] as const).filter((side) =>
    SIDE_WORDS[side].some((word) => words.includes(word)),
  );
  return sides.length === 1 ? sides[0] : undefined;
}

function resolveTankTable(table: TankEntry["table"] = [], frame: CgFrame, reporter: PathReporter): CgLine {
  table.forEach(({ weight, index }, pointIndex) => {
    if (weight === 0 && index) {
      reporter.at(pointIndex, "index").report("tank.indexWhenEmpty", { index });
    }
  });
  return resolveLine(frame, reporter, table, TANK_LINE_RULES);
}
