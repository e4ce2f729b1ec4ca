// The trim cost, and the fuel saved by an aft CG.

import type { Flight, Leg } from "../../domain/flight.ts";
import type { PlanLeg } from "../../domain/plan.ts";
import { computeTargetBand } from "../../domain/tables.ts";
import { convertLength, convertWeight } from "../../domain/units.ts";

/** Kilograms of CO₂ per kilogram of jet fuel burnt (ICAO factor). */
const CO2_PER_FUEL = 3.16;

/** Proportional to the CG's distance from the trim band. 0 if the weight is outside the target line's range. */
export function computeTrimCost({ aircraft }: Flight, leg: Leg, { states, target }: PlanLeg): number {
  const { arm, weight } = states[aircraft.target.at];
  const band = computeTargetBand(aircraft, weight);
  return target ? leg.trimCost * Math.max(Math.abs(arm - target.arm) - band, 0) : 0;
}

/**
 * The saving relative to a CG in the middle of the envelope, in the target's state or else the first state with an
 * envelope. Negative for a CG forward of the middle. Undefined without `fuelSaving`, a distance or an envelope.
 */
export function estimateFuelSaving(
  { aircraft, units }: Flight,
  { distance }: Leg,
  states: PlanLeg["states"],
): PlanLeg["fuelSaving"] {
  const state = [states[aircraft.target.at], states.zeroFuel, states.takeOff, states.landing].find(
    ({ forwardLimit, aftLimit }) => forwardLimit && aftLimit,
  );
  if (!aircraft.fuelSaving || distance === undefined || !state?.forwardLimit || !state.aftLimit) {
    return undefined;
  }
  const middle = (state.forwardLimit.arm + state.aftLimit.arm) / 2;
  const centimetresAft = convertLength(state.arm - middle, units.length, "cm");
  const kilograms = (aircraft.fuelSaving.perCentimetre * centimetresAft * distance) / 1000;
  const fuel = convertWeight(kilograms, "kg", units.weight);
  return { fuel, co2: CO2_PER_FUEL * fuel };
}
