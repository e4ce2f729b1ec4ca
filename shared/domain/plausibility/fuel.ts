// Fuel is in the wings, except for small trim and auxiliary tanks, and the two wings hold the same.

import type { CgLine, Mass } from "../aircraft.ts";
import type { Tank } from "../resolve/tanks.ts";
import { sum } from "../sum.ts";
import { getTableRange } from "../tables.ts";
import { createSpan, type PlausibilityContext } from "./context.ts";
import { RangeValidator } from "./range-validator.ts";
import { type PlausibleRange, RANGES } from "./ranges.ts";

/** As a fraction of the total fuel capacity. */
const MAX_SMALL_TANK_SHARE = 0.15;
/** Tables are rounded, so a moment that moves the dry operating CG by fewer chords than this is tolerated. */
const ROUNDING_TOLERANCE = 0.005;

export function checkTanks(context: PlausibilityContext): void {
  const { aircraft, dryWeight, fuel, weightUnit: unit } = context;
  const capacities = fuel.tanks.map((tank) => tank.maxWeight ?? findLastWeight(tank));
  const total = { name: "fuel capacity", value: sum(capacities), unit };
  for (const [index, tank] of fuel.tanks.entries()) {
    const validator = new RangeValidator(context, ["tanks", index], "tank", tank.id);
    const isSmall = capacities[index] < MAX_SMALL_TANK_SHARE * total.value;
    for (const { line } of tank.tables) {
      checkFuelArms(line, RANGES.offset[isSmall ? "smallTankFromWing" : "fuelFromWing"], validator);
    }
    const lastWeight = { name: "table's last weight", value: findLastWeight(tank), unit };
    validator.checkRatio(RANGES.ratio.tankMaxWeightToTableEnd, "maxWeight", tank.maxWeight, lastWeight);
    checkTankSide(tank, fuel.tanks, validator);
  }
  const totalValidator = new RangeValidator(context, ["tanks"]);
  totalValidator.checkRatio(RANGES.dryWeightRatio.fuelCapacity, total.name, total.value, dryWeight);
  const maxImbalance = aircraft.maxFuelImbalance || undefined;
  const validator = new RangeValidator(context, ["maxFuelImbalance"]);
  validator.checkRatio(RANGES.ratio.fuelImbalanceToCapacity, "maxFuelImbalance", maxImbalance, total);
}

function findLastWeight({ tables }: Tank): number {
  return Math.max(...tables.map(({ line }) => getTableRange(line.table).to));
}

function checkFuelArms(line: CgLine, range: PlausibleRange, validator: RangeValidator): void {
  const { aircraft, chord, dryCg, dryWeight } = validator.context;
  const wingArm = aircraft.mac ? aircraft.mac.leadingEdge + chord / 4 : dryCg.from;
  const checkMass = (bounds: PlausibleRange, quantity: string, mass: Mass, tableWeight: number): void => {
    const { weight, moment } = mass;
    const tolerance = (ROUNDING_TOLERANCE * chord * dryWeight.value) / weight;
    const wing = createSpan("wing", wingArm - tolerance, wingArm + tolerance);
    validator.checkArm(bounds, quantity, moment / weight, wing, {
      weight: tableWeight,
      k: aircraft.index?.k,
    });
  };
  const moments = line.table.map(({ x, y }) => (line.linearIn === "arm" ? x * y : y));
  for (const [index, { x: weight }] of line.table.entries()) {
    if (weight > 0) {
      checkMass(range, "fuel arm", { weight, moment: moments[index] }, weight);
    }
    const previousWeight = line.table[index - 1]?.x;
    if (previousWeight > 0) {
      // A table for all tanks moves far aft while a tail tank fills, but no tank is far forward of the wing.
      const bounds = [range[0], Infinity] as const;
      const increment = { weight: weight - previousWeight, moment: moments[index] - moments[index - 1] };
      checkMass(bounds, "fuel increment's arm", increment, weight);
    }
  }
}

function checkTankSide(tank: Tank, tanks: Tank[], { reporter }: RangeValidator): void {
  const { id, side } = tank;
  const lowerCaseId = id.toLowerCase();
  const oppositeSide = side === "left" ? "right" : "left";
  if (side && lowerCaseId.includes(oppositeSide) && !lowerCaseId.includes(side)) {
    reporter.report("tank.sideContradictsId", { id, side });
  }
  const mirror = tanks.find(
    (other) => other !== tank && other.id.toLowerCase() === lowerCaseId.replace("left", "right"),
  );
  const serialiseData = ({ tables, maxWeight, maxLitres }: Tank): string =>
    JSON.stringify([tables, maxWeight, maxLitres]);
  if (mirror && serialiseData(mirror) !== serialiseData(tank)) {
    reporter.report("tank.asymmetric", { id, otherId: mirror.id });
  }
}
