import { checkUniqueIds, type PathReporter } from "../diagnostic-collector.ts";
import { needsUnit } from "../dimensions.ts";
import type { Flight, SolveOptions } from "../flight.ts";
import { type FlightFile, flightFileSchema } from "../flight-file.ts";
import { addOversizeLoadSlots } from "../footprint/oversize-loads.ts";
import { INPUT_LIMITS } from "../input-limits.ts";
import { convertLength, convertWeight, type Units } from "../units.ts";
import type { ResolvedAircraft } from "./aircraft.ts";
import { packBaggage } from "./baggage.ts";
import { checkFlightPlausibility } from "./flight-plausibility.ts";
import { type FlightPurpose, resolveItems } from "./items.ts";
import { resolveLegs } from "./legs.ts";
import { applyUnserviceability } from "./restraints.ts";
import { resolveRoute } from "./route.ts";
import { resolveSetup } from "./setup.ts";

/** The default cost of rehandling one ULD, unloading it out of order, or moving it. */
const DEFAULT_HANDLING_COST = 130;

/** The flight's aircraft in the flight's units, and the units of the aircraft's own file. */
export interface AircraftBinding {
  resolved: ResolvedAircraft;
  fileUnits: Units;
}

/**
 * The returned `file` has its baggage packed. Without `binding`, only errors that are independent of the aircraft are
 * reported.
 */
export function resolveFlight(
  inputFile: FlightFile,
  binding: AircraftBinding | undefined,
  purpose: FlightPurpose,
  root: PathReporter,
): { file: FlightFile; flight?: Omit<Flight, "diagnostics"> } {
  checkRequiredUnits(inputFile, root);
  const stops = resolveRoute(inputFile.legs, root);
  const setup = binding && resolveSetup(inputFile, binding.resolved, root);
  const legs = resolveLegs(inputFile, setup, root);
  checkUniqueIds(root.at("load"), inputFile.load);
  const { file, reporters } = packBaggage(inputFile, setup, root);
  const items = resolveItems(file.load, { stops, resolved: binding?.resolved, purpose }, reporters);
  if (binding === undefined || setup === undefined) {
    return { file };
  }
  const { aircraft, outOfService } = applyUnserviceability(file, setup, root);
  const { units } = binding.resolved;
  checkProblemSize(file, aircraft.slots.length, root);
  const flight = {
    flight: file.flight,
    date: file.date,
    registration: file.registration,
    configuration: setup.cabinVersion?.name ?? file.configuration,
    weightVariant: setup.airframe.weightVariant,
    commander: file.commander,
    preparedBy: file.preparedBy,
    remarks: file.remarks,
    emergencyPhone: file.emergencyPhone,
    units,
    aircraft,
    legs,
    items,
    outOfService,
    rehandlingCost: file.rehandlingCost ?? DEFAULT_HANDLING_COST,
    unloadOrderCost: file.unloadOrderCost ?? DEFAULT_HANDLING_COST,
    moveCost: file.moveCost ?? DEFAULT_HANDLING_COST,
    options: resolveOptions(file, binding.fileUnits, units),
  };
  checkFlightPlausibility(flight, root);
  return { file, flight: addOversizeLoadSlots(flight, purpose === "check", reporters, root.at("load")) };
}

function checkProblemSize({ load, legs }: FlightFile, slotCount: number, root: PathReporter): void {
  if (load.length * legs.length * slotCount > INPUT_LIMITS.choices) {
    root.at("load").report("flight.tooLarge", {
      itemCount: load.length,
      legCount: legs.length,
      slotCount,
      maxCount: INPUT_LIMITS.choices,
    });
  }
}

function checkRequiredUnits(file: FlightFile, root: PathReporter): void {
  if (file.units.length === undefined && needsUnit(flightFileSchema, file, "length")) {
    root.at("units", "length").report("flight.lengthUnitMissing");
  }
  if (file.units.volume === undefined && needsUnit(flightFileSchema, file, "volume")) {
    root.at("units", "volume").report("flight.volumeUnitMissing");
  }
}

function resolveOptions({ options = {} }: FlightFile, fileUnits: Units, units: Units): SolveOptions {
  const { effort = "quick", timeLimit, objective, replan = "fewestMoves", tidy = true } = options;
  // The divisors are given for moments in the aircraft's units.
  const convertDivisor = (divisor: number): number =>
    convertWeight(convertLength(divisor, fileUnits.length, units.length), fileUnits.weight, units.weight);
  const divisors = objective && { k1: convertDivisor(objective.k1), k2: convertDivisor(objective.k2) };
  return { effort, timeLimit, replan, tidy, objective: divisors };
}
