import type { Mass } from "../aircraft.ts";
import type { PathReporter } from "../diagnostic-collector.ts";
import type { Fuel, Leg } from "../flight.ts";
import type { FlightFile } from "../flight-file.ts";
import { sum } from "../sum.ts";
import { mapOptional } from "./cg.ts";
import { buildBurnSegments } from "./fuel-burn.ts";
import {
  buildOrderPath,
  checkLevels,
  computeLevelsFromOrder,
  FUELLED_STATES,
  type FuelContext,
  type FuelInput,
  type FuelTotals,
  findLevels,
  resolveBallastLevels,
  resolveInputLevels,
} from "./fuel-levels.ts";
import type { TankLevels } from "./fuel-order.ts";
import { buildTankCurve, offsetByBallast, type TankCurve } from "./tank-curve.ts";
import { type FuelSystem, resolveDensity } from "./tanks.ts";

const FUEL_LINE_STEPS = 40;

/** Independent of the aircraft. Undefined if `input` has an error. */
export function computeFuelTotals(
  input: FuelInput,
  units: FlightFile["units"],
  reporter: PathReporter,
): FuelTotals | undefined {
  const density = mapOptional(input.density, (value) => resolveDensity(value, units, reporter.at("density")));
  if (input.by === "volume" && density === undefined) {
    reporter.at("density").report("fuel.densityMissing");
  }
  if (input.trip > input.takeOff) {
    reporter.at("trip").report("fuel.tripAboveTakeOff", { trip: input.trip, takeOff: input.takeOff });
  }
  const unitWeight = input.by === "volume" ? Number(input.density) : 1;
  const totals = {
    taxi: (input.takeOff + (input.taxi ?? 0)) * unitWeight,
    takeOff: input.takeOff * unitWeight,
    landing: (input.takeOff - input.trip) * unitWeight,
    ballast: (input.ballast ?? 0) * unitWeight,
    unitWeight,
    density,
  };
  const hasError = Number.isNaN(totals.taxi + totals.ballast + (density ?? 0)) || !reporter.at("by").isValid;
  return hasError ? undefined : totals;
}

/** Undefined if an error was reported. */
export function resolveFuel(
  input: FuelInput,
  totals: FuelTotals,
  system: FuelSystem,
  unit: FlightFile["units"]["weight"],
  reporter: PathReporter,
): Pick<Leg, "fuel" | "fuelLine" | "burn"> | undefined {
  const curves = system.tanks.flatMap(
    (tank) => buildTankCurve(tank, totals.density, unit, reporter.at("density")) ?? [],
  );
  const ballast =
    curves.length === system.tanks.length && resolveBallastLevels(input, totals, curves, unit, reporter);
  if (!ballast) {
    return undefined;
  }
  const tankIds = system.tanks.filter((tank) => tank.maxLitres !== undefined).map((tank) => tank.id);
  if (tankIds.length > 0 && totals.density === undefined) {
    reporter.report("fuel.volumeNotChecked", { tankIds });
  }
  const tanks = curves.map((tank, index) => offsetByBallast(tank, ballast[index]));
  const context = { system, tanks, totals, unit, reporter };
  const levels = input.tanks ? resolveInputLevels(input.tanks, context) : computeLevelsFromOrder(context);
  if (levels === undefined || !checkLevels(levels, input.tanks !== undefined, context)) {
    return undefined;
  }
  const buildFuelState = (weight: number, tankLevels: number[]): Fuel => ({
    weight: weight + totals.ballast,
    moment: computeFuelMoment(tanks, tankLevels),
    tanks: system.tanks.map(({ id, side }, index) => ({
      id,
      side,
      weight: tankLevels[index] + ballast[index],
    })),
  });
  const fuel = {
    zeroFuel: buildFuelState(0, new Array(tanks.length).fill(0)),
    taxi: buildFuelState(totals.taxi, levels.taxi),
    takeOff: buildFuelState(totals.takeOff, levels.takeOff),
    landing: buildFuelState(totals.landing, levels.landing),
  };
  const path = buildOrderPath(levels.taxi, context);
  const isInFuelOrder = FUELLED_STATES.every((state) =>
    findLevels(totals[state], path)?.every(
      (level, tank) => Math.abs(level - levels[state][tank]) <= 1e-6 * totals.taxi,
    ),
  );
  // If the flight's tank levels do not follow the aircraft's fuel order, each tank empties linearly.
  const breakpoints = isInFuelOrder
    ? path.filter((point) => sum(point) < totals.takeOff && sum(point) > totals.landing)
    : [];
  const burnPath = [levels.takeOff, ...breakpoints.sort((a, b) => sum(b) - sum(a)), levels.landing];
  const states = [fuel.zeroFuel, fuel.landing, fuel.takeOff, fuel.taxi];
  return {
    fuel,
    fuelLine: buildFuelLine(states, isInFuelOrder ? sampleFuelPath(path, context) : []),
    burn: buildBurnSegments(burnPath, tanks, totals.ballast),
  };
}

/** NaN if a level is outside its tank's table. */
function computeFuelMoment(tanks: TankCurve[], levels: number[]): number {
  return tanks.reduce((total, tank, index) => total + Number(tank.computeMoment(levels[index])), 0);
}

function sampleFuelPath(path: TankLevels[], { tanks, totals }: FuelContext): Mass[] {
  const weights =
    tanks.length === 1
      ? tanks[0].corners.filter((weight) => weight < totals.taxi)
      : Array.from({ length: FUEL_LINE_STEPS }, (_, step) => (totals.taxi * step) / FUEL_LINE_STEPS);
  return weights.flatMap((weight) => {
    const levels = findLevels(weight, path);
    return levels ? { weight: weight + totals.ballast, moment: computeFuelMoment(tanks, levels) } : [];
  });
}

function buildFuelLine(states: Mass[], samples: Mass[]): Mass[] {
  return [...states, ...samples]
    .filter(({ moment }) => !Number.isNaN(moment))
    .map(({ weight, moment }) => ({ weight, moment }))
    .sort((a, b) => a.weight - b.weight)
    .filter(({ weight }, index, line) => weight !== line[index - 1]?.weight);
}
