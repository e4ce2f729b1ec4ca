import { type MaxWeights, STATES } from "../aircraft.ts";
import { type PathReporter, resolveReferences } from "../diagnostic-collector.ts";
import type { Leg } from "../flight.ts";
import type { FlightFile, FlightFileLeg } from "../flight-file.ts";
import { isAtMost } from "../tables.ts";
import { convertLength, type Units } from "../units.ts";
import { resolveAdjustments, resolveDryOperating } from "./dry-operating.ts";
import { selectEnvelopes } from "./envelopes.ts";
import { computeFuelTotals, resolveFuel } from "./fuel.ts";
import { toIdentityMap } from "./keyed-entries.ts";
import { resolvePassengers } from "./passengers.ts";
import { locateLeg } from "./route.ts";
import type { FlightSetup } from "./setup.ts";

const DEFAULT_TRIM_COST_PER_CM = 10;

/** Without `setup`, the legs are validated but not returned. A leg whose fuel has an error is also omitted. */
export function resolveLegs(file: FlightFile, setup: FlightSetup | undefined, root: PathReporter): Leg[] {
  const totals = file.legs.map((leg, legIndex) =>
    computeFuelTotals(leg.fuel, file.units, locateLeg(root, legIndex).at("fuel")),
  );
  if (setup === undefined) {
    return [];
  }
  const { resolved, airframe } = setup;
  const flightAdjustments = resolveAdjustments(file.adjustments, setup, root.at("adjustments"));
  const flightConditions = resolveConditions(file.conditions, setup, root.at("conditions"));
  return file.legs.flatMap((leg, legIndex) => {
    const reporter = locateLeg(root, legIndex);
    const legTotals = totals[legIndex];
    const fuel =
      legTotals && root.at("units", "weight").isValid
        ? resolveFuel(leg.fuel, legTotals, resolved.fuel, file.units.weight, reporter.at("fuel"))
        : undefined;
    const legConditions = resolveConditions(leg.conditions, setup, reporter.at("conditions"));
    const legFields = {
      from: leg.from,
      to: leg.to,
      departure: leg.departure,
      distance: leg.distance,
      final: leg.final ?? file.final ?? false,
      ...resolveDryOperating(file, legIndex, flightAdjustments, setup, root),
      passengers: resolvePassengers(file.legs.slice(legIndex), setup, reporter),
      maxWeights: applyLegMaxWeights(airframe.maxWeights, leg, resolved.units, reporter),
      minWeights: airframe.minWeights,
      plannedZeroFuelWeight: leg.plannedZeroFuelWeight,
      trimCost: leg.trimCost ?? DEFAULT_TRIM_COST_PER_CM * convertLength(1, resolved.units.length, "cm"),
    };
    if (fuel === undefined) {
      return [];
    }
    const envelopes = selectEnvelopes(resolved.envelopeTables, {
      registration: file.registration,
      weightVariant: airframe.weightVariant,
      cabinVersion: setup.cabinVersion?.name,
      conditions: [...flightConditions, ...legConditions],
      fuel: fuel.fuel,
    });
    return { ...legFields, ...fuel, envelopes };
  });
}

/** An unknown condition is an error, because a typo would silently disable an envelope. */
function resolveConditions(names: string[] = [], setup: FlightSetup, reporter: PathReporter): string[] {
  const conditions = setup.resolved.envelopeTables.flatMap(({ condition, unless }) => [condition, unless]);
  const knownNames = toIdentityMap(conditions.filter((name) => name !== undefined));
  return resolveReferences(reporter, names, knownNames, "envelope condition");
}

function applyLegMaxWeights(
  maxWeights: MaxWeights,
  leg: FlightFileLeg,
  units: Units,
  reporter: PathReporter,
): MaxWeights {
  const effectiveWeights = { ...maxWeights };
  for (const state of STATES) {
    const weight = leg.maxWeights?.[state];
    if (weight === undefined) {
      continue;
    }
    const maxWeight = maxWeights[state] ?? weight;
    if (!isAtMost(weight, maxWeight)) {
      const route = `${leg.from}-${leg.to}`;
      reporter.report("leg.maxWeightAboveAircraft", { state, route, weight, maxWeight, unit: units.weight });
    }
    effectiveWeights[state] = Math.min(weight, maxWeight);
  }
  return effectiveWeights;
}
