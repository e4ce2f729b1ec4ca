// The fuel in each tank in each state, from the aircraft's fuel order or from the flight's input.

import { type PathReporter, resolveReference } from "../diagnostic-collector.ts";
import type { FlightFileLeg } from "../flight-file.ts";
import { sum } from "../sum.ts";
import { isAtMost } from "../tables.ts";
import { buildBurnPath, buildFillPath, findLevelsOnPath, type TankLevels } from "./fuel-order.ts";
import type { TankCurve } from "./tank-curve.ts";
import type { FuelSystem } from "./tanks.ts";

export const FUELLED_STATES = ["taxi", "takeOff", "landing"] as const;
type FuelledState = (typeof FUELLED_STATES)[number];
type ByState<Value> = Record<FuelledState, Value>;
export type FuelInput = FlightFileLeg["fuel"];

/** The input field on which an error in each state's fuel is reported. */
const FIELD_BY_STATE: ByState<string> = { taxi: "taxi", takeOff: "takeOff", landing: "trip" };

/** The weight of usable fuel aboard in each state, and the weight of one unit of the file's quantities. */
export interface FuelTotals extends ByState<number> {
  ballast: number;
  unitWeight: number;
  /** In kg/l. */
  density?: number;
}

export interface FuelContext {
  system: FuelSystem;
  tanks: TankCurve[];
  totals: FuelTotals;
  unit: string;
  reporter: PathReporter;
}

/** The ballast in each tank. Undefined if an error was reported. */
export function resolveBallastLevels(
  { ballastTank }: FuelInput,
  { ballast }: FuelTotals,
  tanks: TankCurve[],
  unit: string,
  reporter: PathReporter,
): TankLevels | undefined {
  if (ballast === 0) {
    return tanks.map(() => 0);
  }
  if (ballastTank === undefined && tanks.length > 1) {
    reporter.at("ballastTank").report("fuel.ballastTankMissing");
    return undefined;
  }
  const tanksById = new Map(tanks.map((tank) => [tank.id, tank]));
  const names = [...new Set([ballastTank ?? tanks[0].id].flat())];
  const ballastTanks = names.flatMap(
    (name) => resolveReference(reporter.at("ballastTank"), name, tanksById, "tank") ?? [],
  );
  const share = ballast / names.length;
  const invalidTank = ballastTanks.find(
    (tank) => !isAtMost(share, tank.capacity) || tank.computeMoment(share) === undefined,
  );
  if (invalidTank) {
    reporter.at("ballast").report("fuel.ballastOutsideTank", { weight: share, unit, tankId: invalidTank.id });
  }
  return invalidTank || ballastTanks.length < names.length
    ? undefined
    : tanks.map((tank) => (ballastTanks.includes(tank) ? share : 0));
}

/** The tank levels along the aircraft's fuel order, up to the taxi fuel. Empty for a single tank. */
export function buildOrderPath(taxi: TankLevels | undefined, { system, tanks }: FuelContext): TankLevels[] {
  if (tanks.length === 1) {
    return [];
  }
  if (system.burn && taxi) {
    return buildBurnPath(system.burn, taxi);
  }
  const capacities = tanks.map((tank) => Math.min(tank.capacity, tank.to));
  return buildFillPath(system.fill ?? [], capacities);
}

export function findLevels(weight: number, path: TankLevels[]): TankLevels | undefined {
  return path.length === 0 ? [weight] : findLevelsOnPath(path, weight);
}

export function computeLevelsFromOrder(context: FuelContext): ByState<number[]> | undefined {
  const { system, totals, unit, reporter } = context;
  if (system.fill === undefined) {
    reporter.at("tanks").report("fuel.tanksMissing");
    return undefined;
  }
  const taxi = findLevels(totals.taxi, buildOrderPath(undefined, context));
  if (taxi === undefined) {
    const ballast = totals.ballast || undefined;
    reporter.at("takeOff").report("fuel.aboveTotalCapacity", { weight: totals.taxi, unit, ballast });
    return undefined;
  }
  // Trip fuel above take-off fuel is reported by `computeFuelTotals`.
  const [takeOff, landing] = [totals.takeOff, Math.max(0, totals.landing)].map((weight) =>
    findLevels(weight, buildOrderPath(taxi, context)),
  );
  if (takeOff && landing) {
    return { taxi, takeOff, landing };
  }
  reporter.at("trip").report("fuel.outsideBurnOrder");
  return undefined;
}

export function resolveInputLevels(
  input: NonNullable<FuelInput["tanks"]>,
  { tanks, totals, unit, reporter }: FuelContext,
): ByState<number[]> | undefined {
  const tankIndexById = new Map(tanks.map((tank, index) => [tank.id, index]));
  const levels = { taxi: tanks.map(() => 0), takeOff: tanks.map(() => 0), landing: tanks.map(() => 0) };
  let areTanksKnown = true;
  for (const [id, quantities] of Object.entries(input)) {
    const index = resolveReference(reporter.at("tanks", id), id, tankIndexById, "tank");
    if (index === undefined) {
      areTanksKnown = false;
      continue;
    }
    for (const state of FUELLED_STATES) {
      levels[state][index] = (quantities[state] ?? quantities.takeOff) * totals.unitWeight;
    }
  }
  for (const state of areTanksKnown ? FUELLED_STATES : []) {
    const parameters = { state, sum: sum(levels[state]), total: totals[state], unit };
    if (Math.abs(parameters.sum - parameters.total) > 1e-9 * totals.taxi) {
      reporter.at("tanks").report("fuel.tankSumMismatch", parameters);
    }
  }
  return areTanksKnown ? levels : undefined;
}

export function checkLevels(levels: ByState<number[]>, isPerTank: boolean, context: FuelContext): boolean {
  const { tanks, unit, reporter } = context;
  let isValid = true;
  tanks.forEach((tank, index) => {
    // Report one error per tank. Take-off is checked first, because it is the most likely cause.
    const state = (["takeOff", "taxi", "landing"] as const).find((name) => {
      const level = levels[name][index];
      return level > 0 && (!isAtMost(level, tank.capacity) || tank.computeMoment(level) === undefined);
    });
    if (state === undefined) {
      return;
    }
    const parameters = { state, tankId: tank.id, weight: levels[state][index], unit };
    const field = isPerTank ? reporter.at("tanks", tank.id, state) : reporter.at(FIELD_BY_STATE[state]);
    if (isAtMost(parameters.weight, tank.capacity)) {
      field.report("fuel.outsideTankTable", { ...parameters, min: tank.from, max: tank.to });
    } else {
      field.report("fuel.aboveTankCapacity", { ...parameters, capacity: tank.capacity });
    }
    isValid = false;
  });
  return isValid;
}
