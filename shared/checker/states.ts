import type { Aircraft, StateName } from "../domain/aircraft.ts";
import type { Leg } from "../domain/flight.ts";
import type { PlanCg, PlanLeg, PlanState } from "../domain/plan.ts";
import { sumBy } from "../domain/sum.ts";
import { computeCgIndex, computePercentMac, interpolateArm, type StepSide } from "../domain/tables.ts";
import { computeLoadMass, type PlacedLoad } from "./leg-load.ts";

export type LegStates = PlanLeg["states"];

/** A CG as an arm, and as an index and a % MAC where the aircraft defines them. */
export function buildPlanCg(aircraft: Aircraft, weight: number, arm: number): PlanCg {
  const cg: PlanCg = { arm };
  if (aircraft.index) {
    cg.index = computeCgIndex(aircraft, weight, arm);
  }
  if (aircraft.mac) {
    cg.mac = computePercentMac(aircraft, arm);
  }
  return cg;
}

/** Weight and CG in the four states, each with the limits that apply to it. */
export function computeStates(aircraft: Aircraft, leg: Leg, loads: PlacedLoad[]): LegStates {
  const load = computeLoadMass(loads);
  const zeroFuelWeight = leg.dryOperating.weight + leg.passengers.weight + load.weight;
  const zeroFuelMoment = leg.dryOperating.moment + leg.passengers.moment + load.moment;
  // The empty aircraft, its passengers and its fuel are on the centre line.
  const lateralMoment = sumBy(loads, ({ trafficWeight, slot }) => trafficWeight * slot.lateralArm);

  function computeState(name: StateName): PlanState {
    const weight = zeroFuelWeight + leg.fuel[name].weight;
    const arm = (zeroFuelMoment + leg.fuel[name].moment) / weight;
    const cg = buildPlanCg(aircraft, weight, arm);
    const state: PlanState = { weight, ...cg, lateralArm: lateralMoment / weight };
    if (leg.maxWeights[name] !== undefined) {
      state.maxWeight = leg.maxWeights[name];
    }
    // All applicable envelopes must be satisfied. A weight outside a line's range gives NaN.
    const envelopes = leg.envelopes[name] ?? [];
    const listArms = (side: "forward" | "aft", stepSide: StepSide): number[] =>
      envelopes.map((envelope) => Number(interpolateArm(envelope[side], weight, stepSide)));
    const forward = Math.max(...listArms("forward", "higher"));
    const aft = Math.min(...listArms("aft", "lower"));
    if (Number.isFinite(forward)) {
      state.forwardLimit = buildPlanCg(aircraft, weight, forward);
    }
    if (Number.isFinite(aft)) {
      state.aftLimit = buildPlanCg(aircraft, weight, aft);
    }
    return state;
  }

  return {
    zeroFuel: computeState("zeroFuel"),
    taxi: computeState("taxi"),
    takeOff: computeState("takeOff"),
    landing: computeState("landing"),
  };
}
