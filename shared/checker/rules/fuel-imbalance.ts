// Compares the fuel in the two wings, and each leg's fuel with the previous leg's landing fuel.

import type { StateName } from "../../domain/aircraft.ts";
import { createDiagnostic, type Diagnostic } from "../../domain/diagnostics/diagnostic.ts";
import type { Fuel, Leg } from "../../domain/flight.ts";
import { sum } from "../../domain/sum.ts";
import { checkMaximum } from "../checks.ts";
import { formatLegName, roundForDisplay, STATE_LABELS } from "../format.ts";
import type { CheckRule, LoadedLeg } from "./rule.ts";

/** As a fraction of the dry operating weight. Taxiing in and the APU can burn this much. */
const NEGLIGIBLE_FUEL_SHARE = 0.01;

/** As a fraction of the wing fuel. The warning threshold if the aircraft has no `maxFuelImbalance`. */
const DEFAULT_MAX_IMBALANCE = 0.05;

interface FuelImbalance {
  state: StateName;
  difference: number;
  wingFuel: number;
}

/** The greatest imbalance in any state. Undefined unless the aircraft has tanks on both sides. */
export function findFuelImbalance({ fuel }: Leg): FuelImbalance | undefined {
  const filterTanks = ({ tanks }: Fuel, side: string): Fuel["tanks"] =>
    tanks.filter((tank) => tank.side === side);
  if (filterTanks(fuel.takeOff, "left").length === 0 || filterTanks(fuel.takeOff, "right").length === 0) {
    return undefined;
  }
  const states = (["takeOff", "landing", "taxi"] as const).map((state) => {
    const [left, right] = ["left", "right"].map((side) =>
      sum(filterTanks(fuel[state], side).map((tank) => tank.weight)),
    );
    return { state, difference: Math.abs(left - right), wingFuel: left + right };
  });
  return states.reduce((a, b) => (b.difference > a.difference ? b : a));
}

function describeImbalance({ state }: FuelImbalance): string {
  return `The difference between the left and right tanks' ${STATE_LABELS[state]} fuel`;
}

function reportImbalance({ flight, index }: LoadedLeg): Diagnostic[] {
  const leg = flight.legs[index];
  const imbalance = flight.aircraft.maxFuelImbalance === undefined ? findFuelImbalance(leg) : undefined;
  const tolerance = NEGLIGIBLE_FUEL_SHARE * leg.dryOperating.weight;
  if (!imbalance || imbalance.difference <= Math.max(DEFAULT_MAX_IMBALANCE * imbalance.wingFuel, tolerance)) {
    return [];
  }
  const parameters = {
    state: STATE_LABELS[imbalance.state],
    route: formatLegName(flight, index),
    difference: roundForDisplay(imbalance.difference),
    unit: flight.units.weight,
  };
  return [createDiagnostic("fuel.lateralImbalance", parameters, { legIndex: index })];
}

function reportFuelDecrease({ flight: { legs, units }, index }: LoadedLeg): Diagnostic[] {
  const { from, fuel, dryOperating } = legs[index];
  const landingFuel = legs[index - 1]?.fuel.landing.weight ?? 0;
  if (landingFuel - fuel.taxi.weight <= NEGLIGIBLE_FUEL_SHARE * dryOperating.weight) {
    return [];
  }
  const parameters = {
    airport: from,
    landingFuel: roundForDisplay(landingFuel),
    blockFuel: roundForDisplay(fuel.taxi.weight),
    unit: units.weight,
  };
  return [createDiagnostic("fuel.decreaseAtStop", parameters, { legIndex: index })];
}

export const fuelImbalanceRule: CheckRule<"fuelImbalance"> = {
  kind: "fuelImbalance",
  checkAircraft({ flight, index }) {
    const max = flight.aircraft.maxFuelImbalance;
    const imbalance = max === undefined ? undefined : findFuelImbalance(flight.legs[index]);
    const subject = { id: "fuelImbalance", kind: "fuelImbalance", unit: flight.units.weight };
    return imbalance && max !== undefined
      ? [checkMaximum(subject, imbalance.difference, max, () => describeImbalance(imbalance))]
      : [];
  },
  reportWarnings: (leg) => [...reportImbalance(leg), ...reportFuelDecrease(leg)],
  reportUnchecked: ({ flight: { aircraft, legs } }) =>
    aircraft.maxFuelImbalance !== undefined && !findFuelImbalance(legs[0])
      ? [createDiagnostic("fuelImbalance.tankSideMissing")]
      : [],
};
